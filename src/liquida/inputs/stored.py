"""Loads the inputs that a revision stored, in place of a market's files."""

from duckdb import DuckDBPyConnection

from liquida.inputs.cache import ParseCache
from liquida.inputs.carried import load_carried, offer_carried
from liquida.inputs.clock import Window
from liquida.inputs.inventory import Inventory
from liquida.inputs.loading import load_inputs
from liquida.rulebook.definition import Calculation
from liquida.sql import name
from liquida.warehouse.catalog import file_rows
from liquida.warehouse.records import Revision

_RAW_TABLES = "select table_name from duckdb_tables() where schema_name = 'raw'"


def load_stored(
    con: DuckDBPyConnection, revision: Revision, calculation: Calculation, window: Window
) -> None:
    """Fill `raw` in today's layout. A newer table stays empty, and a newer column at default."""
    revision.require_intact()
    no_files = Inventory(ParseCache(revision.folder, window.timezone), (), ())
    load_inputs(con, no_files, calculation.tables, window)
    for carried in calculation.carried:
        load_carried(con, carried, [], revision.period)
    offer_carried(con, calculation.carried)
    defaults = {(t.name, c.stored_name): c.default for t in calculation.tables for c in t.columns}
    for (table,) in con.execute(_RAW_TABLES).fetchall():
        target, path = f"raw.{name(table)}", f"inputs/{table}.parquet"
        con.execute(f"delete from {target}")
        if path not in revision.stored:
            continue
        source = f"from {file_rows(revision.folder / path)}"
        stored, wanted = con.sql(source).columns, con.table(target).columns
        values = ", ".join(name(column) if column in stored else "?" for column in wanted)
        absent = [defaults.get((table, column)) for column in wanted if column not in stored]
        con.execute(f"insert into {target} select {values} {source}", absent)
