import pytest

from tests.expectations.harness import Work
from tests.markets.chile.ds62.clean_market import write_market


@pytest.fixture(scope="session")
def under_ds62(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ds62")
    write_market(folder)
    work = Work(folder, "2025-01")
    yield work
    work.con.close()


@pytest.fixture
def work(under_ds62):
    with under_ds62.undone():
        yield under_ds62
