"""Checks a question against a revision, and hands it to whatever answers it."""

from collections.abc import Iterator
from dataclasses import dataclass
from pkgutil import resolve_name

from liquida.errors import UsageError
from liquida.explain import statements
from liquida.explain.answer import Block
from liquida.explain.evidence import Evidence, known, market_clock
from liquida.explain.explainer import Explainer
from liquida.explain.meters import explain_meter
from liquida.explain.times import Interval
from liquida.periods import PRELIMINARY, month_period
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect
from liquida.warehouse.records import Revision

_NAMES = {
    "agent": "select agent from raw.agents union select 'MARKET'",
    "unit": "select unit from raw.units",
    "meter": "select meter from raw.meters",
    "node": "select node from raw.nodes",
}


@dataclass(frozen=True)
class Question:
    """As it was typed. `month` narrows a year, and `top` is how many rows a table lists."""

    agent: str | None = None
    concept: str | None = None
    unit: str | None = None
    node: str | None = None
    meter: str | None = None
    at: str | None = None
    month: str | None = None
    top: int = 10

    def __post_init__(self) -> None:
        if len(self.places) + (self.agent is not None or self.concept is not None) > 1:
            raise UsageError("Ask one thing: --agent and --concept, or --unit, --node or --meter.")
        if self.at is not None and not self.places:
            raise UsageError("--at goes with --unit, --node or --meter.")

    @property
    def places(self) -> list[str]:
        return [noun for noun in ("unit", "node", "meter") if getattr(self, noun) is not None]


def explain(revision: Revision, question: Question) -> list[Block]:
    rulebook = load_rulebook(revision.rules)
    if rulebook.explainer is None:
        raise UsageError(f"The rules of {rulebook.name} have no explanations.")
    explainer: Explainer = resolve_name(rulebook.explainer)
    period = revision.period
    if question.month is not None:
        period = month_period(question.month.strip())
        if period.name not in (months := revision.period.months):
            span = " to ".join(dict.fromkeys((months[0], months[-1])))
            raise UsageError(f"{period.name} is outside {revision.period}, which covers {span}.")
    month, interval = period.name if period.kind == PRELIMINARY else None, None
    if question.at is not None:
        interval = market_clock(rulebook, revision).interval_at(question.at, period)
        month = interval.month
    with connect() as con:
        evidence = Evidence(con, rulebook, revision, month, question.top)
        for noun, names in _NAMES.items():
            if (typed := getattr(question, noun)) is not None:
                found = (name for (name,) in evidence.execute(names).fetchall() if name)
                evidence.given(**{noun: known(noun, typed, found)})
        if not question.places:
            return list(_of_statements(evidence, explainer, question))
        return list(_of_place(evidence, explainer, question.places[0], interval))


def _of_statements(evidence: Evidence, explainer: Explainer, question: Question) -> Iterator[Block]:
    if question.concept is None:
        of_whom = statements.explain_market if question.agent is None else statements.explain_agent
        return of_whom(evidence)
    concept = known("concept", question.concept, explainer.lines)
    evidence.given(concept=concept)
    of_what = statements.explain_concept if question.agent is None else statements.explain_line
    return of_what(evidence, explainer.lines[concept])


def _of_place(
    evidence: Evidence, explainer: Explainer, noun: str, interval: Interval | None
) -> Iterator[Block]:
    if interval is None:
        if not (of_the_period := {"unit": explainer.unit, "node": explainer.node}.get(noun)):
            raise UsageError(f'Say when, like --at "{evidence.revision.period.last_day} 19:30".')
        yield from of_the_period(evidence)
        return
    start, end = map(evidence.clock.name, (interval.start, interval.end))
    yield f"The interval from {start} to {end}, {evidence.clock.zone} time."
    evidence.during(interval)
    evidence.given(at=end)
    at_a_time = {"unit": explainer.unit_at, "node": explainer.node_at, "meter": explain_meter}
    yield from at_a_time[noun](evidence)
