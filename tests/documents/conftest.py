import pytest


@pytest.fixture
def database_url():
    """Documents do not depend on the kind of database."""
    return ""
