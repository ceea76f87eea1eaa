"""The small market, paid from approved figures. From 16 April GEN supplies the mine.

Capacity costs 8 US$ per kW and month, and the grid's toll 2. DEAR's 30 MW fall to nothing on the
21st, and it is then cold reserve, with 10 MW at half the price.
"""

import pytest

from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from tests.commands import liquida, rows
from tests.small_market import write_market

FILES = {
    "agents.csv": "agent,role\nGEN,generator\nCITY,distributor\nMINE,large_consumer\n"
    "GRID,transmitter\n",
    "units.csv": "unit,agent,node,kind,capacity_mw,cold_reserve_mw\nCHEAP,GEN,N,thermal,50,0\n"
    "DEAR,GEN,S,thermal,50,10\n",
    "meters.csv": "meter,kind,agent,node,unit,minutes,supplier,valid_from,valid_to\n"
    "M-CHEAP,injection,,,CHEAP,60,,2025-04-01,2025-04-30\n"
    "M-DEAR,injection,,,DEAR,60,,2025-04-01,2025-04-30\n"
    "M-CITY,withdrawal,CITY,N,,60,,2025-04-01,2025-04-30\n"
    "M-MINE,withdrawal,MINE,S,,60,,2025-04-01,2025-04-15\n"
    "M-MINE,withdrawal,MINE,S,,60,GEN,2025-04-16,2025-04-30\n",
    "tariffs.csv": "node,capacity_usd_kw_month\nN,8\nS,8\n",
    "tolls.csv": "transmitter,consumer_usd_kw_month\nGRID,2\n",
    "approved_firm_capacity.csv": "unit,valid_from,mw\nCHEAP,2024-11-01,45\nDEAR,2024-11-01,30\n"
    "DEAR,2025-04-21,0\n",
    "approved_peak_demand.csv": "point,valid_from,mw\nM-CITY,2024-11-01,50\nM-MINE,2024-11-01,30\n",
}
CAPACITY = {
    ("GEN", "firm_capacity"): 8000 * (45 + 20),
    ("CITY", "peak_demand"): -8000 * 50,
    ("MINE", "peak_demand"): -8000 * 15,
    ("GEN", "peak_demand"): -8000 * 15,
    ("GRID", "capacity_income"): 8000 * (80 - 65),
    ("CITY", "consumer_toll"): -2000 * 50,
    ("MINE", "consumer_toll"): -2000 * 15,
    ("GEN", "consumer_toll"): -2000 * 15,
    ("GRID", "consumer_toll"): 2000 * 80,
    ("CITY", "reserve_capacity"): -4000 * 10 / 3 * 50 / 80,
    ("MINE", "reserve_capacity"): -4000 * 10 / 3 * 15 / 80,
    ("GEN", "reserve_capacity"): 4000 * 10 / 3 * 65 / 80,
}


def write_approved_market(folder):
    write_market(folder, ["2025-04"])
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    market = write_approved_market(tmp_path_factory.mktemp("approved"))
    done = liquida("settle", market, "2025-04")
    assert done.status == 0, done
    return market


def lines(market, kind="preliminary"):
    query = f"select agent, concept, amount_usd::double from statement_lines where kind = '{kind}'"
    return {(agent, concept): usd for agent, concept, usd in rows(market, query)}


def test_a_month_is_paid_without_a_study(market):
    paid = lines(market)
    assert {key: paid[key] for key in CAPACITY} == pytest.approx(CAPACITY, abs=0.01)
    assert rows(market, "from settlements where kind in ('october', 'april')") == []


def test_a_unit_is_cold_reserve_only_while_it_has_no_firm_capacity(market):
    first = "select min(interval_end)::text from unit_intervals where class = 'cold_reserve'"
    assert rows(market, first) == [("2025-04-21 00:15:00",)]


def test_the_supplier_is_billed_for_the_energy_from_its_day(market):
    assert rows(
        market,
        "select agent, min(day)::text, sum(referred_mwh) from referred_energy"
        " where point = 'M-MINE' group by agent order by agent",
    ) == [("GEN", "2025-04-16", 30 * 360), ("MINE", "2025-04-01", 30 * 360)]
    assert lines(market)["GEN", "energy_withdrawal"] < 0


@pytest.mark.parametrize(
    ("question", "source"),
    [
        (["--unit", "DEAR"], "approved_firm_capacity.csv, row 4"),
        (["--node", "S"], "approved_peak_demand.csv, row 3"),
        (["--agent", "GEN", "--concept", "peak_demand"], "M-MINE"),
        (["--agent", "GEN", "--concept", "energy_withdrawal"], "M-MINE"),
    ],
)
def test_explain_reaches_the_rows(market, question, source):
    done = liquida("explain", market, "2025-04", *question)
    assert done.status == 0, done
    assert source in done.out


def test_the_suppliers_statement_lists_its_clients_point(market, tmp_path):
    assert liquida("report", market, "2025-04", "--agent", "GEN", "--out", tmp_path).status == 0
    (page,) = tmp_path.rglob("*.html")
    assert "M-MINE" in page.read_text(encoding="utf-8")


def test_other_figures_can_be_tried(market, tmp_path):
    (tmp_path / "tariffs.csv").write_text(FILES["tariffs.csv"])
    (tmp_path / "approved_firm_capacity.csv").write_text(
        FILES["approved_firm_capacity.csv"].replace("45", "44")
    )
    done = liquida("what-if", market, "2025-04", "--overlay", tmp_path, "--format", "csv")
    assert done.status == 0, done
    assert "GEN,firm_capacity,520000.00,512000.00,-8000.00" in done.out


@pytest.mark.parametrize(
    ("valid_to", "month", "year"),
    [
        ("2025-10-31", [], []),
        ("2025-04-30", [], ["april"]),
        ("2025-03-31", ["october"], ["october", "april"]),
    ],
)
def test_only_the_months_without_figures_need_their_study(tmp_path, valid_to, month, year):
    write_approved_market(tmp_path)
    (tmp_path / "approved_peak_demand.csv").unlink()
    (tmp_path / "approved_firm_capacity.csv").write_text(f"unit,mw,valid_to\nDEAR,1,{valid_to}\n")
    opened = open_market(tmp_path)

    def needed(kind, name):
        inputs = Inputs(
            opened, take_inventory(opened), opened.rulebook.calculation(kind).period(name)
        )
        return [each.period.kind for each in inputs.prerequisites]

    assert (needed("preliminary", "2025-04"), needed("definitive", "2025")) == (month, year)


@pytest.mark.long
def test_the_year_closes_on_the_approved_figures_and_recomputes(tmp_path):
    market = write_approved_market(tmp_path)
    for command in (("settle", market, "2025"), ("verify", market, "--recompute")):
        done = liquida(*command)
        assert done.status == 0, done
    paid = lines(market, "definitive")
    assert {key: paid[key] for key in CAPACITY} == pytest.approx(CAPACITY, abs=0.01)
