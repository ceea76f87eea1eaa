import shutil

import pytest

from tests.markets import write_market
from tests.runs.commands import liquida


@pytest.fixture(scope="session")
def settled(tmp_path_factory):
    """The two-node market with January and February published. Tests must not change it."""
    market = write_market(tmp_path_factory.mktemp("settled"), ["2025-01", "2025-02"])
    done = liquida("settle", market, "2025-01..2025-02")
    assert done.status == 0, done
    return market


@pytest.fixture
def market(settled, tmp_path):
    """A copy of it to change."""
    ignored = shutil.ignore_patterns("work")
    return shutil.copytree(settled, tmp_path / "O'Brien's market", ignore=ignored)
