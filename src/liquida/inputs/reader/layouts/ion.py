"""An ION meter's export: one meter, named by the file, with energy delivered and received."""

from collections.abc import Sequence

import pyarrow as pa

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Field, Records
from liquida.inputs.reader.headers import Meaning
from liquida.inputs.reader.layouts.base import Layout
from liquida.inputs.reader.non_data_rows import without_clutter
from liquida.inputs.reader.sheet import Sheet

_DELIVERED, _RECEIVED = "kWh del int", "kWh rec int"


class Ion(Layout):
    def header_score(self, cells: Sequence[str]) -> int:
        return len(self._energies(cells)) + bool(self._times(cells))

    def missing(self, sheet: Sheet) -> list[str]:
        names = [] if self._times(sheet.header) else ["Date/Time"]
        return names if _DELIVERED in self._energies(sheet.header) else [*names, _DELIVERED]

    def records(self, sheet: Sheet) -> Records:
        times, energies = self._times(sheet.header), self._energies(sheet.header)
        others = [place for place in range(len(sheet.header)) if place not in times]
        sheet = without_clutter(sheet, list(times), others)
        energy = self.words.table.column("mwh")
        net = Field(
            energy,
            _DELIVERED,
            sheet.columns[energies[_DELIVERED]],
            subtracted=sheet.columns[energies[_RECEIVED]] if _RECEIVED in energies else None,
            divisor=energy.per_unit["kwh"],
        )
        meter = Field(self.subject, "the file's name", pa.repeat(sheet.file_stem, len(sheet)))
        return Records(
            [meter, *self.fields(sheet, times), net],
            sheet.row_numbers,
            other_cells=[sheet.columns[place] for place in others],
            extras=self.extras(sheet, [*times, *energies.values()]),
        )

    def _times(self, header: Sequence[str]) -> dict[int, Meaning]:
        time = self.words.table.time_column
        return {n: m for n, m in self.places(header).items() if m.column == time}

    def _energies(self, header: Sequence[str]) -> dict[str, int]:
        return {
            name: place
            for place, text in enumerate(header)
            for name in (_DELIVERED, _RECEIVED)
            if fold(self.words.renamed(text)) == fold(name)
        }
