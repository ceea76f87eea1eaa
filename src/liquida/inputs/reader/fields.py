"""The types between a layout and the row reader: a column's cells, values and doubts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from liquida.findings import Severity
from liquida.inputs.reader.sheet import Cells, Mask
from liquida.rulebook.tables import Column


@dataclass(frozen=True)
class Field:
    """The cells that hold one of a table's columns, under the file's own `header`.

    A time may have its `clock` apart from its day. A number is `cells`, less `subtracted`,
    over `divisor`.
    """

    column: Column
    header: str
    cells: Cells
    clock: "Cells | None" = None
    subtracted: "Cells | None" = None
    divisor: float = 1


@dataclass(frozen=True)
class Records:
    """A table's rows as cells. `other_cells` are not read, but may show the decimal mark.

    `marks` are further columns, with one value for all rows, that loading needs.
    """

    fields: Sequence[Field]
    row_numbers: NDArray[np.int64]
    other_cells: Sequence[Cells] = ()
    warnings: Sequence[str] = ()
    marks: Mapping[str, bool] = field(default_factory=dict)


@dataclass(frozen=True)
class Doubt:
    """What is wrong with some cells. It is said of the first of them: `"x" is not a number`."""

    rows: Mask
    cause: str
    severity: Severity = Severity.ERROR


@dataclass(frozen=True)
class Values:
    """A column as read. An empty or doubtful cell is null."""

    values: Cells
    doubts: list[Doubt] = field(default_factory=list)
