import pytest

from benchmarks import reference_data
from tests.commands import liquida
from tests.small_market import write_market

pytest_plugins = ["tests.dbt_project.fixtures", "tests.remote.fixtures"]
pytest.register_assert_rewrite("tests.expectations.harness")


@pytest.fixture(scope="session")
def shared():
    """The reference cases, which hold third parties' data and are not part of the project."""
    if not (reference_data.FOLDER / "cases").is_dir():
        pytest.skip("LIQUIDA_REFERENCE_DATA names no folder of third parties' cases")
    return reference_data.FOLDER


@pytest.fixture(scope="session")
def settled(tmp_path_factory):
    """The two-node market with January and February published. Tests must not change it."""
    market = write_market(tmp_path_factory.mktemp("settled"), ["2025-01", "2025-02"])
    done = liquida("settle", market, "2025-01..2025-02")
    assert done.status == 0, done
    return market
