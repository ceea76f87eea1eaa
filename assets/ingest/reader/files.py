"""Reads a clean CSV or Parquet file."""

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as csv
import pyarrow.parquet as pq

from liquida.assets.ingest.reader.output import ARROW_TYPES, arrow_schema
from liquida.assets.ingest.schema import Table, Type
from liquida.assets.ingest.sources import InputFile, ParsedFile


def read_file(file: InputFile, table: Table, timezone: str) -> ParsedFile:
    if file.path.suffix == ".parquet":
        cells, first = pq.read_table(file.path), 1
    else:
        names = [n for c in table.columns for n in (c.name, *c.per_unit)]
        options = csv.ConvertOptions(
            column_types=dict.fromkeys(names, pa.string()),
            strings_can_be_null=True,
            null_values=[""],
        )
        cells, first = csv.read_csv(file.path, convert_options=options), 2
    count, arrays = len(cells), []
    for column in table.columns:
        kind = ARROW_TYPES[column.type]
        name = next((n for n in (column.name, *column.per_unit) if n in cells.column_names), None)
        values = pa.nulls(count, kind) if name is None else cells[name]
        if name and column.type is Type.TIME:
            if pa.types.is_string(values.type):
                late = pc.multiply(pc.match_substring(values, "24:00").cast(pa.int64()), 86400)
                values = pc.replace_substring(values, "24:00", "00:00").cast(kind)
                values = pc.add(values, late.cast(pa.duration("s")))
            if getattr(values.type, "tz", None) is None:
                values = pc.assume_timezone(values.cast(kind), timezone, ambiguous="earliest")
        elif name in column.per_unit:
            values = pc.divide(values.cast(kind), float(column.per_unit[name]))
        values = values.cast(kind)
        arrays.append(values if column.default is None else values.fill_null(column.default))
    arrays += [pa.repeat(file.name, count), pa.array(range(first, first + count), pa.int64())]
    return ParsedFile(pa.table(arrays, schema=arrow_schema(table)))
