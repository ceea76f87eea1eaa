import pytest

from tests.expectations.market import write_market


@pytest.fixture(scope="session")
def settled(tmp_path_factory):
    """Bolivia's tiny market. Another market's tests override this fixture with their own."""
    from tests.expectations.harness import Work

    folder = tmp_path_factory.mktemp("tiny")
    write_market(folder)
    work = Work(folder, "2025-01")
    yield work
    work.con.close()


@pytest.fixture
def work(settled):
    with settled.undone():
        yield settled
