"""Places local times in UTC, on days of 23, 24 or 25 hours."""

from dataclasses import dataclass
from datetime import tzinfo

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from liquida.inputs.dates import DAY_SECONDS
from liquida.inputs.reader.fields import Doubt
from liquida.inputs.reader.sheet import Mask
from liquida.language import N_

Times = NDArray[np.datetime64]
_SECOND = np.timedelta64(1, "s")


@dataclass(frozen=True)
class LocalTimes:
    """`seconds` are on the clock or, where `is_counted`, since the day's first instant.

    `offsets` are seconds ahead of UTC, and NaN where the market's own clock applies.
    """

    days: Times
    seconds: NDArray[np.int64]
    is_counted: Mask
    offsets: NDArray[np.float64]


def to_utc(
    local: LocalTimes, timezone: str | tzinfo, are_starts: bool
) -> tuple[Times, list[Doubt]]:
    """The instants. A doubtful one is still placed in its day, so that its month is known."""
    day_of, days = pd.factorize(local.days.astype("datetime64[us]"), use_na_sentinel=False)
    starts, ends = (_first(_later(days, n * DAY_SECONDS), timezone) for n in (0, 1))
    lengths = np.nan_to_num((ends - starts) / _SECOND, nan=DAY_SECONDS)[day_of]
    latest = np.zeros(len(days), np.int64)
    np.maximum.at(latest, day_of, local.seconds)
    # A long day that reaches 25:00 counts its hours; a short one that reaches 24 skips one.
    is_counted = np.where(
        lengths < DAY_SECONDS,
        local.is_counted & (latest[day_of] + are_starts <= lengths),
        local.is_counted | ((latest[day_of] > DAY_SECONDS) & (lengths > DAY_SECONDS)),
    )
    on_clock = _later(days[day_of], local.seconds)
    place_of, clocks = pd.factorize(on_clock, use_na_sentinel=False)
    first = _first(clocks, timezone)
    is_repeated = (first != _first(clocks, timezone, summer=False)) & ~np.isnat(clocks)
    # The skipped hour's own first instant exists: it is where 24:00 falls in Chile's spring.
    is_skipped = (_first(_later(clocks, -1), timezone) == first) & _is_skipped(clocks, timezone)
    has_offset = ~np.isnan(local.offsets)
    instants = np.select(
        [has_offset, is_counted],
        [
            on_clock - np.nan_to_num(local.offsets).astype(np.int64) * _SECOND,
            starts[day_of] + local.seconds * _SECOND,
        ],
        first[place_of],
    )
    is_past_end = local.seconds + are_starts > np.where(is_counted, lengths, DAY_SECONDS)
    is_past_end &= ~np.isnat(instants)
    by_clock = ~has_offset & ~is_counted
    zone = {"zone": timezone}
    return np.where(is_past_end, ends[day_of] - _SECOND, instants), [
        Doubt(is_past_end, N_("{cell:t} is past the end of that day in {zone}."), values=zone),
        Doubt(
            by_clock & is_repeated[place_of],
            N_(
                "{cell:t} came twice in {zone}, as the clocks went back. Add its offset from UTC, "
                "or number that day's hours from 1 to 25."
            ),
            values=zone,
        ),
        Doubt(
            by_clock & is_skipped[place_of],
            N_("{cell:t} never came in {zone}, as the clocks went forward. Correct it."),
            values=zone,
        ),
    ]


def _later(times: Times, seconds: int | NDArray[np.int64]) -> Times:
    return np.asarray(times + seconds * _SECOND, "datetime64[us]")


def _first(clocks: Times, timezone: str | tzinfo, summer: bool = True) -> Times:
    """The first instant at or after each clock time."""
    zoned = pd.DatetimeIndex(clocks).tz_localize(
        timezone, ambiguous=np.full(len(clocks), summer), nonexistent="shift_forward"
    )
    return zoned.tz_convert(None).to_numpy("datetime64[us]")


def _is_skipped(clocks: Times, timezone: str | tzinfo) -> Mask:
    summer = np.ones(len(clocks), np.bool_)
    zoned = pd.DatetimeIndex(clocks).tz_localize(timezone, ambiguous=summer, nonexistent="NaT")
    return np.asarray(zoned.isna() & ~np.isnat(clocks))
