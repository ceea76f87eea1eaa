"""Quoting, connecting and fetching, the same way wherever DuckDB is used."""

import os
import re
from pathlib import Path
from typing import Any

import duckdb


def literal(text: str | Path) -> str:
    """Text as an SQL string, for the places that take no parameter.

    >>> print(literal("O'Brien"))
    'O''Brien'
    """
    return "'" + str(text).replace("'", "''") + "'"


def name(identifier: str) -> str:
    """A table's or a column's name, quoted.

    >>> print(name("order"))
    "order"
    """
    return '"' + identifier.replace('"', '""') + '"'


def is_number(sql_type: str) -> bool:
    """
    >>> is_number("DECIMAL(18,2)"), is_number("BIGINT"), is_number("DOUBLE[]")
    (True, True, False)
    """
    return bool(re.fullmatch(r"\w*INT(EGER)?|FLOAT|DOUBLE|DECIMAL\(.*\)", sql_type))


def connect(path: str | Path = ":memory:", read_only: bool = False) -> duckdb.DuckDBPyConnection:
    """A connection that downloads nothing, draws nothing and ignores the machine's time zone."""
    con = duckdb.connect(str(path), read_only=read_only)
    # Not passed as config: a process can open a file twice only with one and the same config.
    con.execute("SET autoinstall_known_extensions = false")
    con.execute("SET enable_progress_bar = false")
    con.execute("SET TimeZone = 'UTC'")
    # Workers share the cores through this variable, which DuckDB alone does not read.
    if (threads := os.environ.get("OMP_NUM_THREADS", "")).isdecimal() and int(threads):
        con.execute(f"SET threads = {min(int(threads), os.cpu_count() or 1)}")
    return con


def named_rows(result: duckdb.DuckDBPyConnection | duckdb.DuckDBPyRelation) -> list[dict[str, Any]]:
    """A result's rows by column name, without importing pandas or Arrow.

    >>> named_rows(connect().sql("select 1 as a"))
    [{'a': 1}]
    """
    columns = [column[0] for column in result.description]
    return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]
