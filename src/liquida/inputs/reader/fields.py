"""The types between a layout and the row reader: a column's cells, values and doubts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from liquida.findings import Severity
from liquida.inputs.reader.sheet import Cells, Mask
from liquida.language import english
from liquida.rulebook.tables import Column, Type


@dataclass(frozen=True)
class Field:
    """The cells that hold one of a table's columns, under the file's own `header`.

    A time may have its `clock` apart from its day. A number is `cells`, less `subtracted`,
    over `divisor`, which is one for each row where rows name their unit.
    """

    column: Column
    header: str
    cells: Cells
    clock: "Cells | None" = None
    clock_header: str = ""
    subtracted: "Cells | None" = None
    divisor: float | NDArray[np.float64] = 1

    @classmethod
    def extra(cls, header: str, cells: Cells, name: str = "") -> "Field":
        """A column that is none of the table's. `name` is its header, renamed and folded."""
        return cls(Column(name, Type.TEXT, ""), header, cells)


@dataclass(frozen=True)
class Remark:
    """A finding about a whole sheet."""

    message: str
    severity: Severity = Severity.WARNING
    check_name: str = "unreadable"


@dataclass(frozen=True)
class Records:
    """A table's rows as cells. `other_cells` are not read, but may show the decimal mark.

    `extras` are the sheet's other columns. They may say that a row's value `is_bad`, that the row
    `is_cancelled`, or in which of the `zones` its times are.
    `marks` are further columns, with one value for all rows, that loading needs.
    """

    fields: Sequence[Field]
    row_numbers: NDArray[np.int64]
    other_cells: Sequence[Cells] = ()
    remarks: Sequence[Remark] = ()
    marks: Mapping[str, bool] = field(default_factory=dict)
    extras: Sequence[Field] = ()
    doubts: Sequence[tuple[Field, "Doubt"]] = ()
    is_bad: Mask | np.bool_ = np.False_
    is_cancelled: Mask | np.bool_ = np.False_
    zones: Field | None = None


@dataclass(frozen=True)
class Doubt:
    """What is wrong with some cells. It is said of the first of them: `"x" is not a number`.

    `cause` is a template whose field `cell` names that one, and `values` fill its other fields.
    With `is_beside`, the fault is in the value that is subtracted from the cell.
    """

    rows: Mask
    cause: str
    severity: Severity = Severity.ERROR
    values: Mapping[str, object] = field(default_factory=dict)
    is_beside: bool = False

    def __post_init__(self) -> None:
        assert "{cell:t}" in self.cause, self.cause

    def said_of(self, cell: str) -> str:
        if self.is_beside:
            cell = english("{cell:t} has beside it a value that", cell=cell)
        return english(self.cause, cell=cell, **self.values)


@dataclass(frozen=True)
class Values:
    """A column as read. An empty or doubtful cell is null."""

    values: Cells
    doubts: list[Doubt] = field(default_factory=list)
