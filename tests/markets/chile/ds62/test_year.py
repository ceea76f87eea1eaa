"""Years under DS 62, from files to invoices, and the draft after them."""

import csv
import io

import pandas as pd
import pytest

from liquida.assets.markets.chile.demo import write_market as write_demo
from tests.commands import liquida, rows
from tests.explain.answers import ask, assert_lines_add_up
from tests.explain.privacy import assert_answers_keep_to_their_agents
from tests.markets.chile.ds62.clean_market import write_market
from tests.reports.statements.reading import assert_statements_are_sound

ENDS = pd.date_range("2025-01-01 04:00", "2027-01-01 03:00", freq="h", tz="UTC")


def demand(ends, factor=1):
    """HOMES peaks in the control hours, and MINE at night. Together they peak at 100 MW."""
    hours = (ends - pd.Timedelta(hours=1)).tz_convert("America/Santiago").hour
    loads = {
        "HOMES": lambda hour: 60 if hour == 19 else 30,
        "MINE": lambda hour: 70 if hour == 3 else 20,
        "TOWN": lambda hour: 40,
    }
    return [
        "meter,interval_end,mwh",
        *(
            f"{meter},{end.isoformat()},{factor * load(hour)}"
            for meter, load in loads.items()
            for end, hour in zip(ends, hours, strict=True)
        ),
    ]


TABLES = {
    "agents": [
        "agent,role",
        "OLD,generator",
        "NEW,generator",
        "DIST,distributor",
        "CU,large_consumer",
    ],
    "nodes": ["node,area", "N,NORTH", "S,SOUTH"],
    "subsystems": ["area,import_limit_mw", "SOUTH,5"],
    "units": [
        "unit,agent,node,kind,capacity_mw,forced_outage_rate,valid_from",
        "COAL,OLD,N,thermal,180,0,",
        "GAS,NEW,N,thermal,200,0,2025-10-20",
        "DIESEL,OLD,S,thermal,42,0,",
    ],
    "unit_years": [
        "unit,year,main_fuel_availability",
        *(f"{u},{year},1" for u in ("COAL", "DIESEL") for year in range(2020, 2025)),
        "GAS,2024,0.5",
    ],
    "variable_costs": ["unit,usd_mwh", "COAL,40", "GAS,80", "DIESEL,200"],
    "meters": [
        "meter,kind,agent,node",
        "HOMES,withdrawal,DIST,N",
        "MINE,withdrawal,CU,N",
        "TOWN,withdrawal,DIST,S",
    ],
    "control_periods": ["month,from_hour,to_hour", "5,18,22", "6,18,22"],
    "tariffs": ["node,capacity_usd_kw_month", "S,10"],
    "readings": demand(ENDS[:8760]),
}
SETTINGS = "peak_unit_usd_kw_month = 8"
LINES = "select agent, concept, amount_usd from statement_lines where month = '2025-03'"


def run(*words):
    done = liquida(*words)
    assert done.status == 0, done
    return done.out


@pytest.fixture(scope="module")
def year(tmp_path_factory):
    folder = tmp_path_factory.mktemp("year")
    write_market(folder, TABLES, SETTINGS)
    run("settle", folder, "2025")
    return folder


def test_each_month_pays_the_years_capacity_and_charges_each_clients_own_peak(year):
    # GAS has 100 MW for 73 days, so NORTH has 200 and SOUTH 42. The link is full at 5 MW.
    assert rows(year, "select area, import_mw, round(margin, 4), mrt from adequacy order by 1") == [
        ("NORTH", -5, 1.9048, 0.1),
        ("SOUTH", 5, 1.2, None),
    ]
    north_usd_mw, south_usd_mw = 8800, 10_000
    assert {(agent, concept): float(usd) for agent, concept, usd in rows(year, LINES)} == (
        pytest.approx(
            {
                ("OLD", "capacity_injection"): 0.9 * 105 * north_usd_mw + 35 * south_usd_mw,
                ("NEW", "capacity_injection"): 0.1 * 105 * north_usd_mw,
                ("DIST", "capacity_withdrawal"): -75 * north_usd_mw - 40 * south_usd_mw,
                ("CU", "capacity_withdrawal"): -25 * north_usd_mw,
                ("MARKET", "capacity_residual"): 5 * (south_usd_mw - north_usd_mw),
            }
        )
    )
    assert rows(year, "select message from findings where severity != 'info'") == []


def test_its_statements_and_explanations_add_up(year):
    assert_statements_are_sound(year, "2025")
    assert_lines_add_up(year, "2025", rows(year, LINES), "--month", "2025-03")
    assert_answers_keep_to_their_agents(year, "2025", month="2025-03")
    assert "art. 29: DIP, the lowest of 1 of the five years" in ask(year, "2025", "--unit", "GAS")
    assert "(art. 65)" in ask(year, "2025", "--node", "N")


@pytest.mark.long
def test_a_published_definitive_feeds_the_drafts_five_years(year):
    forecast = {"forecast_readings": demand(ENDS[8760:])}
    write_market(year, forecast, f'{SETTINGS}\n[settings.from.2026-01-01]\nregulation = "draft"')
    run("study", year, "2026", "--kind", "referential")
    found = "select elcc_years, elcc_mw, mean_elcc_mw from sufficiency where kind = 'referential'"
    assert rows(year, f"{found} and unit = 'COAL'") == [
        pytest.approx((2, 180, (180 + 0.9 * 105) / 2), abs=0.01)
    ]
    assert "2025     definitive   published" in run("status", year)


@pytest.mark.long
def test_a_month_is_billed_on_forecasts_and_the_year_trues_it_up(tmp_path):
    january = {"readings": demand(ENDS[:744]), "forecast_readings": demand(ENDS[:8760], 1.1)}
    write_market(tmp_path, TABLES | january, SETTINGS.replace("8", "10"))
    (tmp_path / "tariffs.csv").write_text("node,capacity_usd_kw_month\nN,10\nS,12\n")
    run("study", tmp_path, "2025", "--kind", "referential")
    run("settle", tmp_path, "2025-01")
    run("issue", tmp_path, "2025-01", "--by", "A clerk", "--accept-warnings")
    write_market(tmp_path, {"readings": TABLES["readings"]}, SETTINGS)
    run("settle", tmp_path, "2025")
    run("issue", tmp_path, "2025", "--by", "A clerk", "--accept-warnings")
    paid = "select kind, sum(amount_usd)::double from documents where payer = 'CU' group by kind"
    assert dict(rows(tmp_path, paid)) == pytest.approx(
        {"preliminary": 275_000, "definitive": 12 * 250_000 - 275_000}, abs=0.2
    )
    run("verify", tmp_path, "--recompute")


@pytest.mark.long
def test_the_demo_says_who_gains_under_elcc_and_the_reverse(tmp_path):
    write_demo(tmp_path, months=1, scale=1, seed=7)
    changes = {}
    for settled, tried in (("draft", "ds62"), ("ds62", "draft")):
        run("settle", tmp_path, "2025-01")
        assert rows(tmp_path, "select message from findings where severity != 'info'") == []
        options = ("--set", f"regulation={tried}", "--by", "technology", "--format", "csv")
        moved = csv.DictReader(io.StringIO(run("what-if", tmp_path, "2025-01", *options)))
        changes[tried] = {row["technology"]: float(row["change_usd"]) for row in moved}
        toml = tmp_path / "market.toml"
        toml.write_text(toml.read_text() + 'regulation = "ds62"\n' * (settled == "draft"))
    assert changes["draft"] == {kind: -usd for kind, usd in changes["ds62"].items()}
    assert changes["draft"]["solar"] < 0 < changes["draft"]["thermal"]
    methods = rows(tmp_path, "select distinct method, regulation from initial_capacity")
    assert {("fuel", None), ("storage", None), ("inflows", "daily"), ("inflows", "none")} < {
        *methods
    }
