from math import exp, log, sqrt
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

from liquida.assets.markets.bolivia.capacity.subperiods import (
    SUBPERIODS,
    HydroError,
    firm_energy,
    load_curve_mw,
    scenario_totals_gwh,
)

FIRST, _, LAST = SUBPERIODS


@pytest.mark.parametrize(
    ("totals", "expected"),
    [
        # σ² = ln 1.04 = 0.039221, so 100 · exp(-0.019610 - 1.644854 · 0.198042).
        pytest.param([[80, 100, 120]], [70.796], id="one plant"),
        # σ² = ln 2, so 100 · exp(-0.346574 - 1.644854 · 0.832555).
        pytest.param([[0, 100, 200]], [17.978], id="a dry scenario"),
        pytest.param([[80, 100, 120], [120, 100, 80]], [100, 100], id="opposite rivers"),
        pytest.param([[7, 7, 7], [0, 0, 0]], [7, 0], id="no variance"),
        # The fleet's 70.796 is less than the constant plant's 80.
        pytest.param([[80, 80, 80], [0, 20, 40]], [56.637, 14.159], id="no common quantile"),
    ],
)
def test_firm_energy(totals, expected):
    assert firm_energy(np.array(totals, dtype=float), 0.95) == pytest.approx(expected, abs=1e-3)


def fitted(sample):
    variance = log(1 + sample.var(ddof=1) / sample.mean() ** 2)
    return NormalDist(log(sample.mean()) - variance / 2, sqrt(variance))


@pytest.mark.parametrize("seed", range(10))
def test_plants_add_up_to_the_fleet_at_one_quantile(seed):
    rng = np.random.default_rng(seed)
    totals, probability = rng.gamma(3, 20, (5, 12)), rng.uniform(0.9, 0.98)
    energy = firm_energy(totals, probability)
    assert energy.sum() == pytest.approx(exp(fitted(totals.sum(axis=0)).inv_cdf(1 - probability)))
    quantiles = [fitted(row).zscore(log(gwh)) for row, gwh in zip(totals, energy, strict=True)]
    assert np.ptp(quantiles) < 1e-9


@pytest.fixture
def scenarios():
    rows = [("A", name, week, float(week)) for name in "xyz" for week in range(1, 53)]
    return pd.DataFrame(rows, columns=["plant", "scenario", "week", "gwh"])


def test_only_the_weeks_of_the_subperiod_are_summed(scenarios):
    assert scenario_totals_gwh(scenarios, ["A"], FIRST).tolist() == [[147, 147, 147]]


@pytest.mark.parametrize(
    ("kept", "message"),
    [
        ("scenario == 'x'", "1 scenario.*weeks 38-43"),
        ("scenario != 'y' or week != 40", "plant A, scenario y, week 40"),
        ("scenario != 'z' or week < 38", "plant A, scenario z, week 38"),
    ],
)
def test_missing_scenarios_are_refused(scenarios, kept, message):
    with pytest.raises(HydroError, match=message):
        scenario_totals_gwh(scenarios.query(kept), ["A"], LAST)


def flat_load(changes):
    mw = pd.Series(100.0, pd.date_range("2025-05-01 01:00", "2025-11-01", freq="h"))
    for end, value in changes.items():
        mw[pd.Timestamp(end)] = value
    return mw.rename_axis("interval_end").reset_index(name="mw")


@pytest.mark.parametrize(
    ("end", "peak", "scaled_days"),
    [
        pytest.param("2025-05-06 20:00", 43, [0, 2, 3, 4], id="Tuesday"),
        pytest.param("2025-05-12 00:00", 167, [0, 1, 2, 3, 4], id="Sunday's last hour"),
    ],
)
def test_the_highest_day_takes_its_place_and_working_days_pay_for_it(end, peak, scaled_days):
    # 70 MW more on one of 7 days is 10 in the mean week, so 60 MWh must come off.
    expected = np.full((7, 24), 100.0)
    expected[scaled_days] -= 60 / 24 / len(scaled_days)
    expected.flat[peak] = 170
    assert load_curve_mw(flat_load({end: 170}), 2025, FIRST) == pytest.approx(expected.ravel())


@pytest.mark.parametrize(
    ("mw", "message"), [(np.nan, "lacks 1 hour.*2025-05-06 20:00"), (1e5, "day, 2025-05-06")]
)
def test_a_missing_or_absurd_hour_is_refused(mw, message):
    with pytest.raises(HydroError, match=message):
        load_curve_mw(flat_load({"2025-05-06 20:00": mw}), 2025, FIRST)
