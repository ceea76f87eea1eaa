"""What the ledger says of a period or a revision."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.sql import connect
from liquida.warehouse.catalog import results_query
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision


@dataclass(frozen=True)
class History:
    """A revision's own issue, the one of its period before that, and any that has replaced it."""

    issue: Issue | None = None
    before: Issue | None = None
    replaced_by: Issue | None = None


def history_of(revision: Revision, issues: Sequence[Issue]) -> History:
    own = [issue for issue in issues if issue.period == revision.period]
    issue = next((each for each in own if each.is_of(revision)), None)
    last_before = issue.number - 1 if issue else len(issues)
    earlier = [e for e in own if e.number <= last_before and e.revision <= revision.number]
    later = [each for each in own if each is not issue and each not in earlier]
    replaced_by = closing_issue(issues, revision.period) or next(reversed(later), None)
    return History(issue, next(reversed(earlier), None), replaced_by)


def closing_issue(issues: Sequence[Issue], month: Period) -> Issue | None:
    """The latest issue of the definitive that covers a month."""
    years = (each for each in reversed(issues) if each.period.kind == DEFINITIVE)
    covering = (each for each in years if month.name in each.period.months)
    return next(covering, None) if month.kind == PRELIMINARY else None


def lines_moved(old: str, new: str) -> str:
    """From two queries for statement lines, one for the lines that differ."""
    return f"""
        select month, agent, concept, coalesce(old.amount_usd, 0) as before_usd,
            coalesce(new.amount_usd, 0) as after_usd, after_usd - before_usd as moved_usd
        from ({old}) as old full join ({new}) as new using (month, agent, concept)
        where moved_usd != 0
    """


def moved_usd(issue: Issue, revision: Revision) -> Decimal:
    """What some lines have gained since the issue, which is what the others have lost."""
    old, new = (results_query(STATEMENT_LINES, [each]) for each in (issue, revision))
    query = f"select sum(greatest(moved_usd, 0)) from ({lines_moved(old, new)})"
    with connect() as con:
        return con.execute(query).fetchall()[0][0] or Decimal("0.00")
