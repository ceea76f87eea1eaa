"""Drops the rows that people put around a table: blanks, units, totals and notes."""

import math
import re
from collections.abc import Collection, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from liquida.inputs.names import fold
from liquida.inputs.reader.numbers import possible_numbers
from liquida.inputs.reader.sheet import (
    Sheet,
    UnreadableError,
    distinct,
    is_empty,
    mask,
    matches,
    shown,
)
from liquida.language import english

_TOTAL = re.compile(r"((grand?_|sub_?)?total(es|s)?|suma?|promedio|average|max|min)(_.*)?")
_NOTE = re.compile(r"[*#(`]|(fuente|source|notas?|notes?|obs\w*|elaborad\w+)\b", re.IGNORECASE)
_RULE = re.compile(r"-{2,}|={2,}|")
_ENERGY_UNIT = re.compile(r"[kmg]?wh?")


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(label)))


def without_clutter(sheet: Sheet, labels: Sequence[int], numbers: Collection[int]) -> Sheet:
    """`labels` are the columns that every true row fills, and `numbers` those that add up.

    A row that merely lacks a label is kept, to be reported.
    """
    if not len(sheet):
        return sheet
    empty = np.array([is_empty(column) for column in sheet.columns])
    keep = ~empty.all(axis=0) & ~_repeats_header(sheet, labels)
    if not keep.any():
        return sheet.where(keep)
    is_partial = empty[list(labels)].any(axis=0) | ((~empty).sum(axis=0) == 1)
    first = int(keep.argmax())
    if all(_RULE.fullmatch(cell) for cell in sheet.row(first)):
        keep[first] = False
    if is_partial[first] and _is_units_row(sheet, first, labels, numbers):
        keep[first] = False
    for index in np.flatnonzero(keep & is_partial):
        lead = shown(sheet.columns[empty[:, index].argmin()][int(index)].as_py())
        is_subtotal = is_total(lead) or fold(lead).endswith(("_total", "_subtotal"))
        if is_subtotal or (lead.startswith("#") and (~empty[:, index]).sum() == 1):
            keep[index] = False
    for index in np.flatnonzero(keep)[::-1]:
        if not _is_foot(sheet, int(index), labels, numbers):
            break
        keep[index] = False
    return sheet.where(keep)


def without_totals(sheet: Sheet, place: int) -> Sheet:
    """Drops the rows that say Total in a column of times, where it cannot be a name."""
    cells = sheet.columns[place]
    if not pa.types.is_string(cells.type):
        return sheet
    return sheet.where(~matches(cells, r"(?i)^(sub)?total\b"))


def check_stated_unit(sheet: Sheet, unit: str, place: int) -> None:
    """A column that names each row's unit must not contradict the one that is read."""
    texts, places = distinct(sheet.columns[place])
    for number, text in enumerate(texts):
        if fold(text) != unit and _ENERGY_UNIT.fullmatch(fold(text)):
            raise UnreadableError(
                english(
                    'The values are read as {unit}, but {header} says "{text}". Keep one unit in '
                    "a file, and put it in the header.",
                    unit=unit,
                    header=sheet.header[place],
                    text=text,
                ),
                int(sheet.row_numbers[(places == number).argmax()]),
            )


def _repeats_header(sheet: Sheet, labels: Sequence[int]) -> np.typing.NDArray[np.bool_]:
    """Files that were pasted together."""
    repeats = np.full(len(sheet), len(sheet.columns) > 1)
    for place in {0, len(sheet.columns) - 1, *labels}:
        cells = sheet.columns[place]
        if not pa.types.is_string(cells.type):
            return np.zeros(len(sheet), np.bool_)
        repeats &= mask(pc.equal(cells, pa.scalar(sheet.header[place])))
    return repeats


def _is_units_row(
    sheet: Sheet, index: int, labels: Sequence[int], numbers: Collection[int]
) -> bool:
    row = sheet.row(index)
    if any(re.match(r"[-+.,]?\d", cell) for cell in row) or not any(row[n] for n in numbers):
        return False
    for place in numbers:
        stated, headed = fold(row[place]), fold(sheet.header[place]).rpartition("_")[2]
        if stated != headed and _ENERGY_UNIT.fullmatch(stated) and _ENERGY_UNIT.fullmatch(headed):
            raise UnreadableError(
                english(
                    'The column {header} is said to be in "{stated}". Put the true unit in its '
                    "header, and remove this row.",
                    header=sheet.header[place],
                    stated=row[place],
                ),
                int(sheet.row_numbers[index]),
            )
    return not row[labels[0]]


def _is_foot(sheet: Sheet, index: int, labels: Sequence[int], numbers: Collection[int]) -> bool:
    row = sheet.row(index)
    filled = [place for place, cell in enumerate(row) if cell]
    lead = row[filled[0]]
    if not any(row[place] for place in labels) and filled[0] in numbers and not _NOTE.match(lead):
        return _adds_up(sheet, index, numbers)
    if is_total(lead):
        return _adds_up(sheet, index, numbers)
    if len(filled) == 1:
        cells = sheet.columns[filled[0]]
        # The last row of a file that was cut off begins like the rows above it.
        is_stump = cells.type != pa.string() or mask(pc.starts_with(cells[:index], lead)).any()
        return not is_stump and (" " in lead or bool(_NOTE.match(lead)))
    is_prose = " " in lead and (bool(_NOTE.match(lead)) or lead.count(" ") > 4)
    if all(row[place] for place in labels):
        # A company's name can be as long as a note, or begin like one.
        is_prose = is_prose and (": " in lead or lead.startswith(("*", "# ")))
    return is_prose and not any(possible_numbers(row[place]) for place in numbers)


def _adds_up(sheet: Sheet, index: int, numbers: Collection[int]) -> bool:
    """Whether some number in the row is the sum of those above it, under either decimal mark."""
    for place in numbers if index > 1 else ():
        cells = sheet.columns[place]
        for mark, total in possible_numbers(shown(cells[index].as_py())).items():
            above = (possible_numbers(shown(c)).get(mark, 0) for c in cells[:index].to_pylist())
            if total and math.isclose(sum(above), total, rel_tol=1e-3):
                return True
    return False
