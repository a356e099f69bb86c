from datetime import UTC, datetime

import pytest

from filings.web.app import create_app
from tests.support.api import Api
from tests.support.visitor import add_user

pytest.register_assert_rewrite("tests.histories.machine")


@pytest.fixture
def api(database, traveller):
    traveller.move_to(datetime(2026, 12, 20, 17, tzinfo=UTC))
    app = create_app(database)
    app.testing = True
    return Api(app, add_user(database, "engineer"))
