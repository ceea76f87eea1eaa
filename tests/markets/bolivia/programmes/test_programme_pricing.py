import duckdb
import pandas as pd
import pytest

from liquida.assets.markets.bolivia.programmes import pricing
from liquida.assets.markets.bolivia.programmes.steps import PRICING, RESULT_GATE
from liquida.assets.markets.bolivia.programmes.views import PRICE_COMPARISON
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.expectations.gate import run_gate
from liquida.inputs.market import open_market
from liquida.periods import PRELIMINARY, PROGRAMME
from liquida.rulebook.definition import DbtLayer, Gate
from liquida.run import dbt_runner
from liquida.run.steps import Run
from tests.expectations.spanish import assert_told
from tests.markets.bolivia.bad_data_programme_results import CASES
from tests.markets.bolivia.programmes.by_hand import write_market


def priced(folder, name):
    write_market(folder)
    market = open_market(folder)
    calculation = market.rulebook.calculation(PROGRAMME)
    run = Run(market, calculation, calculation.period(name))
    run.ingest()
    for step in calculation.steps:
        if isinstance(step, DbtLayer):
            built = dbt_runner.build("bolivia", [f"tag:{step.name}"], run.database, run.begin(step))
            assert [r.message for r in built if r.status not in ("success", "pass")] == []
        elif isinstance(step, Gate):
            assert [each for each in run.judge(step) if each.severity == "error"] == []
        else:
            run.compute(step)
    with run.connection() as con:
        yield con
    run.close()


@pytest.fixture(scope="module")
def week(tmp_path_factory):
    yield from priced(tmp_path_factory.mktemp("week"), "week")


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    yield from priced(tmp_path_factory.mktemp("day"), "day")


def expect(con, query, *rows):
    found = con.execute(f"select {query} order by all").fetchall()
    assert found == [pytest.approx(row) for row in rows]


def test_each_scenario_has_its_own_price(week):
    # At 85 MW BASE would be too loaded for the daily stage. Its outage ends within the week.
    expect(
        week,
        "programme_period, scenario, price_usd_mwh, marginal_unit "
        "from programme_scenario_prices where node = 'B'",
        ("peak", "dry", 30, "PEAK"),
        ("peak", "usual", 30, "PEAK"),
        ("peak", "wet", 20, "BASE"),
        ("rest", "dry", 30, "PEAK"),
        ("rest", "usual", 20, "BASE"),
        ("rest", "wet", 20, "BASE"),
    )


def test_scenarios_weigh_equally(week):
    expect(
        week,
        "programme_period, price_usd_mwh, lowest_usd_mwh, highest_usd_mwh, marginal_unit, "
        "marginal_share from programme_prices where node = 'B'",
        ("peak", 80 / 3, 20, 30, "PEAK", 2 / 3),
        ("rest", 70 / 3, 20, 30, "BASE", 2 / 3),
    )


def test_reference_prices_are_weighted_by_demand(week):
    expect(
        week,
        "node, price_usd_mwh, weighted_by from programme_reference_prices",
        ("A", (80 / 3 * 1500 + 70 / 3 * 15800) / 17300, "node"),
        ("B", 80 / 3, "node"),
        ("C", (80 / 3 * 2000 + 70 / 3 * 15800) / 17800, "market"),
    )


def test_the_medium_term_pays_the_corrected_optimal_cost(week):
    expect(
        week,
        "scenario, unit, class, correction_factor, paid_usd_mwh, uplift_usd, uplift_area "
        "from programme_classes where programme_period = 'peak'",
        ("dry", "BASE", "economic", None, 30, 0, None),
        ("dry", "COLD", "cold_reserve", 45 / 40, 45, (45 - 30) * 750, "SOUTH"),
        ("usual", "BASE", "economic", None, 30, 0, None),
        ("usual", "OLD", "forced", 1.5, 60, (60 - 30) * 750, None),
        ("wet", "BASE", "economic", None, 20, 0, None),
    )


def test_pay_is_the_mean_of_each_scenarios_pay(week):
    expect(
        week,
        "unit, energy_mwh, energy_usd, forced_uplift_usd, cold_reserve_uplift_usd "
        "from programme_pay where programme_period = 'peak'",
        ("BASE", 2650 / 3, (850 * 20 + 1800 * 30) / 3, 0, 0),
        ("COLD", 250, 7500, 0, 3750),
        ("DAM", 1850 / 3, (1150 * 20 + 700 * 30) / 3, 0, 0),
        ("OLD", 250, 7500, 7500, 0),
        ("PEAK", 0, 0, 0, 0),
    )


def test_the_island_bears_forced_uplift_and_the_area_cold_reserve(week):
    expect(
        week,
        "point, agent, node, energy_usd, forced_uplift_usd, cold_reserve_uplift_usd "
        "from programme_charges where programme_period = 'peak'",
        ("CITY", "DIST", "A", -40000, -7500 * 0.75, 0),
        ("PIT", "MINE", "B", -8000, -7500 * 0.15, -3750 * 0.6),
        ("TOWN", "DIST", "B", -16000 / 3, -7500 * 0.1, -3750 * 0.4),
    )
    expect(
        week,
        "concept, agent, amount_usd from programme_amounts where pool != 'energy'",
        ("cold_reserve_uplift", "DIST", -1500),
        ("cold_reserve_uplift", "MINE", -2250),
        ("cold_reserve_uplift", "OLDCO", 3750),
        ("forced_uplift", "DIST", -6375),
        ("forced_uplift", "MINE", -1125),
        ("forced_uplift", "OLDCO", 7500),
    )


def test_only_an_outage_that_covers_the_hour_counts(day):
    # In h3, PEAK sets the price in one scenario and COLD in the other.
    expect(
        day,
        "programme_period, node, price_usd_mwh, marginal_unit "
        "from programme_prices where node != 'C'",
        ("h1", "A", 18, "BASE"),
        ("h1", "B", 18, "BASE"),
        ("h2", "A", 18, "BASE"),
        ("h2", "B", 40, "OLD"),
        ("h3", "A", 35, "COLD"),
        ("h3", "B", 35, "COLD"),
    )


def test_the_short_term_pays_the_variable_cost_but_not_to_the_marginal_unit(day):
    expect(
        day,
        "programme_period, class, correction_factor, uplift_usd, uplift_area "
        "from programme_classes where unit = 'OLD' and scenario = 'a'",
        ("h1", "forced", None, (45 - 18) * 75, "SOUTH"),
        ("h2", "economic", None, 0, None),
    )


def test_each_scenario_is_charged_on_its_own_demand(day):
    expect(
        day,
        "programme_period, point, energy_mwh, energy_usd, forced_uplift_usd "
        "from programme_charges where programme_period != 'h2'",
        ("h1", "CITY", 60, -60 * 18, 0),
        ("h1", "PIT", 30, -30 * 18, -2025 * (1 + 0.5) / 2),
        ("h1", "TOWN", 10, -10 * 18, -2025 * 0.5 / 2),
        ("h3", "CITY", 100.5, -(100 * 30 + 101 * 40) / 2, 0),
    )
    expect(
        day,
        "agent, amount_usd from programme_amounts where concept = 'tariff_income'",
        ("GRID", 40 / 2),
    )


def test_neither_the_blocks_nor_the_order_of_rows_matter(day, monkeypatch):
    frames = {table.rpartition(".")[2]: day.table(table).df() for table in PRICING.reads}
    whole = pricing.price_programme(BoliviaSettings(), **frames)
    monkeypatch.setattr(pricing, "BLOCK_CELLS", 1)
    shuffled = {name: frame.sample(frac=1, random_state=1) for name, frame in frames.items()}
    for name, table in pricing.price_programme(BoliviaSettings(), **shuffled).items():
        pd.testing.assert_frame_equal(table, whole[name])


def test_a_tolerance_keeps_a_rounded_power_from_setting_the_price(week):
    frames = {table.rpartition(".")[2]: week.table(table).df() for table in PRICING.reads}
    frames["programme_dispatch"]["mw"] = frames["programme_dispatch"]["mw"].replace(90, 89.999)

    def marginal_units(tolerance):
        settings = BoliviaSettings(programme_power_tolerance=tolerance)
        prices = pricing.price_programme(settings, **frames)["case_prices"]
        return prices.drop_duplicates("case_number")["marginal_unit"].tolist()

    assert marginal_units(0).count("PEAK") == 1
    assert marginal_units(0.0001).count("PEAK") == 3


@pytest.mark.parametrize("name", CASES)
def test_bad_results_are_found(week, name):
    case = CASES[name]
    week.execute(f"begin; {case.spoil}")
    try:
        found = run_gate(week, RESULT_GATE.suites, {"kind": PRELIMINARY})
    finally:
        week.execute("rollback")
    (finding,) = [each for each in found if case.says in each.message]
    assert_told(case, finding)
    assert f"{finding.check_name} {finding.severity} {finding.subject}" == case.finding
    place = finding.file and f"{finding.file.removesuffix('.csv')} {finding.row_number}"
    assert place == case.place


def test_a_short_term_price_stands_beside_its_settled_quarters(day):
    prices = day.sql("from programme_prices where node = 'A'").df()
    with duckdb.connect() as con:
        stamped = prices.assign(kind=PROGRAMME, period="day", revision=1)
        con.from_df(stamped).to_table("programme_prices")
        # La Paz is at UTC-4. The quarters cost 10, 11, 12...: one before h1, its four, two of h2.
        con.execute("""
            create table node_prices as
            select
                timestamp '2025-01-10 04:00' + to_minutes(15 * range) as interval_end_utc,
                'A' as node, 10 + range as price_usd_mwh,
                if(range = 1, 'PEAK', 'BASE') as marginal_unit
            from range(7)
        """)
        expect(
            con,
            "programme_period, programme_usd_mwh, settled_usd_mwh, difference_usd_mwh, "
            f"settled_units from ({PRICE_COMPARISON.query.format(schema='main')})",
            ("h1", 18, 12.5, -5.5, "BASE, PEAK"),
            ("h2", 18, None, None, "BASE"),
            ("h3", 35, None, None, None),
        )
