"""The dispatcher's departures from merit order, and the log that explains them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import cycle

import numpy as np

from liquida.assets.markets.panama.demo.registry import DISTRIBUTORS, NUMBERS, TRANSMITTER, Unit
from liquida.assets.power.arrays import Floats
from liquida.demo.clock import Clock
from liquida.demo.writing import Row

QUARTERS = 4
_Episodes = Iterator[Callable[[range], None]]
_REASONS = {
    "A": "Punta de demanda de menos de una hora",
    "B": "Reserva rodante por seguridad del sistema",
    "C": "Soporte de tensión",
    "D": "Libranza de una línea de transmisión",
    "E": "Reemplazo de una unidad con arranque tardío",
    "F": "Mantenerla en línea cuesta menos que otro arranque",
    "G": "Prueba de capacidad",
    "K": "Desplazada por una restricción de transmisión",
    "R": "Rampa lenta de la central de carbón",
}


class Dispatcher:
    """Changes `unit_mw` (quarter-hours × units, cheapest first) and logs why in `tables`."""

    def __init__(
        self, units: Sequence[Unit], unit_mw: Floats, clock: Clock, rng: np.random.Generator
    ) -> None:
        self.units, self.unit_mw, self.clock, self.rng = units, unit_mw, clock, rng
        self.tables: dict[str, list[Row]] = defaultdict(list)
        self._thermal = [n for n, unit in enumerate(units) if unit.kind == "thermal"]

    def force_month(self, official_days: int) -> None:
        """Two episodes a day, which never share an hour."""
        shared: list[Row] = [
            {"agent": TRANSMITTER, "share": 0.7},
            {"agent": DISTRIBUTORS[0], "share": 0.3},
        ]
        base_load_owner = self.units[self._thermal[0]].agent
        mornings: _Episodes = cycle(
            [
                partial(self._force, "B"),
                partial(self._force, f"C{NUMBERS[DISTRIBUTORS[1]]}"),
                partial(self._force, "D", responsible=[{"agent": TRANSMITTER}]),
                partial(self._force, "F"),
                partial(self._force, f"R{NUMBERS[base_load_owner]}"),
                self._test,
            ]
        )
        evenings: _Episodes = cycle(
            [
                self._meet_peak,
                self._start_late,
                self._displace,
                partial(self._force, "C", responsible=shared),
                partial(self._force, "B"),
            ]
        )
        for day in range(1, len(self.clock) // self.clock.per_day + 1):
            next(mornings)(self._span(day, int(self.rng.integers(1, 10)), most_hours=5))
            next(evenings)(self._span(day, int(self.rng.integers(18, 21)), most_hours=3))
            # Only an official price can show that a unit with no record ran above it.
            if day <= official_days and day % 6 == 0:
                start = self.clock.interval(day, hour=15.5)
                self._run(self._cheapest_idle(start), range(start, start + 2))

    def _force(self, code: str, span: range, responsible: Sequence[Row] = ()) -> None:
        unit = self._cheapest_idle(span.start)
        self._run(unit, span)
        self._log(code, unit, span, responsible, started=str(code != "F").lower())

    def _meet_peak(self, span: range) -> None:
        self._force("A", range(span.start + 1, span.start + 3))

    def _start_late(self, span: range) -> None:
        """The costliest unit of the span's busiest hour misses it, and the next one stands in."""
        start = max(span[::QUARTERS], key=self._cheapest_idle)
        hour = range(start, start + QUARTERS)
        late = self._thermal[self._thermal.index(self._cheapest_idle(start)) - 1]
        name, owner = self.units[late].name, self.units[late].agent
        missed_mwh = round(float(self.unit_mw[hour, late].mean()), 1)
        self._force("E", hour, [{"agent": owner, "undelivered_mwh": missed_mwh, "unit": name}])
        self.unit_mw[hour, late] = 0
        outage = {"unit": name, **self._times(hour), "state": "forced_outage"}
        self.tables["unit_events"].append(outage)

    def _displace(self, span: range) -> None:
        unit = self._thermal[0]
        displaced_mw = round(0.6 * float(self.unit_mw[span, unit].min()), 1)
        self.unit_mw[span, unit] -= displaced_mw
        self._log("K", unit, span, [{"agent": TRANSMITTER}], mw=displaced_mw)

    def _test(self, span: range) -> None:
        """The costliest unit is tested. Its owner pays for a reserve, and an agreed sum."""
        unit = self._thermal[-1]
        owner = self.units[unit].agent
        self._force("G", span, [{"agent": owner}])
        self._run(unit, span)
        record = self._log(
            "G",
            unit,
            span,
            requested_on=str(np.datetime64(self.clock.stamp(span.start), "D") - np.timedelta64(45)),
            spill_probability=round(self.rng.uniform(0.05, 0.6), 2),
        )
        displaced = next(each.agent for each in self.units if each.cost_usd_mwh)
        agreement: Row = {
            "record": record,
            "from_agent": owner,
            "to_agent": displaced,
            "usd": round(self.rng.uniform(500, 3000), 2),
            "approved": "true",
        }
        self.tables["test_agreements"].append(agreement)

    def _cheapest_idle(self, quarter: int) -> int:
        return next(unit for unit in self._thermal if not self.unit_mw[quarter, unit])

    def _run(self, unit: int, span: range) -> None:
        self.unit_mw[span, unit] = self.units[unit].capacity_mw * self.rng.uniform(0.4, 0.6)

    def _span(self, day: int, hour: int, most_hours: int) -> range:
        start = self.clock.interval(day, hour)
        return range(start, start + int(self.rng.integers(QUARTERS, most_hours * QUARTERS + 1)))

    def _log(
        self,
        code: str,
        unit: int,
        span: range,
        responsible: Sequence[Row] = (),
        **more: str | float,
    ) -> str:
        records = self.tables["forced_generation"]
        record = f"GO-{self.clock.month}-{len(records) + 1:03}"
        what = {"record": record, "unit": self.units[unit].name, **self._times(span), "code": code}
        # With no mw, a record that covers part of an hour draws a warning.
        if span.start % QUARTERS or span.stop % QUARTERS:
            more.setdefault("mw", self.units[unit].capacity_mw)
        records.append({**what, "justification": _REASONS[code[0]], **more})
        self.tables["responsibilities"] += [{"record": record, **row} for row in responsible]
        return record

    def _times(self, span: range) -> dict[str, str]:
        return {"start": self.clock.stamp(span.start), "end": self.clock.stamp(span.stop)}
