"""Failures, deratings and maintenance, from four years before the first month."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

from liquida.assets.markets.chile.demo.fleet import COAL, FIRST_YEAR, HISTORY, Unit
from liquida.demo.clock import chance
from liquida.demo.writing import Row, write_rows

# An event keeps within slots of its own, so that none of a unit's overlap.
_SLOT_DAYS = 5
_SLOTS = 365 // _SLOT_DAYS
_MAINTENANCE_SLOTS = 3


def write_events(folder: Path, units: list[Unit], months: list[str], seed: int) -> None:
    """Maintenance is known a year ahead, but a failure only once its month has passed."""
    files: dict[str, list[Row]] = defaultdict(list)
    for year in range(HISTORY[0], int(months[-1][:4]) + 1):
        for row in (row for unit in units for row in _events(unit, year, seed)):
            month = str(row["start"])[:7]
            if year < FIRST_YEAR:
                files[str(year)].append(row)
            elif row["state"] == "maintenance":
                files[f"{year}-maintenance"].append(row)
            elif month in months:
                files[month].append(row)
    retiring = next(unit.name for unit in units if unit.technology == COAL)
    files["strategic-reserve"] = [
        {"unit": retiring, "start": f"{FIRST_YEAR}-07-01 00:00", "state": "strategic_reserve"}
    ]
    for name, rows in files.items():
        write_rows(folder / "scada" / "unit_events" / f"{name}.csv", rows)


def _events(unit: Unit, year: int, seed: int) -> Iterator[Row]:
    if year < unit.first_year:
        return
    rng = chance(seed, "events", unit.name, year)

    def event(state: str, slot: int, slots: int = 1) -> Row:
        # By day, as the clocks change at midnight.
        start = datetime(year, 1, 1, int(rng.integers(4, 12))) + timedelta(slot * _SLOT_DAYS)
        days = (slots - 1) * _SLOT_DAYS + int(rng.integers(_SLOT_DAYS))
        end = start + timedelta(days, hours=int(rng.integers(2, 11)))
        stamps = {"start": f"{start:%Y-%m-%d %H:%M}", "end": f"{end:%Y-%m-%d %H:%M}"}
        return {"unit": unit.name, **stamps, "state": state}

    first = int(rng.integers(_SLOTS - _MAINTENANCE_SLOTS))
    yield event("maintenance", first, _MAINTENANCE_SLOTS)
    free = [slot for slot in range(_SLOTS) if not first <= slot < first + _MAINTENANCE_SLOTS]
    derated, *failed = rng.permutation(free)[: 1 + rng.poisson(unit.technology.failures_a_year)]
    remaining_mw = round(unit.capacity_mw * rng.uniform(0.4, 0.8), 1)
    yield {**event("derated", int(derated)), "mw": remaining_mw}
    for slot in sorted(failed):
        yield {**event("forced_outage", int(slot)), "called": str(rng.random() < 0.6).lower()}
