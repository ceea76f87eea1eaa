"""Many files: which month each one's faults block, and what is loaded from them."""

import subprocess
import sys
from types import SimpleNamespace

import pandas as pd
import pytest

from liquida.inputs import cache, parallel
from liquida.inputs.clock import Window
from liquida.inputs.inventory import take_inventory
from liquida.inputs.loading import load_inputs
from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.sql import connect
from tests.inputs.sourced import SourcedMarket, cndc_rows
from tests.small_market import append

HEADER = ["meter", "interval_end", "mwh"]


@pytest.fixture
def market(tmp_path):
    return SourcedMarket(tmp_path)


@pytest.mark.parametrize(
    ("name", "blocked"),
    [
        ("deener_010225.zip", ["2025-02"]),
        ("deener_310125.xlsx", ["2025-01"]),
        ("retiros_20250131.xlsx", ["2025-01"]),
        ("retiros.xlsx", ["2025-01", "2025-02"]),
    ],
)
def test_a_broken_file_blocks_the_month_that_its_name_gives(market, name, blocked):
    market.source('layout = "cndc-daily"')
    market.write("in/deener_300125.zip", cndc_rows("jueves, 30 de enero de 2025", {}, {"OLD": 1}))
    (market.folder / "in" / name).write_bytes(b"PK\x03\x04 cut off")
    found = {month: (market.readings(month), market.errors) for month in ("2025-01", "2025-02")}
    assert [month for month, (_, errors) in found.items() if errors] == blocked
    assert found["2025-01"][0][-1] == ("H", "01-31 00:00", 1.24)


@pytest.mark.parametrize(
    ("months", "far", "listed"),
    [
        (["2025-01", "2025-02", "2052-03"], ["2052-03"], ["2025-01", "2025-02"]),
        (["2015-03", "2025-01", "2025-02"], ["2015-03"], ["2025-01", "2025-02"]),
        # With as much on each side, only the month that is asked for tells which file is far.
        (["2015-02", "2025-01"], ["2015-02"], None),
        (["2024-01", "2025-01", "2025-02"], [], None),
        (["2020-01", "2020-02", "2025-01", "2025-02", "2025-03"], [], None),
    ],
)
def test_a_file_far_from_the_other_data_is_named(market, months, far, listed):
    for month in months:
        market.write(f"readings/{month}.csv", [HEADER, ["H", f"{month}-02 01:00", 1]])
    market.readings()
    assert [fault[:2] for fault in market.faults] == [("warning", f"readings/{m}.csv") for m in far]
    assert take_inventory(open_market(market.folder)).months("readings") == (listed or months)


def test_a_workbook_s_only_sheet_is_named(market):
    rows = [["H", "2025-01-02 01:00", 1], ["H", "2025-01-02 02:00", "one"]]
    market.write("readings.xlsx", [HEADER, *rows])
    assert market.query("select file from raw.readings") == [("readings.xlsx [Hoja1]",)]
    assert [error[:2] for error in market.errors] == [("readings.xlsx [Hoja1]", 3)]


def test_repeats_reach_the_gate_and_equal_values_all_count(market):
    clocks = ["10:00", "10:15", "10:15", "10:45", "11:00"]
    market.write("readings.csv", [HEADER, *(["Q", f"2025-01-02 {clock}", 5.0] for clock in clocks)])
    assert market.readings() == [("Q", f"01-02 {clock}", 5) for clock in clocks]


@pytest.mark.parametrize("valid_from", ["", "2025-01-10"])
def test_a_late_meter_is_neither_shifted_nor_filled(market, valid_from):
    append(market.folder / "meters.csv", f"LATE,withdrawal,60,,{valid_from}")
    market.write("lecturas/a.xlsx", [HEADER, ["LATE", "2025-01-10 01:00", 3]])
    assert market.readings() == [("LATE", "01-10 01:00", 3)]


@pytest.mark.parametrize("program", [sys.executable, "no-such-python"])
def test_workers_change_nothing_even_when_they_cannot_start(market, monkeypatch, program):
    for day in range(1, 5):
        market.write(f"readings/{day}.csv", [HEADER, ["H", f"2025-01-0{day} 01:00", day]])
    monkeypatch.setattr(parallel, "FILES_PER_PROCESS", 2)
    monkeypatch.setattr(parallel.os, "cpu_count", lambda: 2)
    monkeypatch.setattr(sys, "executable", program)
    assert market.readings() == [("H", f"01-0{day} 01:00", day) for day in range(1, 5)]


def test_on_windows_an_edit_is_seen_though_it_leaves_the_stamp_as_it_was(market, monkeypatch):
    real = cache._stamp
    monkeypatch.setattr(cache, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(cache, "_STAMP_GRAIN_NS", -1)
    monkeypatch.setattr(cache, "_stamp", lambda path: real(path) if path.suffix != ".csv" else (0,))
    for mwh in (1, 2):
        market.write("readings.csv", [HEADER, ["H", "2025-01-02 01:00", mwh]])
        assert market.readings() == [("H", "01-02 01:00", mwh)]


def test_a_worker_fills_the_cache(market, monkeypatch):
    market.write("readings.csv", [HEADER, ["H", "2025-01-02 01:00", 1]])
    inventory = take_inventory(open_market(market.folder))
    jobs = [(each.file, each.table) for each in inventory.files]
    for path in inventory.cache.folder.iterdir():
        path.unlink()
    monkeypatch.setattr(subprocess.Popen, "kill", subprocess.Popen.wait)
    with parallel._worker(inventory.cache, jobs):
        pass
    stored = [inventory.cache.stored_entry(*job).sha256 for job in jobs]
    assert stored == [each.entry.sha256 for each in inventory.files]


@pytest.mark.long
def test_a_year_of_cndc_s_workbooks_sums_as_an_independent_reader_has_it(shared, tmp_path):
    case = shared / "cases" / "bolivia-2025"
    market = open_market(case / "market", tmp_path)
    inventory = take_inventory(market)
    tables = [table for table in market.rulebook.tables if table.name in ("meters", "readings")]
    expected = pd.read_csv(case / "expected" / "withdrawals_daily_files.csv")
    assert expected["month"].nunique() == 12
    for month, rows in expected.groupby("month"):
        window = Window(month_period(month), market.settings.timezone, 15)
        with connect() as con:
            load_inputs(con, inventory, tables, window)
            assert con.execute("from raw.faults").fetchall() == []
            found = con.execute(
                """select agent, sum(mwh) from raw.readings
                join raw.calendar using (interval_end_utc)
                join raw.meters on readings.meter = meters.meter
                    and day between coalesce(valid_from, day) and coalesce(valid_to, day)
                where kind = 'withdrawal' group by agent having sum(mwh) != 0"""
            ).fetchall()
        wanted = {agent: mwh for agent, mwh in zip(rows["agent"], rows["mwh"], strict=True) if mwh}
        assert dict(found) == pytest.approx(wanted, abs=0.002)
