"""Loads other periods' published results, which are inputs like any file."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from liquida.periods import Period
from liquida.rulebook.definition import Carried
from liquida.sql import literal, name
from liquida.warehouse.catalog import results_query
from liquida.warehouse.records import Sealed


def load_carried(
    con: DuckDBPyConnection, carried: Carried, revisions: Sequence[Sealed], period: Period
) -> None:
    """Fill `raw.<name>`. Its `file` is the folder of the revision that a row came from."""
    table = name(carried.name)
    columns = ", ".join(name(field.name) for field in carried.view.fields)
    folder = f"printf({literal('revisions/%s/%s/%04d')}, kind, period, revision)"
    con.execute(f"""
        create table raw.{table} as
        with published as (
            select {columns}, kind, period, {folder} as file
            from ({results_query(carried.view, revisions)})
        )
        {carried.rows.format(period=period)}
    """)


def offer_carried(con: DuckDBPyConnection, carried: Sequence[Carried]) -> None:
    """A model reads `computed.<name>`, whether this run computes it or another one did."""
    con.execute("create schema if not exists computed")
    for table in (name(each.name) for each in carried):
        con.execute(f"create view computed.{table} as from raw.{table}")
