"""Reads names, choices and yes or no."""

import re
import unicodedata
from collections.abc import Mapping

import numpy as np
import pyarrow as pa

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Doubt, Field, Values
from liquida.inputs.reader.sheet import distinct, shown
from liquida.language import N_
from liquida.rulebook.tables import Type

BOOLEANS = {
    **dict.fromkeys(("true", "yes", "y", "t", "si", "s", "verdadero", "v", "x", "1", "1_0"), True),
    **dict.fromkeys(("false", "no", "n", "f", "falso", "0", "0_0"), False),
}
_WHOLE = re.compile(r"([0-9]+)\.0")
# How exports stop Excel from turning 007 or 1-2 into a number or a date, and from running =1+1.
_KEPT_AS_TEXT = re.compile(r"""="([^"]+)"|'('*[-=+@].*)""", re.DOTALL)
_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|[¡¿]?[A-Z/0]+[!?])|a formula with no result")


def read_words(field: Field) -> Values:
    column = field.column
    texts, places = distinct(field.cells)
    names = [name_in(text) for text in texts]
    if not column.required:
        names = ["" if name in ("-", "NULL") else name for name in names]
    if column.type is Type.BOOLEAN:
        return _chosen(names, places, BOOLEANS, N_("{cell:t} is neither yes nor no."), pa.bool_())
    if column.choices:
        known = {fold(w): c for c, synonyms in column.choices.items() for w in (c, *synonyms)}
        cause = N_("{cell:t} is none of {choices}.")
        return _chosen(names, places, known, cause, pa.string(), choices=", ".join(column.choices))
    failed = np.array([bool(_SPREADSHEET_ERROR.fullmatch(name)) for name in names], np.bool_)
    values = pa.array([name or None for name in names], pa.string()).take(places)
    return Values(
        values, [Doubt(failed[places], N_("{cell:t} stands for a name that failed. Correct it."))]
    )


def name_in(text: str) -> str:
    """One spelling for a name, however it was saved.

    >>> name_in("101.0"), name_in("007"), name_in("Urubo\\u0301\\u00a0115")
    ('101', '007', 'Urubó 115')
    >>> name_in('="1-2"'), name_in("'=A1"), name_in("'t Zand")
    ('1-2', '=A1', "'t Zand")
    """
    name = unicodedata.normalize("NFC", shown(text)).replace("\xa0", " ")
    if kept := _KEPT_AS_TEXT.fullmatch(name):
        return kept[1] or kept[2]
    return whole[1] if (whole := _WHOLE.fullmatch(name)) else name


def _chosen(
    names: list[str],
    places: np.typing.NDArray[np.int32],
    known: Mapping[str, object],
    cause: str,
    kind: pa.DataType,
    **values: str,
) -> Values:
    chosen = [known.get(fold(name)) for name in names]
    unknown = np.array(
        [bool(n) and c is None for n, c in zip(names, chosen, strict=True)], np.bool_
    )
    doubt = Doubt(unknown[places], cause, values=values)
    return Values(pa.array(chosen, kind).take(places), [doubt])
