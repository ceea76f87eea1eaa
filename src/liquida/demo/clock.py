"""A demo month's intervals as arrays, and its seeded random numbers."""

import zlib
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from liquida.assets.power.arrays import Floats
from liquida.errors import UsageError
from liquida.language import english

MOST_MONTHS = 120


def demo_months(first: str, months: int, scale: int) -> list[str]:
    """The months of a demo, unless none can have that size.

    >>> demo_months("2024-12", months=2, scale=1)
    ['2024-12', '2025-01']
    """
    if not 1 <= months <= MOST_MONTHS:
        raise UsageError(
            english(
                "A demo cannot have {months} months. Ask for 1 to {limit}.",
                months=months,
                limit=MOST_MONTHS,
            )
        )
    if scale < 1:
        raise UsageError(
            english("A demo cannot have a scale of {scale}. Ask for 1 or more.", scale=scale)
        )
    return [str(month) for month in np.datetime64(first) + np.arange(months)]


def chance(seed: int, *purpose: str | int) -> np.random.Generator:
    """A random generator for one purpose, so that no draw depends on what else is written.

    >>> chance(1, "wind").random() == chance(1, "wind").random() != chance(1, "sun").random()
    True
    """
    return np.random.default_rng([zlib.crc32(str(part).encode()) for part in (seed, *purpose)])


@dataclass(frozen=True)
class Clock:
    """The intervals of one month, in a zone whose clock never changes.

    >>> clock = Clock("2025-02", minutes=15)
    >>> len(clock), clock.stamps[-1], clock.stamp(clock.interval(day=2, hour=6.5))
    (2688, '2025-03-01 00:00', '2025-02-02 06:30')
    """

    month: str
    minutes: int

    def __len__(self) -> int:
        return len(self._starts)

    @property
    def hours(self) -> float:
        return self.minutes / 60

    @property
    def per_day(self) -> int:
        return 24 * 60 // self.minutes

    @cached_property
    def stamps(self) -> list[str]:
        """The end of each interval."""
        ends = self._starts + np.timedelta64(self.minutes, "m")
        return [end.replace("T", " ") for end in np.datetime_as_string(ends).tolist()]

    @cached_property
    def epoch_day(self) -> Floats:
        """The middle of each interval, in days since 1970."""
        return (self._starts.astype(np.int64) + self.minutes / 2) / (24 * 60)

    @property
    def hour_of_day(self) -> Floats:
        return self.epoch_day % 1 * 24

    @property
    def weekday(self) -> NDArray[np.int64]:
        """Monday is 0."""
        return (self.epoch_day.astype(np.int64) + 3) % 7

    def interval(self, day: int, hour: float) -> int:
        """The position of the interval that starts then."""
        return (day - 1) * self.per_day + round(hour / self.hours)

    def intervals_before(self, day: str) -> int:
        """How many of the month's intervals start before that day."""
        return int((self._starts < np.datetime64(day)).sum())

    def stamp(self, interval: int) -> str:
        """When the interval at that position starts."""
        return self.stamps[interval - 1] if interval else f"{self.month}-01 00:00"

    @cached_property
    def _starts(self) -> NDArray[np.datetime64]:
        first = np.datetime64(self.month, "M")
        step = np.timedelta64(self.minutes, "m")
        return np.arange(first, first + np.timedelta64(1, "M"), step, dtype="datetime64[m]")


@dataclass(frozen=True)
class ZonedClock(Clock):
    """The intervals of one month, in a zone whose clock may change. Stamps carry their offset.

    >>> april = ZonedClock("2025-04", 60, "America/Santiago")
    >>> len(april), april.stamps[118:120]
    (721, ['2025-04-05 23:00-03:00', '2025-04-05 23:00-04:00'])
    """

    zone: str

    @cached_property
    def stamps(self) -> list[str]:
        return [end.isoformat(" ", "minutes") for end in self._bounds[1:]]

    @cached_property
    def standard_hour(self) -> Floats:
        """The hour of the day without summer time, which the sun ignores."""
        ahead = [(start.dst() or timedelta()) / timedelta(hours=1) for start in self._bounds[:-1]]
        return np.asarray((self.hour_of_day - np.array(ahead)) % 24)

    @cached_property
    def _starts(self) -> NDArray[np.datetime64]:
        return np.array([at.replace(tzinfo=None) for at in self._bounds[:-1]], "datetime64[m]")

    @cached_property
    def _bounds(self) -> list[datetime]:
        zone, step = ZoneInfo(self.zone), timedelta(minutes=self.minutes)
        first, last = (
            datetime.fromisoformat(f"{month}-01").replace(tzinfo=zone).astimezone(UTC)
            for month in np.datetime64(self.month) + np.arange(2)
        )
        return [(first + n * step).astimezone(zone) for n in range((last - first) // step + 1)]
