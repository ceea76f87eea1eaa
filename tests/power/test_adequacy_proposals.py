from itertools import product

import numpy as np
import pytest

from liquida.assets.power.adequacy import (
    AdequacyError,
    Unit,
    propose_groups,
    study_control_periods,
)


def spans(study):
    return [(window.month, window.from_hour, window.to_hour) for window in study.windows]


@pytest.mark.parametrize("seed", range(10))
def test_no_choice_of_windows_holds_the_coverage_in_fewer_hours(seed):
    rng = np.random.default_rng(seed)
    month, hour = rng.choice([2, 6, 7], 90), rng.integers(17, 22, 90)
    risk, coverage = rng.exponential(1, 90) ** 4, rng.uniform(0.5, 1)
    windows = [(0, 0), *((a, b) for a in range(17, 22) for b in range(a + 1, 23))]
    masks = [[(month == m) & (a <= hour) & (hour < b) for a, b in windows] for m in (2, 6, 7)]
    choices = [
        (inside.sum(), -risk[inside].sum()) for inside in (a | b | c for a, b, c in product(*masks))
    ]
    hours, held = min(each for each in choices if -each[1] >= coverage * risk.sum())

    study = study_control_periods(risk, month, hour, coverage)
    inside = np.any([(month == m) & (a <= hour) & (hour < b) for m, a, b in spans(study)], axis=0)
    assert inside.sum() == sum(window.hours for window in study.windows) == hours
    assert study.covered == pytest.approx(-held / risk.sum())
    assert study.by_month_and_hour[5, 18] == pytest.approx(
        study.share[(month == 6) & (hour == 18)].sum()
    )


def test_a_window_passes_midnight_only_if_it_may():
    risk, month, hour = np.zeros(24), np.full(24, 6), np.arange(24)
    risk[[0, 22, 23]] = 1, 2, 2
    assert spans(study_control_periods(risk, month, hour, 1)) == [(6, 0, 24)]
    study = study_control_periods(risk, month, hour, 1, wrap=True)
    assert spans(study) == [(6, 22, 1)]
    assert study.rank[[22, 23, 0, 1]].tolist() == [1, 2, 3, 4]


def test_no_risk_needs_no_window():
    study = study_control_periods(np.zeros(24), np.full(24, 1), np.arange(24))
    assert (study.windows, study.covered, study.share.sum()) == ((), 0, 0)


@pytest.mark.parametrize("given", [(np.nan, 1, 0, 1), (1, 13, 0, 1), (1, 1, 24, 1), (1, 1, 0, 95)])
def test_a_senseless_study_is_refused(given):
    *series, coverage = given
    with pytest.raises(AdequacyError):
        study_control_periods(*np.array(series)[:, None], coverage)


def test_groups_part_by_technology_place_size_duration_and_profile():
    sun = np.sin(np.arange(48) * np.pi / 12).clip(0)
    units = [
        Unit("sun 1", 100, profile_mw=100 * sun),
        Unit("sun 2", 60, profile_mw=55 * sun),
        Unit("sun small", 9, profile_mw=9 * sun),
        Unit("sun late", 90, profile_mw=90 * np.roll(sun, 4)),
        Unit("sun south", 100, profile_mw=100 * sun),
        Unit("sun dark", 100, profile_mw=0 * sun),
        Unit("wind 1", 100, profile_mw=100 * sun),
        Unit("store short", 50, storage_mwh=50),
        Unit("store long", 50, storage_mwh=250),
    ]
    technology = {unit.name: unit.name.split()[0] for unit in units}
    place = dict.fromkeys(technology, "N") | {"sun south": "S"}
    groups = propose_groups(units, technology, place)
    assert groups["sun 1"] == groups["sun 2"] == "sun-N-1"
    assert len(set(groups.values())) == len(units) - 1
    assert propose_groups(units[::-1], technology, place) == groups
