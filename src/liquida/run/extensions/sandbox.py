"""Runs a market's own query on copies of the tables that it reads, with no file and no network."""

from collections.abc import Callable, Mapping
from threading import Timer
from typing import Any

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.expectations.gate import set_variables
from liquida.language import english
from liquida.rulebook.settings import DATED
from liquida.run.extensions.documents import ExtensionError
from liquida.run.extensions.queries import SCHEMAS, Query, sql_fault
from liquida.sql import connect, name
from liquida.warehouse.confinement import confine

MAX_SECONDS = 300

Conversion = Callable[[str, str, str], str]
"""Given a column's name, its type and the SQL for its value, the SQL for what to return."""


def run_apart(
    work: DuckDBPyConnection, query: Query, variables: Mapping[str, Any], converted: Conversion
) -> pa.Table:
    """The query's rows. It has a database of its own, so it can change nothing in `work`."""
    with connect() as con:
        for schema in SCHEMAS:
            con.execute(f"create schema if not exists {schema}")
        for number, table in enumerate(sorted(query.reads)):
            target = ".".join(map(name, table.split(".")))
            con.register(f"_copy_{number}", work.sql(f"from {target}").to_arrow_table())
            con.execute(f"create view memory.{target} as from _copy_{number}")
        con.execute(f"set search_path = '{','.join(SCHEMAS)}'")
        set_variables(con, {key: each for key, each in variables.items() if key != DATED})
        confine(con, ())
        limit = Timer(MAX_SECONDS, con.interrupt)
        limit.start()
        try:
            return _rows(con, query, converted)
        except duckdb.PermissionException:
            message = english("Its SQL may read only the settlement's tables, and no file or URL.")
            raise ExtensionError(query.file, message) from None
        except duckdb.InterruptException:
            message = english("Its SQL was stopped after {limit} seconds.", limit=MAX_SECONDS)
            raise ExtensionError(query.file, message) from None
        except (duckdb.Error, pa.ArrowException) as error:
            raise sql_fault(query.file, error) from None
        finally:
            limit.cancel()


def _rows(con: DuckDBPyConnection, query: Query, converted: Conversion) -> pa.Table:
    relation = con.sql(query.sql)
    labels = [label.lower() for label in relation.columns]
    if repeated := [label for label in labels if labels.count(label) > 1]:
        message = english('Two columns are called "{column}". Rename one.', column=repeated[0])
        raise ExtensionError(query.file, message)
    columns = (
        f"{converted(label, str(kind), name(label))} as {name(label)}"
        for label, kind in zip(relation.columns, relation.types, strict=True)
    )
    rows: pa.Table = relation.select(", ".join(columns)).to_arrow_table()
    return rows
