"""The true-up step, and the published preliminary lines that it subtracts from a definitive."""

from liquida.periods import PRELIMINARY, months_of
from liquida.rulebook.definition import Carried, DbtLayer
from liquida.rulebook.model_views import SHARED, model_view
from liquida.rulebook.shared_views import STATEMENT_LINES, TRUE_UPS

BILLED_LINES = model_view(SHARED, "billed_lines")

PRELIMINARY_LINES = Carried(
    "preliminary_lines",
    "The latest preliminary statement of each of the year's months that has one.",
    STATEMENT_LINES,
    kinds=(PRELIMINARY,),
    periods=months_of,
)

ISSUED_LINES = Carried(
    "issued_lines",
    "The statement that was last issued for each of the year's months that has one.",
    STATEMENT_LINES,
    kinds=(PRELIMINARY,),
    periods=months_of,
    # With its revision, so that even an issue that moves no line outdates the definitive.
    rows="select *, parse_filename(file)::integer as issued_revision from published",
    is_from_ledger=True,
)

TRUE_UP_CARRIED = (PRELIMINARY_LINES, ISSUED_LINES)
TRUE_UP_VIEWS = (TRUE_UPS, BILLED_LINES)

TRUE_UP = DbtLayer("true_up", "Truing up the preliminary statements")
