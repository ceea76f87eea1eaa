"""A revision's line items, added up over its months or for one of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Decimal
from typing import NamedTuple

from liquida.compare.amounts import CENT, amounts
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.sql import connect
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

PLANT, POINT, CHARGE = "plant", "point", "charge"

_ITEMS = """
    select agent, concept, item_kind, item, counterparty, detail, min(quantity_unit),
        fsum(quantity)::decimal(22, 6), fsum(amount_usd)::decimal(22, 6),
        coalesce(fsum(quantity * rate) * fsum(amount_usd) < 0, item_kind = 'point', false)
    from ({}) group by agent, concept, item_kind, item, counterparty, detail
    order by all nulls last
"""


class Key(NamedTuple):
    agent: str
    concept: str
    item_kind: str | None = None
    item: str | None = None
    counterparty: str | None = None
    detail: str | None = None


@dataclass(frozen=True)
class Item:
    """The agent pays for the quantity of one that `is_charge`."""

    key: Key
    unit: str | None
    quantity: Decimal | None
    amount_usd: Decimal
    is_charge: bool = False


def exact_items(revisions: Sequence[Revision], month: str | None = None) -> list[Item]:
    """Before any rounding to cents."""
    parts = (f"({RevisionTables(each, month).view('line_items')})" for each in revisions)
    with connect() as con:
        rows = con.execute(_ITEMS.format(" union all by name ".join(parts))).fetchall()
    return [Item(Key(*row[:6]), *row[6:]) for row in rows]


def billed_items(revisions: Sequence[Revision]) -> list[Item]:
    """In whole cents, which add up to the statements' lines."""
    billed: dict[tuple[str, ...], Decimal] = defaultdict(Decimal)
    for revision in revisions:
        for line, usd in amounts(revision, STATEMENT_LINES, ("agent", "concept")).items():
            billed[line] += usd
    parts: dict[tuple[str, ...], list[Item]] = defaultdict(list)
    for item in exact_items(revisions):
        parts[item.key[:2]].append(item)
    # Each month's line was rounded by up to a cent, to balance its pool.
    rounding = CENT * sum(len(each.period.months) for each in revisions)
    return [
        item
        for line in sorted({*billed, *parts})
        for item in in_cents(Key(*line), parts[line], billed[line], rounding)
    ]


def in_cents(line: Key, items: Iterable[Item], total: Decimal, rounding: Decimal) -> list[Item]:
    """Rounds a line's items by largest remainder, as its statement does.

    A gap of more than `rounding` is no item's, and stands under the line's own key.
    """
    exact = {item.key: item for item in items}
    gap = total - sum(item.amount_usd for item in exact.values())
    if abs(gap) > rounding or (gap and not any(item.amount_usd for item in exact.values())):
        rest = exact.get(line, Item(line, None, None, Decimal(0)))
        exact[line] = replace(rest, amount_usd=rest.amount_usd + gap)
    cents = {key: item.amount_usd.quantize(CENT, ROUND_FLOOR) for key, item in exact.items()}
    takers = [key for key, item in exact.items() if item.amount_usd]
    takers.sort(key=lambda key: cents[key] - exact[key].amount_usd)
    each, spare = divmod(int((total - sum(cents.values())) / CENT), len(takers) or 1)
    for place, key in enumerate(takers):
        cents[key] += (each + (place < spare)) * CENT
    return [replace(item, amount_usd=cents[key] + 0) for key, item in exact.items()]
