"""The money that moved between two revisions."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from liquida.rulebook.views import View
from liquida.sql import connect, name
from liquida.warehouse.catalog import results_query
from liquida.warehouse.records import Revision

CENT, NOTHING = Decimal("0.01"), Decimal("0.00")


@dataclass(frozen=True)
class Move:
    """An amount that differs between two sides. It is None on a side that has no such line."""

    key: tuple[str, ...]
    before: Decimal | None
    after: Decimal | None

    @property
    def change(self) -> Decimal:
        return (self.after or NOTHING) - (self.before or NOTHING)


def to_cents(usd: Decimal) -> Decimal:
    # Adding zero takes the sign off a negative zero.
    return usd.quantize(CENT, ROUND_HALF_UP) + 0


def largest_first(moves: Sequence[Move]) -> list[Move]:
    return sorted(moves, key=lambda move: (-abs(move.change), move.key))


def amounts(revision: Revision, view: View, by: Sequence[str]) -> dict[tuple[str, ...], Decimal]:
    revision.require_intact(f"results/{view.name}/")
    query = f"""
        select {", ".join(map(name, by))}, sum(amount_usd)
        from ({results_query(view, [revision])}) group by all
    """
    with connect() as con:
        return {tuple(key): amount for *key, amount in con.execute(query).fetchall()}


def moves(before: Revision, after: Revision, view: View, by: Sequence[str]) -> list[Move]:
    """The sums of a view's `amount_usd` that differ."""
    old, new = amounts(before, view, by), amounts(after, view, by)
    every = (Move(key, old.get(key), new.get(key)) for key in old | new)
    return largest_first([move for move in every if move.change])
