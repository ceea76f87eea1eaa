"""The layout with a row for each meter and day, and a column for each interval."""

import re
from collections.abc import Sequence
from dataclasses import replace

from liquida.inputs.dates import parse_clock
from liquida.inputs.reader.clocks import COUNTED
from liquida.inputs.reader.fields import Records
from liquida.inputs.reader.headers import Meaning
from liquida.inputs.reader.layouts.base import Layout, Stack
from liquida.inputs.reader.non_data_rows import without_clutter
from liquida.inputs.reader.sheet import Sheet, UnreadableError
from liquida.language import english

_NUMBERED = re.compile(r"(?:h|he|hora|hour|p|periodo|i|q)?[ _]?(\d{1,3})(?:\.0)?", re.IGNORECASE)
_LENGTHS_MINUTES = (60, 30, 15, 10, 5)


class DayRows(Layout):
    def header_score(self, cells: Sequence[str]) -> int:
        return len(self._shared(cells))

    def missing(self, sheet: Sheet) -> list[str]:
        table = self.words.table
        found = {meaning.column.name for meaning in self._shared(sheet.header).values()}
        needed = {table.subject: table.subject, table.time_column.name: "day"}
        names = [label for name, label in needed.items() if name not in found]
        return names if self._intervals(sheet.header) else [*names, "any interval (00:15, or 1)"]

    def records(self, sheet: Sheet) -> Records:
        shared, intervals = self._shared(sheet.header), self._intervals(sheet.header)
        labels = [place for place, meaning in shared.items() if meaning.column.required]
        sheet = without_clutter(sheet, labels, intervals)
        self.check_merged(sheet, intervals, self.words.measure().column)
        stack = Stack.of(sheet, intervals)
        clocks = stack.by_column(self._clocks(sheet, [sheet.header[n] for n in intervals]))
        time = self.words.table.time_column
        fields = [
            replace(field, clock=clocks, clock_header="") if field.column == time else field
            for field in map(stack.by_row, self.fields(sheet, shared))
        ]
        return Records(
            [*fields, stack.field(self.words.measure())],
            sheet.row_numbers[stack.rows],
            extras=[*map(stack.by_row, self.extras(sheet, [*shared, *intervals]))],
        )

    def _shared(self, header: Sequence[str]) -> dict[int, Meaning]:
        measures = self.words.table.measures
        return {n: m for n, m in self.places(header).items() if m.column.name not in measures}

    def _intervals(self, header: Sequence[str]) -> list[int]:
        clocks = [place for place, text in enumerate(header) if parse_clock(text)]
        return clocks or [place for place, text in enumerate(header) if _NUMBERED.fullmatch(text)]

    def _clocks(self, sheet: Sheet, headers: list[str]) -> list[str]:
        are_starts = bool(self.words.source and self.words.source.stamps == "start")
        if clock := parse_clock(headers[0]):
            if clock.seconds == 0 and not are_starts and self._ends_intervals:
                raise UnreadableError(
                    english(
                        "The day's columns begin at 00:00, but an interval is named by its end. "
                        'If these are starts, set stamps = "start" in market.toml.'
                    ),
                    sheet.header_row,
                )
            last = parse_clock(headers[-1])
            closes_day = len(headers) > 1 and last is not None and last.seconds == 0
            return [*headers[:-1], "24:00"] if closes_day else headers
        numbers = [int(match[1]) for match in map(_NUMBERED.fullmatch, headers) if match]
        length = next((m for m in _LENGTHS_MINUTES if 23 <= len(numbers) * m / 60 <= 25), None)
        if length is None:
            raise UnreadableError(
                english(
                    "{count} numbered columns make no day of equal intervals. Head them with "
                    "their clock times instead.",
                    count=len(numbers),
                ),
                sheet.header_row,
            )
        earlier = are_starts and min(numbers) == 1
        minutes = [(number - earlier) * length for number in numbers]
        return [f"{COUNTED}{each // 60:02}:{each % 60:02}" for each in minutes]

    @property
    def _ends_intervals(self) -> bool:
        """A register, like a sample, is of an instant."""
        is_register = self.words.source and self.words.source.is_register
        return self.words.table.time_column.name == "interval_end" and not is_register
