"""Who gains and who loses capacity between two revisions, where the rules say how to count it."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from pkgutil import resolve_name

from liquida.errors import UsageError
from liquida.language import english
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect, name
from liquida.warehouse.catalog import results_query
from liquida.warehouse.records import Revision

FIGURES = ("before_mw", "after_mw", "change_mw", "before_usd", "after_usd", "change_usd")

Gain = tuple[str, Decimal, Decimal, Decimal, Decimal, Decimal, Decimal]


@dataclass(frozen=True)
class Capacities:
    """`query` reads `views`, and gives `mw`, `usd` and each column that has one of the `titles`."""

    views: tuple[str, ...]
    query: str
    titles: Mapping[str, str]


def capacities_of(revision: Revision, by: str | None = None) -> Capacities | None:
    """What the revision's rules declare. Asked for a grouping `by`, they must have it."""
    declared = load_rulebook(revision.rules).capacities
    capacities: Capacities | None = resolve_name(declared) if declared else None
    if by is not None and not (capacities and by in capacities.titles):
        message = english(
            "The rules of {rules} compare no capacity by {by}. Leave out --by.",
            rules=revision.rules,
            by=by,
        )
        raise UsageError(message)
    return capacities


def gains(before: Revision, after: Revision, capacities: Capacities, by: str) -> list[Gain]:
    """Each group that moves and its FIGURES, from the largest gain to the largest loss."""
    old, new = (_totals(revision, capacities, by) for revision in (before, after))
    nothing = Decimal("0.000"), Decimal("0.00")
    rows: list[Gain] = []
    for key in old | new:
        (old_mw, old_usd), (new_mw, new_usd) = old.get(key, nothing), new.get(key, nothing)
        if (old_mw, old_usd) != (new_mw, new_usd):
            rows.append((key, old_mw, new_mw, new_mw - old_mw, old_usd, new_usd, new_usd - old_usd))
    return sorted(rows, key=lambda row: (-row[6], -row[3], row[0]))


def _totals(
    revision: Revision, capacities: Capacities, by: str
) -> dict[str, tuple[Decimal, Decimal]]:
    revision.require_intact(*(f"results/{view}/" for view in capacities.views))
    with connect() as con:
        for view in capacities.views:
            rows = results_query(revision.views[view], [revision])
            con.execute(f"create view {name(view)} as {rows}")
        totals = con.execute(f"""
            select {name(by)}, coalesce(fsum(mw), 0)::decimal(18, 3),
                coalesce(fsum(usd), 0)::decimal(18, 2)
            from ({capacities.query}) group by all
        """)
        return {key: (mw, usd) for key, mw, usd in totals.fetchall()}
