"""Which header names which column, in Spanish or English."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from liquida.inputs.names import fold
from liquida.inputs.sources import Source
from liquida.rulebook.tables import Column, Shape, Table, Type

DAY_HEADERS = ("date", "day", "fecha", "dia")
CLOCK_HEADERS = ("hour", "hora", "time", "hour_ending", "hh_mm", "hora_fin", "hora_final")
_STAMP_HEADERS = ("date_time", "datetime", "fecha_y_hora", "fechahora", "timestamp", "interval_end")
_QUANTITIES = (
    *("value", "energy", "power", "reading", "active_energy", "active_power"),
    *("valor", "energia", "potencia", "lectura", "energia_activa", "potencia_activa"),
)


@dataclass(frozen=True)
class Meaning:
    """Of two headers for one column, the lower `rank` is read and the other ignored."""

    column: Column
    rank: int
    divisor: float = 1
    is_clock: bool = False

    @property
    def unit(self) -> str:
        smaller = (unit for unit, times in self.column.per_unit.items() if times == self.divisor)
        return next(smaller, self.column.name)


@dataclass(frozen=True)
class Vocabulary:
    """The headers that a table's files may have, given the source that describes them."""

    table: Table
    source: Source | None

    def renamed(self, header: str) -> str:
        """A header as the source's `columns` would have it."""
        return self._renames.get(fold(header), header)

    def meaning(self, header: str) -> Meaning | None:
        name = self.renamed(header).replace("º", "°")
        return self._meanings.get(fold(name.replace("%", " pct"))) or self._meanings.get(fold(name))

    def measure(self) -> Meaning:
        """The column that bare values belong to: that of the source's unit, or the only one."""
        units = dict(_units(map(self.table.column, self.table.measures)))
        return units[(self.source and self.source.unit) or self.table.measures[0]]

    def missing(self, columns: Iterable[str]) -> list[str]:
        table, found = self.table, set(columns)
        names = [c.name for c in table.columns if c.required and c.name not in found]
        if table.measures and found.isdisjoint(table.measures):
            names.append(" or ".join(table.units))
        return names

    def near_misses(self, headers: Sequence[str]) -> list[tuple[str, str]]:
        """Unknown headers that look like an absent column's, with that column's name."""
        found = {meaning.column.name for h in headers if (meaning := self.meaning(h))}
        absent = {
            word: column.name
            for column in self.table.columns
            if column.name not in found
            for word in (column.name, *column.synonyms)
        }
        return [
            (header, absent[near])
            for header in headers
            if not self.meaning(header)
            for near in get_close_matches(fold(header), absent, n=1, cutoff=0.8)
        ]

    @cached_property
    def _renames(self) -> dict[str, str]:
        return {fold(old): new for old, new in (self.source.columns if self.source else {}).items()}

    @cached_property
    def _meanings(self) -> dict[str, Meaning]:
        pairs = [pair for column in self.table.columns for pair in self._words_for(column)]
        if self.source and self.source.unit:
            measure = self.measure()
            pairs = [(w, measure if m.column.name in self.table.measures else m) for w, m in pairs]
            pairs += [(word, measure) for word in _QUANTITIES]
        return dict(sorted(pairs, key=lambda pair: -pair[1].rank))

    def _words_for(self, column: Column) -> Iterable[tuple[str, Meaning]]:
        yield from _units([column])
        yield from ((fold(word), Meaning(column, 1)) for word in column.synonyms)
        if column.name in self.table.measures:
            for unit, meaning in _units([column]):
                yield from ((f"{quantity}_{unit}", meaning) for quantity in _QUANTITIES)
        if column.type is not Type.TIME:
            return
        for word in (column.name, *column.synonyms):
            for joined in (f"{word}_{{}}", f"{{}}_{word}", f"{{}}_de_{word}"):
                yield from ((joined.format(day), Meaning(column, 2)) for day in DAY_HEADERS)
                yield joined.format("fecha_hora"), Meaning(column, 2)
                for clock in CLOCK_HEADERS:
                    yield joined.format(clock), Meaning(column, 2, is_clock=True)
        if self.table.shape is Shape.SERIES:
            yield from ((word, Meaning(column, 2)) for word in _STAMP_HEADERS)
            yield from ((word, Meaning(column, 3)) for word in DAY_HEADERS)
            yield from ((word, Meaning(column, 3, is_clock=True)) for word in CLOCK_HEADERS)


def _units(columns: Iterable[Column]) -> Iterable[tuple[str, Meaning]]:
    for column in columns:
        for unit, divisor in {column.name: 1, **column.per_unit}.items():
            yield unit, Meaning(column, 0, divisor)
