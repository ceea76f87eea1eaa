"""Saves a query's rows as a workbook, as CSV or as JSON."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Literal

from xlsxwriter import Workbook  # type: ignore[import-untyped]
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

from liquida.cli.rows import Column, Row, write_csv, write_json
from liquida.errors import UsageError
from liquida.language import english
from liquida.warehouse.disk import replacing

FileFormat = Literal["csv", "json", "xlsx"]

SHEET_ROWS = 1_048_575
_SHEET_COLUMNS = 16_384
_CELL_CHARACTERS = 32_767
_EXCEL_DIGITS = 15
# Excel takes 1900 for a leap year, so its earlier days are wrong.
_FIRST_DAY = datetime(1900, 3, 1)
_WIDTH = 50

Cell = tuple[str | float | bool | datetime, str]


def save_rows(
    columns: Sequence[Column], rows: Iterator[Row], path: Path, kind: FileFormat, *, raw: bool
) -> None:
    """Write the file whole, or leave it as it was."""
    with replacing(path) as draft:
        if kind == "xlsx":
            _write_workbook(columns, rows, draft)
            return
        # Excel takes a CSV for UTF-8 only if it starts with a byte-order mark.
        encoding = "utf-8-sig" if kind == "csv" and not raw else "utf-8"
        with draft.open("w", encoding=encoding, newline="") as file:
            if kind == "csv":
                write_csv(columns, rows, file, raw=raw)
            else:
                write_json(columns, rows, file)


def _write_workbook(columns: Sequence[Column], rows: Iterator[Row], path: Path) -> None:
    _require_room(len(columns) <= _SHEET_COLUMNS)
    book = Workbook(path, {"constant_memory": True, "use_zip64": True, "tmpdir": path.parent})
    sheet, styles = book.add_worksheet("query"), {}
    bold, widths = book.add_format({"bold": True}), [len(column.name) for column in columns]
    try:
        for place, column in enumerate(columns):
            sheet.write_string(0, place, column.name, bold)
        count = 0
        for count, row in enumerate(rows, start=1):
            _require_room(count <= SHEET_ROWS)
            for place, (column, text) in enumerate(zip(columns, row, strict=True)):
                if text is None:
                    continue
                _require_room(len(text) <= _CELL_CHARACTERS)
                value, shape = _cell(column, text)
                if shape not in styles:
                    styles[shape] = book.add_format({"num_format": shape})
                # `write` would take some text for a formula or a link.
                write = sheet.write_string if isinstance(value, str) else sheet.write
                write(count, place, value, styles[shape])
                widths[place] = max(widths[place], len(text))
        for place, width in enumerate(widths):
            sheet.set_column(place, place, min(width + 4, _WIDTH))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, count, len(columns) - 1)
    except BaseException:
        sheet.row_data_fh.close()
        raise
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


def _cell(column: Column, text: str) -> Cell:
    """A value and its number format. What Excel cannot hold exactly stays text.

    >>> [_cell(Column("a", "decimal"), text) for text in ("-1.50", "9007199254740993.10")]
    [(-1.5, '#,##0.00'), ('9007199254740993.10', '@')]
    """
    if column.type_id in ("float", "double"):
        return (float(text), "General") if math.isfinite(float(text)) else (text, "@")
    if column.is_number and len(Decimal(text).as_tuple().digits) <= _EXCEL_DIGITS:
        decimals = len(text.partition(".")[2])
        return float(text), f"#,##0.{'0' * decimals}" if decimals else "0"
    if column.type_id == "boolean":
        return text == "true", "General"
    if column.type_id.startswith(("date", "timestamp")):
        with suppress(ValueError):
            moment = datetime.fromisoformat(text)
            if moment.tzinfo is None and moment >= _FIRST_DAY:
                return moment, "yyyy-mm-dd" if column.type_id == "date" else "yyyy-mm-dd hh:mm:ss"
    return text, "@"


def _require_room(fits: bool) -> None:
    if not fits:
        raise UsageError(
            english(
                "The result does not fit a sheet, which holds {rows:,} rows, {columns:,} columns"
                " and {characters:,} characters in a cell. Narrow the query, or use --format csv.",
                rows=SHEET_ROWS,
                columns=_SHEET_COLUMNS,
                characters=_CELL_CHARACTERS,
            )
        )
