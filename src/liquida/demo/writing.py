"""Writing a demo's tables as CSV or Parquet."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import csv as arrow_csv
from pyarrow import parquet

from liquida.assets.power.arrays import Floats
from liquida.demo.clock import Clock

Row = Mapping[str, str | float | None]

_PLAIN = arrow_csv.WriteOptions(include_header=False, quoting_style="none")


@dataclass(frozen=True)
class Series:
    """Values by stamp and subject. A NaN is a row that is absent."""

    subjects: Sequence[str]
    stamps: Sequence[str]
    values: Floats


def whole_month(clock: Clock, columns: Mapping[str, Floats], decimals: int) -> Series:
    """A value for each subject at the end of each interval."""
    values = np.column_stack(list(columns.values())).round(decimals)
    return Series(list(columns), clock.stamps, values)


def write_rows(path: Path, rows: Iterable[Row]) -> None:
    """Write a small table, with every column that some row has."""
    table = list(rows)
    header = list(dict.fromkeys(name for row in table for name in row))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, header, lineterminator="\n")
        writer.writeheader()
        writer.writerows(table)


def write_series(
    path: Path, header: tuple[str, str, str], parts: Iterable[Series], version: int | None = None
) -> None:
    """Write a long table of subject, time and value, one part in memory at a time."""
    path.parent.mkdir(parents=True, exist_ok=True)
    names = header if version is None else (*header, "version")
    with path.open("wb") as file:
        file.write(",".join(names).encode() + b"\n")
        for part in parts:
            columns = _long_columns(part, pa.array(part.stamps))
            if version is not None:
                columns.append(pa.array(np.full(len(columns[0]), version)))
            arrow_csv.write_csv(pa.table(columns, names=list(names)), file, _PLAIN)


def write_parquet_series(
    path: Path, header: tuple[str, str, str], parts: Iterable[Series], zone: str
) -> None:
    """As `write_series`, for a table too long for CSV. Its stamps must carry offsets."""
    path.parent.mkdir(parents=True, exist_ok=True)
    instant = pa.timestamp("us", zone)
    schema = pa.schema(zip(header, (pa.string(), instant, pa.float64()), strict=True))
    with parquet.ParquetWriter(path, schema) as writer:
        for part in parts:
            columns = _long_columns(part, pa.array(part.stamps).cast(instant))
            writer.write_table(pa.table(columns, schema=schema))


def _long_columns(part: Series, stamps: "pa.Array[Any]") -> "list[pa.Array[Any]]":
    subject, stamp = np.nonzero(~np.isnan(part.values.T))
    return [
        pa.array(part.subjects).take(subject),
        stamps.take(stamp),
        pa.array(part.values[stamp, subject] + 0.0),  # -0.0 would print its sign
    ]
