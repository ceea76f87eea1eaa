"""Reads the sheets of Excel and OpenDocument workbooks."""

import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import islice

import numpy as np
import pyarrow as pa
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from liquida.inputs.limits import MAX_ROWS_ABOVE_HEADER
from liquida.inputs.names import fold
from liquida.inputs.reader.archive import open_zip
from liquida.inputs.reader.delimited import read_delimited
from liquida.inputs.reader.sheet import (
    HeaderScore,
    Sheet,
    UnreadableError,
    find_header,
    shown,
    stored_number,
    trimmed,
)
from liquida.inputs.reader.xlsx import counts_from_1904, misread_cells
from liquida.language import english

_DAY_ZERO, _DAY_ZERO_1904 = datetime(1899, 12, 31), datetime(1904, 1, 1)
# The record by which an xls says that it counts days from 1904, and the start of the next one.
_XLS_1904 = re.compile(rb"\x22\0\x02\0\x01\0.\0\x02\0", re.DOTALL)
# A locked xlsx is a stream of this name; a locked xls has FILEPASS after its first record.
_LOCKED = re.compile(
    "EncryptedPackage".encode("utf-16-le") + rb"|\x09\x08\x10\0.{16}(\x86\0{3})?\x2f\0", re.DOTALL
)


def read_workbook(content: bytes, score: HeaderScore, only: str | None) -> list[Sheet]:
    """The sheets, or `only` that one. A hidden one is left empty unless it is asked for."""
    is_zip = content.startswith(b"PK")
    misread = misread_cells(content, only) if is_zip else {}
    is_1904 = counts_from_1904(content) if is_zip else bool(_XLS_1904.search(content[:8192]))
    with _opened(content) as book:
        hidden = [
            Sheet((), (), np.array([], np.int64), name=each.name, is_hidden=True)
            for each in book.sheets_metadata
            if only is None and each.visible != SheetVisibleEnum.Visible
        ]
        sheets = [
            _sheet(book.get_sheet_by_name(name), misread.get(name, {}), score)
            for name in _names(book, only)
        ]
        return [replace(sheet, counts_from_1904=is_1904) for sheet in sheets] + hidden


def list_sheets(content: bytes) -> dict[str, bool]:
    """Whether each sheet is visible."""
    if content.startswith(b"PK"):
        open_zip(content)
    with _opened(content) as book:
        return {
            each.name: each.visible == SheetVisibleEnum.Visible
            for each in book.sheets_metadata
            if each.typ == SheetTypeEnum.WorkSheet
        }


@contextmanager
def _opened(content: bytes) -> Iterator[CalamineWorkbook]:
    try:
        yield CalamineWorkbook.from_filelike(io.BytesIO(content))
    except (CalamineError, ValueError, OverflowError, OSError) as error:
        if isinstance(error, PasswordError) or _LOCKED.search(content):
            raise UnreadableError(
                english("The workbook has a password. Save it without one.")
            ) from None
        raise UnreadableError(
            english("The workbook is cut off or damaged. Save it again.")
        ) from None
    except BaseException as error:
        # Calamine panics on some damaged files, and a panic is no Exception.
        if type(error).__name__ != "PanicException":
            raise
        raise UnreadableError(english("The workbook is damaged. Save it again.")) from None


def _names(book: CalamineWorkbook, only: str | None) -> list[str]:
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if only is None:
        return [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    names = [each.name for each in sheets]
    if only in names:
        return [only]
    if alike := [name for name in names if fold(name) == fold(only)]:
        return alike[:1]
    raise UnreadableError(
        english(
            'The workbook has no sheet "{sheet}", only {names}.', sheet=only, names=", ".join(names)
        )
    )


def _sheet(
    source: CalamineSheet, misread: Mapping[tuple[int, int], str], score: HeaderScore
) -> Sheet:
    rows = _rows(source, misread)
    top = list(islice(rows, MAX_ROWS_ABOVE_HEADER + 1)) or [[]]
    best, index = find_header(top, score)
    if not best and source.width == 1 and (lines := _as_lines([*top, *rows], score)):
        return replace(read_delimited(lines, score), name=source.name)
    *above, header = (tuple(map(shown, row)) for row in top[: index + 1])
    body = [*top[index + 1 :], *rows] if best else []
    _fill_merged(body, index + 1, source)
    columns = zip(*body, strict=True) if body else [()] * len(header)
    return Sheet(
        header,
        tuple(trimmed(pa.array(cells, pa.string())) for cells in columns),
        np.arange(len(body), dtype=np.int64) + index + 2,
        header_row=index + 1,
        above=tuple(above),
        name=source.name,
        merged=tuple((top + 1, left) for (top, left), _ in source.merged_cell_ranges or ()),
    )


def _as_lines(rows: list[list[str]], score: HeaderScore) -> bytes:
    """The text of a CSV file that Excel opened into a single column, if the rows are that."""
    lines = [shown("".join(row)) for row in rows]
    is_table = any(score(re.split("[,;]", line)) > 1 for line in lines[:MAX_ROWS_ABOVE_HEADER])
    return "".join(f"{line}\n" for line in lines).encode() if is_table else b""


def _fill_merged(body: list[list[str]], first_row: int, source: CalamineSheet) -> None:
    """A cell that is merged down several rows speaks for each of them."""
    for (top, left), (bottom, _) in source.merged_cell_ranges or ():
        rows = body[top - first_row : bottom - first_row + 1] if top >= first_row else []
        if rows and left < len(rows[0]):
            for row in filter(any, rows[1:]):
                row[left] = row[left] or rows[0][left]


def _rows(source: CalamineSheet, misread: Mapping[tuple[int, int], str]) -> Iterator[list[str]]:
    for number, row in enumerate(source.to_python(skip_empty_area=False)):
        cells = [cell if type(cell) is str else _text(cell) for cell in row]
        if misread:
            cells = [misread.get((number, place), cell) for place, cell in enumerate(cells)]
        yield cells


def _text(cell: object) -> str:
    if type(cell) is float:  # By far the commonest, and a match is slow.
        return stored_number(cell)
    match cell:
        case bool():
            return str(cell).lower()
        case int() | float():
            return stored_number(cell)
        case datetime() if cell < _DAY_ZERO + timedelta(days=3):
            return _text(cell - _DAY_ZERO)  # 24:00, as a cell formatted h:mm holds it.
        case datetime() if timedelta() <= cell - _DAY_ZERO_1904 < timedelta(days=2):
            return _text(cell - _DAY_ZERO_1904)
        case timedelta():
            minutes, seconds = divmod(round(cell.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
        case date() if not isinstance(cell, datetime) and (
            cell.year <= 1900 or cell == date(1904, 1, 2)
        ):
            return _text(datetime.combine(cell, time()))
    return str(cell)
