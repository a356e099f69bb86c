import gzip
import threading

import pytest

from filings import limits
from filings.errors import InputError
from filings.exchange.tile_download import download_tile
from tests.support.tiles import tile_bytes, tile_server

TILE = tile_bytes(38, -99, lambda *_: 500)
PACKED = gzip.compress(TILE)


def test_a_tile_arrives_unpacked_with_progress(tmp_path):
    progress = []
    with tile_server(lambda handler: handler.send(PACKED)) as (address, asked):
        download_tile("N38W099", address, tmp_path, lambda *step: progress.append(step))
    assert asked == ["/N38/N38W099.hgt.gz"]
    assert (tmp_path / "N38W099.hgt").read_bytes() == TILE
    assert progress[-1] == (len(PACKED), len(PACKED))


FAILURES = {
    "answered 404": lambda handler: handler.send(b"", 404),
    "closed part way": lambda handler: handler.send(PACKED[:100], length=len(PACKED)),
    "larger than the limit": lambda handler: handler.send(b"", length=limits.TILE_BYTES + 1),
    "not the size": lambda handler: handler.send(b"<html>Sign in to this network</html>"),
    "does not unpack": lambda handler: handler.send(gzip.compress(bytes(40_000_000), 1)),
    "timed out": lambda _: threading.Event().wait(2),
}


@pytest.mark.parametrize(("message", "answer"), FAILURES.items(), ids=FAILURES)
def test_a_failure_is_explained_and_leaves_no_file(tmp_path, message, answer):
    with tile_server(answer) as (address, _), pytest.raises(InputError, match=message):
        download_tile("N38W099", address, tmp_path, silence_seconds=0.2 if message == "timed out" else 20)
    assert list(tmp_path.iterdir()) == []


def test_a_server_that_only_trickles_is_given_up_on(tmp_path):
    with (
        tile_server(lambda handler: handler.send(PACKED)) as (address, _),
        pytest.raises(InputError, match="timed out"),
    ):
        download_tile("N38W099", address, tmp_path, tile_seconds=-1)
