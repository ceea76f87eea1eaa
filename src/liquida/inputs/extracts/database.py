"""Runs a source's query through SQLAlchemy, and lands its rows as one Parquet file."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq
import sqlalchemy as sa

from liquida.errors import LiquidaError
from liquida.inputs.extracts.parameters import for_sqlalchemy, parameters_in
from liquida.inputs.extracts.patience import CONNECT_SECONDS, Heard, needing_extra
from liquida.inputs.limits import MAX_PARQUET_ROWS
from liquida.language import english

_BATCH_ROWS = 50_000
_TYPED = ({str}, {bool}, {int, float}, {int, Decimal}, {datetime}, {date}, {time})


def open_database(
    address: str, options: Mapping[str, Any], timeout_seconds: float, folder: Path
) -> sa.Engine:
    """`options` go to the driver. A relative path to an SQLite file starts in `folder`."""
    try:
        url = sa.make_url(address)
    except (sa.exc.ArgumentError, ValueError):
        example = "postgresql://USER:PASSWORD@HOST/DATABASE"
        raise LiquidaError(english("The URL is not like {example}.", example=example)) from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg2"):
        with needing_extra("postgres"):
            import_module("psycopg2")
        url = url.set(drivername="postgresql+psycopg2")
        if "connect_timeout" not in url.query:
            seconds = math.ceil(min(timeout_seconds, CONNECT_SECONDS))
            options = {"connect_timeout": seconds, **options}
    elif url.get_backend_name() == "sqlite" and "uri" not in url.query:
        # SQLite would create the file, and then say that it lacks the table.
        if not (path := folder / (url.database or "")).is_file():
            raise LiquidaError(english("There is no file {path}.", path=path))
        url = url.set(database=str(path))
    try:
        return sa.create_engine(url, connect_args=dict(options), poolclass=sa.NullPool)
    except (ImportError, sa.exc.NoSuchModuleError) as error:
        raise LiquidaError(
            english(
                "SQLAlchemy's driver for {kind} is not installed ({cause}). Install it with pip.",
                kind=url.drivername,
                cause=error,
            )
        ) from None


def land_query(
    engine: sa.Engine,
    query: str,
    bounds: Mapping[str, datetime],
    timeout_seconds: float,
    target: Path,
    heard: Heard,
) -> None:
    """The rows are sorted, so that the same rows make the same file in whatever order they come."""
    parameters = (sa.bindparam(each, bounds[each], sa.DateTime) for each in parameters_in(query))
    statement = sa.text(for_sqlalchemy(query)).bindparams(*parameters)
    batches, count = [], 0
    # The transaction is never committed.
    with engine.connect() as con:
        if engine.name == "postgresql":
            con.exec_driver_sql("SET TRANSACTION READ ONLY")
            con.exec_driver_sql(f"SET LOCAL statement_timeout = {timeout_seconds * 1000:.0f}")
        elif engine.name == "sqlite":
            con.exec_driver_sql("PRAGMA query_only = true")
        heard()
        result = con.execute(statement, execution_options={"stream_results": True})
        names = list(result.keys())
        for rows in result.partitions(_BATCH_ROWS):
            if (count := count + len(rows)) > MAX_PARQUET_ROWS:
                raise LiquidaError(
                    english(
                        "The query gives over {limit:,} rows. Narrow it with :start and :end.",
                        limit=MAX_PARQUET_ROWS,
                    )
                )
            batches.append([_array(values) for values in zip(*rows, strict=True)])
            heard()
    places = [str(place) for place in range(len(names))]
    columns = [_joined([batch[place] for batch in batches]) for place in range(len(names))]
    table = pa.Table.from_arrays(columns, places)
    heard()
    table = table.sort_by([(place, "ascending") for place in places])
    heard()
    pq.write_table(table.rename_columns(names), target)


def _array(values: Sequence[object]) -> "pa.Array[Any]":
    """A column of mixed or unusual types becomes text, for the reader to judge cell by cell."""
    types = set(map(type, values)) - {type(None)}
    if any(types <= each for each in _TYPED):
        with suppress(pa.ArrowException, OverflowError, TypeError):
            array: pa.Array[Any] = pa.array(values, from_pandas=True)
            is_zoned = pa.types.is_timestamp(array.type) and array.type.tz
            return array.cast(pa.timestamp("us", "UTC")) if is_zoned else array
    return pa.array([None if value is None else str(value) for value in values], pa.string())


def _joined(parts: "Sequence[pa.Array[Any]]") -> "pa.ChunkedArray[Any]":
    with suppress(pa.ArrowException):
        if any(part.null_count < len(part) for part in parts):
            tables = [pa.table({"values": part}) for part in parts]
            return pa.concat_tables(tables, promote_options="permissive")[0]
    return pa.chunked_array([part.cast(pa.string()) for part in parts], pa.string())
