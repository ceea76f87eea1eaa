"""Reads numbers with a decimal point or a decimal comma, and never guesses between them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from liquida.findings import Severity
from liquida.inputs.reader.fields import Doubt, Field, Values
from liquida.inputs.reader.sheet import (
    STORED_NUMBER,
    Cells,
    Mask,
    as_text,
    is_empty,
    mask,
    matches,
)
from liquida.language import N_
from liquida.rulebook.tables import Column, Type

_OTHER = {".": ",", ",": "."}
_MIXED = {
    ".": N_(
        "{cell:t} does not fit a column with decimal points, and could be misread tenfold or "
        'more. Write it with ".", or set decimal in market.toml.'
    ),
    ",": N_(
        "{cell:t} does not fit a column with decimal commas, and could be misread tenfold or "
        'more. Write it with ",", or set decimal in market.toml.'
    ),
}
_FORMS = {
    mark: (
        rf"^[+-]?(?:[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+(?:[{mark}][0-9]*)?"
        rf"|(?:[0-9]+[{mark}]?[0-9]*|[{mark}][0-9]+)(?:[eEdD][+-]?[0-9]+)?)$"
    )
    for mark, group in _OTHER.items()
}
# 12.5- and (12.5), but not (1), which may point to a footnote.
_LEDGER_NEGATIVE = r"^([0-9][0-9.,]*)-$|^\(([0-9]+[.,][0-9.,]+)\)$"
_DOLLARS = r"(?i)^([-+(]?) *(?:US ?\$|USD|\$ ?US|\$) *| *(?:US ?\$|USD|\$ ?US|\$)$"
_NOT_APPLICABLE = r"^(?:[-–—]+)?$"
_NOT_KNOWN = (
    r"(?i)^(?:n/?[ad]|n\.[ad]\.?|s/?[dni]|s\.d\.?|nan|null|nulo|none|\?+"
    r"|sin datos?|no data|missing)$"
)
_FAILED = (
    r"(?i)^(?:#[^0-9]*|#.?div/0!|bad(?: input| value| quality)?|i/o timeout|timeout|error|err"
    r"|comm fail|calc failed|shutdown|scan off|intf shut|pt created|invalid|inv.lido|falla"
    # The states that historians such as PI store in place of a number.
    r"|\[-[0-9]+\].*|(?:under|over|out of) ?range|arc off-?line|not connect(?:ed)?|unit down"
    r"|no (?:good data.*|result|sample|lab data|events? found.*)|inp outrange|bad [a-z ]+|configure"
    r"|(?:calc|scan|i/o) (?:off|timeout|overflow)|set to bad|out of serv(?:ice)?|off-?line|failed"
    r"|(?:over|under) ?(?:flow|ucl|lcl)|invalid (?:data|float)|access denied|tag not found"
    r"|comm?s? (?:error|failure|lost)|equip fail|substituted|doubtful|questionable|uncertain|stale"
    r"|fuera de (?:rango|servicio|l.nea)|sin (?:comunicaci.n|conexi.n|se.al|lectura)|desconectado"
    r"|(?:falla|error) de [a-z\x{e0}-\x{ff} ]+|malo|dudoso)$"
)


def is_failure(text: str) -> bool:
    """Whether a text is what a program writes for a number that it could not get."""
    return bool(matches(pa.array([text]), _FAILED)[0])


def possible_numbers(text: str) -> dict[str, float]:
    """What a text is worth under each decimal mark that it fits.

    >>> possible_numbers("1.234"), possible_numbers("1.234,5")
    ({'.': 1.234, ',': 1234.0}, {',': 1234.5})
    """
    return {
        mark: float(re.sub(f"[{_OTHER[mark]} ']", "", text.lower()).translate({44: 46, 100: 101}))
        for mark, form in _FORMS.items()
        if re.match(form, text)
    }


@dataclass(frozen=True)
class _Typed:
    """A column's typed numbers, and which of them fit each decimal mark."""

    text: Cells
    fits: dict[str, Mask]

    @classmethod
    def of(cls, cells: Cells) -> "_Typed":
        text = as_text(cells)
        if not mask(pc.string_is_ascii(text)).all():
            text = pc.call_function("utf8_normalize", [text], pc.Utf8NormalizeOptions("NFKC"))
            text = pc.replace_substring(text, "\u2212", "-")
        text = pc.utf8_rtrim(text, "% ")
        if matches(text, "[0-9][-)]$").any():
            text = pc.replace_substring_regex(text, _LEDGER_NEGATIVE, r"-\1\2")
        return cls(text, {mark: matches(text, form) for mark, form in _FORMS.items()})

    def only(self, mark: str) -> Mask:
        return self.fits[mark] & ~self.fits[_OTHER[mark]]

    @property
    def marks(self) -> set[str]:
        return {mark for mark in _FORMS if self.only(mark).any()}

    @property
    def either(self) -> Mask:
        """Cells like 1.234, which the two marks read a thousand times apart."""
        return self.fits["."] & self.fits[","] & matches(self.text, "[.,]")


class NumberReader:
    """Reads the numbers of one sheet, whose columns show each other the decimal mark."""

    def __init__(
        self,
        fields: Sequence[Field],
        other_cells: Sequence[Cells],
        declared: str | None,
        suggested: str | None,
    ) -> None:
        numeric = [f for f in fields if f.column.type in (Type.NUMBER, Type.INTEGER)]
        columns = [
            _without_dollars(cells, field.column)
            for field in numeric
            for cells in (field.cells, field.subtracted)
            if cells is not None
        ]
        self._texts = [cells for cells in columns if cells.type == pa.string()]
        self._others = [cells for cells in other_cells if cells.type == pa.string()]
        self._declared, self._suggested = declared, suggested
        has_comma = any(mask(pc.match_substring(cells, ",")).any() for cells in self._texts)
        self._is_plain = (declared or suggested) == "." and not has_comma

    def read(self, field: Field, is_measure: bool) -> Values:
        numbers, doubts = self._numbers(field.cells, field.column, is_measure)
        if field.subtracted is not None:
            less, more = self._numbers(field.subtracted, field.column, is_measure)
            numbers = numbers - less
            doubts += [Doubt(d.rows, d.cause, values=d.values, is_beside=True) for d in more]
        if (
            field.column.bounds
            and field.column.bounds.at_most == 1
            and np.all(field.divisor == 100)
        ):
            # Under a header of percentages, a cell with the sign is a fraction already.
            has_sign = mask(pc.ends_with(as_text(field.cells), "%"))
            numbers = np.where(has_sign, numbers * 100, numbers)
            bare = ~has_sign & (numbers > 0)
            cause = N_(
                "{cell:t} is read as a percentage, as its header says. If 0.05 means 5%, write 5."
            )
            doubts.append(Doubt(bare & (numbers[bare] <= 1).all(), cause, Severity.WARNING))
        too_large = np.abs(numbers) > 1e15
        doubts.append(
            Doubt(too_large, N_("{cell:t} is too large to be a measurement. Correct it."))
        )
        numbers = np.where(too_large, np.nan, numbers / field.divisor) + 0.0
        if field.column.type is Type.NUMBER:
            return Values(pa.array(numbers, from_pandas=True), doubts)
        has_fraction = numbers % 1 > 0
        doubts.append(Doubt(has_fraction, N_("{cell:t} is not a whole number.")))
        whole = pa.array(np.where(has_fraction, np.nan, numbers), from_pandas=True)
        return Values(whole.cast(pa.int64()), doubts)

    def _numbers(
        self, cells: Cells, column: Column, is_measure: bool
    ) -> tuple[NDArray[np.float64], list[Doubt]]:
        if pa.types.is_floating(cells.type) or pa.types.is_integer(cells.type):
            return _doubles(cells), []
        if self._is_plain and (plain := _plain_numbers(as_text(cells))) is not None:
            return plain, []
        typed = _Typed.of(_without_dollars(cells, column))
        mark, doubts = self._mark(typed)
        is_stored = mask(pc.starts_with(typed.text, STORED_NUMBER))
        is_read = typed.fits[mark].copy()
        for doubt in doubts:
            is_read &= ~doubt.rows | (doubt.severity is not Severity.ERROR)
        digits = pc.replace_substring_regex(typed.text, f"[{_OTHER[mark]} '+]", "")
        digits = pc.replace_substring_regex(pc.replace_substring(digits, ",", "."), "[dD]", "e")
        digits = pc.if_else(is_stored, pc.utf8_ltrim(typed.text, STORED_NUMBER), digits)
        numbers = _doubles(pc.if_else(is_read | is_stored, digits, None))
        has_sign = mask(pc.ends_with(as_text(cells), "%"))
        numbers, more = _in_scale(numbers, has_sign & (is_read | is_stored), is_stored, column)
        doubts += more
        words = ~(is_stored | typed.fits["."] | typed.fits[","])
        return numbers, doubts + _about_words(typed.text, words, column, is_measure)

    def _mark(self, typed: _Typed) -> tuple[str, list[Doubt]]:
        """The column's decimal mark: as declared, or else as its own cells or its file show."""
        if self._declared or typed.marks:
            mark = self._declared or max(_FORMS, key=lambda mark: typed.only(mark).sum())
            doubts = [Doubt(typed.only(_OTHER[mark]), _MIXED[mark])]
            if self._declared:
                return mark, doubts
            has_other = mask(pc.match_substring(typed.text, _OTHER[mark]))
            grouped = typed.either & has_other
            if self._suggested == _OTHER[mark] and not (has_other & typed.only(mark)).any():
                # The separator takes 1,234 for decimals, and no cell like 1,234.5 says otherwise.
                doubts.append(Doubt(grouped, _MIXED[mark]))
            elif matches(typed.text, "^[+-]?[0-9]{4}").any():
                lone = N_(
                    "{cell:t} is read as thousands, though other cells of the column group no "
                    "digits."
                )
                doubts.append(Doubt(grouped, lone, Severity.WARNING))
            return mark, doubts
        either = typed.either
        if not either.any():
            return ".", []
        marks = _marks_in(self._texts) or _marks_in(self._others)
        if not marks and self._suggested:
            # Programs also write semicolons beside decimal points, so these vouch for commas only.
            has_points = (either & mask(pc.match_substring(typed.text, "."))).any()
            marks = set() if self._suggested == "," and has_points else {self._suggested}
        if len(marks) == 1:
            return marks.pop(), []
        cause = N_(
            "{cell:t} could have decimals or thousands, and nothing in the file says which. Set "
            "decimal for it under [[sources]] in market.toml."
        )
        return ".", [Doubt(either, cause)]


def _without_dollars(cells: Cells, column: Column) -> Cells:
    """A dollar sign says nothing new in a column of dollars. Any other currency stays an error."""
    if "usd" not in column.name.split("_") or cells.type != pa.string():
        return cells
    bare = pc.replace_substring_regex(cells, _DOLLARS, r"\1")
    numbers: Cells = pc.if_else(matches(cells, "[0-9]"), bare, cells)
    return numbers


def _in_scale(
    numbers: NDArray[np.float64], is_percent: Mask, is_stored: Mask, column: Column
) -> tuple[NDArray[np.float64], list[Doubt]]:
    """Only `_pct` columns run to 100. A spreadsheet stores 50% as 0.5."""
    if column.name.endswith("_pct"):
        bare = is_stored & ~is_percent & (numbers > 0)
        cause = N_(
            "{cell:t} is read as at most 1%, as are all such cells. If 0.5 means a half, write 50."
        )
        return numbers, [Doubt(bare & (numbers[bare] <= 1).all(), cause, Severity.WARNING)]
    is_share = column.name.endswith("share") or bool(column.bounds and column.bounds.at_most == 1)
    misplaced = is_percent & ~is_stored & (not is_share)
    doubt = Doubt(misplaced, N_("{cell:t} is a percentage, which this column is not."))
    return np.where(is_percent, numbers / 100, numbers), [doubt]


def _marks_in(columns: Iterable[Cells]) -> set[str]:
    return {mark for cells in columns for mark in _Typed.of(cells).marks}


def _plain_numbers(text: Cells) -> NDArray[np.float64] | None:
    empty = is_empty(text)
    try:
        numbers = _doubles(pc.if_else(empty, None, text))
    except pa.ArrowInvalid:
        return None
    return numbers if (np.isfinite(numbers) | empty).all() else None


def _doubles(cells: Cells) -> NDArray[np.float64]:
    return np.asarray(cells.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False))


def _about_words(text: Cells, words: Mask, column: Column, is_measure: bool) -> list[Doubt]:
    """A series can miss a value, which is then estimated. A default is no estimate."""
    if not words.any():
        return []
    not_known, failed = matches(text, _NOT_KNOWN), matches(text, _FAILED)
    nonsense = words & ~(matches(text, _NOT_APPLICABLE) | not_known | failed)
    doubts = [
        Doubt(
            nonsense,
            N_("{cell:t} is not a number. Write the number alone, or leave the cell empty."),
        )
    ]
    if not is_measure and not column.required:
        doubts.append(
            Doubt(
                failed, N_("{cell:t} stands for a number that failed. Correct or clear the cell.")
            )
        )
        if column.default is not None:
            cause = N_("{cell:t} is read as an empty cell, so the default of {default} applies.")
            doubts.append(Doubt(not_known, cause, Severity.WARNING, {"default": column.default}))
    return doubts
