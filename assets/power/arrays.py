"""Type aliases and small helpers for the numerical core's arrays."""

from dataclasses import is_dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Times = NDArray[np.datetime64]
Scalar = TypeVar("Scalar", bound=np.generic)
Record = TypeVar("Record")

NONE = -1
"""The index of nothing. pandas reads it as a missing category."""


def pick(table: NDArray[Scalar], columns: Indices, missing: float) -> NDArray[Scalar]:
    """table[row, columns[row, i]], and `missing` where the column is NONE.

    >>> pick(np.array([[10, 20], [30, 40]]), np.array([[1], [NONE]]), missing=0).tolist()
    [[20], [0]]
    """
    row_count, width = table.shape
    padded = np.full((row_count, width + 1), missing, dtype=table.dtype)
    padded[:, 1:] = table
    cells: Indices = columns + (np.arange(row_count) * (width + 1) + 1)[:, None]
    return padded.ravel()[cells]


def take_rows(record: Record, rows: Indices) -> Record:
    """A dataclass of arrays, or of such dataclasses, with these rows of each array."""
    parts = vars(record).items()
    return type(record)(
        **{
            name: take_rows(part, rows) if is_dataclass(part) else part[rows]
            for name, part in parts
        }
    )
