"""The files of one month: SCADA and readings."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from liquida.assets.markets.bolivia.demo.dispatch import operate
from liquida.assets.markets.bolivia.demo.events import Log, draw_log
from liquida.assets.markets.bolivia.demo.grid import REMOTE_LINE
from liquida.assets.markets.bolivia.demo.metering import readings_kwh, scada_mw, split_late
from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.markets.bolivia.demo.thermal import STATION_MEAN_C
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.clock import Clock, chance
from liquida.demo.writing import Row, Series, whole_month, write_rows, write_series

_READINGS = ("meter", "interval_end", "kwh")


def write_month(
    folder: Path, regions: Sequence[Region], month: str, *, seed: int, corrected: bool
) -> None:
    clock = Clock(month, minutes=15)
    temperatures_c = {
        station: shapes.temperature(clock, chance(seed, month, station), mean_c)
        for station, mean_c in STATION_MEAN_C.items()
    }
    readings, samples = [], []
    events: list[Row] = []
    outages: list[Row] = []
    for region in regions:
        rng = chance(seed, month, region.number)
        log = draw_log(region.units, clock, rng)
        operation = operate(region, clock, log, temperatures_c, rng)
        readings.append(readings_kwh(region, clock, operation, rng))
        samples.append(scada_mw(region, clock, operation, rng))
        events += _event_rows(region, clock, log)
        outages.append({"line": region.label(REMOTE_LINE), **_times(clock, log.remote_line_out)})
    readings[0], late = split_late(readings[0], chance(seed, month, "gaps"))

    name = f"{month}.csv"
    write_rows(folder / "scada/unit_events" / name, events)
    write_rows(folder / "scada/line_outages" / name, outages)
    write_series(folder / "scada/unit_power" / name, ("unit", "timestamp", "mw"), samples)
    _write_temperatures(folder / "scada/temperatures" / name, clock, temperatures_c)
    write_series(folder / "metering/readings" / name, _READINGS, readings)
    if corrected:
        path = folder / f"metering/readings/{month}-corrections.csv"
        write_series(path, _READINGS, [late], version=1)


def _write_temperatures(path: Path, clock: Clock, temperatures_c: Mapping[str, Floats]) -> None:
    """On the hour, from the month's first instant up to its last hour."""
    series = whole_month(clock, temperatures_c, decimals=1)
    hours = range(0, len(clock), clock.per_day // 24)
    hourly = Series(series.subjects, [clock.stamp(at) for at in hours], series.values[hours])
    write_series(path, ("station", "timestamp", "temperature_c"), [hourly])


def _event_rows(region: Region, clock: Clock, log: Log) -> Iterator[Row]:
    for event in sorted(log.events, key=lambda event: event.span.start):
        yield {
            "unit": region.label(event.unit),
            **_times(clock, event.span),
            "state": event.state,
            "cause": event.cause,
            "mw": event.mw,
        }


def _times(clock: Clock, span: range) -> Row:
    return {"start": clock.stamp(span.start), "end": clock.stamp(span.stop)}
