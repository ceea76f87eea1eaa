"""Which rows a period takes from the files, and when they count as changed."""

import random

import pytest

from liquida.inputs import reader
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.sql import connect
from tests.small_market import append, edit, write_market


@pytest.fixture
def market(tmp_path):
    return write_market(tmp_path, ["2025-01", "2025-02"])


def inputs(folder, month="2025-01"):
    market = open_market(folder)
    return Inputs(market, take_inventory(market), month_period(month))


def loaded(folder, sql, month="2025-01"):
    with connect() as con:
        inputs(folder, month).load(con)
        return con.execute(sql).fetchall()


@pytest.mark.parametrize("seed", range(3))
def test_the_order_and_the_division_of_rows_change_nothing(market, seed):
    before = inputs(market).sha256()
    path = market / "readings" / "2025-01.csv"
    header, *lines = path.read_text().splitlines()
    random.Random(seed).shuffle(lines)
    path.write_text("\n".join([header, *lines[:1000]]) + "\n")
    path.with_name("rest.csv").write_text("\n".join([header, *lines[900:]]) + "\n")
    assert inputs(market).sha256() == before


@pytest.mark.parametrize(
    ("file", "line", "changes_january"),
    [
        ("market.toml", "[settings]\nsystem_reserve = 0.1", False),
        ("market.toml", "[settings]\nsystem_reserve = 0.2", True),
        ("fuels/later.csv", "fuel,price,lhv_mmbtu,valid_from\ngas,2,1,2025-02-01", False),
        ("fuels/later.csv", "fuel,price,lhv_mmbtu,valid_from\ngas,2,1,2025-01-31", True),
        ("unit_events.csv", "unit,start,state\nDEAR,2025-02-02 00:00,maintenance", False),
        ("unit_events.csv", "unit,start,state\nDEAR,2025-02-01 00:00,maintenance", True),
        ("readings/x.csv", "meter,interval_end,mwh,version\nM-CITY,2025-02-01 01:00,1,1", False),
        ("readings/x.csv", "meter,interval_end,mwh,version\nM-CITY,2025-02-01 00:00,1,1", True),
    ],
)
def test_only_what_can_move_the_money_is_a_change(market, file, line, changes_january):
    before = inputs(market).sha256()
    (market / file).parent.mkdir(exist_ok=True)
    append(market / file, line)
    assert (inputs(market).sha256() != before) is changes_january


def test_a_neighbouring_reading_counts_where_it_fills_a_gap(market):
    edit(market / "readings" / "2025-01.csv", "M-CITY,2025-02-01 00:00,50\n", "")
    before = inputs(market).sha256()
    edit(
        market / "readings" / "2025-02.csv",
        "M-CITY,2025-02-01 01:00,50",
        "M-CITY,2025-02-01 01:00,9",
    )
    assert inputs(market).sha256() != before


def test_a_reading_that_a_correction_empties_is_a_gap(market):
    (market / "readings" / "withdrawn.csv").write_text(
        "meter,interval_end,mwh,version\nM-CITY,2025-02-01 00:00,,1\n"
    )
    before = inputs(market).sha256()
    edit(
        market / "readings" / "2025-02.csv",
        "M-CITY,2025-02-01 01:00,50",
        "M-CITY,2025-02-01 01:00,9",
    )
    assert inputs(market).sha256() != before


def test_only_new_or_changed_files_are_parsed(market, monkeypatch):
    inputs(market).sha256()
    parsed, read_file = [], reader.read_file
    monkeypatch.setattr(
        reader, "read_file", lambda file, *rest: parsed.append(file.name) or read_file(file, *rest)
    )
    edit(market / "readings" / "2025-02.csv", ",45", ",44")
    loaded(market, "select 1", "2025-02")
    assert parsed == ["readings/2025-02.csv"]


def test_a_damaged_cache_is_harmless(market):
    before = loaded(market, "from raw.readings order by all")
    for entry in (market / "warehouse" / "cache").iterdir():
        entry.write_bytes(entry.read_bytes()[:40])
    assert loaded(market, "from raw.readings order by all") == before


def test_mean_power_and_aliases_become_the_meter_s_energy(market):
    edit(market / "meters.csv", "minutes\n", "minutes,aliases\n")
    text = (market / "meters.csv").read_text().replace("60\n", "60,\n")
    (market / "meters.csv").write_text(text + "M-NEW,withdrawal,MINE,S,,15,OLD|OLDER\n")
    append(market / "readings" / "new.csv", "meter,interval_end,kw\nOLDER,2025-01-02 00:15,100000")
    assert loaded(market, "select mwh from raw.readings where meter = 'M-NEW'") == [(25,)]


def test_a_reading_between_intervals_blocks_its_own_month(market):
    append(market / "readings" / "2025-01.csv", "M-CITY,2025-01-02 10:07,50")
    [(row, message)] = loaded(market, "select row_number, message from raw.faults")
    assert (row, "2025-01-02 10:07" in message) == (2978, True)
    assert loaded(market, "from raw.faults", "2025-02") == []


def test_clutter_is_ignored_and_a_near_name_is_pointed_out(market):
    for name in ("readings/~$book.xlsx", "readings/.DS_Store", "readings/Thumbs.db", "reading.csv"):
        (market / name).write_bytes(b"\0")
    [(severity, file, message)] = loaded(market, "select severity, file, message from raw.faults")
    assert (severity, file, "readings" in message) == ("warning", "reading.csv", True)
