import pytest

from tests.expectations.cases import Case
from tests.markets.chile.ds62.bad_data import CASES, NO_SOUTHERN_METER
from tests.markets.chile.test_suites import LAYERS


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(work, name):
    work.assert_found(name, CASES[name], LAYERS)


def test_demand_beyond_a_full_link_with_no_units_is_found(work):
    no_units = "delete from sufficiency where area = 'SOUTH';"
    case = Case(no_units, "uncovered_demand warning SOUTH", None, "goes to MARKET")
    work.assert_found("nothing_to_scale", case, LAYERS)


@pytest.mark.parametrize(("storage_hm3", "refused"), [(0, []), (1, ["WEIR"])])
def test_a_plant_needs_the_hourly_demand_only_below_a_reservoir(work, storage_hm3, refused):
    changes = f"""
        update raw.hydro_plants set storage_hm3 = if(plant = 'UPPER', {storage_hm3}, 0);
        update raw.units set node = 'S' where unit = 'WEIR';
    """
    work.spoil(NO_SOUTHERN_METER + changes, LAYERS)
    assert [finding.subject for finding in work.findings("chile/inputs/ds62_units")] == refused
