"""A stored revision's views and inputs as SQL, in today's layout, whichever release wrote it."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection
from jinja2 import Environment, StrictUndefined

from liquida.folders import DBT_PROJECT
from liquida.rulebook.model_views import SHARED, model_file
from liquida.rulebook.tables import SQL_TYPES
from liquida.sql import literal, name
from liquida.warehouse.catalog import file_rows, results_query
from liquida.warehouse.records import Revision

# These templates are SQL, so nothing is escaped as HTML.
_JINJA = Environment(undefined=StrictUndefined)


class RevisionTables:
    """Gives queries that run on any connection. With a `month`, the views are cut to it.

    A file's hash is checked when a query first needs it.
    """

    def __init__(self, revision: Revision, month: str | None = None) -> None:
        self._revision, self._month = revision, month
        self._rulebook = revision.rulebook
        self._calculation = self._rulebook.calculation(revision.period.kind)
        self._checked: set[str] = set()
        self.views = {view.name: view for view in self._calculation.views}

    def view(self, view: str) -> str:
        """A published view. If the revision is too old to have it all, it is derived."""
        if not self._is_derived(view):
            return self._stored(view)
        fields = self.views[view].fields
        columns = ", ".join(f"{name(f.name)}::{f.sql_type} as {name(f.name)}" for f in fields)
        return self._in_month(view, f"select {columns} from ({self._derived(view)})")

    def create(self, con: DuckDBPyConnection, view: str) -> None:
        """Put a view on a connection under its own name. A small one is computed only once."""
        kind = "view" if self.views[view].large else "table"
        con.execute(f"create {kind} {name(view)} as {self.view(view)}")

    def _is_derived(self, view: str) -> bool:
        stored = self._revision.views.get(view)
        had = {field.name for field in stored.fields} if stored else set()
        lacks_some = any(field.name not in had for field in self.views[view].fields)
        return lacks_some and view in self._rulebook.older_views

    def input(self, table: str) -> str:
        """An input or carried table. What the revision did not store of it is empty."""
        layout = {"file": "VARCHAR", "row_number": "BIGINT"}
        for declared in (each for each in self._calculation.tables if each.name == table):
            layout |= {column.stored_name: SQL_TYPES[column.type] for column in declared.columns}
        for carried in (each for each in self._calculation.carried if each.name == table):
            layout |= {field.name: field.sql_type for field in carried.view.fields}
        columns = ", ".join(f"null::{kind} as {name(column)}" for column, kind in layout.items())
        rows = f"select {columns} where false"
        for path in self._intact(f"inputs/{table}.parquet"):
            rows += f" union all by name from {file_rows(self._revision.folder / path)}"
        return rows

    def _stored(self, view: str) -> str:
        files = self._intact(f"results/{view}/data", f"results/{view}/month={self._month or ''}")
        revisions = [replace(self._revision, stored=files)] if files else []
        return self._in_month(view, results_query(self.views[view], revisions))

    def _in_month(self, view: str, rows: str) -> str:
        if self._month and any(field.name == "month" for field in self.views[view].fields):
            return f"from ({rows}) where month = {literal(self._month)}"
        return rows

    def _intact(self, *prefixes: str) -> dict[str, str]:
        if unchecked := set(prefixes) - self._checked:
            self._revision.require_intact(*unchecked)
            self._checked |= unchecked
        return {path: h for path, h in self._revision.stored.items() if path.startswith(prefixes)}

    def _derived(self, model: str) -> str:
        """The rulebook's SQL for older revisions, or else the dbt model's own."""
        sql = self._rulebook.older_views.get(model)
        sql = sql or model_file(self._rulebook.name, f"{model}.sql").read_text(encoding="utf-8")
        return self.compiled(sql)

    def compiled(self, sql: str) -> str:
        """SQL that is written like a dbt model, with `ref`, `source` and the project's macros."""
        return _JINJA.from_string(sql).render(self._dbt_context) + "\n"

    def _ref(self, model: str) -> str:
        is_stored = model in self.views and model in self._revision.views
        return f"({self.view(model) if is_stored else self._derived(model)})"

    @cached_property
    def _dbt_context(self) -> dict[str, Any]:
        """The macros, and what dbt would give a model. dbt itself needs a run's whole database."""
        rulebook, period = self._rulebook, self._revision.period
        variables = {
            **rulebook.settings.from_document(self._revision.settings).document(),
            **self._calculation.parameters(period),
            "interval_minutes": rulebook.interval_minutes,
            "kind": period.kind,
        }
        context = {
            "ref": self._ref,
            "source": lambda _schema, table: f"({self.input(table)})",
            "stored": lambda view: f"({self._stored(view)})",
            "var": variables.get,
            "config": lambda **_: "",
            "execute": True,
        }
        folders = (DBT_PROJECT / "macros" / each for each in (SHARED, rulebook.name))
        texts = (path.read_text(encoding="utf-8") for f in folders for path in f.glob("*.sql"))
        macros = _JINJA.from_string("".join(text for text in texts if "{% macro" in text))
        return context | vars(macros.make_module(context))
