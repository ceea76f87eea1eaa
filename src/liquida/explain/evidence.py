"""A stored revision as SQL. A file is checked and opened only once a query names its table."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime, timedelta
from difflib import get_close_matches
from typing import Any
from zoneinfo import ZoneInfo

import duckdb

from liquida.errors import UsageError
from liquida.explain.answer import Table
from liquida.explain.times import Interval, MarketClock
from liquida.inputs.names import fold
from liquida.rulebook.definition import Rulebook
from liquida.sql import name, named_rows
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

MAX_NAME_LENGTH = 200

_SETUP = """
    create schema raw;
    create macro place(file, line) as file || coalesce(', row ' || line, '');
"""
_TABLE = re.compile(r"\b(?:from|join)\s+(raw\.)?(\w+)")


class Evidence:
    """Queries read the published views by name, cut to `month`, and the inputs as `raw.TABLE`.

    They get each setting, and whatever was `given`, as `$name`: no user's text enters their SQL.
    A listing has at most `top` rows.
    """

    def __init__(
        self,
        con: duckdb.DuckDBPyConnection,
        rulebook: Rulebook,
        revision: Revision,
        month: str | None,
        top: int,
    ) -> None:
        self.rulebook, self.revision, self.month, self.top = rulebook, revision, month, top
        self.clock = market_clock(rulebook, revision)
        self._con = con.execute(_SETUP)
        self._tables = RevisionTables(revision, month)
        self._opened: set[str] = set()
        settings = rulebook.settings.from_document(revision.settings)
        self.values: dict[str, Any] = {
            **(settings.of_month(month) if month else settings).document(),
            "month": month,
            "kind": revision.period.kind,
        }

    def given(self, **values: object) -> None:
        self.values |= values

    def during(self, interval: Interval) -> None:
        self.given(start=interval.start, end=interval.end, day=interval.day)

    def execute(self, sql: str) -> duckdb.DuckDBPyConnection:
        for schema, table in _TABLE.findall(sql):
            if schema + table not in self._opened:
                self._opened.add(schema + table)
                self._open(schema, table)
        return self._con.execute(
            sql, {key: self.values[key] for key in re.findall(r"\$(\w+)", sql)}
        )

    def rows(self, sql: str) -> list[dict[str, Any]]:
        return named_rows(self.execute(sql))

    def row(self, sql: str) -> dict[str, Any]:
        """The first row, or nothing."""
        return next(iter(self.rows(sql)), {})

    def listing(self, title: str, sql: str, *, whole: bool = False) -> Table:
        rows = self.rows(sql)
        shown = rows if whole else rows[: self.top]
        return replace(self.table(title, shown), left_out=len(rows) - len(shown))

    def table(self, title: str, rows: list[dict[str, Any]]) -> Table:
        """Instants become local times, and a column with no value is left out."""
        columns = [c for c in next(iter(rows), ()) if any(r.get(c) is not None for r in rows)]
        cells = [[self._local(row.get(column)) for column in columns] for row in rows]
        return Table(title, [column.removesuffix("_utc") for column in columns], cells)

    def _local(self, value: object) -> object:
        return self.clock.name(value) if isinstance(value, datetime) else value

    def _open(self, schema: str, table: str) -> None:
        if schema:
            self._con.execute(f"create view raw.{name(table)} as {self._tables.input(table)}")
        elif table in self._tables.views:
            self._tables.create(self._con, table)


def market_clock(rulebook: Rulebook, revision: Revision) -> MarketClock:
    zone = revision.settings.get("timezone") or rulebook.settings.model_construct().timezone
    return MarketClock(ZoneInfo(zone), timedelta(minutes=rulebook.interval_minutes))


def known(noun: str, typed: str, names: Iterable[str]) -> str:
    """The name that was meant, whatever its case, accents and separators.

    >>> known("node", "potosi", ["POTOSÍ", "SUCRE"])
    'POTOSÍ'
    """
    folded = {each: fold(each) for each in sorted(set(names))}
    if typed in folded:
        return typed
    typed = typed[:MAX_NAME_LENGTH]
    wanted = fold(typed)
    same = [each for each, plain in folded.items() if wanted and plain == wanted]
    if len(same) == 1:
        return same[0]
    close = get_close_matches(wanted, folded.values(), n=5)
    near = [each for plain in close for each in folded if folded[each] == plain]
    near += [each for each, plain in folded.items() if wanted and wanted in plain]
    if near := list(dict.fromkeys(near))[:5]:
        raise UsageError(f'There is no {noun} "{typed}". Did you mean {" or ".join(near)}?')
    choices = ", ".join(list(folded)[:20]) + (f" and {len(folded) - 20} more" * (len(folded) > 20))
    raise UsageError(f'There is no {noun} "{typed}". Choose from {choices}.')
