"""The memo's answers are those of the whole fingerprint, and seldom need the readings."""

import random
from dataclasses import replace

import pytest

from liquida.inputs import loading
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from tests.small_market import FILES, append, edit, write_market

METERS = "meter,kind,agent,node,unit,minutes,aliases,valid_from,valid_to"
UNITS = "unit,agent,node,kind,capacity_mw,valid_from,valid_to"
FUELS = "fuel,price,lhv_mmbtu,valid_from"
EVENTS = "unit,start,end,state"
READINGS = "meter,interval_end,mwh"

# Each is a further file of a table. The first leave January as it is.
HARMLESS = [
    ("fuels", FUELS, "gas,2,1,2025-02-01"),
    ("fuels", FUELS, "gas,1,1,"),
    ("meters", METERS, "M-NEW,withdrawal,MINE,S,,15,,2025-02-01,"),
    ("meters", METERS, "M-CITY,withdrawal,CITY,N,,15,,2025-03-01,"),
    ("units", UNITS, "CHEAP,GEN,N,thermal,900,2025-03-01,"),
    ("unit_events", EVENTS, "DEAR,2025-02-02 00:00,,maintenance"),
]
PLAIN = [
    ("fuels", FUELS, "gas,3,1,2025-01-31"),
    ("fuels", FUELS, "gas,dear,1,2025-03-01"),
    ("meters", METERS, "M-NEW,withdrawal,MINE,S,,15,,,"),
    ("unit_events", EVENTS, "DEAR,2025-02-01 00:00,,maintenance"),
    ("tariffs", "node,capacity_usd_kw_month,valid_from", "N,9,2026-01-01"),
]
# These rows are of other months, and still change January's readings or samples.
INDIRECT = [
    ("meters", METERS, "M-LATER,withdrawal,MINE,S,,15,STRAY,2025-06-01,"),
    ("meters", METERS, "STRAY,withdrawal,MINE,S,,60,,2025-06-01,"),
    ("meters", METERS, "M-CITY,withdrawal,CITY,N,,1440,,2025-02-01,"),
    ("meters", METERS, "STRAY,injection,,,DEAR,,,2025-06-01,"),
    ("units", UNITS, "DEAR,GEN,S,thermal,900,2025-03-01,"),
    ("units", UNITS, "DEAR,GEN,S,storage,50,2025-03-01,"),
]
SERIES = [
    ("readings", READINGS, "M-MINE,2025-01-05 01:00,7"),
    ("readings", READINGS, "M-MINE,2025-02-02 01:00,7"),
    ("temperatures", "station,timestamp,temperature_c", "X,2024-12-31 23:00,20"),
]


@pytest.fixture
def market(tmp_path):
    """January ends in a gap, has a reading of no known meter, and a sample with the wrong sign."""
    folder = write_market(tmp_path / "market", ["2025-01", "2025-02"])
    edit(folder / "readings/2025-01.csv", "M-CITY,2025-02-01 00:00,50\n", "")
    append(folder / "readings/2025-01.csv", "STRAY,2025-01-05 01:00,-99")
    samples = "DEAR,2025-01-05 01:00,-35\nCHEAP,2025-01-05 01:00,-0.1"
    append(folder / "unit_power.csv", f"unit,timestamp,mw\n{samples}")
    ended = "".join(f"{row},,,2025-01-31\n" for row in FILES["meters.csv"].splitlines()[1:])
    (folder / "meters.csv").write_text(f"{METERS}\n{ended}")
    add(folder, ("meters", METERS, "M-CITY,withdrawal,CITY,N,,,,2025-02-01,2025-02-01"))
    add(folder, ("meters", METERS, "M-CITY,withdrawal,CITY,N,,,,2025-02-02,"))
    return folder


@pytest.fixture
def readings_loaded(monkeypatch):
    calls, load = [], loading.load_readings
    monkeypatch.setattr(loading, "load_readings", lambda *given: calls.append(1) or load(*given))
    return calls


def add(folder, change):
    table, header, row = change
    (folder / table).mkdir(exist_ok=True)
    path = folder / table / f"{random.Random(row).getrandbits(32)}.csv"
    path.write_text(f"{header}\n{row}\n")
    return path


def january(folder):
    market = open_market(folder)
    return Inputs(market, take_inventory(market), month_period("2025-01"))


def whole_fingerprint(folder):
    """Taken with a cache of its own that has no memo, so that it teaches the market's nothing."""
    market = replace(open_market(folder), warehouse_folder=folder.with_name("apart"))
    for memo in market.warehouse_folder.glob("cache/*.fingerprint"):
        memo.unlink()
    return Inputs(market, take_inventory(market), month_period("2025-01")).sha256()


def test_a_change_in_a_small_table_is_told_without_the_readings(market, readings_loaded):
    published = january(market).sha256()
    for change in HARMLESS:
        add(market, change)
        assert january(market).have(published), change
    header, *rows = FILES["units.csv"].splitlines()
    (market / "units.csv").write_text("\n".join([header, *reversed(rows)]))
    assert january(market).have(published)
    for change in PLAIN:
        path = add(market, change)
        assert not january(market).have(published), change
        path.unlink()
    append(market / "market.toml", "[settings]\nsystem_reserve = 0.2")
    assert not january(market).have(published)
    assert len(readings_loaded) == 1


def test_rows_of_other_months_can_change_the_series(market):
    published = january(market).sha256()
    for change in INDIRECT:
        path = add(market, change)
        assert not january(market).have(published), change
        path.unlink()
    assert january(market).have(published)


def test_a_table_follows_the_one_that_its_condition_reads(market):
    edit(market / "market.toml", "bolivia", "panama")
    append(market / "responsibilities.csv", "record,agent\nR1,CITY")
    published = january(market).sha256()
    add(market, ("forced_generation", "record,unit,start,code", "R1,DEAR,2025-03-01 00:00,A"))
    assert not january(market).have(published)
    assert whole_fingerprint(market) != published


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.long) for n in (1, 2, 3))])
def test_the_memo_agrees_with_the_whole_fingerprint(market, seed):
    chance, added, known = random.Random(seed), [], {january(market).sha256()}
    for _ in range(30 if seed else 6):
        if added and chance.random() < 0.4:
            added.pop(chance.randrange(len(added))).unlink(missing_ok=True)
        else:
            added.append(add(market, chance.choice(HARMLESS * 2 + PLAIN + INDIRECT + SERIES)))
        whole = whole_fingerprint(market)
        for sha256 in sorted(known):
            assert january(market).have(sha256) == (sha256 == whole)
        if chance.random() < 0.6:
            assert january(market).sha256() == whole
            known.add(whole)
