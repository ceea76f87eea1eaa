"""What every market's annual definitive adds to its statements."""

from liquida.assets.rulebook import Carried, DbtLayer
from liquida.assets.warehouse.views import STATEMENT_LINES
from liquida.periods import PRELIMINARY, months_of

PRELIMINARY_LINES = Carried(
    "preliminary_lines",
    "The latest preliminary statement of each of the year's months that has one.",
    STATEMENT_LINES,
    kinds=(PRELIMINARY,),
    periods=months_of,
)

TRUE_UP = DbtLayer("true_up", "Truing up the preliminary statements")
