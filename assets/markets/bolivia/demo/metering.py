"""The meters, what they read, and the few readings that arrive late."""

from dataclasses import replace

import numpy as np

from liquida.assets.markets.bolivia.demo.dispatch import Operation
from liquida.assets.markets.bolivia.demo.networks import NETWORKS, Network
from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.power.arrays import Floats
from liquida.demo.clock import Clock
from liquida.demo.writing import Row, Series, whole_month

_BACKED_UP = {"M-Ciclosur 1": "injection", "LLANERGIA/Llanoria Urbano": "withdrawal"}
# Intervals missed. The backups fill the first two, SCADA the third and a straight line the last.
_GAPS = {**dict.fromkeys(_BACKED_UP, 24), "M-Remansal 1": 6, "VALLELUZ/Trigalba Urbano": 3}


def meter_rows(region: Region) -> list[Row]:
    def row(meter: str, kind: str, network: Network | None = None, **more: str | None) -> Row:
        place = {"agent": None, "node": None, "unit": None}
        inside = {"network": region.label(network.name) if network else None}
        return {"meter": region.label(meter), "kind": kind, **place, **inside, **more}

    rows = [
        row(
            _meter_of(unit.name),
            "injection",
            unit.network,
            unit=region.label(unit.name),
            valid_from=unit.enters_on,
        )
        for unit in region.units
    ]
    for load in region.loads:
        if load.meter:
            node = None if load.network else region.label(load.node)
            more = {"agent": load.agent, "node": node, "aliases": region.alias(load.meter)}
            rows.append(row(load.meter, "withdrawal", load.network, **more))
    rows += [row(_meter_of(network.name), "boundary", network) for network in NETWORKS]
    return rows + [
        row(_backup_of(meter), kind, backup_of=region.label(meter))
        for meter, kind in _BACKED_UP.items()
    ]


def readings_kwh(
    region: Region, clock: Clock, operation: Operation, rng: np.random.Generator
) -> Series:
    units = zip(region.units, _in_service(region, clock, operation.unit_mw).T, strict=True)
    loads = zip(region.loads, operation.load_mw.T, strict=True)
    power_mw = {_meter_of(unit.name): mw for unit, mw in units}
    power_mw |= {load.meter: mw for load, mw in loads if load.meter}
    power_mw |= {_meter_of(network.name): mw for network, mw in operation.boundary_mw.items()}
    for meter in _BACKED_UP:
        power_mw[_backup_of(meter)] = power_mw[meter] * rng.uniform(0.998, 1.002, len(clock))
    energy_kwh = {region.label(meter): mw * clock.hours * 1000 for meter, mw in power_mw.items()}
    return whole_month(clock, energy_kwh, decimals=1)


def scada_mw(
    region: Region, clock: Clock, operation: Operation, rng: np.random.Generator
) -> Series:
    unit_mw = _in_service(region, clock, operation.unit_mw)
    sampled_mw = unit_mw * rng.uniform(0.997, 1.003, unit_mw.shape)
    names = (region.label(unit.name) for unit in region.units)
    return whole_month(clock, dict(zip(names, sampled_mw.T, strict=True)), decimals=2)


def split_late(readings: Series, rng: np.random.Generator) -> tuple[Series, Series]:
    """The first region's readings as those that came in time, and those that came later."""
    is_late = np.zeros(readings.values.shape, dtype=bool)
    for meter, length in _GAPS.items():
        start = rng.integers(1, len(readings.stamps) - length)
        is_late[start : start + length, readings.subjects.index(meter)] = True
    return (
        replace(readings, values=np.where(is_late, np.nan, readings.values)),
        replace(readings, values=np.where(is_late, readings.values, np.nan)),
    )


def _in_service(region: Region, clock: Clock, unit_mw: Floats) -> Floats:
    """Nothing is recorded of a unit before it enters."""
    recorded_mw = unit_mw.copy()
    for column, unit in enumerate(region.units):
        recorded_mw[: len(unit.intervals_before_entry(clock)), column] = np.nan
    return recorded_mw


def _meter_of(name: str) -> str:
    return f"M-{name}"


def _backup_of(meter: str) -> str:
    return f"{meter} respaldo"
