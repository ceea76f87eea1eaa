"""Findings that are built from parts are retold whole, and the file's own words stay."""

import pytest

from liquida.inputs.reader.fields import Doubt
from liquida.inputs.reader.phrases import cell_named
from liquida.language import retold, speaking
from liquida.rulebook.shared_tables import READINGS, WAIVERS
from tests.inputs.reader.saving import messages, read


def in_spanish(message):
    with speaking("es", "es_BO"):
        return retold(message)


@pytest.mark.parametrize(
    ("cell", "spanish"),
    [
        (("1,5. Total: {x}", "kWh", "M 1"), '"1,5. Total: {x}" en kWh de M 1'),
        (("day", "month"), '"day" en month'),
        (("", "hour", "yes"), "La celda en hour de yes"),
        (("x", "a value", "M"), '"x" en un valor de M'),
        (("x", "the date", "M"), '"x" en la fecha de M'),
        (("x", "column 4", "M"), '"x" en la columna 4 de M'),
        (("a formula with no result", "mwh", "M"), "Una fórmula sin resultado en mwh de M"),
    ],
)
def test_only_our_words_of_a_cell_are_translated(cell, spanish):
    doubt = Doubt([True], "{cell:t} is not a whole number.")
    assert in_spanish(doubt.said_of(cell_named(*cell))) == f"{spanish} no es un número entero."


@pytest.mark.parametrize(
    ("table", "header", "lacking"),
    [
        (WAIVERS, "check,reason,approver", "para month."),
        (READINGS, "interval_end,x", "para meter, ni para mwh o kwh o mw o kw."),
    ],
)
def test_missing_columns_keep_their_names(table, header, lacking):
    found = in_spanish(messages(read(f"{header}\n".encode(), table)))
    assert found.startswith(f"No hay ninguna columna {lacking} Los encabezados son: ")
