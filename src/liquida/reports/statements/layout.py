"""What a market declares about its statements: queries, and who may read their rows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from pkgutil import resolve_name
from typing import Any

from liquida.reports.statements.model import Picture, Text
from liquida.rulebook.concepts import Words
from liquida.rulebook.definition import Rulebook
from liquida.rulebook.other_charges import OTHER_CHARGE

Row = Mapping[str, Any]


class Readers(Enum):
    """Who sees a listing. A row's owner is its `agent`, and anyone in its list `readers`."""

    OWNER_AND_OPERATOR = auto()
    OWNER = auto()
    OPERATOR = auto()
    EVERYONE = auto()


@dataclass(frozen=True)
class Column:
    """Text, or with `decimals` the sum of `key` over the rows that have the same texts.

    `concepts` keeps only their rows. `per` divides by the sum of another key. `by` makes a column
    of each value of another key, and `label` may then mention it as {name}. `words` translates
    values, and `show` makes a text from the whole row.
    """

    key: str
    label: Words
    unit: Text = ""
    decimals: int | None = None
    has_total: bool = True
    concepts: tuple[str, ...] = ()
    per: str | None = None
    by: str | None = None
    words: Mapping[str, Text] = field(default_factory=dict)
    show: Callable[[Row], Text | None] | None = None


@dataclass(frozen=True)
class Listing:
    """A table or a picture. The query runs once, for all agents, and gives the order of the rows.

    The operator's copy starts with each row's agent, unless it `pools_agents`. With `others`, an
    agent that has rows also sees the sum of everyone else's, under that name.
    """

    title: Words
    tab: Words
    query: str
    columns: tuple[Column, ...]
    note: Words | None = None
    readers: Readers = Readers.OWNER_AND_OPERATOR
    picture: Picture | None = None
    pools_agents: bool = False
    others: Words | None = None
    is_on_page: bool = True


@dataclass(frozen=True)
class Chapter:
    title: Words
    listings: tuple[Listing, ...]


@dataclass(frozen=True)
class Layout:
    """A market's own part of its statements.

    Queries read the revision's views, its inputs as `raw.*`, the tables of `Books`, and those
    that `setup` creates. `books` names the kinds of line item that the chapters list: those items
    are in the table `parts`, rounded. `holders` adds rows of (subject, agents) for what findings
    can be about, and `checks` names the market's own checks.

    `intervals` selects what is paid interval by interval. Its rows have a month, an agent, a flow,
    a subject and an interval. Those of energy add node, metered_mwh, quality, referred_mwh,
    price_usd_mwh and energy_usd, and the others a concept, rate_usd_mwh and amount_usd.
    """

    spanish: str = "es"
    setup: str = ""
    books: Mapping[str, Words] = field(default_factory=dict)
    chapters: tuple[Chapter, ...] = ()
    holders: str | None = None
    intervals: str | None = None
    checks: Mapping[str, Words] = field(default_factory=dict)

    @property
    def all_books(self) -> dict[str, Words]:
        """The market's own, and the one that every market has."""
        return {**self.books, "charge": OTHER_CHARGE.label}


def layout_of(rulebook: Rulebook) -> Layout:
    layout: Layout = resolve_name(rulebook.statement) if rulebook.statement else Layout()
    return replace(layout, spanish=rulebook.spanish)
