"""The default layout: a row for each record, and a column for each of the table's columns."""

from collections.abc import Sequence

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Records
from liquida.inputs.reader.headers import Meaning
from liquida.inputs.reader.layouts.base import Layout
from liquida.inputs.reader.non_data_rows import check_stated_unit, without_clutter, without_totals
from liquida.inputs.reader.sheet import Sheet
from liquida.rulebook.tables import Type

_UNIT_HEADERS = ("unit", "units", "uom", "unidad", "unidades", "unidad_de_medida")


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
        self._check_unit(sheet, places)
        return Records(
            self.fields(sheet, places),
            sheet.row_numbers,
            other_cells=[cells for n, cells in enumerate(sheet.columns) if n not in places],
            warnings=[
                f'The column "{header}" is ignored. If it is meant for {column}, rename it.'
                for header, column in self.words.near_misses(sheet.header)
            ],
        )

    def _check_unit(self, sheet: Sheet, places: dict[int, Meaning]) -> None:
        units = [m.unit for m in places.values() if m.column.name in self.words.table.measures]
        for place, header in enumerate(sheet.header):
            if len(units) == 1 and place not in places and fold(header) in _UNIT_HEADERS:
                check_stated_unit(sheet, units[0], place)
