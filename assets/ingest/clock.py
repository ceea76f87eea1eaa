"""The market's local days and intervals, as UTC instants."""

from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pyarrow as pa

from liquida.assets.ingest.schema import Table
from liquida.periods import Period


@dataclass(frozen=True)
class Window:
    """A period on a market's clock. Instants are naive UTC."""

    period: Period
    timezone: str
    interval_minutes: int
    is_spanned: bool = False

    def of(self, table: Table) -> "Window":
        """The days for which a run of this window reads the table."""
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
        clock = [self.local(edge) for edge in edges]
        return pa.table(
            {
                "interval_end_utc": edges[1:],
                "interval_start_utc": edges[:-1],
                "interval_end": clock[1:],
                "day": [start.date() for start in clock[:-1]],
                "month": [f"{start:%Y-%m}" for start in clock[:-1]],
                "hours": [self.interval_minutes / 60] * (len(edges) - 1),
            }
        )
