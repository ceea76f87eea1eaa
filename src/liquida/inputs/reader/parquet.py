"""Reads Parquet, whose columns keep their types."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from liquida.inputs.limits import MAX_PARQUET_ROWS
from liquida.inputs.reader.sheet import (
    Cells,
    Sheet,
    UnreadableError,
    check_width,
    shown,
    trimmed,
)
from liquida.language import english


def read_parquet(content: bytes) -> Sheet:
    try:
        file = pq.ParquetFile(pa.BufferReader(content))
        check_width(file.metadata.num_columns)
        if file.metadata.num_rows > MAX_PARQUET_ROWS:
            raise UnreadableError(
                english(
                    "The file is over the limit of {limit:,} rows. Split it.",
                    limit=MAX_PARQUET_ROWS,
                )
            )
        table = file.read()
        table.validate(full=True)
        columns = tuple(_plain(column.combine_chunks()) for column in table.columns)
    except (pa.ArrowException, OSError, UnicodeError):
        raise UnreadableError(
            english("The Parquet file is cut off or damaged. Copy it again.")
        ) from None
    header = tuple(map(shown, table.column_names))
    return Sheet(header, columns, np.arange(len(table), dtype=np.int64) + 1, decimal=".")


def _plain(cells: Cells) -> Cells:
    """Text, doubles, integers or timestamps."""
    if isinstance(cells, pa.DictionaryArray):
        cells = cells.dictionary_decode()
    kind = cells.type
    if pa.types.is_floating(kind):
        cells = pc.if_else(cells.is_null(nan_is_null=True), None, cells)
    if kind == pa.float64() or pa.types.is_integer(kind) or pa.types.is_timestamp(kind):
        return cells
    if pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        # Through its digits, so that a single-precision 12.6 does not become 12.600000381.
        return cells.cast(pa.string()).cast(pa.float64())
    if pa.types.is_binary(kind) or pa.types.is_fixed_size_binary(kind):
        texts = [cell and cell.decode(errors="replace") for cell in cells.to_pylist()]
        return pa.array([shown(text or "") for text in texts], pa.string())
    if pa.types.is_nested(kind) or pa.types.is_duration(kind):
        return pa.array([shown(cell) for cell in cells.to_pylist()], pa.string())
    return trimmed(cells.cast(pa.string()))
