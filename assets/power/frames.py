"""Converts between long frames, in any order of rows, and arrays with a column for each name."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, Scalar, Times
from liquida.assets.power.spans import FOREVER, Spans


class Names:
    """Identifiers, numbered in the order given."""

    def __init__(self, names: Iterable[str]) -> None:
        self._index = pd.Index(list(names), dtype="str")
        self._dtype = pd.CategoricalDtype(self._index)

    @classmethod
    def found_in(cls, *columns: "pd.Series[Any]") -> "Names":
        """In code-point order, whatever the order of the rows or of their categories."""
        return cls(sorted({name for column in columns for name in column.dropna().unique()}))

    @classmethod
    def of_members(cls, members: type[IntEnum]) -> "Names":
        """Of an enumeration that counts from 0, in lower case."""
        return cls(member.name.lower() for member in members)

    def __len__(self) -> int:
        return len(self._index)

    def numbers(self, column: "pd.Series[Any]") -> Indices:
        """NONE for a name that is missing or not one of these."""
        codes, found = pd.factorize(column)
        return np.append(self._index.get_indexer(found.astype("str")), NONE)[codes]

    def labels(self, numbers: Indices) -> "pd.Categorical[object]":
        return pd.Categorical.from_codes(numbers, dtype=self._dtype, validate=False)


@dataclass(frozen=True)
class Pivot:
    """Where each row of a frame falls in an array of (times × names)."""

    cells: Indices
    shape: tuple[int, int]

    @classmethod
    def of(
        cls, time: "pd.Series[Any]", name: "pd.Series[Any]", all_times: Times, names: Names
    ) -> "Pivot":
        """A row at another time or with another name has the cell NONE, and is left out."""
        row, column = pd.Index(all_times).get_indexer(pd.Index(times(time))), names.numbers(name)
        return cls.at(row, column, (len(all_times), len(names)))

    @classmethod
    def at(cls, row: Indices, column: Indices, shape: tuple[int, int]) -> "Pivot":
        return cls(np.where((row == NONE) | (column == NONE), NONE, row * shape[1] + column), shape)

    def spread(self, values: NDArray[Scalar], absent: float) -> NDArray[Scalar]:
        flat = np.full(self.shape[0] * self.shape[1] + 1, absent, dtype=values.dtype)
        flat[self.cells] = values  # NONE lands in the spare last cell
        return flat[:-1].reshape(self.shape)

    def present(self) -> Flags:
        return self.spread(np.ones(len(self.cells), dtype=bool), absent=False)


def floats(column: "pd.Series[Any]") -> Floats:
    return column.to_numpy(dtype=np.float64, na_value=np.nan)


def times(column: "pd.Series[Any]") -> Times:
    return np.asarray(column, dtype="datetime64[us]")


def texts(column: "pd.Series[Any]") -> NDArray[np.str_]:
    return np.array(column.astype("str").fillna("").tolist(), dtype=np.str_)


def spans(events: pd.DataFrame, subject: Indices, subject_count: int) -> Spans:
    """An event with no end goes on."""
    end = times(events["end_utc"])
    return Spans(
        subject, times(events["start_utc"]), np.where(np.isnat(end), FOREVER, end), subject_count
    )
