import pytest

from liquida.warehouse.store import Warehouse
from tests.warehouse.runs import VIEWS


@pytest.fixture
def warehouse(tmp_path):
    return Warehouse(tmp_path / "warehouse", VIEWS)
