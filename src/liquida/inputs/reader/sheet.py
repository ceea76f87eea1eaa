"""A sheet of cells under a header: the common form of CSV, workbook and Parquet files."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from liquida.inputs.limits import MAX_COLUMNS
from liquida.language import english

# Text with no nulls, but for a Parquet column, which keeps its type.
Cells: TypeAlias = "pa.Array[Any]"
Mask: TypeAlias = NDArray[np.bool_]
# How much a row looks like a layout's header; 0 is not at all.
HeaderScore: TypeAlias = Callable[[Sequence[str]], int]

# Leads the text of a cell that the file stored as a number, whose point is then beyond doubt.
STORED_NUMBER = "\ue000"

_PADDING = " \t\r\n\0\x1a\xa0\u2007\u202f\u200b\u3000\ufeff"


class UnreadableError(Exception):
    """A whole file, or a whole sheet of it, cannot be read."""

    def __init__(self, message: str, row_number: int | None = None) -> None:
        super().__init__(message)
        self.row_number = row_number


@dataclass(frozen=True)
class Sheet:
    """`decimal` is the decimal mark that the file's format suggests, if it suggests one.

    Only a workbook's sheets have a `name`. `merged` has the row number and the place of each cell
    that covers others, and `counts_from_1904` says how its serial dates count.
    """

    header: tuple[str, ...]
    columns: tuple[Cells, ...]
    row_numbers: NDArray[np.int64]
    header_row: int | None = None
    above: tuple[tuple[str, ...], ...] = ()
    name: str = ""
    file_stem: str = ""
    decimal: str | None = None
    merged: tuple[tuple[int, int], ...] = ()
    counts_from_1904: bool = False
    is_hidden: bool = False

    def __len__(self) -> int:
        return len(self.row_numbers)

    def row(self, index: int) -> list[str]:
        return [shown(column[index].as_py()) for column in self.columns]

    def where(self, keep: Mask) -> Self:
        if keep.all():
            return self
        columns = tuple(column.filter(pa.array(keep)) for column in self.columns)
        return replace(self, columns=columns, row_numbers=self.row_numbers[keep])


def find_header(rows: Sequence[Sequence[str]], score: HeaderScore) -> tuple[int, int]:
    """The best score and the first row that has it."""
    check_width(max(map(len, rows), default=0))
    scores = [score([shown(cell) for cell in row]) for row in rows] or [0]
    return max(scores), scores.index(max(scores))


def check_width(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise UnreadableError(
            english(
                "The file has {columns:,} columns, over the limit of {limit:,}. Split it.",
                columns=columns,
                limit=MAX_COLUMNS,
            )
        )


def shown(cell: object) -> str:
    """A cell as its author sees it."""
    return "" if cell is None else str(cell).removeprefix(STORED_NUMBER).strip(_PADDING)


def stored_number(value: float) -> str:
    whole = float(value).is_integer() and abs(value) < 1e18
    return f"{STORED_NUMBER}{int(value) if whole else value}"


def trimmed(cells: Cells) -> Cells:
    return pc.utf8_trim(cells.fill_null(""), _PADDING)


def as_text(cells: Cells) -> Cells:
    if pa.types.is_string(cells.type):
        return cells
    text = cells.cast(pa.string())
    if pa.types.is_floating(cells.type) or pa.types.is_integer(cells.type):
        text = pc.replace_substring_regex(text, "^(.+)$", STORED_NUMBER + r"\1")
    return text.fill_null("")


def is_empty(cells: Cells) -> Mask:
    is_text = pa.types.is_string(cells.type)
    return mask(pc.equal(cells, pa.scalar("")) if is_text else cells.is_null(nan_is_null=True))


def matches(cells: Cells, pattern: str) -> Mask:
    return mask(pc.match_substring_regex(cells, pattern))


def mask(flags: Cells) -> Mask:
    return np.asarray(flags.to_numpy(zero_copy_only=False), dtype=np.bool_)


def distinct(cells: Cells) -> tuple[list[str], NDArray[np.int32]]:
    """Each text once, and every cell's place among them. Long columns repeat few values."""
    coded = cells if isinstance(cells, pa.DictionaryArray) else as_text(cells).dictionary_encode()
    return [str(text) for text in coded.dictionary.to_pylist()], coded.indices.to_numpy()
