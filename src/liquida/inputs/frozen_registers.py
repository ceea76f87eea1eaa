"""Gives back to their intervals the energy of a register that stood still and then caught up."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from statistics import median

import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.findings import Finding, Severity
from liquida.inputs.sources import Fault
from liquida.language import english

# The days whose same hours lend their shape, in order of preference.
_LIKE_DAYS = (-7, 7, -1, 1)
_THAWED: dict[str, pa.DataType] = {
    "meter": pa.string(),
    "interval_end_utc": pa.timestamp("us"),
    "mwh": pa.float64(),
}

_STANDSTILLS = """
select meter, list(interval_end_utc order by interval_end_utc),
    list(energy_mwh order by interval_end_utc), min(length)
from (from steps qualify count(*) over (partition by meter, interval_end_utc) = 1)
where energy_mwh is not null
group by meter
having bool_or(energy_mwh = 0)
"""

_SPREAD = """
update steps set energy_mwh = thawed.mwh from thawed
where steps.meter = thawed.meter and steps.interval_end_utc = thawed.interval_end_utc
"""

_PLACES = """
select meter, file, min(row_number), count(*)
from steps semi join thawed using (meter, interval_end_utc)
where in_period
group by all
order by all
"""


def spread_catch_ups(con: DuckDBPyConnection) -> list[Fault]:
    """Corrects the table `steps`. The register's total stays as it is."""
    rows = [
        {"meter": meter, "interval_end_utc": end, "mwh": mwh}
        for meter, ends, steps, minutes in con.execute(_STANDSTILLS).fetchall()
        for end, mwh in _thawed(dict(zip(ends, steps, strict=True)), timedelta(minutes=minutes))
    ]
    con.register("thawed", pa.Table.from_pylist(rows, pa.schema(_THAWED)))
    con.execute(_SPREAD)
    faults = [_frozen(*row) for row in con.execute(_PLACES).fetchall()]
    con.unregister("thawed")
    return faults


def _thawed(steps: Mapping[datetime, float], length: timedelta) -> Iterator[tuple[datetime, float]]:
    ends = list(steps)
    for first, last in freezes(list(steps.values())):
        span = ends[first : last + 1]
        if span[-1] - span[0] != length * (last - first):
            continue
        others = ([end + timedelta(days=days) for end in span] for days in _LIKE_DAYS)
        shapes = [[steps[end] for end in other] for other in others if set(other) <= steps.keys()]
        # A load that is as idle on every like day has only stopped as it always does.
        if shapes and not any(any(shape[:-1]) for shape in shapes):
            continue
        shape = next((shape for shape in shapes if all(shape)), [1.0] * len(span))
        for end, weight in zip(span, shape, strict=True):
            yield end, round(steps[span[-1]] * weight / sum(shape), 9)


def freezes(steps: Sequence[float]) -> Iterator[tuple[int, int]]:
    """The first and last place of each standstill whose last step makes up for all of it.

    After a true stop the load goes on at about its usual rate.

    >>> list(freezes([9, 10, 0, 0, 31, 11, 10])), list(freezes([9, 10, 0, 0, 12, 11, 10]))
    ([(2, 4)], [])
    """
    last = 0
    for is_still, run in groupby(steps, key=lambda step: step == 0):
        first, last = last, last + len(list(run))
        if not is_still or first == 0 or last + 1 >= len(steps) or not steps[last + 1]:
            continue
        count = last - first + 1
        around = [*steps[max(first - count, 0) : first], *steps[last + 1 : last + 1 + count]]
        usual = [step for step in around if step]
        is_jump = steps[last] > 1.5 * max(steps[first - 1], steps[last + 1], median(usual))
        if is_jump and steps[last] / count >= 0.7 * min(usual):
            yield first, last


def _frozen(meter: str, file: str, row_number: int, count: int) -> Fault:
    message = english(
        "The register of meter {meter} stands still from here and then catches up, so its energy "
        "is spread over those {count:,} intervals, as on a like day. Ask for the meter's own "
        "record of them.",
        meter=meter,
        count=count,
    )
    return Fault(Finding("meter_behaviour", Severity.WARNING, message, meter, file, row_number))
