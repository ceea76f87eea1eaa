"""Renders a market's own SQL, and finds the tables that it reads, without running any of it."""

import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import duckdb
from jinja2 import StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from liquida.inputs.market_file import suggestion
from liquida.language import english
from liquida.run.extensions.documents import ExtensionError, cause_of
from liquida.sql import connect, name

SCHEMAS = ("main", "computed", "raw")
"""Where a table that is named without its schema is looked for."""

_UNSET = object()


@dataclass(frozen=True)
class Query:
    """One SELECT. `reads` names its tables, each with its schema."""

    file: str
    sql: str
    reads: frozenset[str]


class Compiler:
    """`tables` are all that a query may read, and `variables` what `var` gives."""

    def __init__(self, tables: Collection[str], variables: Mapping[str, Any]) -> None:
        self._tables, self._variables = tables, variables

    def render(self, file: str, text: str, **more: Callable[..., str]) -> str:
        """Jinja has dbt's `ref`, `source` and `var`, and no way to a file or the environment."""

        def quoted(schema: str, table: str) -> str:
            return ".".join(map(name, self._resolve(file, schema, table).split(".")))

        def var(key: str, default: object = _UNSET) -> object:
            if key not in self._variables and default is _UNSET:
                message = english('There is no variable "{name}".', name=key)
                raise ExtensionError(file, message + suggestion(key, self._variables))
            return self._variables.get(key, default)

        jinja = SandboxedEnvironment(
            undefined=StrictUndefined, extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"]
        )
        try:
            template = jinja.from_string(text)
            return template.render(ref=lambda t: quoted("", t), source=quoted, var=var, **more)
        except ExtensionError:
            raise
        except Exception as error:
            message = english(
                "Its Jinja cannot be rendered: {cause}. It may call ref, source and var, and a "
                "model may call config.",
                cause=cause_of(error),
            )
            line = error.lineno if isinstance(error, TemplateSyntaxError) else None
            raise ExtensionError(file, message, line) from None

    def query(self, file: str, sql: str) -> Query:
        with connect() as con:
            try:
                statements = con.extract_statements(sql)
                [(tree,)] = con.execute("select json_serialize_sql(?)", [sql]).fetchall()
            except duckdb.Error as error:
                raise sql_fault(file, error) from None
        parsed = json.loads(tree)
        if len(statements) != 1 or parsed["error"]:
            message = english(
                "The file must hold one SELECT and nothing else. A PIVOT must list its values "
                "with IN."
            )
            raise ExtensionError(file, message)
        named = _tables_in(parsed, frozenset())
        return Query(file, sql, frozenset(self._resolve(file, *each) for each in named))

    def _resolve(self, file: str, schema: str, table: str) -> str:
        for each in [schema] if schema else SCHEMAS:
            if (found := f"{each}.{table}".lower()) in self._tables:
                return found
        given = f"{schema}.{table}" if schema else table
        known = [each if schema else each.partition(".")[2] for each in sorted(self._tables)]
        message = english('A settlement has no table "{table}".', table=given)
        raise ExtensionError(file, message + suggestion(given, dict.fromkeys(known)))


def sql_fault(file: str, error: Exception) -> ExtensionError:
    cause, *place = re.split(r"\n+LINE (\d+):", str(error))
    message = english("Its SQL fails: {cause}.", cause=cause_of(cause))
    return ExtensionError(file, message, int(place[0]) if place else None)


def _tables_in(node: Any, ctes: frozenset[str]) -> Iterator[tuple[str, str]]:
    """The schema and name of each table in DuckDB's syntax tree. A CTE hides one of its name."""
    if isinstance(node, list):
        for each in node:
            yield from _tables_in(each, ctes)
    elif isinstance(node, dict):
        if node.get("type") == "RECURSIVE_CTE_NODE":
            ctes |= {node["cte_name"].lower()}
        for cte in node.get("cte_map", {}).get("map", ()):
            yield from _tables_in(cte["value"], ctes)
            ctes |= {cte["key"].lower()}
        is_table = node.get("type") == "BASE_TABLE"
        if is_table and (node["schema_name"] or node["table_name"].lower() not in ctes):
            yield node["schema_name"], node["table_name"]
        yield from _tables_in([value for key, value in node.items() if key != "cte_map"], ctes)
