"""A statement as one HTML file, with no script and nothing to fetch."""

from liquida.assets.concepts import Language, Words
from liquida.assets.reports.pages import render
from liquida.assets.reports.statements import drawing
from liquida.assets.reports.statements.model import Statement, filled
from liquida.assets.reports.statements.wording import Wording

MAX_ROWS = 2000

_CUT = Words(
    "These are the first {shown} of {all}. The workbook has them all.",
    "Se muestran {shown} de {all}. El libro de Excel contiene el detalle completo.",
)
_SCALE = Words("The scale runs from {low} to {high}.", "La escala va de {low} a {high}.")


def statement_page(statement: Statement, language: Language) -> bytes:
    return render(
        "statement.html",
        statement=statement,
        say=Wording(language, statement.spanish),
        drawing=drawing,
        filled=filled,
        max_rows=MAX_ROWS,
        cut=_CUT,
        scale=_SCALE,
    )
