"""Cumulative registers become the energy of each interval, or a gap."""

import math
import random
from itertools import accumulate

import pandas as pd
import pytest

from liquida.inputs.registers import glitches
from tests.inputs.sourced import SourcedMarket

HEADER = ["meter", "interval_end", "kwh", "version"]
ROLLOVER = "rollover = 1000000"
GAP = None


@pytest.fixture
def market(tmp_path):
    return SourcedMarket(tmp_path)


def energies(market, totals, options=""):
    market.source(f"register = true\n{options}")
    rows = [["H", f"2025-01-02 {hour:02}:00", total, 0] for hour, total in enumerate(totals)]
    market.write("in/a.csv", [HEADER, *rows])
    found = {int(end[6:8]): round(mwh * 1000, 6) for _, end, mwh in market.readings()}
    return [found.get(hour) for hour in range(1, len(totals))]


@pytest.mark.parametrize("options", ["", ROLLOVER])
@pytest.mark.parametrize(
    ("totals", "expected"),
    [
        ([10, 15, 15, 20.5], [5, 0, 5.5]),
        ([13420, 13423, 0, 13424, 13430], [3, GAP, GAP, 6]),
        ([13423, 0, 0, 0, 0, 0, 13424, 13430], [*[GAP] * 6, 6]),
        ([999000, 0, 999001, 999003], [GAP, GAP, 2]),
        ([999000, 0, 5, 999001, 999003], [GAP, GAP, GAP, 2]),
        ([10, 12, 900000, 14, 17], [2, GAP, GAP, 3]),
        ([10, 12, 999, 0, 14, 17], [2, GAP, GAP, GAP, 3]),
        ([10, 12, None, 14, 17], [2, GAP, GAP, 3]),
        ([13420, 13423, 0], [3, GAP]),
    ],
)
def test_a_glitch_is_a_gap(market, totals, expected, options):
    assert energies(market, totals, options) == expected


@pytest.mark.parametrize(
    ("totals", "expected"),
    [([999980, 999990, 5, 25], [10, 15, 20]), ([999990, 700000, 5, 25], [GAP, GAP, 20])],
)
def test_a_register_rolls_over(market, totals, expected):
    assert (energies(market, totals, ROLLOVER), market.faults) == (expected, [])


def test_a_fall_without_rollover_is_a_gap_with_advice(market):
    assert energies(market, [999980, 999990, 5, 25]) == [10, GAP, 20]
    [(severity, _, row, message)] = market.faults
    assert (severity, row, "set rollover" in message) == ("warning", 4, True)


def test_a_month_opens_on_the_last_register_of_the_file_before(market):
    market.source(f"register = true\n{ROLLOVER}")
    market.write(
        "in/2025-01.csv",
        [HEADER, ["H", "2025-01-31 23:00", 999980, 0], ["H", "2025-01-31 24:00", 999990, 0]],
    )
    market.write("in/2025-02.xlsx", [HEADER, ["H", "2025-02-01 01:00", 5, 0]])
    assert market.readings() == [("H", "02-01 00:00", 0.010)]
    assert market.readings("2025-02") == [("H", "02-01 01:00", 0.015)]


@pytest.mark.parametrize(("corrected", "expected"), [(14, [4, 6, 5]), (None, [GAP, GAP, 5])])
def test_a_corrected_register_changes_both_of_its_intervals(market, corrected, expected):
    market.write("in/later.csv", [HEADER, ["H", "2025-01-02 01:00", corrected, 1]])
    assert energies(market, [10, 19, 20, 25]) == expected


@pytest.mark.parametrize("rollover", [math.inf, 100_000])
@pytest.mark.parametrize("seed", range(5))
def test_zeros_and_only_zeros_are_blamed_in_a_steady_count(seed, rollover):
    chance = random.Random(seed)
    count = accumulate((chance.randint(1, 900) for _ in range(1000)), initial=0.5)
    totals = [total % rollover for total in count]
    assert glitches(totals, rollover) == set()
    zeros = {n for n in range(10, 990, 17) if 0 < totals[n - 2] < totals[n + 2]}
    assert glitches([0 if n in zeros else t for n, t in enumerate(totals)], rollover) == zeros


@pytest.mark.parametrize(
    ("totals", "energies"),
    [
        ([0, 10, 20, 20, 20, 50, 60], [10] * 6),
        ([0, 10, 20, 20, 20, 30, 40], [10, 10, 0, 0, 10, 10]),
    ],
)
def test_a_register_that_catches_up_is_spread_but_a_true_stop_is_not(tmp_path, totals, energies):
    market = SourcedMarket(tmp_path)
    market.source("register = true")
    rows = (["H", f"2025-01-10 {hour:02}:00", total] for hour, total in enumerate(totals))
    market.write("in/a.csv", [["meter", "timestamp", "mwh"], *rows])
    assert [mwh for *_, mwh in market.readings()] == energies
    assert ["catches up" in fault[3] for fault in market.faults] == [True] * (0 not in energies)


def test_a_catch_up_takes_the_shape_of_the_day_before(tmp_path):
    market = SourcedMarket(tmp_path)
    market.source("register = true")
    true = [30 if 18 <= hour % 24 < 22 else 10 for hour in range(48)]
    steps = [*true[:42], 0, 0, 0, 0, sum(true[42:47]), true[47]]
    times = pd.date_range("2025-01-10", periods=49, freq="h")
    rows = zip(["H"] * 49, times, accumulate(steps, initial=0), strict=True)
    market.write("in/a.csv", [["meter", "timestamp", "mwh"], *rows])
    assert [mwh for *_, mwh in market.readings()] == true
