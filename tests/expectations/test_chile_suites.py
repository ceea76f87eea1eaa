import pytest

from tests.expectations.cases_chile import CASES, NEAR_MISSES, NO_COAL_COST, NO_DIESEL_COST, drop
from tests.expectations.harness import SUITE_OF, Work
from tests.expectations.market import waive
from tests.expectations.market_chile import write_market

LAYERS = ("metering", "statistics")


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chile")
    write_market(folder)
    work = Work(folder, "2025-01")
    yield work
    work.con.close()


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(work, name):
    work.assert_found(name, CASES[name], LAYERS)


@pytest.mark.parametrize(("name", "spoil"), NEAR_MISSES, ids=[name for name, _ in NEAR_MISSES])
def test_what_the_rules_allow_passes(work, name, spoil):
    work.spoil(spoil, LAYERS)
    assert work.findings(SUITE_OF[name]) == []


def test_the_peaking_units_price_stands_in_for_tariffs(work):
    work.spoil(drop("tariffs"))
    assert work.findings("chile/inputs/tariffs", peak_unit_usd_kw_month=8) == []


def test_a_missing_cost_can_be_waived_only_where_it_moves_no_money(work):
    waivers = waive("missing_declaration", "COAL") + waive("missing_declaration", "DIESEL")
    work.spoil(NO_COAL_COST + NO_DIESEL_COST + waivers, LAYERS)
    found = {each.subject: each.severity for each in work.findings("chile/inputs/costs")}
    assert found == {"COAL": "error", "DIESEL": "warning"}
