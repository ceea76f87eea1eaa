"""What a market declares in order to be explained."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from liquida.explain.answer import Block
from liquida.explain.evidence import Evidence

Explanation = Callable[[Evidence], Iterator[Block]]


@dataclass(frozen=True)
class Breakdown:
    """A line's entries added up `by` some of their columns, with the aggregates `shown`.

    The next question is about the largest entry: the first of `leads_to` that it has. The title is
    marked with `N_`, as a line's rule is.
    """

    title: str
    by: str
    shown: str = ""
    leads_to: tuple[str, ...] = ("unit", "meter", "node")


@dataclass(frozen=True)
class Line:
    """How a concept's statement line comes about.

    `entries` selects the unrounded parts of the month's line of `$agent` and `$concept`, as
    `amount_usd`. They may have a `unit`, a `meter`, a `node` and an `interval_end_utc`, which make
    the next question, and a `source`: the input row behind one.
    """

    rule: str
    entries: str
    breakdowns: tuple[Breakdown, ...]


@dataclass(frozen=True)
class ForAgent:
    """What a market adds to the answers that are written for one agent's eyes.

    They can read only the tables that every market discloses and those of `disclosed`: for each
    name, a query that lists the columns and keeps the rows that `$agent` may see. A concept with
    none of these `lines` is explained by the agent's line items.
    """

    disclosed: Mapping[str, str] = field(default_factory=dict)
    lines: Mapping[str, Line] = field(default_factory=dict)
    unit_at: Explanation | None = None
    node_at: Explanation | None = None
    unit: Explanation | None = None
    node: Explanation | None = None


@dataclass(frozen=True)
class Explainer:
    """A market's lines by concept, and what it says of `$unit` and of `$node`.

    The two `_at` also get the interval's `$start`, `$end` and `$day`. The other two speak of the
    whole period: a market without them needs a time. `unbilled` speaks in place of the statements
    of a revision that has none, and gets `$agent` if one was named. All this is the operator's
    view, and none of it reaches an agent unless `for_agent` names it too.
    """

    lines: Mapping[str, Line]
    unit_at: Explanation
    node_at: Explanation
    unit: Explanation | None = None
    node: Explanation | None = None
    unbilled: Explanation | None = None
    for_agent: ForAgent = field(default_factory=ForAgent)
