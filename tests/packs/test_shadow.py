"""Shadow markets that an agent makes by hand."""

from decimal import Decimal

import pytest

from liquida.errors import BlockedError
from liquida.findings import errors_in
from liquida.inputs.market import open_market
from tests.commands import liquida
from tests.expectations.harness import Work
from tests.packs import bad_data
from tests.packs.markets import BOLIVIAN_SHADOW, COMPLETE, PANAMANIAN_SHADOW, QUARTERS, write_market
from tests.packs.quick_settling import Settled

SHADOWS = {"bolivia": BOLIVIAN_SHADOW, "panama": PANAMANIAN_SHADOW}
BARE = ("agents", "nodes", "networks", "units", "meters", "readings")


@pytest.fixture(scope="module")
def works(tmp_path_factory):
    made = {
        rules: Work(
            write_market(tmp_path_factory.mktemp(rules), tables, rules, COMPLETE), "2025-01"
        )
        for rules, tables in SHADOWS.items()
    }
    yield made
    for work in made.values():
        work.con.close()


def lines_of(work):
    rows = work.con.sql("select agent, concept, amount_usd from statement_lines").fetchall()
    own = {concept: usd for agent, concept, usd in rows if agent == "MILL"}
    assert {(a, c): usd for a, c, usd in rows if a != "MILL"} == {
        ("MARKET", concept): -usd for concept, usd in own.items()
    }
    return own


def test_a_bolivian_bill_is_as_worked_by_hand(works):
    withdrawn_mwh = 192 * Decimal("1.01")
    assert lines_of(works["bolivia"]) == {
        "energy_injection": 48 * 35 * 30,
        "energy_withdrawal": -withdrawn_mwh * 30,
        "forced_uplift": -withdrawn_mwh * Decimal("1.5"),
    }


def test_a_panamanian_bill_is_as_worked_by_hand(works):
    bought_mwh = 48 * (10 - 3) - 2 * 2
    assert lines_of(works["panama"]) == {
        "spot_energy": -bought_mwh * 100,
        "forced_a": -48 * 10 * 0.5,
        "forced_b": 2 * 2 * (150 - 100),
        "forced_m": -bought_mwh * 0.25,
    }


@pytest.mark.parametrize("name", bad_data.CASES)
def test_bad_data_is_found(works, name):
    with works["bolivia" if name in bad_data.BOLIVIA else "panama"].undone() as work:
        work.assert_found(name, bad_data.CASES[name])


@pytest.mark.parametrize(
    ("column", "value"), [("usd_mwh", -30), ("usd_mwh", 0.03), ("forced_uplift_usd_mwh", 150)]
)
def test_a_doubtful_price_or_rate_is_said(works, column, value):
    with works["bolivia"].undone() as work:
        work.con.execute(f"update raw.published_prices set {column} = {value}")
        [finding] = work.findings("shared/shadow/published")
    assert f"the column {column} of" in finding.message


def test_a_price_behind_the_operators_own_lines_does_not_block(works):
    with works["bolivia"].undone() as work:
        work.con.execute("""
            update raw.published_prices set usd_mwh = 30000;
            insert into raw.operator_lines (month) values ('2025-01');
        """)
        assert work.findings("bolivia/shadow/prices", "shared/shadow/published") == []


@pytest.mark.parametrize(("owner", "subjects"), [("MILL", ["town"]), ("CITY", [])])
def test_only_its_own_networks_need_an_approved_peak(works, owner, subjects):
    with works["bolivia"].undone() as work:
        work.con.execute(f"""
            insert into raw.networks (network) values ('town');
            insert into approved_point_days (month, day, point, agent, approved_mw, file) values
                ('2025-01', '2025-01-30', 'm-mill', 'MILL', 4, 'approved_peak_demand.csv'),
                ('2025-01', '2025-01-30', 'town', '{owner}', null, null);
        """)
        found = work.findings("bolivia/inputs/approved_points")
    assert [finding.subject for finding in found] == subjects


def with_prices(folder, rules, kept, price="30", **more):
    """A market of some tables, and of prices with no rates. `shadow` stands at the top."""
    ends = QUARTERS if rules == "bolivia" else QUARTERS[3::4]
    tables = {name: rows for name, rows in SHADOWS[rules].items() if name in kept} | more
    tables["published_prices"] = ["interval_end,node,usd_mwh", *(f"{e},N,{price}" for e in ends)]
    return Settled(write_market(folder, tables, rules, "shadow = true\n"), "2025-01")


def by_concept(settled):
    return {concept: usd for (*_, concept), usd in settled.lines.items()}


@pytest.mark.parametrize(
    ("rules", "lines", "left_out"),
    [
        (
            "bolivia",
            {"energy_injection": 50400, "energy_withdrawal": -5760},
            ["marginal_uplift", "thermal_curves", "peak_demand", "offtrunk_toll", "the losses"],
        ),
        ("panama", {"spot_energy": -476 * 30}, ["forced_b", "variable_costs", "test_agreement"]),
    ],
)
def test_a_registry_readings_and_prices_settle_and_what_is_left_out_is_said(
    rules, lines, left_out, tmp_path
):
    with with_prices(tmp_path, rules, BARE) as settled:
        assert by_concept(settled) == lines
    assert {finding.check_name for finding in settled.findings} == {"left_out"}
    assert [each for each in left_out if each not in str(settled.findings)] == []


@pytest.mark.parametrize(("price", "concept"), [("20.81", "marginal"), ("20.80", "forced")])
def test_a_rounded_price_that_is_a_units_cost_makes_it_marginal(price, concept, tmp_path):
    """T1's optimal 45 MW cost 20.8 US$/MWh in fuel, and 0.013 more with its upkeep."""
    units = ["unit,agent,node,kind,capacity_mw,om_usd_mwh", "T1,MILL,N,thermal,50,0.013"]
    kept = (*BARE, "thermal_curves", "fuels")
    with with_prices(tmp_path, "bolivia", kept, price, units=units) as settled:
        assert [each for each in by_concept(settled) if "uplift" in each] == [f"{concept}_uplift"]


def test_a_given_line_replaces_the_computed_one(tmp_path):
    given = ["month,agent,concept,amount_usd", "2025-01,MILL,energy_withdrawal,-7"]
    with with_prices(tmp_path, "bolivia", BARE, given_items=given) as settled:
        assert by_concept(settled) == {"energy_injection": 50400, "energy_withdrawal": -7}


def test_capacity_comes_from_the_approved_figures_with_their_reserve(tmp_path):
    tables = {
        "tariffs": ["node,capacity_usd_kw_month", "N,3.1"],
        "approved_firm_capacity": ["unit,mw,reserve_mw", "T1,40,10"],
        "approved_peak_demand": ["point,mw", "m-mill,5"],
    }
    with with_prices(tmp_path, "bolivia", BARE, **tables) as settled:
        lines = by_concept(settled)
    # Two days of 31 make 200 US$ for each MW. The reserve's cost is not the agent's alone.
    expected = {"firm_capacity": 6000, "reserve_capacity": 2000, "peak_demand": -1000}
    assert {concept: usd for concept, usd in lines.items() if "energy" not in concept} == expected


def test_a_meters_own_gates_stay_on(tmp_path):
    readings = [
        row for row in BOLIVIAN_SHADOW["readings"] if not row.startswith("m-mill,2025-01-31")
    ]
    with with_prices(tmp_path, "bolivia", BARE, readings=readings) as settled:
        assert ("missing_reading", "m-mill") in [
            (each.check_name, each.subject) for each in errors_in(settled.findings)
        ]


@pytest.mark.parametrize(
    ("rules", "toml", "says"),
    [
        ("bolivia", "shadow = true\n[settings]\nshadow = false", "two values"),
        ("bolivia", 'shadow = "yes"', "valid boolean"),
        ("panama", "[settings.from.2025-05-01]\nshadow = true", "cannot change over time"),
        ("chile", "shadow = true", '"shadow" is unknown'),
    ],
)
def test_a_doubtful_setting_is_refused(rules, toml, says, tmp_path):
    with pytest.raises(BlockedError, match=says):
        open_market(write_market(tmp_path, {}, rules, toml))


def test_init_writes_a_shadow_market_where_the_rules_have_one(tmp_path):
    assert liquida("init", tmp_path / "b", "--rules", "bolivia", "--shadow").status == 0
    assert open_market(tmp_path / "b").settings.shadow
    written = {path.stem for path in (tmp_path / "b").glob("*/*")}
    assert {"published_prices", "given_items", "approved_peak_demand"} <= written
    assert written.isdisjoint({"lines", "peak_forecast", "_template"})
    refused = liquida("init", tmp_path / "c", "--rules", "chile", "--shadow")
    assert (refused.status, (tmp_path / "c").exists()) == (2, False)
    assert "no shadow settlement" in refused.err
