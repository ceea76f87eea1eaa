"""From its pack, an agent gets its own lines again and learns nothing of the others."""

import csv
from datetime import datetime
from decimal import Decimal

import pytest

from liquida.inputs.reader import read_file
from liquida.inputs.reader.text_values import name_in
from liquida.inputs.sources import InputFile
from liquida.packs.selecting import Sheet
from liquida.packs.sheets import SheetWriter, as_text
from liquida.rulebook.shared_tables import READINGS
from tests.commands import liquida, rows
from tests.explain.answers import ask, assert_lines_add_up
from tests.markets.panama import clean_market
from tests.markets.test_scenarios import SCENARIOS, unpacked
from tests.packs.markets import AGENTS, OPERATOR, write_market
from tests.packs.proof import Operator
from tests.reports.statements.reading import assert_statements_are_sound, everything_in

# The gates take most of the time, so only these packs go through them in the default suite.
JUDGED = ("CITY", "GRID", "THERMO")


def settled(market, period):
    done = liquida("settle", market, period)
    assert done.status == 0, done
    return Operator(market, period)


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    """Only its warehouse is left."""
    folder = write_market(tmp_path_factory.mktemp("operator"), OPERATOR)
    settled(folder, "2025-01")
    for path in folder.glob("*.csv"):
        path.unlink()
    return folder


@pytest.fixture(scope="module")
def operator(market):
    return Operator(market, "2025-01")


def table_in(pack, name):
    [path] = [*pack.rglob(f"{name}.csv"), *pack.rglob(f"{name}/*.csv")]
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("agent", AGENTS)
def test_each_kind_of_agent_gets_its_lines_back(operator, agent, tmp_path):
    language = "es" if AGENTS.index(agent) % 2 else "en"
    assert operator.assert_pack_is_right(agent, tmp_path, language, agent in JUDGED) == []
    assert bool(operator.lines_of(agent)) == (agent != "CLIENT")


def test_the_proof_would_find_a_foreign_name(operator, tmp_path):
    operator.pack("MINE", tmp_path)
    assert set(operator.foreign_names_in(tmp_path, "CITY")) == {"m-shop", "m-pit"}


def test_only_what_rests_on_others_is_given(operator, tmp_path):
    def given(agent):
        items = table_in(operator.pack(agent, tmp_path / agent), "given_items")
        return {
            (r["concept"], r.get("counterparty")) for r in items if r["item_kind"] != "rounding"
        }

    assert given("MINE") == {("offtrunk_toll", "GRID")}
    assert given("BUYER") >= {("firm_capacity", None)}
    # A payer's toll would give its reading away.
    assert {counterparty for _, counterparty in given("GRID")} == {None}
    # So would the energy of a network with one user.
    items = table_in(tmp_path / "GRID", "given_items")
    assert {r["quantity"] for r in items if r["concept"] == "offtrunk_toll"} == {""}
    [charge] = table_in(tmp_path / "MINE", "other_charges")
    assert (charge["label"], charge["reason"]) == ("'+Order 7", "For the test of [1]; see [2]")


def test_a_boundary_meter_is_packed_only_if_nobody_else_is_behind_it(operator, tmp_path):
    def meters(agent):
        return [row["meter"] for row in table_in(operator.pack(agent, tmp_path / agent), "meters")]

    assert (meters("CEMENT"), meters("CITY")) == (["b-quarry"], ["'=m-city"])


def test_an_agent_changes_a_reading_and_sees_what_moves(market, operator, tmp_path):
    pack = tmp_path / "pack"
    assert liquida("pack", market, "2025-01", "--agent", "=GAS", "--out", pack).status == 0
    (pack / "metering/readings/mine.csv").write_text(
        "meter,interval_end,mwh,version\nm-007,2025-01-30 12:00,1.75,1\n"
    )
    done = liquida("settle", pack, "2025-01")
    assert (done.status, done.out.count("differs_from_operator")) == (0, 3), done
    lines = dict(rows(pack, "select concept, amount_usd from statement_lines where agent = '=GAS'"))
    moved = {c: lines[c] - usd for (*_, c), usd in operator.lines_of("=GAS").items()}
    # Half a MWh more earns the price and the forced unit's shortfall, and pays the toll.
    expected = {"energy_injection": 10, "forced_uplift": 10, "generator_toll": Decimal("-1.5")}
    assert {c: round(usd, 1) for c, usd in moved.items() if usd} == expected
    assert rows(pack, "select distinct agent from statement_lines order by 1") == [
        ("=GAS",),
        ("MARKET",),
    ]
    assert "10.00" in liquida("reconcile", pack, "2025-01", pack / "operator_lines.csv").out
    assert_statements_are_sound(pack, "2025-01")
    report = liquida("report", pack, "2025-01", "--out", tmp_path / "out")
    [page] = (tmp_path / "out").glob("*agent*.html")
    assert (report.status, page.name in report.out) == (0, True)
    assert "cannot be billed" in everything_in(page)
    assert "operator alone" not in report.out + everything_in(*page.parent.glob("*market.html"))
    own_lines = [("=GAS", *line) for line in lines.items()]
    assert_lines_add_up(pack, "2025-01", own_lines, leads_on=False)
    unit = ask(pack, "2025-01", "--unit", "007", "--at", "2025-01-30 12:00")
    assert ("Cause: " in unit, "bears the uplift" in unit) == (True, False)

    refused = liquida("issue", pack, "2025-01", "--by", "Me", "--accept-warnings")
    assert (refused.status, "shadow market" in refused.err) == (3, True)
    again = liquida("pack", pack, "2025-01", "--agent", "=GAS", "--out", tmp_path / "again")
    assert (again.status, "shadow market already" in again.err) == (2, True)


def test_a_spanish_pack_opens_in_a_bolivian_excel(market, tmp_path):
    words = ("pack", market, "2025-01", "--agent", "=GAS", "--out", tmp_path, "--lang", "es")
    assert liquida(*words).status == 0
    units = (tmp_path / "registry/units.csv").read_bytes()
    assert units.startswith(b"\xef\xbb\xbfunit;agent;node")
    assert b'"=""007""";\'=GAS;"=""1-2"""' in units
    assert "8,33425" in (tmp_path / "metering/readings/2025-01.csv").read_text(encoding="utf-8")
    assert "al centavo" in " ".join((tmp_path / "README.txt").read_text(encoding="utf-8").split())


@pytest.mark.parametrize("name", ["=1+1", "'=x", "'t", "-5", "007", '="7"', "1E5", "1/2", "TRUE"])
def test_a_name_that_a_spreadsheet_would_change_is_read_back(name):
    assert name_in(as_text(name)) == name
    assert (as_text(name) == name) == (name == "'t")


def test_an_hour_that_the_clock_repeats_is_written_with_its_offset(tmp_path):
    ends = [datetime(2025, 11, 2, hour) for hour in (4, 5, 6)]
    sheet = Sheet(READINGS, list(READINGS.columns[:3]), [("M", end, 1e-5) for end in ends])
    SheetWriter(tmp_path, "America/New_York", ".").write(sheet)
    [path] = tmp_path.rglob("*.csv")
    assert "01:00-05:00" in path.read_text(encoding="utf-8")
    read = read_file(InputFile(path, path.name, "readings"), READINGS, "America/New_York")
    assert [(row["interval_end_utc"], row["mwh"]) for row in read.rows.to_pylist()] == [
        (end, 1e-5) for end in ends
    ]


@pytest.mark.parametrize(
    ("period", "agent", "out", "says"),
    [
        ("2025-01", "mine", "new", 'Did you mean "MINE"?'),
        ("2025-01", "MARKET", "new", 'has no agent "MARKET"'),
        ("2025-02", "MINE", "new", "is not published"),
        ("2025-01..2025-02", "MINE", "new", "one month or one year"),
        ("2025-01", "MINE", "taken", "is not empty"),
        ("2025-01", "MINE", "{market}/packs", "inside the market"),
    ],
)
def test_a_wrong_request_writes_nothing(market, tmp_path, period, agent, out, says):
    (tmp_path / "taken").write_text("mine")
    folder = tmp_path / out.format(market=market)
    done = liquida("pack", market, period, "--agent", agent, "--out", folder)
    assert (done.status, folder.is_dir()) == (2, False)
    assert says in done.err


def test_each_panamanian_agent_gets_its_lines_back(tmp_path):
    (market := tmp_path / "market").mkdir()
    clean_market.write_market(market)
    operator = settled(market, "2025-03")
    for agent in operator.agents:
        assert operator.lines_of(agent)
        assert operator.assert_pack_is_right(agent, tmp_path / agent, gates=agent in JUDGED) == []


def assert_every_pack_is_right(operator, folder):
    for number, agent in enumerate(operator.agents):
        operator.assert_pack_is_right(agent, folder / str(number), ("en", "es")[number % 2])


@pytest.mark.long
@pytest.mark.parametrize(("rules", "month"), [("bolivia", "2024-11"), ("panama", "2025-01")])
def test_every_agent_of_a_demo_gets_its_lines_back(rules, month, tmp_path):
    assert liquida("demo", tmp_path / "market", "--rules", rules, "--no-settle").status == 0
    assert_every_pack_is_right(settled(tmp_path / "market", month), tmp_path)


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "period"),
    [
        ("energy-rules", "2025-01"),
        ("energy-gaps", "2025-01"),
        ("capacity-year", "2025"),
        ("clause-cold-and-firm", "2025-01"),
        ("panama-month", "2025-03"),
    ],
)
def test_every_agent_of_a_scenario_gets_its_lines_back(name, period, tmp_path):
    market = unpacked(SCENARIOS[name], tmp_path) / "market"
    assert_every_pack_is_right(settled(market, period), tmp_path)
