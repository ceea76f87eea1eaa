"""What the columns of a PSR file can stand for, as the loaded registries have it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from liquida.inputs.psr.names import Named

# For each subject of a table: a kind of thing, its registry, and which of its rows count.
_KINDS = {
    "unit": (("unit", "units", "true"),),
    "point": (
        ("meter", "meters", "kind = 'withdrawal' and backup_of is null"),
        ("network", "networks", "true"),
    ),
    "plant": (("plant", "hydro_plants", "true"),),
}
# How a thermal plant's output is split decides which unit is marginal, so it is never guessed.
_PLANTS = """
select plant, list(distinct unit order by unit) from raw.units
where plant is not null group by plant having bool_and(kind <> 'thermal') order by plant
"""
_CAPACITIES = """
select unit, capacity_mw, coalesce(valid_from, '0001-01-01'), coalesce(valid_to, '9999-12-31')
from raw.units where plant = ? order by unit
"""


@dataclass(frozen=True)
class Registry:
    con: DuckDBPyConnection
    subject: str

    @cached_property
    def known(self) -> list[Named]:
        return [each for kind in _KINDS[self.subject] for each in self._named(*kind)]

    @cached_property
    def plants(self) -> dict[Named, list[str]]:
        """The plants that may have one column for all of their units, with those units."""
        if self.subject != "unit":
            return {}
        listed = {each.identifier: each for each in self._named(*_KINDS["plant"][0])}
        rows = self.con.execute(_PLANTS).fetchall()
        return {listed.get(plant, Named("plant", plant)): units for plant, units in rows}

    def shares(self, plant: Named, days: NDArray[np.datetime64]) -> dict[str, NDArray[np.float64]]:
        """Each unit's part of the plant's capacity in service, on each of the days."""
        capacities = {unit: np.zeros(len(days)) for unit in self.plants[plant]}
        for unit, mw, first, last in self.con.execute(_CAPACITIES, [plant.identifier]).fetchall():
            capacities[unit][(days >= np.datetime64(first)) & (days <= np.datetime64(last))] = mw
        total = np.sum(list(capacities.values()), axis=0)
        # With no unit in service the power stays on the units, for the input gate to report.
        return {
            unit: np.divide(mw, total, out=np.full(len(days), 1 / len(capacities)), where=total > 0)
            for unit, mw in capacities.items()
        }

    def _named(self, kind: str, table: str, condition: str) -> list[Named]:
        columns = self.con.execute(
            "select column_name from duckdb_columns() where schema_name = 'raw' and table_name = ?",
            [table],
        ).fetchall()
        if not columns:
            return []
        aliases = "string_agg(aliases, '|' order by aliases)" if ("aliases",) in columns else "''"
        rows = self.con.execute(
            f"select {kind}, {aliases} from raw.{table} where {condition} group by 1 order by 1"
        ).fetchall()
        return [
            Named(kind, identifier, tuple(filter(None, map(str.strip, (listed or "").split("|")))))
            for identifier, listed in rows
        ]
