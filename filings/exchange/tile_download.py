"""Downloading terrain tiles. This runs only when a user asks for it."""

import time
import zlib
from collections.abc import Callable, Iterator
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

from filings import limits
from filings.errors import InputError
from filings.files import replacing
from filings.rf.terrain import TILE_SIDES, Terrain

SILENCE_SECONDS = 20.0
TILE_SECONDS = 300.0
CHUNK_BYTES = 256 * 1024
Progress = Callable[[int, int | None], None]


def download_missing(
    wanted: Callable[[Terrain], list[str]], address: str, folder: Path, progress: Progress = lambda *_: None
) -> Iterator[tuple[str, int, int]]:
    """Yields each tile's name, number and the total before fetching it.

    `wanted` is asked again after each round, because a station's own terrain can bring more neighbors into its study.
    """
    done: list[str] = []
    while names := [name for name in wanted(Terrain(folder)) if name not in done]:
        total = len(done) + len(names)
        for name in names:
            yield name, len(done) + 1, total
            download_tile(name, address, folder, progress)
            done.append(name)


def download_tile(
    name: str,
    address: str,
    folder: Path,
    progress: Progress = lambda *_: None,
    silence_seconds: float = SILENCE_SECONDS,
    tile_seconds: float = TILE_SECONDS,
) -> None:
    """`address` holds {band} and {tile}, or is the folder above the bands. Tiles are stored unpacked, for speed."""
    pattern = address if "{tile}" in address else address + "/{band}/{tile}.hgt.gz"
    url = pattern.replace("{band}", name[:3]).replace("{tile}", name)
    try:
        data = _unpacked(_fetch(url, progress, silence_seconds, time.monotonic() + tile_seconds))
    except HTTPError as error:
        error.close()
        raise InputError(f"Tile {name} was not downloaded: the server answered {error.code}.") from None
    except (OSError, HTTPException, ValueError, zlib.error) as error:
        raise InputError(f"Tile {name} was not downloaded: {getattr(error, 'reason', error)}.") from None
    with replacing(folder / f"{name}.hgt") as file:
        file.write(data)


def _fetch(url: str, progress: Progress, silence_seconds: float, deadline: float) -> bytes:
    too_large = ValueError(f"it is larger than the limit of {limits.TILE_BYTES // limits.MB} MB")
    with urlopen(url, timeout=silence_seconds) as response:
        expected = int(response.headers.get("Content-Length") or 0) or None
        if expected and expected > limits.TILE_BYTES:
            raise too_large
        data = bytearray()
        while chunk := response.read1(CHUNK_BYTES):
            data += chunk
            if len(data) > limits.TILE_BYTES:
                raise too_large
            if time.monotonic() > deadline:
                raise TimeoutError("it timed out")
            progress(len(data), expected)
    if expected and len(data) != expected:
        raise ValueError("the connection closed part way")
    return bytes(data)


def _unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        unpacker = zlib.decompressobj(wbits=31)
        data = unpacker.decompress(data, max(TILE_SIDES) + 1)
        if not unpacker.eof:
            raise ValueError("it does not unpack to the size of an SRTM tile")
    if len(data) not in TILE_SIDES:
        raise ValueError("it is not the size of an SRTM tile")
    return data
