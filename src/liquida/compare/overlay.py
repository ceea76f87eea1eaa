"""A folder of files laid over a revision's stored inputs.

The stored rows pass for one more file, and go through the usual loading beside the overlay's. So
aliases, versions and the cut to the period apply as they would in the market itself.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.compare.scenario import Overlay
from liquida.inputs.cache import Entry, ParseCache
from liquida.inputs.carried import offer_carried
from liquida.inputs.clock import Window
from liquida.inputs.inventory import IndexedFile, Inventory
from liquida.inputs.loading import load_inputs
from liquida.inputs.parallel import entries
from liquida.inputs.sources import InputFile
from liquida.inputs.stored import load_stored
from liquida.rulebook.definition import Calculation
from liquida.rulebook.tables import Table
from liquida.sql import connect, literal, name
from liquida.warehouse.records import Revision

_STORED = Entry("", "", None, datetime.min, datetime.max, ())


@dataclass(frozen=True)
class _WithStored(ParseCache):
    stored: Mapping[str, pa.Table] = field(default_factory=dict)

    def rows(self, file: InputFile, table: Table, entry: Entry) -> pa.Table:
        return self.stored[table.name] if entry is _STORED else super().rows(file, table, entry)


def load_overlaid(
    con: DuckDBPyConnection,
    revision: Revision,
    overlay: Overlay,
    calculation: Calculation,
    window: Window,
    cache: Path,
) -> None:
    """Fill `raw`. A file replaces the rows that came from its path, or else adds its own."""
    tables = {table.name: table for table in calculation.tables}
    jobs = [(file, tables[file.table]) for file in overlay.read_by(calculation.tables)]
    found = entries(ParseCache(cache, window.timezone), jobs)
    files = [IndexedFile(*job, entry) for job, entry in zip(jobs, found, strict=True)]
    with connect() as published:
        load_stored(published, revision, calculation, window)
        kept = _not_from(overlay.files)
        stored = {t.name: _as_parsed(published, t, kept) for t in calculation.tables}
        files += [
            IndexedFile(InputFile(revision.folder, "stored inputs", table.name), table, _STORED)
            for table in calculation.tables
        ]
        inventory = Inventory(
            _WithStored(cache, window.timezone, stored), tuple(files), overlay.strays
        )
        load_inputs(con, inventory, calculation.tables, window)
        con.register("kept", published.sql(f"from raw.faults where {kept}").to_arrow_table())
        con.execute("insert into raw.faults from kept except from raw.faults")
        for table in (f"raw.{name(each.name)}" for each in calculation.carried):
            con.register("kept", published.table(table).to_arrow_table())
            con.execute(f"create table {table} as from kept")
        con.unregister("kept")
    offer_carried(con, calculation.carried)


def _not_from(files: Sequence[InputFile]) -> str:
    """A row's `file` may go on to name a sheet, or a member of an archive: `a.zip [b.csv]`.

    A remote file has the path of its address: `s3://bucket/a.csv` is `s3/bucket/a.csv`.
    """
    names = ", ".join(literal(f"{file.name} [") for file in files)
    own = "replace(file, '://', '/') || ' ['"
    replaced = f"list_filter([{names}]::varchar[], lambda path: starts_with({own}, path))"
    return f"(file is null or len({replaced}) = 0)"


def _as_parsed(published: DuckDBPyConnection, table: Table, condition: str) -> pa.Table:
    parsed = {column.stored_name for column in table.columns} | {"file", "row_number"}
    source = f"raw.{name(table.name)}"
    columns = ", ".join(name(c) for c in published.table(source).columns if c in parsed)
    rows: pa.Table = published.sql(
        f"select {columns} from {source} where {condition}"
    ).to_arrow_table()
    return rows
