"""Splits the difference between two amounts into what the quantity moved and what the price did."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from liquida.compare.amounts import NOTHING, to_cents

# The last digits of a sum of readings must not become a price.
_LEAST_QUANTITY = Decimal("0.0005")


@dataclass(frozen=True)
class Side:
    """Whole cents, and what they are for."""

    amount_usd: Decimal
    quantity: Decimal | None = None

    @property
    def rate(self) -> Decimal | None:
        """Signed as the amount is."""
        if self.quantity is None or abs(self.quantity) < _LEAST_QUANTITY:
            return None
        return self.amount_usd / self.quantity


class Split(NamedTuple):
    """`other_usd` is what no quantity accounts for. The last three add up to the change."""

    before_usd: Decimal
    after_usd: Decimal
    change_usd: Decimal
    volume_usd: Decimal
    price_usd: Decimal
    other_usd: Decimal


def split(before: Side | None, after: Side | None) -> Split:
    """The volume is the change in quantity at the earlier price, and the price is the rest.

    What one side lacks altogether is all volume.

    >>> ten, twelve = Side(Decimal(-200), Decimal(10)), Side(Decimal(-300), Decimal(12))
    >>> [int(usd) for usd in split(ten, twelve)]
    [-200, -300, -100, -40, -60, 0]
    """
    old, new = (side or Side(NOTHING) for side in (before, after))
    ends = old.amount_usd, new.amount_usd, new.amount_usd - old.amount_usd
    change = ends[-1]
    is_unmeasured = any(side.amount_usd and side.rate is None for side in (old, new))
    if is_unmeasured:
        return Split(*ends, NOTHING, NOTHING, change)
    if old.rate is None or new.rate is None:
        return Split(*ends, change, NOTHING, NOTHING)
    volume = to_cents(old.rate * (new.quantity or 0) - old.amount_usd)
    return Split(*ends, volume, change - volume, NOTHING)


def added(splits: Iterable[Split]) -> Split:
    zero = [NOTHING] * len(Split._fields)
    return Split(*(sum(column, NOTHING) for column in zip(zero, *splits, strict=True)))
