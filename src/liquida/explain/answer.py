"""What an explanation is made of. It knows nothing of the terminal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from liquida.explain.terms import heading, term
from liquida.language import with_marks

# By the unit that ends a column's name. Shares and factors have none.
_DECIMALS = {"_rate_usd_mwh": 6, "_usd": 2, "_mwh": 3, "_mw": 3, "_kw_month": 4, "_kw_months": 1}
_DECIMALS |= {"hours": 2, "_c": 1, "_pct": 1, "_kwh": 1, "_h": 3}


@dataclass(frozen=True)
class Table:
    """Values under the warehouse's names for them. `left_out` counts the rows beyond these."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    left_out: int = 0


@dataclass(frozen=True)
class Next:
    """A question that goes deeper, as the options that ask it."""

    purpose: str
    options: Mapping[str, str]


Block = str | Table | Next


def spelled(column: str, value: object) -> str:
    """
    >>> spelled("amount_usd", -1234.5), spelled("share", 0.25), spelled("power_mw", -1e-9)
    ('-1,234.50', '0.250000', '0.000')
    """
    if isinstance(value, float | Decimal):
        decimals = next((n for unit, n in _DECIMALS.items() if f"_{column}".endswith(unit)), 6)
        return with_marks(f"{value:z,.{decimals}f}")
    if isinstance(value, bool):
        return term("yes" if value else "no")
    return "" if value is None else str(value)


def steps(title: str, row: Mapping[str, object], origins: Mapping[str, str]) -> Table:
    """The figures of a row that has them, each beside how it came about."""
    rows = [(heading(name), spelled(name, row[name]), origin) for name, origin in origins.items()]
    return Table(title, ("figure", "value", "from"), [each for each in rows if each[1]])
