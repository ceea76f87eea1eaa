"""One digest of all that a period's results depend on.

It ignores the order of rows and files, repeated rows, rows that concern other periods, and
whatever stands at its default. So it changes when the money could, and a later version that
adds a table, a column or a setting gives the same digest for the same market.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from liquida.assets.ingest.clock import Window
from liquida.assets.ingest.schema import Shape, Table
from liquida.assets.ingest.scope import DATED, EVENT_MARGIN, concerns
from liquida.assets.settings import Settings
from liquida.assets.sql import name

_ERRORS = "select distinct message from raw.faults where severity = 'error' order by all"


def fingerprint(
    con: DuckDBPyConnection,
    tables: Sequence[Table],
    window: Window,
    settings: Settings,
    *,
    carried: Sequence[str],
    lacking: Sequence[str],
) -> str:
    """`carried` names the tables of other periods' results, and `lacking` those not to be had."""
    head = [
        settings.model_dump(mode="json", exclude_defaults=True),
        con.execute(_ERRORS).fetchall(),
        *lacking,
    ]
    digest = hashlib.sha256(json.dumps(head, sort_keys=True).encode())
    for table in sorted(tables, key=lambda table: table.name):
        rows = con.sql(_used_rows(con, table, window.of(table))).to_arrow_table()
        defaults = {column.stored_name: column.default for column in table.columns}
        for part in _content(table.name, rows, defaults):
            digest.update(part)
    for each in sorted(carried):
        carried_rows = con.sql(f"select * exclude (file) from raw.{name(each)} order by all")
        for part in _content(each, carried_rows.to_arrow_table(), {}):
            digest.update(part)
    return digest.hexdigest()


def _content(table: str, rows: pa.Table, defaults: Mapping[str, object]) -> Iterator[bytes]:
    for label in rows.column_names:
        values = rows[label].combine_chunks()
        if pc.unique(values)[:2].to_pylist() not in ([], [defaults.get(label)]):
            yield f"\n{table}.{label}:{len(values)}\n".encode()
            yield from _bytes_of(values)


def _used_rows(con: DuckDBPyConnection, table: Table, window: Window) -> str:
    """The table's distinct rows in order, with dates beyond the period left open."""
    this = name(table.name)
    stored = {row[0] for row in con.execute(f"describe raw.{this}").fetchall()}
    shown = {label: name(label) for label in sorted(stored - {"file", "row_number"})}
    if table.shape in DATED:
        shown["valid_to"] = f"if(valid_to < date '{window.period.last_day}', valid_to, null)"
    if table.shape is Shape.REGISTRY:
        shown["valid_from"] = f"if(valid_from > date '{window.period.first_day}', valid_from, null)"
    if table.shape is Shape.EVENTS:
        shown["end_utc"] = f"if(end_utc < timestamp '{window.end + EVENT_MARGIN}', end_utc, null)"
    columns = ", ".join(f"{value} as {name(label)}" for label, value in shown.items())
    condition = concerns(table, window) if table.shape in DATED else "true"
    return f"select distinct {columns} from raw.{this} where {condition} order by all nulls last"


def _bytes_of(values: "pa.Array[pa.Scalar[pa.DataType]]") -> Iterator[bytes]:
    """A column's content, whatever its layout in memory."""
    yield values.is_null().to_numpy(zero_copy_only=False).tobytes()
    known = values.drop_null()
    if pa.types.is_decimal(known.type):
        known = known.cast(pa.string())
    if pa.types.is_string(known.type) or pa.types.is_large_string(known.type):
        coded = known.dictionary_encode()
        yield json.dumps(coded.dictionary.to_pylist()).encode()
        yield coded.indices.to_numpy().astype("<i4").tobytes()
    else:
        yield known.to_numpy(zero_copy_only=False).tobytes()
