"""The true-up step, and the published preliminary lines that it subtracts from a definitive."""

from liquida.periods import PRELIMINARY, months_of
from liquida.rulebook.definition import Carried, DbtLayer
from liquida.rulebook.shared_views import STATEMENT_LINES

PRELIMINARY_LINES = Carried(
    "preliminary_lines",
    "The latest preliminary statement of each of the year's months that has one.",
    STATEMENT_LINES,
    kinds=(PRELIMINARY,),
    periods=months_of,
)

TRUE_UP = DbtLayer("true_up", "Truing up the preliminary statements")
