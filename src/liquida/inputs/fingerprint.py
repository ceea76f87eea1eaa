"""One digest of all that a period's results depend on.

It ignores the order of rows and files, repeated rows, rows that concern other periods, and
whatever stands at its default. So it changes when the money could, and a later version that
adds a table, a column or a setting gives the same digest for the same market.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from liquida.inputs.clock import Window
from liquida.inputs.period_rows import DATED, EVENT_MARGIN, concerns
from liquida.rulebook.settings import Settings
from liquida.rulebook.tables import PROGRAMME_FOLDER, Shape, Table, Type
from liquida.sql import name

_ERRORS = "select distinct message from raw.faults where severity = 'error' order by all"


class Fingerprint(NamedTuple):
    """`contents` has a digest of what each table adds to `sha256`."""

    sha256: str
    contents: dict[str, str]


def fingerprint(
    con: DuckDBPyConnection,
    tables: Sequence[Table],
    window: Window,
    settings: Settings,
    *,
    carried: Mapping[str, Sequence[str]],
    circumstances: Sequence[object],
) -> Fingerprint:
    """`carried` maps the tables of other periods' results to any columns that do not count.

    `circumstances` are whatever else the results depend on, as JSON.
    """
    errors = con.execute(_ERRORS).fetchall()
    head = [settings.document(without_defaults=True), errors, *circumstances]
    whole = hashlib.sha256(json.dumps(head, sort_keys=True).encode())
    contents = {}
    for table in sorted(tables, key=lambda table: table.name):
        contents[table.name] = digest(
            table_content(con, table, window, settings), also=whole.update
        )
    for each in sorted(carried):
        contents[each] = digest(carried_content(con, each, carried[each]), also=whole.update)
    return Fingerprint(whole.hexdigest(), contents)


def digest(content: Iterable[bytes], also: Callable[[bytes], None] = lambda piece: None) -> str:
    own = hashlib.sha256()
    for piece in content:
        own.update(piece)
        also(piece)
    return own.hexdigest()


def table_content(
    con: DuckDBPyConnection, table: Table, window: Window, settings: Settings
) -> Iterator[bytes]:
    if table.folder == PROGRAMME_FOLDER:
        return _coded_content(con, table)
    fills = {c.stored_name: c.empty_means(settings) for c in table.columns if c.empty_means}
    rows = con.sql(_used_rows(con, table, window.of(table), fills)).to_arrow_table()
    defaults = {c.stored_name: c.default for c in table.columns}
    return _content(table.name, rows, {**defaults, **fills})


def carried_content(
    con: DuckDBPyConnection, table: str, left_out: Sequence[str]
) -> Iterator[bytes]:
    excluded = ", ".join(map(name, ["file", *left_out]))
    rows = con.sql(f"select * exclude ({excluded}) from raw.{name(table)} order by all")
    return _content(table, rows.to_arrow_table(), {})


def _content(table: str, rows: pa.Table, defaults: Mapping[str, object]) -> Iterator[bytes]:
    for label in rows.column_names:
        values = rows[label].combine_chunks()
        blank: list[list[object]] = [[], [defaults.get(label)]]
        # The first value usually tells, without a search through all the others.
        if values[:1].to_pylist() not in blank or pc.unique(values)[:2].to_pylist() not in blank:
            yield f"\n{table}.{label}:{len(values)}\n".encode()
            yield from _bytes_of(values)


def _coded_content(con: DuckDBPyConnection, table: Table) -> Iterator[bytes]:
    """For millions of rows under few names, which sort several times faster as their ranks."""
    texts: list[NDArray[Any]] = []
    numbers: list[NDArray[Any]] = []
    source = f"raw.{name(table.name)}"
    for column in sorted(table.columns, key=lambda column: column.name):
        this = name(column.stored_name)
        given = f"from {source} where {this} is distinct from ? limit 1"
        if not con.execute(given, [column.default]).fetchall():
            continue
        yield f"\n{table.name}.{column.name}\n".encode()
        if column.type is Type.TEXT:
            values = con.sql(f"select {this} from {source}").to_arrow_table()[0]
            names = pc.unique(values).sort()
            yield json.dumps(names.to_pylist()).encode()
            ranks = pc.index_in(values, names).to_numpy()
            texts.append(ranks.astype("<u2" if len(names) <= 1 << 16 else "<u4"))
        else:
            number = f"epoch({this})" if column.type is Type.TIME else f"{this}::double"
            filled = con.sql(f"select coalesce({number}, 'infinity') from {source}")
            numbers.append(filled.to_arrow_table()[0].to_numpy() + 0.0)
    if texts or numbers:
        order = _distinct_in_order(texts or numbers)
        if len(order) < len((texts or numbers)[0]):
            order = _distinct_in_order(numbers + texts)
        yield from (each[order].tobytes() for each in texts + numbers)


def _distinct_in_order(columns: Sequence[NDArray[Any]]) -> NDArray[np.intp]:
    """The positions of the distinct rows, sorted by the last column first."""
    order = np.lexsort(columns)
    is_new = np.arange(len(order)) == 0
    for column in columns:
        ordered = column[order]
        is_new[1:] |= ordered[1:] != ordered[:-1]
    return np.compress(is_new, order)


def _used_rows(
    con: DuckDBPyConnection, table: Table, window: Window, fills: Mapping[str, float | None]
) -> str:
    """The table's distinct rows in order, with dates beyond the period left open."""
    this = name(table.name)
    stored = {row[0] for row in con.execute(f"describe raw.{this}").fetchall()}
    stored -= {column.stored_name for column in table.columns if column.moves_no_money}
    shown = {label: name(label) for label in sorted(stored - {"file", "row_number"})}
    shown |= {c: f"coalesce({name(c)}, {fill})" for c, fill in fills.items() if fill is not None}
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
