"""Writes a pack's tables as CSV files that Excel opens as they are, and the reader takes back."""

import csv
import re
from collections import defaultdict
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from liquida.packs.selecting import Sheet
from liquida.rulebook.tables import Column, Shape, Type

_RUN_AS_A_FORMULA = re.compile(r"'*[-=+@]")
_MONTH_NAME = r"(?:jan|ene|feb|mar|apr|abr|may|jun|jul|aug|ago|sep|set|oct|nov|dec|dic)[a-z]*"
_TAKEN_FOR_A_VALUE = re.compile(
    rf"(?=.*\d)(?:[\d\s.,:/%$()-]|e\+?|[ap]m|{_MONTH_NAME})+|true|false|verdadero|falso",
    re.IGNORECASE,
)
_PLAIN_NUMBER = re.compile(r"[1-9]\d{0,9}")


def as_text(text: str) -> str:
    """A cell that a spreadsheet neither runs nor converts, in a form that the reader knows.

    >>> print(*map(as_text, ["=A1", "007", "1E5", "mar-1", "17", "Mar del Sur 2"]))
    '=A1 ="007" ="1E5" ="mar-1" 17 Mar del Sur 2
    """
    if _RUN_AS_A_FORMULA.match(text):
        return f"'{text}"
    is_converted = len(text) < 40 and _TAKEN_FOR_A_VALUE.fullmatch(text)
    return f'="{text}"' if is_converted and not _PLAIN_NUMBER.fullmatch(text) else text


class SheetWriter:
    """Where the decimal mark is a comma, Excel expects semicolons between the columns."""

    def __init__(self, folder: Path, timezone: str, decimal: str) -> None:
        self._folder, self._zone, self._decimal = folder, ZoneInfo(timezone), decimal

    def write(self, sheet: Sheet) -> None:
        table, cells = sheet.table, [self._formatter(column) for column in sheet.columns]
        by_file: dict[Path, list[tuple[Any, ...]]] = defaultdict(list)
        if table.shape is Shape.SERIES:
            place, month = sheet.columns.index(table.time_column), cache(self._month)
            for row in sheet.rows:
                by_file[month(row[place], table.folder, table.name)].append(row)
        else:
            by_file[Path(table.folder, f"{table.name}.csv")] = sheet.rows
        for name, rows in by_file.items():
            (path := self._folder / name).parent.mkdir(parents=True, exist_ok=True)
            # Without a byte order mark, Excel reads accents in the system's code page.
            with path.open("w", encoding="utf-8-sig", newline="") as file:
                writer = csv.writer(file, delimiter=";" if self._decimal == "," else ",")
                writer.writerow(column.name for column in sheet.columns)
                writer.writerows(
                    [
                        "" if value is None else cell(value)
                        for cell, value in zip(cells, row, strict=True)
                    ]
                    for row in rows
                )

    def _formatter(self, column: Column) -> Callable[[Any], str]:
        formatters: dict[Type, Callable[[Any], str]] = {
            Type.TEXT: cache(as_text),
            Type.TIME: cache(self._time),
            Type.NUMBER: self._number,
            Type.BOOLEAN: lambda flag: str(int(flag)),
        }
        return formatters.get(column.type, str)

    def _number(self, value: float) -> str:
        """Fifteen digits are all that Excel keeps."""
        return f"{value:z.15g}".replace(".", self._decimal)

    def _time(self, utc: datetime) -> str:
        """On the market's clock. An hour that the clock repeats carries its offset."""
        local = utc.replace(tzinfo=UTC).astimezone(self._zone)
        is_repeated = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
        shown = local if is_repeated else local.replace(tzinfo=None)
        return shown.isoformat(" ", "auto" if utc.second or utc.microsecond else "minutes")

    def _month(self, utc: datetime, *folders: str) -> Path:
        """A series has a file for each month, as a year of it may not fit in a sheet."""
        inside = utc.replace(tzinfo=UTC) - timedelta(microseconds=1)
        return Path(*folders, f"{inside.astimezone(self._zone):%Y-%m}.csv")
