"""Which header names which column, in Spanish or English."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property

from liquida.inputs.names import fold
from liquida.inputs.reader.time_headers import END_WORDS, START_WORDS, split_zone
from liquida.inputs.reader.units import is_foreign_money, split_unit, unit_named
from liquida.inputs.sources import Source
from liquida.rulebook.tables import Column, Shape, Table, Type
from liquida.wording import either

DAY_HEADERS = ("date", "day", "fecha", "dia")
CLOCK_HEADERS = ("hour", "hora", "time", "hour_ending", "hh_mm", "hora_fin", "hora_final")
_STAMP_HEADERS = ("date_time", "datetime", "fecha_y_hora", "fechahora", "timestamp", "interval_end")
_WHOLE_HEADERS = (*DAY_HEADERS, "fecha_hora", *_STAMP_HEADERS)
_JOININGS = ("*_{}", "{}_*", "{}_de_*", "*_de_{}")
_MAY_BE_NO_DAY = ("from", "to", "inicial", "final")
_SPANS = ("interval", "intervalo", "period", "periodo", "vigencia")
# A header that has to be interpreted yields to any that names the column outright.
INTERPRETED = 10
QUANTITIES = (
    *("value", "energy", "power", "reading", "active_energy", "active_power"),
    *("valor", "energia", "potencia", "lectura", "energia_activa", "potencia_activa"),
)


@dataclass(frozen=True)
class Meaning:
    """Of two headers for one column, the lower `rank` is read and the other ignored.

    `misfit` is a unit that the header gives, and that cannot be converted to the column's.
    """

    column: Column
    rank: int
    divisor: float = 1
    is_clock: bool = False
    misfit: str = ""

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
        """Every cell near the top of a file is tried as a header, so each is worked out once."""
        if header not in self._tried:
            self._tried[header] = self._meaning(header)
        return self._tried[header]

    @cached_property
    def _tried(self) -> dict[str, Meaning | None]:
        return {}

    def _meaning(self, header: str) -> Meaning | None:
        name = self.renamed(header).replace("º", "°")
        if known := self._meanings.get(fold(name.replace("%", " pct"))):
            return self._in_unit_of(header, known) if name != header or "(" in name else known
        if known := self._meanings.get(fold(name)):
            return self._in_unit_of(name, known)
        if not name or name[0].isdigit():
            return None
        bare, zone = split_zone(name)
        zoned = self._meanings.get(bare)
        if zoned and zoned.column.type is Type.TIME:
            # A local clock goes first, as the day beside it is local too.
            return replace(zoned, rank=zoned.rank + INTERPRETED * (2 if zone else 1))
        return self._with_unit(name)

    def _in_unit_of(self, header: str, meaning: Meaning) -> Meaning:
        """A header's own unit counts even when it is renamed, or is only a sign such as %."""
        stated = split_unit(header)[1]
        is_set = self.source and self.source.unit and meaning.column.name in self.table.measures
        # A lone letter may be a phase or a channel.
        is_clear = len(stated) > 1 or "(" in header
        if is_set or meaning.divisor != 1 or meaning.column.type is not Type.NUMBER or not is_clear:
            return meaning
        converted = _converted(meaning.column, stated, meaning.rank)
        # Whoever renames hourly energy to mean power knows what it is, but no currency is another.
        return meaning if converted.misfit and not is_foreign_money(stated) else converted

    def _with_unit(self, header: str) -> Meaning | None:
        stem, unit = split_unit(header)
        columns = self._stems.get(stem, []) if unit else []
        meanings = [_converted(column, unit, INTERPRETED) for column in columns]
        best = min(meanings, key=lambda meaning: meaning.rank, default=None)
        if best is None or (best.misfit and not stem):
            return None
        is_set = self.source and self.source.unit and best.column.name in self.table.measures
        return replace(self.measure(), rank=best.rank) if is_set and not best.misfit else best

    @cached_property
    def _stems(self) -> dict[str, list[Column]]:
        """The columns of numbers, by their headers without the unit."""
        stems: dict[str, list[Column]] = {}
        for column in self.table.columns:
            words = (column.name, *column.synonyms, *column.titles)
            words += QUANTITIES * (column.name in self.table.measures)
            for word in words if column.type is Type.NUMBER else ():
                stems.setdefault(split_unit(word)[0], []).append(column)
        return stems

    def measure(self) -> Meaning:
        """The column that bare values belong to: that of the source's unit, or the only one."""
        units = dict(_units(map(self.table.column, self.table.measures)))
        return units[(self.source and self.source.unit) or self.table.measures[0]]

    def missing(self, columns: Iterable[str]) -> list[str]:
        table, found = self.table, set(columns)
        names = [c.name for c in table.columns if c.required and c.name not in found]
        if table.measures and found.isdisjoint(table.measures):
            names.append(either(table.units))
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
            if not self.meaning(header) and self.renamed(header)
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
            pairs += [(word, measure) for word in QUANTITIES]
        return dict(sorted(pairs, key=lambda pair: -pair[1].rank))

    def _words_for(self, column: Column) -> Iterable[tuple[str, Meaning]]:
        yield from _units([column])
        yield from ((fold(word), Meaning(column, 1)) for word in column.synonyms)
        if column.name in self.table.measures:
            for unit, meaning in _units([column]):
                yield from ((f"{quantity}_{unit}", meaning) for quantity in QUANTITIES)
        yield from self._span_words(column)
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

    def _span_words(self, column: Column) -> Iterable[tuple[str, Meaning]]:
        """Headers such as `Fecha Término`. A series is read by its ends, or else by its starts."""
        is_series = self.table.shape is Shape.SERIES and column.type is Type.TIME
        sides: dict[str, list[tuple[str, ...]]] = {
            "start": [START_WORDS],
            "valid_from": [START_WORDS],
            "end": [END_WORDS],
            "valid_to": [END_WORDS],
            "interval_end": [END_WORDS, START_WORDS],
        }
        for rank, words in enumerate(sides.get(column.name, []), INTERPRETED):
            whole, clock = Meaning(column, rank), Meaning(column, rank, is_clock=True)
            for word in words:
                # In a series such a column may hold only the clock, beside a column of days.
                if column.type is Type.TIME or word not in _MAY_BE_NO_DAY:
                    yield word, clock if is_series else whole
                for joined in (form.replace("*", word) for form in _JOININGS):
                    yield from ((joined.format(each), whole) for each in _WHOLE_HEADERS)
                    yield from ((joined.format(s), clock if is_series else whole) for s in _SPANS)
                    if column.type is Type.TIME:
                        yield from ((joined.format(each), clock) for each in CLOCK_HEADERS)


def own_unit(column: Column) -> str:
    """The unit that a column's name ends in. A price has none, as it is for any unit of fuel."""
    return "usd" if column.name == "price" else split_unit(column.name)[1]


def _converted(column: Column, stated: str, rank: int) -> Meaning:
    own = own_unit(column)
    is_per_fuel = column.name in ("price", "lhv_mmbtu") and stated.partition("_")[0] == own
    if stated == own or is_per_fuel:
        return Meaning(column, rank)
    if not own and column.bounds and column.bounds.at_most == 1 and stated in ("pct", "pu"):
        return Meaning(column, rank, 100 if stated == "pct" else 1)
    given, wanted = unit_named(stated), unit_named(own)
    if given and wanted and given.base == wanted.base:
        return Meaning(column, rank, given.count / wanted.count)
    return Meaning(column, rank + INTERPRETED, misfit=stated)


def _units(columns: Iterable[Column]) -> Iterable[tuple[str, Meaning]]:
    for column in columns:
        for unit, divisor in {column.name: 1, **column.per_unit}.items():
            yield unit, Meaning(column, 0, divisor)
