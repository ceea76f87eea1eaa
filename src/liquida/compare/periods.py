"""Why the bills of one period differ from those of another, item by item."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from liquida.compare.amounts import NOTHING
from liquida.compare.items import Item, Key
from liquida.compare.split import Side, Split, added, split
from liquida.rulebook.concepts import Concept


@dataclass(frozen=True)
class ItemChange:
    """A side is None in a period that has no such item."""

    key: Key
    unit: str | None
    is_charge: bool
    before: Side | None
    after: Side | None

    @property
    def split(self) -> Split:
        return split(self.before, self.after)


def item_changes(
    before: Iterable[Item], after: Iterable[Item], concepts: Iterable[Concept]
) -> list[ItemChange]:
    """Every item that has an amount in either period, from the largest change."""
    periods = [{item.key: item for item in items} for items in (before, after)]
    measures = {concept.name: concept.measured_by for concept in concepts}
    changes = [_change(key, periods, measures.get(key.concept)) for key in periods[0] | periods[1]]
    billed = (change for change in changes if any(change.split))
    return sorted(billed, key=lambda change: -abs(change.split.change_usd))


def _change(key: Key, periods: Sequence[Mapping[Key, Item]], measure: str | None) -> ItemChange:
    items = measured = [period.get(key) for period in periods]
    if measure and not any(item and item.quantity is not None for item in items):
        beside = Key(key.agent, measure, key.item_kind, key.item)
        measured = [period.get(beside) for period in periods]
    before, after = map(_side, items, measured)
    unit = next((item.unit for item in measured if item and item.unit), None)
    is_charge = any(item and item.is_charge for item in measured)
    return ItemChange(key, unit, is_charge, before, after)


def _side(item: Item | None, measure: Item | None) -> Side | None:
    if not item and not measure:
        return None
    return Side(item.amount_usd if item else NOTHING, measure.quantity if measure else None)


def totals(changes: Iterable[ItemChange], by: Sequence[str]) -> dict[tuple[str, ...], Split]:
    """The sums by some fields of the key, from the largest change."""
    groups = defaultdict(list)
    for change in changes:
        groups[tuple(getattr(change.key, field) for field in by)].append(change.split)
    sums = {key: added(splits) for key, splits in groups.items()}
    return dict(sorted(sums.items(), key=lambda each: (-abs(each[1].change_usd), each[0])))
