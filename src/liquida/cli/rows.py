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
from typing import Literal

from rich.cells import cell_len

from liquida.cli.output import aligned

TABLE_ROWS = 1000

_NUMBERS = ("tinyint", "smallint", "integer", "bigint", "hugeint", "decimal", "float", "double")
_NESTED = ("list", "array", "struct", "map")
_NOT_FINITE = ("nan", "-nan", "inf", "-inf")
_STRING_OR_NOT_FINITE = re.compile(r'("(?:[^"\\]|\\.)*")|-?(?:NaN|Infinity)')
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
    columns: Sequence[Column], rows: Iterator[Row], output_format: Format = "table"
) -> None:
    """Print rows whose values are already formatted as text."""
    write = {"table": _write_table, "csv": _write_csv, "json": _write_json}[output_format]
    with until_the_reader_leaves():
        write(columns, rows)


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


def _write_csv(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    # Windows would write a file in its own code page, and change the line breaks within values.
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(column.name for column in columns)
    writer.writerows(rows)


def _write_json(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    keys = [json.dumps(name) for name in _distinct([column.name for column in columns])]
    sys.stdout.write("[")
    for index, row in enumerate(rows):
        values = map(_json_value, columns, row)
        members = ", ".join(f"{key}: {value}" for key, value in zip(keys, values, strict=True))
        sys.stdout.write(f"{',' if index else ''}\n{{{members}}}")
    sys.stdout.write("\n]\n")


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
    distinct: list[str] = []
    for name in names:
        choices = chain([name], (f"{name}_{n}" for n in count(1) if f"{name}_{n}" not in names))
        distinct.append(next(choice for choice in choices if choice not in distinct))
    return distinct


def _write_table(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    """Align the columns, and never cut or wrap a value."""
    shown: list[Row] = [[column.name for column in columns], *islice(rows, TABLE_ROWS)]
    lines = [["NULL" if v is None else v.translate(_CONTROLS) for v in row] for row in shown]
    lines.insert(1, ["-" * max(map(cell_len, cells)) for cells in zip(*lines, strict=True)])
    print(*aligned(lines, "".join(">" if each.is_number else "<" for each in columns)), sep="\n")
    if next(rows, None) is not None:
        print(f"Only the first {TABLE_ROWS} rows. Add --format csv for all.", file=sys.stderr)
