"""The server backing up and reminding by itself, and what its pages say of that."""

import threading
from datetime import timedelta

import pytest

from filings.cli import upkeep
from filings.status.overview import Overview
from filings.store.job_notes import BACKUP
from tests.exchange.test_reminders import subscribe
from tests.support.mail import receiving_mail
from tests.support.server import serving
from tests.support.visitor import words

on_sqlite = pytest.mark.parametrize("database_url", [""])


def wait_for(condition):
    assert any(condition() or threading.Event().wait(0.05) for _ in range(600))


def test_several_processes_and_a_restart_back_up_once_and_remind_once(database, instance):
    subscribe(database, "daily")
    with receiving_mail() as inbox:
        with serving(**inbox.environment), serving(**inbox.environment):
            pass
        assert len(inbox.messages) == 1
        # A server looks at its jobs as it starts, and finishes that look before it stops.
        with serving(**inbox.environment):
            pass
    assert (len(inbox.messages), len(list((instance / "backups").iterdir()))) == (1, 1)


def test_a_synced_folder_is_warned_of_at_the_start(tmp_path):
    log = tmp_path / "Dropbox" / "logs" / "filings.log"
    with serving(FILINGS_INSTANCE=str(tmp_path / "Dropbox")):
        assert "in a synced folder, Dropbox" in log.read_text(encoding="utf-8")


@on_sqlite
def test_a_server_left_running_outlasts_a_failure_and_backs_up_each_day(
    database, instance, administrator, traveller, monkeypatch
):
    monkeypatch.setattr(upkeep, "LOOK_SECONDS", 0.05)
    monkeypatch.setitem(upkeep.RETRY_SECONDS, BACKUP, 0.05)
    (instance / "backups").touch()
    with upkeep.keeping_up(database, Overview()):
        wait_for(lambda: "The latest try failed" in administrator.read("/admin"))
        (instance / "backups").unlink()
        wait_for(lambda: "Last good backup Current Dec 1" in administrator.read("/admin"))
        traveller.shift(timedelta(days=1))
        wait_for(lambda: "Last good backup Current Dec 2" in administrator.read("/admin"))
    assert "failed" not in administrator.read("/admin")


@on_sqlite
def test_users_choose_their_reminders_and_administrators_see_them(engineer, administrator):
    for email, problem in (("", "Enter the address"), ("a@example.test, b@example.test", "Enter one address")):
        assert problem in words(engineer.submit("/account/reminders", email=email))
    page = words(engineer.save("/account/reminders", email="chief@example.test", reminders="weekly"))
    assert "A weekly digest, to chief@example.test. Nothing is sent until an administrator" in page
    assert "Weekly, to chief@example.test" in administrator.read("/admin")
    assert "You get none" in words(engineer.save("/account/reminders", reminders=""))
