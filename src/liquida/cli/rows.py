"""Prints rows as an aligned table, as CSV or as JSON."""

import csv
import errno
import io
import json
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import Literal, TextIO

from rich.cells import cell_len

from liquida.cli.output import aligned
from liquida.language import _

TABLE_ROWS = 1000

_NUMBERS = ("tinyint", "smallint", "integer", "bigint", "hugeint", "decimal", "float", "double")
_NESTED = ("list", "array", "struct", "map")
_NOT_FINITE = ("nan", "-nan", "inf", "-inf")
_STRING_OR_NOT_FINITE = re.compile(r'("(?:[^"\\]|\\.)*")|-?(?:NaN|Infinity)')
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")
_CONTROLS = {code: repr(chr(code))[1:-1] for code in (*range(32), *range(127, 160))}

Row = Sequence[str | None]
Format = Literal["table", "csv", "json"]


@dataclass(frozen=True)
class Column:
    name: str
    type_id: str

    @property
    def is_number(self) -> bool:
        return self.type_id.removeprefix("u") in _NUMBERS

    @property
    def is_nested(self) -> bool:
        return self.type_id in _NESTED


def write_rows(
    columns: Sequence[Column],
    rows: Iterator[Row],
    output_format: Format = "table",
    *,
    raw: bool = False,
) -> None:
    """Print rows whose values are already formatted as text. `raw` leaves CSV unguarded."""
    with until_the_reader_leaves():
        if output_format == "table":
            _write_table(columns, rows)
        elif output_format == "json":
            write_json(columns, rows, sys.stdout)
        else:
            # Windows would use its own code page, and change the line breaks within values.
            if isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
            write_csv(columns, rows, sys.stdout, raw=raw)


def guarded(text: str | None) -> str | None:
    """Text that a spreadsheet would run as a formula, with the apostrophe that keeps it text.

    >>> [guarded(text) for text in ("=1+1", "-2+3", "-2.5", "a=b")]
    ["'=1+1", "'-2+3", '-2.5', 'a=b']
    """
    is_run = text and _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text)
    return f"'{text}" if is_run else text


@contextmanager
def until_the_reader_leaves() -> Iterator[None]:
    """Print what the output cannot encode as an escape, and end quietly if its pipe closes."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise
        # Python flushes again on exit, and would complain of the same pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def write_csv(columns: Sequence[Column], rows: Iterator[Row], file: TextIO, *, raw: bool) -> None:
    writer = csv.writer(_UnixLines(file))
    writer.writerow(column.name if raw else guarded(column.name) for column in columns)
    kept = [raw or column.is_number for column in columns]
    writer.writerows(
        [text if is_kept else guarded(text) for text, is_kept in zip(row, kept, strict=True)]
        for row in rows
    )


@dataclass(frozen=True)
class _UnixLines:
    """Python's writer quotes a carriage return in a value only if its own lines end with one."""

    file: TextIO

    def write(self, line: str) -> None:
        self.file.write(line.removesuffix("\r\n") + "\n")


def write_json(columns: Sequence[Column], rows: Iterator[Row], file: TextIO) -> None:
    keys = [json.dumps(name) for name in _distinct([column.name for column in columns])]
    file.write("[")
    for index, row in enumerate(rows):
        values = map(_json_value, columns, row)
        members = ", ".join(f"{key}: {value}" for key, value in zip(keys, values, strict=True))
        file.write(f"{',' if index else ''}\n{{{members}}}")
    file.write("\n]\n")


def _json_value(column: Column, text: str | None) -> str:
    if text is None:
        return "null"
    if column.is_number or column.type_id == "boolean":
        return "null" if text in _NOT_FINITE else text
    if column.is_nested:
        return _STRING_OR_NOT_FINITE.sub(lambda match: match[1] or "null", text)
    return json.dumps(text)


def _distinct(names: Sequence[str]) -> list[str]:
    """Rename repeats, which a JSON reader would drop.

    >>> _distinct(["month", "agent", "month"])
    ['month', 'agent', 'month_1']
    """
    chosen: list[str] = []
    for name in names:
        choices = chain([name], (f"{name}_{n}" for n in count(1) if f"{name}_{n}" not in names))
        chosen.append(next(choice for choice in choices if choice not in chosen))
    return chosen


def _write_table(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    """Align the columns, and never cut or wrap a value."""
    shown: list[Row] = [[column.name for column in columns], *islice(rows, TABLE_ROWS)]
    lines = [["NULL" if v is None else v.translate(_CONTROLS) for v in row] for row in shown]
    lines.insert(1, ["-" * max(map(cell_len, cells)) for cells in zip(*lines, strict=True)])
    print(*aligned(lines, "".join(">" if each.is_number else "<" for each in columns)), sep="\n")
    if next(rows, None) is not None:
        note = _("Only the first {rows} rows. Add --format csv for all.", rows=TABLE_ROWS)
        print(note, file=sys.stderr)
