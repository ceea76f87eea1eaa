"""A statement as one HTML file, with no script and nothing to fetch."""

from liquida.language import Language
from liquida.reports.pages import render
from liquida.reports.statements import drawing
from liquida.reports.statements.model import Statement, filled
from liquida.reports.statements.wording import Wording
from liquida.rulebook.concepts import Words

MAX_ROWS = 2000
MAX_TITLE_IN_FOOTER = 80

_CUT = Words(
    "These are the first {shown} of {all}. The workbook has them all.",
    "Se muestran {shown} de {all}. El libro de Excel contiene el detalle completo.",
)
_SCALE = Words("The scale runs from {low} to {high}.", "La escala va de {low} a {high}.")


def statement_page(statement: Statement, language: Language) -> bytes:
    say = Wording(language, statement.spanish)
    footer = f"{say(statement.title)[:MAX_TITLE_IN_FOOTER]} · {say(statement.settlement)}"
    return render(
        "statement.html",
        statement=statement,
        say=say,
        # It stands in the stylesheet, where HTML's escapes mean nothing.
        footer="".join(f"\\{ord(letter):06x}" for letter in footer),
        drawing=drawing,
        filled=filled,
        max_rows=MAX_ROWS,
        cut=_CUT,
        scale=_SCALE,
    )
