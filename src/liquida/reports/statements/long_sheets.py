"""Puts the rows of long tables into a finished workbook.

XlsxWriter would take over a minute for the intervals of a month's agents. So it writes all of such
a sheet but its rows, for which it leaves one empty row that has their formats.
"""

import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import Any
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from liquida.reports.statements.model import Cell, Table
from liquida.reports.statements.wording import Wording

_EXCEL_EPOCH = datetime(1899, 12, 30)
# What XML cannot hold, and what Excel would take for its own way of writing that.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class LongSheet:
    """The workbook's `sheet`, whose empty row is the last of the table. Both count from 1."""

    sheet: int
    last_row: int
    table: Table


def with_rows(workbook: bytes, sheets: Sequence[LongSheet], say: Wording) -> bytes:
    by_part = {f"xl/worksheets/sheet{each.sheet}.xml": each for each in sheets}
    content = io.BytesIO()
    with ZipFile(io.BytesIO(workbook)) as source, ZipFile(content, "w") as target:
        for entry in source.infolist():
            part = source.read(entry)
            if entry.filename in by_part:
                part = _filled(part.decode(), by_part[entry.filename], say).encode()
            target.writestr(entry, part, ZIP_DEFLATED, compresslevel=3)
    return content.getvalue()


def _filled(xml: str, sheet: LongSheet, say: Wording) -> str:
    start = xml.index(f'<row r="{sheet.last_row}"')
    end = xml.index("</row>", start) + len("</row>")
    styles, table = re.findall(r' s="(\d+)"', xml[start:end]), sheet.table
    columns = (
        _numbers(cells, style) if heading.decimals else map(_writer(style, say), cells)
        for heading, style, cells in zip(
            table.headings, styles, zip(*table.rows, strict=True), strict=True
        )
    )
    first = sheet.last_row - len(table.rows) + 1
    rows = enumerate(map("".join, zip(*columns, strict=True)), first)
    return xml[:start] + "".join(f'<row r="{n}">{row}</row>' for n, row in rows) + xml[end:]


def _numbers(cells: Iterable[Any], style: str) -> list[str]:
    return ["<c/>" if cell is None else f'<c s="{style}"><v>{cell}</v></c>' for cell in cells]


def _writer(style: str, say: Wording) -> Callable[[Cell], str]:
    """For a column of texts or times, which repeat."""

    @cache
    def written(cell: Cell) -> str:
        if cell is None:
            return "<c/>"
        if isinstance(cell, datetime):
            return f'<c s="{style}"><v>{(cell - _EXCEL_EPOCH) / timedelta(days=1)}</v></c>'
        text = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(say(cell)))
        return f'<c s="{style}" t="inlineStr"><is><t>{text}</t></is></c>'

    return written
