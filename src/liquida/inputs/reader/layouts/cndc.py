"""CNDC's daily workbook of withdrawals: a row for each point, hours across, and subtotals."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from liquida.inputs.dates import DAY_SECONDS, parse_clock, parse_day
from liquida.inputs.reader.fields import Field, Records
from liquida.inputs.reader.headers import Meaning
from liquida.inputs.reader.layouts.base import Layout, Stack
from liquida.inputs.reader.sheet import Sheet, UnreadableError, is_empty, shown
from liquida.language import english

_TOTAL = re.compile(r"TOTAL(?:\s*-\s*(.+))?", re.IGNORECASE)


class CndcDaily(Layout):
    def header_score(self, cells: Sequence[str]) -> int:
        return len(_hours(cells))

    def missing(self, sheet: Sheet) -> list[str]:
        hours = _hours(sheet.header).values()
        absent = [f"{hour:02}:00" for hour in range(1, 25) if hour not in hours]
        return absent if hours else ["the hours 01:00 to 24:00"]

    def records(self, sheet: Sheet) -> Records:
        hours = _hours(sheet.header)
        day, meters = _day(sheet), _meters(sheet, list(hours))
        sheet = sheet.where(np.isin(np.arange(len(sheet)), list(meters)))
        stack = Stack.of(sheet, hours)
        names = Field(self.subject, "the label", pa.array(meters.values(), pa.string()))
        time = Field(
            self.words.table.time_column,
            "the date",
            pa.repeat(day, len(stack.values)),
            clock=stack.by_column([f"{hour:02}:00" for hour in hours.values()]),
        )
        energy = stack.field(Meaning(self.words.table.column("mwh"), 0))
        return Records([stack.by_row(names), time, energy], sheet.row_numbers[stack.rows])


def _hours(header: Sequence[str]) -> dict[int, int]:
    """The hour that ends in each column that has one."""
    return {
        place: (clock.seconds or DAY_SECONDS) // 3600
        for place, text in enumerate(header)
        if ":" in text and (clock := parse_clock(text)) and clock.seconds % 3600 == 0
    }


def _day(sheet: Sheet) -> str:
    titles = (cell.removesuffix(" 00:00:00") for row in sheet.above for cell in row if cell)
    days = {day for title in titles if (day := parse_day(title))}
    if len(days) != 1:
        raise UnreadableError(
            english("The title must give one date, like: lunes, 6 de enero de 2025."),
            sheet.header_row,
        )
    return str(days.pop())


def _meters(sheet: Sheet, hours: Sequence[int]) -> dict[int, str]:
    """Each point's row and name. `TOTAL - X` closes X's points, and `TOTAL` the whole table."""
    labels = next((cells for cells in sheet.columns if not is_empty(cells).all()), None)
    has_values = ~np.all([is_empty(sheet.columns[place]) for place in hours], axis=0)
    meters: dict[int, str] = {}
    group: dict[int, str] = {}
    for index, label in enumerate(map(shown, labels.to_pylist() if labels is not None else [])):
        if total := _TOTAL.fullmatch(label):
            prefix = f"{total[1]}/" if total[1] else ""
            meters |= {row: name and prefix + name for row, name in group.items()}
            group = {}
            if not total[1]:
                return meters
        elif has_values[index]:
            group[index] = label
    raise UnreadableError(english("The table has no TOTAL row at its foot, so it may be cut off."))
