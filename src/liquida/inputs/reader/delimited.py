"""Reads CSV and its kin, whatever the separator."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv as arrow_csv

from liquida.inputs.limits import MAX_LINE_BYTES, MAX_ROWS_ABOVE_HEADER
from liquida.inputs.reader.encoding import as_utf8
from liquida.inputs.reader.sheet import (
    Cells,
    HeaderScore,
    Sheet,
    UnreadableError,
    check_width,
    find_header,
    shown,
    trimmed,
)
from liquida.language import english

_SEPARATORS = ",;\t|"
# Spreadsheets separate by semicolons where the comma is the decimal mark.
_DECIMAL_OF = {",": ".", ";": ","}
_ROWS_AT_ONCE = 50_000
_CLOSES_CELL = re.compile(rb'[^"]+"[,;\t|\n]')
_WRAPPED_LINE = re.compile(rb'^"((?:[^"\n]++|"")++)"$', re.MULTILINE)
_END = "\ue001"


def read_delimited(content: bytes, score: HeaderScore) -> Sheet:
    """The separator is the one under which some row looks most like the header."""
    data = as_utf8(content)
    if not data or data.isspace():
        raise UnreadableError(english("The file is empty. Export it again, or remove it."))
    if data[:200].lstrip().startswith((b"<?xml", b"<html", b"<!DOCTYPE", b"<table")):
        raise UnreadableError(english("The file is a web page or XML. Save it as CSV or xlsx."))
    _check_lines(data)
    lines = _top_rows(data)
    tops = {mark: [_split(line, mark) for line in lines] for mark in _SEPARATORS}
    found = {mark: find_header(rows, score) for mark, rows in tops.items()}
    separator = max(found, key=lambda mark: (found[mark][0], len(tops[mark][found[mark][1]])))
    index = found[separator][1]
    if not found[separator][0] and (bare := _unwrapped(data)) != data:
        return read_delimited(bare, score)
    *above, header = (tuple(map(shown, row)) for row in tops[separator][: index + 1])
    body = data[sum(map(len, lines[: index + 1])) :] if found[separator][0] else b""
    columns = _regular(body, separator, len(header)) or _ragged(body, separator, header, index + 2)
    return Sheet(
        header,
        tuple(map(trimmed, columns)),
        np.arange(len(columns[0]) if columns else 0, dtype=np.int64) + index + 2,
        header_row=index + 1,
        above=tuple(above),
        decimal=_DECIMAL_OF.get(separator),
    )


def _top_rows(data: bytes) -> list[bytes]:
    """The first lines, each joined to the next if it ends inside a cell that that one closes."""
    rows: list[bytes] = []
    for line in islice(io.BytesIO(data), MAX_ROWS_ABOVE_HEADER + 1):
        if rows and rows[-1].count(b'"') % 2 and _CLOSES_CELL.match(line):
            rows[-1] += line
        else:
            rows.append(line)
    return rows


def _unwrapped(data: bytes) -> bytes:
    """Excel quotes whole lines when it saves a file whose separator it did not know."""
    return _WRAPPED_LINE.sub(lambda line: line[1].replace(b'""', b'"'), data)


def _check_lines(data: bytes) -> None:
    start = 0
    while len(data) - start > MAX_LINE_BYTES:
        end = data.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)
        if end < 0:
            raise UnreadableError(
                english(
                    "A line is over the limit of {limit} MiB. Is this a table?",
                    limit=MAX_LINE_BYTES >> 20,
                ),
                data.count(b"\n", 0, start) + 1,
            )
        start = end + 1


def _split(line: bytes, separator: str) -> list[str]:
    text = line.decode().rstrip("\n")
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return text.split(separator)


def _regular(body: bytes, separator: str, width: int) -> list[Cells] | None:
    """Arrow is ten times as fast, but takes only rows that are all as wide as the header."""
    if body.count(b'"') % 2 or f'{separator} "'.encode() in body or not width:
        return None
    names = [str(number) for number in range(width)]
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(body),  # type: ignore[arg-type]
            arrow_csv.ReadOptions(column_names=names, block_size=8 * MAX_LINE_BYTES),
            arrow_csv.ParseOptions(
                delimiter=separator, newlines_in_values=b'"' in body, ignore_empty_lines=False
            ),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    return [column.combine_chunks() for column in table.columns]


def _ragged(body: bytes, separator: str, header: tuple[str, ...], first_row: int) -> list[Cells]:
    rows = _padded_rows(body, separator, len(header), first_row)
    parts: list[list[Cells]] = [[pa.array([], pa.string())] for _ in header]
    while block := list(islice(rows, _ROWS_AT_ONCE)):
        for part, cells in zip(parts, zip(*block, strict=True), strict=True):
            part.append(pa.array(cells, pa.string()))
    return [pa.concat_arrays(part) for part in parts]


def _padded_rows(body: bytes, separator: str, width: int, number: int) -> Iterator[list[str]]:
    is_cut = bool(body) and not body.endswith(b"\n")
    text = io.TextIOWrapper(io.BytesIO(body + b"\n" * is_cut + _END.encode()), "utf-8")
    records = csv.reader(text, delimiter=separator, skipinitialspace=True)
    open_quote = english("A quote opens here and never closes, or the file is cut off. Close it.")
    cells: list[str] = []
    were_whole = True
    try:
        for record in records:
            if record == [_END]:
                break
            if record and record[-1].endswith(_END):
                raise UnreadableError(open_quote, number)
            were_whole = were_whole and not 1 < len(cells) < width
            cells = record
            yield _fitted(cells, width, number)
            number += 1
    except csv.Error:
        raise UnreadableError(open_quote, number) from None
    if is_cut and were_whole and 1 < len(cells) < width and not _is_prose(cells):
        raise UnreadableError(
            english("The file ends in the middle of this row. Copy it again."), number - 1
        )


def _fitted(cells: list[str], width: int, number: int) -> list[str]:
    if len(cells) > width and any(map(shown, cells[width:])):
        check_width(len(cells))
        if not _is_prose(cells):
            raise UnreadableError(
                english(
                    "The row has {count} cells under a header of {width}. Put a value that holds "
                    "the separator, such as a decimal comma, in quotes.",
                    count=len(cells),
                    width=width,
                ),
                number,
            )
        cells = [" ".join(cells)]
    return cells[:width] + [""] * (width - len(cells))


def _is_prose(cells: list[str]) -> bool:
    first = cells[0].strip()
    return first.startswith(("# ", "*")) or ": " in first or first.count(" ") > 4
