"""The market's local days and intervals, as UTC instants."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pyarrow as pa

from liquida.periods import Period
from liquida.rulebook.tables import Table

# From one instant up to another.
Span = tuple[datetime, datetime]

_CALENDAR: dict[str, pa.DataType] = {
    "interval_end_utc": pa.timestamp("us"),
    "interval_start_utc": pa.timestamp("us"),
    "interval_end": pa.timestamp("us"),
    "day": pa.date32(),
    "month": pa.string(),
    "hours": pa.float64(),
}


@dataclass(frozen=True)
class Window:
    """A period on a market's clock. Instants are naive UTC. A run may bill only some of it."""

    period: Period
    timezone: str
    interval_minutes: int
    is_spanned: bool = False
    billed: Period | None = None

    def of(self, table: Table) -> "Window":
        """The days for which a run of this window reads the table."""
        if table.is_of_billed_months and self.billed:
            return replace(self, period=self.billed)
        if table.span is None or self.is_spanned:
            return self
        return replace(self, period=table.span(self.period), is_spanned=True)

    @property
    def start(self) -> datetime:
        return self.day_start(self.period.first_day)

    @property
    def end(self) -> datetime:
        return self.day_start(self.period.last_day + timedelta(days=1))

    def day_start(self, day: date) -> datetime:
        """The day's first existing instant, even where clocks skip midnight."""
        midnight = datetime.combine(day, time(), ZoneInfo(self.timezone))
        return midnight.astimezone(UTC).replace(tzinfo=None)

    def local(self, instant: datetime) -> datetime:
        return instant.replace(tzinfo=UTC).astimezone(ZoneInfo(self.timezone)).replace(tzinfo=None)

    def days(self, margin: timedelta) -> pa.Table:
        """Each local day of the period and of a margin around it, with its first instant."""
        first, last = self.period.first_day - margin, self.period.last_day + margin
        days = [first + timedelta(days=n) for n in range((last - first).days + 1)]
        return pa.table({"day": days, "start_utc": [self.day_start(day) for day in days]})

    def calendar(self) -> pa.Table:
        """Every interval. It is named by its end, and belongs to the day on which it starts."""
        step, origin = timedelta(minutes=self.interval_minutes), self.start
        edges = [origin + n * step for n in range((self.end - origin) // step + 1)]
        return self.calendar_of(list(pairwise(edges)))

    def calendar_of(self, spans: Sequence[Span]) -> pa.Table:
        days = [self.local(start).date() for start, _ in spans]
        columns: dict[str, Sequence[object]] = {
            "interval_end_utc": [end for _, end in spans],
            "interval_start_utc": [start for start, _ in spans],
            "interval_end": [self.local(end) for _, end in spans],
            "day": days,
            "month": [f"{day:%Y-%m}" for day in days],
            "hours": [(end - start) / timedelta(hours=1) for start, end in spans],
        }
        return pa.table(columns, pa.schema(_CALENDAR))
