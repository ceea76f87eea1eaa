import numpy as np
import pytest

from liquida.assets.power.spans import Intervals, Spans, run_hours


def at(minutes):
    return np.datetime64("2025-01-01", "us") + np.asarray(minutes) * np.timedelta64(1, "m")


@pytest.mark.parametrize("seed", range(30))
def test_spans_agree_with_a_count_of_minutes(seed):
    rng = np.random.default_rng(seed)
    starts = np.sort(rng.choice(16, 12, replace=False)) * 15
    begin, subject = rng.integers(-4, 48, 10) * 5, rng.integers(2, size=10)
    end = begin + rng.integers(0, 8, 10) * 5
    minute = (starts[:, None] + np.arange(15))[:, :, None]
    inside = (begin <= minute) & (minute < end)
    busy = np.stack([inside[:, :, subject == one].any(axis=2) for one in (0, 1)], axis=2)

    spans, intervals = Spans(subject, at(begin), at(end), 2), Intervals(at(starts), at(starts + 15))
    assert (spans.touch(intervals) == busy.any(axis=1)).all()
    assert (spans.cover(intervals) == busy.all(axis=1)).all()


def test_runs_end_at_holes_and_are_endless_at_the_edges():
    starts = np.array([0, 15, 30, 45, 120, 135, 150])
    is_on = np.array([[1, 0, 1, 1, 1, 0, 1]], dtype=bool).T
    hours = run_hours(is_on, Intervals(at(starts), at(starts + 15)))
    assert hours[:, 0].tolist() == [np.inf, 0, 0.5, 0.5, 0.25, 0, np.inf]
