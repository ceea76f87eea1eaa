"""What serves only to judge a period is loaded beside its inputs, and never outdates it."""

import pytest

from liquida.inputs.context import load_context
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.sql import connect
from tests.small_market import append, edit, write_market


@pytest.fixture
def folder(tmp_path):
    return write_market(tmp_path, ["2024-11", "2024-12", "2025-01"])


def loaded(folder, query):
    market = open_market(folder)
    inputs = Inputs(market, take_inventory(market), month_period("2025-01"))
    with connect() as con:
        sha256 = inputs.load(con)
        load_context(con, inputs)
        return sha256, con.execute(query).fetchall()


def test_eight_weeks_of_readings_are_loaded_and_outdate_nothing(folder):
    query = """
        select min(day)::varchar, count(*), arg_max([day(day), hour, mw], mw)
        from raw.earlier_readings where meter = 'M-CITY'
    """
    before, _ = loaded(folder, query)
    edit(
        folder / "readings/2024-12.csv", "M-CITY,2024-12-10 00:00,50", "M-CITY,2024-12-10 00:00,70"
    )
    assert loaded(folder, query) == (before, [("2024-11-06", 56 * 24, [9, 23, 70])])


@pytest.mark.parametrize(
    ("file", "lines", "stray"),
    [
        ("readings/2025-01.csv", ["M-CITY,2052-01-10 01:00,50"], ("M-CITY", "2052-01-10", 2978)),
        ("readings/2025-01.csv", ["M-CITY,2024-01-10 01:00,50"], ("M-CITY", "2024-01-10", 2978)),
        (
            "unit_power.csv",
            ["unit,timestamp,mw", "BASE,2052-01-10 01:00,30"],
            ("BASE", "2052-01-10", 2),
        ),
        ("readings/late.csv", ["meter,interval_end,mwh", "M-MINE,2052-01-10 01:00,30"], None),
        (
            "tolls.csv",
            ["transmitter,valid_from", "GEN,2025-01-01", "GEN,2026-01-01", "GEN,2052-01-01"],
            ("GEN", "2052-01-01", 4),
        ),
        (
            "line_outages.csv",
            ["line,start,end"]
            + [f"NS,{day} 08:00,{day} 09:00" for day in ("2025-01-03", "2024-01-09", "2025-01-20")],
            ("NS", "2024-01-09", 3),
        ),
        ("readings/2024-01.csv", ["meter,interval_end,mwh", "M-MINE,2024-01-10 01:00,30"], None),
    ],
)
def test_a_row_with_a_slipped_year_is_named(folder, file, lines, stray):
    for line in lines:
        append(folder / file, line)
    _, found = loaded(folder, "select subject, day::varchar, row_number from raw.stray_rows")
    assert found == ([stray] if stray else [])
