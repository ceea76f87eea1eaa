"""The default layout: a row for each record, and a column for each of the table's columns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Doubt, Field, Records, Remark
from liquida.inputs.reader.headers import INTERPRETED, QUANTITIES, Meaning, own_unit
from liquida.inputs.reader.layouts.base import Layout
from liquida.inputs.reader.non_data_rows import check_stated_unit, without_clutter, without_totals
from liquida.inputs.reader.sheet import Sheet, distinct
from liquida.inputs.reader.units import UNIT_HEADERS, Unit, unit_named
from liquida.language import N_, english
from liquida.rulebook.tables import Type


class Plain(Layout):
    def header_score(self, cells: Sequence[str]) -> int:
        return len({meaning.column.name for meaning in self.places(cells).values()})

    def missing(self, sheet: Sheet) -> list[str]:
        return self.words.missing(m.column.name for m in self.places(sheet.header).values())

    def records(self, sheet: Sheet) -> Records:
        places = self.places(sheet.header)
        numbers = [n for n, m in places.items() if m.column.type in (Type.NUMBER, Type.INTEGER)]
        required = [n for n, m in places.items() if m.column.required]
        labels = [place for place in required if place not in numbers] or required or [*places]
        labels.sort(key=lambda place: places[place].column.name != self.words.table.subject)
        sheet = without_clutter(sheet, labels, numbers)
        for place in required:
            if places[place].column.type is Type.TIME:
                sheet = without_totals(sheet, place)
        for place, meaning in places.items():
            if meaning.column.name in self.words.table.measures:
                self.check_merged(sheet, [place], meaning.column)
        near_misses = dict(self.words.near_misses(sheet.header))
        units = self._unit_places(sheet.header, places)
        named = [place for place, header in enumerate(sheet.header) if header in near_misses]
        records = Records(
            self.fields(sheet, places),
            sheet.row_numbers,
            other_cells=[cells for n, cells in enumerate(sheet.columns) if n not in places],
            remarks=[*self._about_headers(sheet.header, places, near_misses)],
            # An event whose end is misspelt must not pass for one that has none.
            extras=self.extras(sheet, [*places, *(named * ("end" not in near_misses.values()))]),
        )
        for place in units:
            records = self._in_stated_units(records, sheet, places, place)
        return records

    def _about_headers(
        self, header: Sequence[str], places: dict[int, Meaning], near_misses: dict[str, str]
    ) -> Iterator[Remark]:
        for text, column in near_misses.items():
            yield Remark(
                english(
                    'The column "{text}" is ignored. If it is meant for {column}, rename it.',
                    text=text,
                    column=column,
                )
            )
        for place, meaning in places.items():
            name = self.words.renamed(header[place])
            named = self.words.meaning(name) if name != header[place] else None
            if named and named.divisor != meaning.divisor:
                yield Remark(
                    english(
                        'The column "{header}" is converted from its header\'s unit, though the '
                        "source renames it to {name}. If its header is wrong, correct it.",
                        header=header[place],
                        name=name,
                    )
                )

    def places(self, header: Sequence[str]) -> dict[int, Meaning]:
        """A bare `value` is read when a column beside it names each row's unit."""
        places, table = super().places(header), self.words.table
        bare = [n for n, text in enumerate(header) if fold(self.words.renamed(text)) in QUANTITIES]
        is_absent = table.measures and not any(
            meaning.column.name in table.measures for meaning in places.values()
        )
        if is_absent and len(bare) == 1 and self._unit_places(header, places):
            places[bare[0]] = Meaning(table.column(table.measures[0]), INTERPRETED, np.nan)
        return places

    def _unit_places(self, header: Sequence[str], places: dict[int, Meaning]) -> list[int]:
        names = (fold(self.words.renamed(text)) for text in header)
        return [n for n, name in enumerate(names) if n not in places and name in UNIT_HEADERS]

    def _in_stated_units(
        self, records: Records, sheet: Sheet, places: dict[int, Meaning], place: int
    ) -> Records:
        """A row's own unit converts a bare value, and must agree with a header that has one."""
        table = self.words.table
        stated = Field.extra(sheet.header[place], sheet.columns[place])
        texts, of_row = distinct(stated.cells)
        units = [unit_named(text) for text in texts]
        if not any(units) and not any(np.isnan(m.divisor) for m in places.values()):
            return records
        records = replace(records, extras=[f for f in records.extras if f.header != stated.header])
        fields = list(records.fields)
        if bare := next((f for f in fields if np.isnan(f.divisor).all() and len(sheet)), None):
            fields = [field for field in fields if field is not bare]
            fits = np.zeros(len(sheet), np.bool_)
            for column in map(table.column, table.measures):
                counts = [u.count if u and u.base == own_unit(column) else np.nan for u in units]
                if (own := ~np.isnan(divisor := np.array(counts)[of_row])).any():
                    fields.append(replace(bare, column=column, divisor=divisor))
                    fits |= own
            cause = N_("{cell:t} is no unit of {table}. Remove the row, or correct it.")
            doubt = Doubt(~fits, cause, values={"table": table.name})
            return replace(records, fields=fields, doubts=[*records.doubts, (stated, doubt)])
        measures = [m for m in places.values() if m.column.name in table.measures]
        if len(measures) == 1 and measures[0].divisor in (1, *measures[0].column.per_unit.values()):
            check_stated_unit(sheet, measures[0].unit, place)
        read = {
            Unit(own.base, own.count * meaning.divisor)
            for meaning in measures or places.values()
            if (own := unit_named(own_unit(meaning.column)))
        }
        bases = {unit.base for unit in read}
        differs = [bool(u and u not in read and (measures or u.base in bases)) for u in units]
        cause = N_(
            "{cell:t} is not the unit that the header gives. Keep one unit in a column, and head "
            "it so."
        )
        doubt = Doubt(np.array(differs, np.bool_)[of_row], cause)
        return replace(records, doubts=[*records.doubts, (stated, doubt)])
