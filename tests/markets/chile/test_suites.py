import pytest

from tests.expectations.harness import SUITE_OF, Work
from tests.expectations.market import waive
from tests.markets.chile.bad_data import CASES, NEAR_MISSES, NO_COAL_COST, NO_DIESEL_COST, drop
from tests.markets.chile.clean_market import write_market

LAYERS = ("metering", "statistics")


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chile")
    write_market(folder)
    work = Work(folder, "2025-01")
    yield work
    work.con.close()


@pytest.fixture
def work(settled):
    with settled.undone():
        yield settled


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


def test_a_sum_divided_by_five_needs_an_elcc_for_each_year_in_service(work):
    entries = """
        update raw.units set valid_from = case unit
            when 'COAL' then date '2023-05-01' when 'GAS' then null else date '2025-01-01'
        end
    """
    work.spoil(entries, LAYERS)
    assert work.findings("chile/inputs/history") == []
    (finding,) = work.findings("chile/inputs/history", elcc_mean="five_years")
    assert (finding.subject, finding.file, finding.row_number) == ("GAS", "units.csv", 3)
    assert "none for 4 years, which its mean counts as zero" in finding.message


def test_an_entrants_node_needs_a_price_before_it_enters(work):
    entrant = """
        insert into raw.nodes (node, area) values ('NEW', 'NORTH');
        update raw.units set node = 'NEW', valid_from = '2025-02-01' where unit = 'COAL'
    """
    work.spoil(entrant, LAYERS)
    assert [each.subject for each in work.findings("chile/inputs/tariffs")] == ["NEW"]
