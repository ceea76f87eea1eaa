"""What belongs to a month, and the year that trues the months up."""

import pandas as pd
import pytest

from liquida.inputs.integrity import profile_inputs
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.sql import connect
from tests.commands import liquida, rows
from tests.compare.periods import assert_parts_add_up
from tests.compare.worked import answer
from tests.reports.statements.reading import assert_statements_are_sound

# In service on 31 January and 1 February. The one record crosses the midnight between them.
HOURS = pd.date_range("2025-01-31 01:00", periods=48, freq="h")
TABLES = {
    "agents": "agent,role,number\nGEN,generator,1\nCITY,distributor,2\nGRID,transmitter,3",
    "nodes": "node,area\nSIN,PANAMA",
    "units": "unit,agent,node,kind,capacity_mw\nHYDRO,GEN,SIN,hydro,99\nTG,GEN,SIN,thermal,20",
    "meters": """meter,kind,agent,node,unit,valid_from,valid_to
HYDRO,injection,,,HYDRO,2025-01-31,2025-02-01
TG,injection,,,TG,2025-01-31,2025-02-01
CITY,withdrawal,CITY,SIN,,2025-01-31,2025-02-01""",
    "readings": "meter,interval_end,mwh"
    + "".join(
        f"\nHYDRO,{hour},{50 + n}\nTG,{hour},{forced}\nCITY,{hour},{50 + n + forced}"
        for n, hour in enumerate(HOURS)
        for forced in [10 * (22 <= n < 27)]
    ),
    "variable_costs": """unit,valid_from,usd_mwh,start_cost_usd
HYDRO,2024-12-01,40,
TG,2024-12-01,90,700
TG,2025-01-01,100,800""",
    "forced_generation": """record,unit,start,end,code,started,justification
EDGE,TG,2025-01-31 22:00,2025-02-01 03:00,D,yes,A line is out
MARCH,TG,2025-03-10 10:00,2025-03-10 12:00,D,no,A line is out""",
    "responsibilities": "record,agent\nEDGE,GRID\nMARCH,GRID",
    "spot_prices": "interval_end,usd_mwh",
}


@pytest.fixture
def market(tmp_path):
    (tmp_path / "market.toml").write_text('name = "Two days"\nrules = "panama"\n')
    for table, text in TABLES.items():
        (tmp_path / f"{table}.csv").write_text(f"{text}\n")
    return tmp_path


def append(market, table, lines):
    with (market / f"{table}.csv").open("a") as file:
        file.write(f"{lines}\n")


def january(folder):
    market = open_market(folder)
    return Inputs(market, take_inventory(market), month_period("2025-01"))


@pytest.mark.parametrize(
    ("table", "line", "is_outdated"),
    [
        ("responsibilities", "MARCH,CITY", False),
        ("responsibilities", "EDGE,CITY", True),
        ("responsibilities", "MISTYPED,CITY", True),
        ("variable_costs", "TG,2025-02-01,1,", False),
        ("variable_costs", "TG,2025-01-31 22:30,1,", True),
        ("variable_costs", "TG,2024-12-31 23:30,1,", False),
        ("variable_costs", "HYDRO,2024-12-31 23:30,1,", True),
    ],
)
def test_only_rows_that_can_matter_outdate_a_month(market, table, line, is_outdated):
    before = january(market).sha256()
    append(market, table, line)
    assert (january(market).sha256() != before) == is_outdated


def test_rival_prices_and_costs_are_named_by_their_local_time(market):
    append(market, "spot_prices", "2025-01-31 10:00,50\n2025-01-31 10:00,51")
    append(market, "variable_costs", "TG,2025-01-09 14:30,1,\nTG,2025-01-09 14:30,2,")
    inputs = january(market)
    with connect() as con:
        inputs.load(con)
        profile_inputs(con, inputs.calculation.tables, inputs.window)
        conflicts = "select subject, first_key, row_number from raw.repeats where is_conflict"
        assert sorted(con.execute(conflicts).fetchall()) == [
            ("", "2025-01-31 10:00", 3),
            ("TG", "2025-01-09 14:30", 6),
        ]


def test_the_year_trues_up_a_corrected_cost_and_a_month_never_settled(market):
    done = liquida("settle", market, "2025-01")
    assert done.status == 0, done
    append(market, "variable_costs", "TG,2025-01-31 23:00,110,900")
    done = liquida("settle", market, "2025")
    assert done.status == 0, done
    assert_statements_are_sound(market, "2025")

    preliminary = 2 * 10 * (100 - 40) + 800
    in_january, in_february = preliminary + 10 * (110 - 100), 3 * 10 * (110 - 40)
    lines = "select kind, month, amount_usd from statement_lines where agent = 'GRID' order by 2"
    assert rows(market, lines) == [
        ("definitive", "2025-01", -in_january),
        ("definitive", "2025-02", -in_february),
    ]
    true_up = "select preliminary_usd, amount_usd from true_ups where agent = 'GRID'"
    assert rows(market, true_up) == [(-preliminary, preliminary - in_january - in_february)]

    assert_parts_add_up(market, "2025-01", "2025")
    assert [row for row in answer(market, "What each true-up is made of") if row[1] == "GRID"] == [
        ("2025-02", "GRID", "forced_d", -in_february),
        ("2025-01", "GRID", "forced_d", preliminary - in_january),
    ]
    assert answer(market, "The largest charges for forced generation") == [
        (month, "EDGE", "TG", "forced_d", "GRID", -usd)
        for month, usd in (("2025-01", in_january), ("2025-02", in_february))
    ]
    append(market, "variable_costs", "TG,2025-02-01,120,")
    done = liquida("what-if", market, "2025", "--overlay", market)
    assert "Held as other periods published them: preliminary_lines" in done.err
    assert done.out.partition("True-ups")[2].split("GRID")[1].split()[2] == f"{-3 * 10 * 10:.2f}"
    (market / "bill.csv").write_text("month,agent,concept,usd\n2025-02,GRID,forced_d,-2100\n")
    done = liquida("reconcile", market, "2025", market / "bill.csv", "--format", "csv")
    assert done.out.splitlines()[1:] == [
        "2025-01,GRID,forced_d,,-2100.00,-2100.00,only in Liquida,",
        "2025-02,GRID,forced_d,-2100.00,-2100.00,0.00,agrees,2",
    ]
