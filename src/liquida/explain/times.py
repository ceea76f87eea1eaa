"""Times as people type them, and the intervals that they fall in."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from liquida.errors import UsageError
from liquida.inputs.dates import DAY_SECONDS, parse_clock, parse_day
from liquida.language import _
from liquida.periods import Period

MAX_LENGTH = 80

_WITH_MINUTES = re.compile(r"(.*?)(?:[ ,_]+|(?<=\d)t)(\d\d?)[:h](\d\d.*)")
_ON_THE_HOUR = re.compile(r"(.*?)[ ,_]+(\d\d?) ?(h|[ap]\.? ?m\.?)")


@dataclass(frozen=True)
class Interval:
    """Its ends are naive UTC. It belongs to the local day on which it starts."""

    start: datetime
    end: datetime
    day: date

    @property
    def month(self) -> str:
        return f"{self.day:%Y-%m}"


@dataclass(frozen=True)
class MarketClock:
    zone: ZoneInfo
    step: timedelta

    def name(self, instant: datetime) -> str:
        """Local time, with its offset only if the clock showed it twice."""
        local = self._local(instant)
        is_repeated = len(self._instants(local.replace(tzinfo=None))) > 1
        return (local if is_repeated else local.replace(tzinfo=None)).isoformat(" ", "minutes")

    def interval_at(self, text: str, period: Period) -> Interval:
        """A time on a boundary is in the interval that it ends, as in every view."""
        instant = self._instant(text, period)
        end = instant + (datetime.min - instant) % self.step
        interval = Interval(end - self.step, end, self._local(end - self.step).date())
        if not period.first_day <= interval.day <= period.last_day:
            first = datetime.combine(period.first_day, time(), self.zone).astimezone(UTC)
            raise UsageError(
                _(
                    '"{text}" is in the interval that ends at {end}, outside {period}.'
                    " Its intervals end from {first} to {last_day} 24:00.",
                    text=text,
                    end=self.name(end),
                    period=period.name,
                    first=self.name(first + self.step),
                    last_day=period.last_day,
                )
            )
        return interval

    def _instant(self, text: str, period: Period) -> datetime:
        on_clock, offset = _parse(text, period)
        if offset is not None:
            return on_clock - timedelta(seconds=offset)
        # The instant at which clocks jump ends an interval: it is Chile's 24:00 in spring.
        second = timedelta(seconds=1)
        found = self._instants(on_clock) or [t + second for t in self._instants(on_clock - second)]
        if not found:
            raise UsageError(
                _(
                    '"{text}" never came in {zone}, as the clocks went forward.',
                    text=text,
                    zone=self.zone,
                )
            )
        if len(found) > 1:
            raise UsageError(
                _(
                    '"{text}" came twice in {zone}, as the clocks went back. Write'
                    ' "{first}" for the first, or "{second}".',
                    text=text,
                    zone=self.zone,
                    first=self.name(found[0]),
                    second=self.name(found[1]),
                )
            )
        return found[0]

    def _instants(self, on_clock: datetime) -> list[datetime]:
        readings = (on_clock.replace(tzinfo=self.zone, fold=fold) for fold in (0, 1))
        instants = sorted({each.astimezone(UTC).replace(tzinfo=None) for each in readings})
        return [each for each in instants if self._local(each).replace(tzinfo=None) == on_clock]

    def _local(self, instant: datetime) -> datetime:
        return instant.replace(tzinfo=UTC).astimezone(self.zone)


def _parse(text: str, period: Period) -> tuple[datetime, int | None]:
    words = re.sub(r" (at|a las?) ", " ", " ".join(text.lower().split()))
    day = clock = None
    if len(words) <= MAX_LENGTH:
        if match := _WITH_MINUTES.fullmatch(words):
            day, clock = _day(match[1], period), parse_clock(f"{match[2]}:{match[3]}")
        elif match := _ON_THE_HOUR.fullmatch(words):
            day, clock = _day(match[1], period), parse_clock(f"{match[2]}:00{match[3]}")
    if not day or not clock or clock.seconds > DAY_SECONDS or day.year == date.max.year:
        raise UsageError(
            _(
                '"{text}" is not a day and a time. Write it like "{day} 19:30", in quotes.',
                text=text[:MAX_LENGTH],
                day=period.first_day.replace(day=15),
            )
        )
    return datetime.combine(day, time()) + timedelta(seconds=clock.seconds), clock.offset


def _day(text: str, period: Period) -> date | None:
    """The period supplies a year that is left out, and a month if it is one."""
    if re.fullmatch(r"\d\d?", text):
        return parse_day(f"{period.name}-{text}")
    if whole := parse_day(text) or parse_day(text, month_first=True):
        return whole
    years = (period.first_day.year, period.last_day.year)
    days = [day for year in years if (day := parse_day(f"{text} {year}"))]
    return next((day for day in days if day >= period.first_day), days[0] if days else None)
