"""Splits the year wherever a unit comes into a subsystem's offer or leaves it (DS 62 art. 57)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from liquida.assets.power.arrays import Flags, Floats

Times = NDArray[np.datetime64]

_INSTANT = pd.Timedelta(microseconds=1)


@dataclass(frozen=True)
class Subperiods:
    """`edges` are on the local clock, and `is_present` is [subperiod, unit]."""

    edges: Times
    is_present: Flags

    @property
    def hours(self) -> Floats:
        return np.asarray(np.diff(self.edges) / np.timedelta64(1, "h"), dtype=float)

    @property
    def presence(self) -> Floats:
        """Each unit's share of the year."""
        return self.mean(self.is_present.astype(float))

    def mean(self, values: Floats) -> Floats:
        return np.asarray((self.hours[:, None] * values).sum(axis=0) / self.hours.sum())


def split_year(
    units: "pd.Series[str]", spells: pd.DataFrame, year: pd.DataFrame, timezone: str
) -> Subperiods:
    """A unit is present while it is in service, and neither in a long failure nor said absent."""
    spells = spells[spells["is_in_service"] & ~spells["is_absent"] & spells["unit"].isin(units)]
    starts = _on_clock(spells["starts_utc"], timezone)
    ends = np.maximum(_on_clock(spells["ends_utc"], timezone), starts)
    bounds = [_on_clock(year[column], timezone) for column in ("starts_utc", "ends_utc")]
    edges = np.unique(np.concatenate([*bounds, starts, ends]))
    columns = pd.Index(units).get_indexer(pd.Index(spells["unit"]))
    steps = np.zeros((len(edges), len(units)), dtype=np.int8)
    np.add.at(steps, (edges.searchsorted(starts), columns), 1)
    np.add.at(steps, (edges.searchsorted(ends), columns), -1)
    is_present = steps.cumsum(axis=0, dtype=np.int8)[:-1] > 0
    is_new = np.append(True, (is_present[1:] != is_present[:-1]).any(axis=1))
    return Subperiods(edges[np.append(is_new, True)], is_present[is_new])


def _on_clock(utc: "pd.Series[pd.Timestamp]", timezone: str) -> Times:
    """The instant at which the clock jumps counts as the time from which it jumps: midnight."""
    just_before = pd.DatetimeIndex(utc - _INSTANT, tz="UTC").tz_convert(timezone)
    return (just_before.tz_localize(None) + _INSTANT).to_numpy("datetime64[us]")
