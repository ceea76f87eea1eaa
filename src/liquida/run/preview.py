"""The month so far: how far its readings reach, and a run that ends there."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from liquida.errors import UsageError
from liquida.inputs.clock import Window
from liquida.inputs.inventory import take_inventory
from liquida.inputs.loading import load_inputs
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.validity import HOLDS
from liquida.language import english
from liquida.periods import PRELIMINARY, Period
from liquida.rulebook.shared_tables import METERS, READINGS
from liquida.run.extracting import land_extracts
from liquida.run.scratch import ScratchRun
from liquida.sql import connect

# Each day to whose end some meter has been read, with the meters that stop before that. A backup
# serves for its main meter. One with no reading at all holds nothing back: the gate reports it.
_DAYS_READ = f"""
with days as (select day, max(interval_end_utc) as end_utc from raw.calendar group by day),
reach as (
    select coalesce(backup_of, meter) as meter, max(interval_end_utc) as end_utc
    from raw.readings left join (select distinct meter, backup_of from raw.meters) using (meter)
    where mwh is not null and interval_end_utc > $start
    group by all
)
select day, list(distinct meter order by meter) filter (reach.end_utc < days.end_utc)
from days join raw.meters on backup_of is null and {HOLDS} join reach using (meter)
group by day having bool_or(reach.end_utc >= days.end_utc) order by day
"""


@dataclass(frozen=True)
class Extent:
    """The days to preview. If some meters go further, `held_back_by` names those that do not."""

    period: Period
    held_back_by: tuple[str, ...] = ()


def extent_of(market: Market, month: Period, until: date | None = None) -> Extent:
    """Up to `until`, or else to the last day to whose end every meter has been read.

    It reads the month's remote sources, for the preview to use too.
    """
    if until and not month.first_day <= until <= month.last_day:
        raise UsageError(
            english(
                "{day} is not in {month}. Give --until a day from {first} to {last}, or leave it "
                "out.",
                day=until,
                month=month.name,
                first=month.first_day,
                last=month.last_day,
            )
        )
    land_extracts(market, [month])
    behind = _meters_behind(market, month)
    if not behind:
        raise UsageError(
            english(
                "{month} has no whole day of readings, so there is nothing to preview. If its "
                "files are there, `liquida check` says why they are not read.",
                month=month.name,
            )
        )
    if until and until > max(behind):
        raise UsageError(
            english(
                "No meter has been read to the end of {day}. The last day that can be previewed "
                "is {last}.",
                day=until,
                last=max(behind),
            )
        )
    if until:
        return Extent(replace(month, last_day=until))
    last = max((day for day, meters in behind.items() if not meters), default=None)
    if last is None:
        raise UsageError(
            english(
                '{month} has no whole day of readings: those of "{meter}" end before {day} '
                "does. Add them, or give --until a day to have them estimated.",
                month=month.name,
                meter=behind[min(behind)][0],
                day=min(behind),
            )
        )
    late = next((meters for day, meters in behind.items() if day > last), ())
    return Extent(replace(month, last_day=last), tuple(late))


def _meters_behind(market: Market, month: Period) -> dict[date, list[str]]:
    window = Window(month, market.settings.timezone, market.rulebook.interval_minutes)
    with connect() as con:
        tables = [
            t
            for t in market.rulebook.calculation(PRELIMINARY).tables
            if t.name in (METERS.name, READINGS.name)
        ]
        load_inputs(con, take_inventory(market).of_period(tables, window), tables, window)
        days = con.execute(_DAYS_READ, {"start": window.start}).fetchall()
    return {day: meters or [] for day, meters in days}


@dataclass
class Preview(ScratchRun):
    """Its `market` has the scratch warehouse. `live` is the same market with its own."""

    live: Market

    def parameters(self) -> dict[str, Any]:
        parameters = super().parameters()
        if self.period.kind == PRELIMINARY:
            parameters["previewed_until"] = str(self.period.last_day)
        return parameters

    def _inputs(self) -> Inputs:
        """Other periods' results are the published ones, unless a study had to be run afresh."""
        inputs = Inputs(self.live, take_inventory(self.live), self.period)
        return replace(inputs, market=self.market) if inputs.lacking else inputs
