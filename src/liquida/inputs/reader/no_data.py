"""Finds the cells that stand for a missing value, though they could be read as something else."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from liquida.inputs.reader.numbers import possible_numbers
from liquida.inputs.reader.sheet import Cells, Mask, distinct, shown

_NINES = (999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 9999999)
_CODES = (*(-n for n in _NINES), *_NINES[4:], -99.9, -99.99, -32767, -32768, 32767, 65535)
# A code is at least this many times as far from zero as any true value on its side.
_APART = 5


def listed_as_missing(cells: Cells, words: Sequence[str]) -> Mask:
    """The cells that have one of a source's own words. -999 also stands for -999.0."""
    wanted = {word.casefold() for word in words}
    numbers = {possible_numbers(word).get(".") for word in words} - {None}
    texts, places = distinct(cells)
    found = [
        text.casefold() in wanted or next(iter(possible_numbers(text).values()), None) in numbers
        for text in map(shown, texts)
    ]
    return np.array(found, np.bool_)[places]


def no_data_codes(numbers: NDArray[np.float64], subjects: "Cells | None") -> Mask:
    """Codes such as -999, where none of the same subject's other values comes near them."""
    found = np.zeros(len(numbers), np.bool_)
    is_code = np.isin(numbers.round(6), _CODES)
    if not is_code.any():
        return found
    owners = np.zeros(len(numbers), np.int32) if subjects is None else distinct(subjects)[1]
    is_true = ~is_code & ~np.isnan(numbers)
    for sign in (-1, 1):
        furthest = np.zeros(owners.max() + 1)
        np.maximum.at(furthest, owners[is_true], sign * numbers[is_true])
        # A large value is only out of place beside smaller ones.
        is_apart = (sign * numbers > _APART * furthest[owners]) & (
            (sign < 0) | (furthest > 0)[owners]
        )
        found |= is_code & is_apart
    return found
