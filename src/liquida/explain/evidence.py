"""A stored revision as SQL. A file is checked and opened only once a query names its table."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import duckdb

from liquida.explain.answer import Table
from liquida.explain.terms import CODED_COLUMNS, term, terms
from liquida.explain.times import Interval, MarketClock
from liquida.language import _, current
from liquida.rulebook.definition import Rulebook
from liquida.sql import literal, name, named_rows
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

USUAL_TOP = 10
TABLE = re.compile(r"\b(?:from|join)\s+(raw\.)?(\w+)")
_PHRASE = re.compile(r"\bphrase\('((?:[^']|'')*)'\)")


def phrase(text: str) -> str:
    """SQL for a marked constant, which is in the reader's language when the query runs."""
    return f"phrase({literal(text)})"


class Evidence:
    """Queries read the published views by name, cut to `month`, and the inputs as `raw.TABLE`.

    They get each setting, and whatever was `given`, as `$name`: no user's text enters their SQL.
    `place(file, row)` cites an input row, and `term(code)` words a code for the reader.
    A listing has at most `top` rows.
    """

    usual_top = USUAL_TOP

    def __init__(
        self,
        con: duckdb.DuckDBPyConnection,
        rulebook: Rulebook,
        revision: Revision,
        month: str | None,
        top: int | None,
    ) -> None:
        self.rulebook, self.revision, self.month = rulebook, revision, month
        self.top, self.top_intervals = top or self.usual_top, top or USUAL_TOP
        self.clock = market_clock(rulebook, revision)
        self._con = con.execute(_setup())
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
        for schema, table in TABLE.findall(sql):
            if schema + table not in self._opened:
                self._opened.add(schema + table)
                self._open(schema, table)
        values = {key: self.values[key] for key in re.findall(r"\$(\w+)", sql)}
        sql = _PHRASE.sub(lambda found: literal(_(found[1].replace("''", "'"))), sql)
        return self._con.execute(sql, values)

    def has(self, view: str) -> bool:
        return view in self._tables.views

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
        """Instants become local times, codes are worded, and a column with no value is left out."""
        columns = [c for c in next(iter(rows), ()) if any(r.get(c) is not None for r in rows)]
        cells = [[self._shown(column, row.get(column)) for column in columns] for row in rows]
        return Table(title, [column.removesuffix("_utc") for column in columns], cells)

    def concept(self, concept: str) -> str:
        """In English its name in the warehouse, and in Spanish its label on the statements."""
        labels = {each.name: each.label.es for each in self.rulebook.concepts}
        return concept if current() == "en" else labels.get(concept, concept)

    def absence(self, subject: str, period: str | None = None) -> str:
        """Why nothing is known of a unit or a meter in a period, or else in the interval."""
        if period:
            return _("{name} was not in service in {period}.", name=subject, period=period)
        return _("{name} was not in service in that interval.", name=subject)

    def _shown(self, column: str, value: object) -> object:
        if isinstance(value, datetime):
            return self.clock.name(value)
        if isinstance(value, str) and column == "concept":
            return self.concept(value)
        return term(value) if isinstance(value, str) and column in CODED_COLUMNS else value

    def _open(self, schema: str, table: str) -> None:
        if schema:
            self._con.execute(f"create view raw.{name(table)} as {self._tables.input(table)}")
        elif table in self._tables.views:
            self._tables.create(self._con, table)


def market_clock(rulebook: Rulebook, revision: Revision) -> MarketClock:
    zone = revision.settings.get("timezone") or rulebook.settings.model_construct().timezone
    return MarketClock(ZoneInfo(zone), timedelta(minutes=rulebook.interval_minutes))


def _setup() -> str:
    return f"""
        create schema raw;
        create macro place(file, line) as
            file || coalesce(', ' || {literal(term("row"))} || ' ' || line, '');
        create macro term(code) as {_lookup(terms())};
    """


def _lookup(words: Mapping[str, str]) -> str:
    cases = " ".join(f"when {literal(code)} then {literal(word)}" for code, word in words.items())
    return f"case code {cases} else code end" if cases else "code"
