"""Where each meter's energy came from, day by day, as `meter_energy` has it."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

from duckdb import DuckDBPyConnection

from liquida.periods import Period

MAX_METERS_DRAWN = 150

# Best first. A day takes the worst state of its intervals.
STATES = ("metered", "spread", "backup", "estimated", "missing")
OUT_OF_SERVICE = "out-of-service"

_BY_METER = """
    with days as (
        select meter, day,
            count(*) filter (quality = 'metered' and energy_mwh is not null) as metered,
            count(*) filter (quality = 'spread' and energy_mwh is not null) as spread,
            count(*) filter (quality = 'backup' and energy_mwh is not null) as backup,
            count(energy_mwh) - metered - spread - backup as estimated,
            count(*) - count(energy_mwh) as missing
        from meter_energy where day >= $first_day group by meter, day
    ),
    by_state as (
        select *, [metered, spread, backup, estimated, missing] as counts from days
    )
    select meter,
        [sum(metered), sum(spread), sum(backup), sum(estimated), sum(missing)],
        list(day - $first_day order by day),
        list(5 - list_position([n > 0 for n in list_reverse(counts)], true) order by day)
    from by_state group by meter
    order by sum(missing) desc, sum(estimated) desc, sum(backup) desc, sum(spread) desc,
        count(*), meter
"""


@dataclass(frozen=True)
class MeterCoverage:
    meter: str
    intervals: dict[str, int]
    days: list[str]


@dataclass(frozen=True)
class Coverage:
    """`meters` are worst first. `overall` has each day's worst state among them all."""

    days: list[date]
    meters: list[MeterCoverage]
    overall: MeterCoverage

    @property
    def drawn(self) -> list[MeterCoverage]:
        return self.meters[:MAX_METERS_DRAWN]

    @property
    def rest(self) -> MeterCoverage | None:
        """The meters that are not drawn one by one, as one."""
        rest = self.meters[MAX_METERS_DRAWN:]
        return _together(rest) if rest else None


def read_coverage(con: DuckDBPyConnection, period: Period) -> Coverage | None:
    """None if no meter is in service."""
    length = (period.last_day - period.first_day).days + 1
    meters = []
    rows = con.execute(_BY_METER, {"first_day": period.first_day}).fetchall()
    for meter, counts, offsets, ranks in rows:
        states = [OUT_OF_SERVICE] * length
        for offset, rank in zip(offsets, ranks, strict=True):
            states[offset] = STATES[rank]
        meters.append(MeterCoverage(meter, dict(zip(STATES, counts, strict=True)), states))
    days = [period.first_day + timedelta(days=offset) for offset in range(length)]
    return Coverage(days, meters, _together(meters)) if meters else None


def _together(meters: list[MeterCoverage]) -> MeterCoverage:
    intervals: Counter[str] = Counter()
    for meter in meters:
        intervals.update(meter.intervals)
    rank = (OUT_OF_SERVICE, *STATES).index
    by_day = zip(*(meter.days for meter in meters), strict=True)
    return MeterCoverage("", dict(intervals), [max(set(day), key=rank) for day in by_day])
