"""The Arrow schema of the rows that the reader returns."""

import pyarrow as pa

from liquida.rulebook.tables import Table, Type

ARROW_TYPES: dict[Type, pa.DataType] = {
    Type.TEXT: pa.string(),
    Type.NUMBER: pa.float64(),
    Type.INTEGER: pa.int64(),
    Type.BOOLEAN: pa.bool_(),
    Type.DAY: pa.date32(),
    Type.MONTH: pa.string(),
    Type.TIME: pa.timestamp("us"),
}


def arrow_schema(table: Table) -> pa.Schema:
    """Each column under its stored name, then `file` and `row_number`. Times are naive UTC."""
    fields = [(column.stored_name, ARROW_TYPES[column.type]) for column in table.columns]
    return pa.schema([*fields, ("file", pa.string()), ("row_number", pa.int64())])
