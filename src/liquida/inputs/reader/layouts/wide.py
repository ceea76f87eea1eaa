"""The layout with a time column, or a day and an hour, and a column for each meter or unit."""

from collections.abc import Sequence

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Field, Records
from liquida.inputs.reader.headers import Meaning
from liquida.inputs.reader.layouts.base import Layout, Stack
from liquida.inputs.reader.non_data_rows import without_clutter
from liquida.inputs.reader.qualifiers import is_qualifier
from liquida.inputs.reader.sheet import Sheet, UnreadableError
from liquida.language import english

_TOTALS = ("total", "totales", "suma", "sum")


class Wide(Layout):
    def header_score(self, cells: Sequence[str]) -> int:
        """A title such as `Fecha: 31/01/2025` is narrower than the header."""
        return sum(map(bool, cells)) if self._has_time(cells) else 0

    def missing(self, sheet: Sheet) -> list[str]:
        if not self._has_time(sheet.header):
            return [self.words.table.time_column.name]
        return [] if self._subjects(sheet.header) else [f"any {self.words.table.subject}"]

    def records(self, sheet: Sheet) -> Records:
        shared, subjects = self._shared(sheet.header), self._subjects(sheet.header)
        times = [place for place, meaning in shared.items() if meaning.column.required]
        self._check_units(sheet, subjects)
        sheet = without_clutter(sheet, times, subjects)
        self.check_merged(sheet, subjects, self.words.measure().column)
        stack = Stack.of(sheet, subjects)
        names = stack.by_column([self.words.renamed(sheet.header[n]) for n in subjects])
        fields = [
            Field(self.subject, "the header", names),
            *map(stack.by_row, self.fields(sheet, shared)),
            stack.field(self.words.measure()),
        ]
        extras = self.extras(sheet, [*shared, *subjects, *self._totals(sheet.header)])
        return Records(fields, sheet.row_numbers[stack.rows], extras=[*map(stack.by_row, extras)])

    def _shared(self, header: Sequence[str]) -> dict[int, Meaning]:
        """The columns that hold for a whole row."""
        return {n: m for n, m in self.places(header).items() if self._is_shared(m)}

    def _is_shared(self, meaning: Meaning | None) -> bool:
        names = (self.words.table.time_column.name, "version")
        return meaning is not None and meaning.column.name in names

    def _check_units(self, sheet: Sheet, subjects: Sequence[int]) -> None:
        """A row of units under the header must agree with the source."""
        row = sheet.row(0) if len(sheet) else []
        unit = (self.words.source and self.words.source.unit) or self.words.measure().column.name
        for place in subjects if row else ():
            if fold(row[place]) in {*self.words.table.units, "wh", "gwh"} - {unit}:
                raise UnreadableError(
                    english(
                        'The column {header} is said to be in "{stated}", but its source\'s unit '
                        "is {unit}. Correct unit in market.toml.",
                        header=sheet.header[place],
                        stated=row[place],
                        unit=unit,
                    ),
                    int(sheet.row_numbers[0]),
                )

    def _has_time(self, header: Sequence[str]) -> bool:
        return any(meaning.column.required for meaning in self._shared(header).values())

    def _subjects(self, header: Sequence[str]) -> list[int]:
        """A source's `columns` drops a column by renaming it to nothing."""
        totals = self._totals(header)
        return [
            place
            for place, text in enumerate(header)
            if not self._is_shared(self.words.meaning(text))
            and self.words.renamed(text)
            and not is_qualifier(self.words.renamed(text))
            and place not in totals
        ]

    def _totals(self, header: Sequence[str]) -> list[int]:
        return [n for n, text in enumerate(header) if fold(text) in _TOTALS]
