import pytest

from tests.billing.desk import JANUARY, Desk, owed, pooled


@pytest.fixture
def desk(tmp_path):
    """January is published: CITY owes GEN 100 for energy, and GRID 7 under an agreement."""
    desk = Desk(tmp_path / "market", is_quick=True)
    desk.settle(JANUARY, pooled(100) + owed(7))
    return desk
