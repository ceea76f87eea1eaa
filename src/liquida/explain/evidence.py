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
from liquida.rulebook.tables import SQL_TYPES
from liquida.sql import literal, name, named_rows
from liquida.warehouse.catalog import file_rows, results_query
from liquida.warehouse.records import Revision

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
        self._calculation = rulebook.calculation(revision.period.kind)
        self._opened: set[str] = set()
        settings = rulebook.settings.from_document(revision.settings)
        self.values: dict[str, Any] = {
            **(settings.of_month(month) if month else settings).document(),
            "rules_edition": revision.rules_edition,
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
                (self._open_input if schema else self._open_result)(table)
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

    def _open_result(self, table: str) -> None:
        view = next((each for each in self._calculation.views if each.name == table), None)
        if view is None:
            return
        if table not in self.revision.views and table in self.rulebook.older_views:
            self.execute(f"create view {name(table)} as {self.rulebook.older_views[table]}")
            return
        folder = f"results/{table}/"
        wanted = (f"{folder}data", f"{folder}month={self.month or ''}")
        self.revision.require_intact(*wanted)
        stored = {path: h for path, h in self.revision.stored.items() if path.startswith(wanted)}
        rows = results_query(view, [replace(self.revision, stored=stored)] if stored else [])
        if self.month and any(field.name == "month" for field in view.fields):
            rows = f"from ({rows}) where month = {literal(self.month)}"
        self._con.execute(f"create view {name(table)} as {rows}")

    def _open_input(self, table: str) -> None:
        """In today's layout, whichever tables and columns the revision was stored with."""
        layout = {"file": "VARCHAR", "row_number": "BIGINT"}
        for declared in (each for each in self._calculation.tables if each.name == table):
            layout |= {column.stored_name: SQL_TYPES[column.type] for column in declared.columns}
        for carried in (each for each in self._calculation.carried if each.name == table):
            layout |= {field.name: field.sql_type for field in carried.view.fields}
        columns = ", ".join(f"null::{kind} as {name(column)}" for column, kind in layout.items())
        rows, path = f"select {columns} where false", f"inputs/{table}.parquet"
        if path in self.revision.stored:
            self.revision.require_intact(path)
            rows += f" union all by name from {file_rows(self.revision.folder / path)}"
        self._con.execute(f"create view raw.{name(table)} as {rows}")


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
