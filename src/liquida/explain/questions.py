"""Checks a question against a revision, and hands it to whatever answers it."""

from collections.abc import Iterator
from dataclasses import dataclass
from pkgutil import resolve_name

from liquida.errors import UsageError
from liquida.explain import shadow, statements
from liquida.explain.answer import Block
from liquida.explain.disclosure import AgentEvidence
from liquida.explain.evidence import Evidence, market_clock
from liquida.explain.explainer import Explainer
from liquida.explain.for_agent import agents_explainer
from liquida.explain.meters import explain_meter, explain_meter_at
from liquida.explain.names import known, known_concept
from liquida.explain.terms import period_name
from liquida.explain.times import Interval
from liquida.language import _
from liquida.periods import PRELIMINARY, month_period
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
    """As it was typed. `month` narrows a year, and `top` is how many rows a table lists.

    With `for_agent` the answer is for the eyes of `agent`, who may then ask about a place too.
    """

    agent: str | None = None
    concept: str | None = None
    unit: str | None = None
    node: str | None = None
    meter: str | None = None
    at: str | None = None
    month: str | None = None
    top: int | None = None
    for_agent: bool = False

    def __post_init__(self) -> None:
        if self.for_agent and self.agent is None:
            raise UsageError(_("--for-agent needs --agent, to say for whose eyes it is."))
        is_of_lines = self.concept is not None or (self.agent is not None and not self.for_agent)
        if len(self.places) + is_of_lines > 1:
            raise UsageError(
                _("Ask one thing: --agent and --concept, or --unit, --node or --meter.")
            )
        if self.at is not None and not self.places:
            raise UsageError(_("--at goes with --unit, --node or --meter."))

    @property
    def places(self) -> list[str]:
        return [noun for noun in ("unit", "node", "meter") if getattr(self, noun) is not None]

    @property
    def needs_the_markets_rules(self) -> bool:
        """Whether it is about the parts of a line, a unit or a node."""
        is_of_a_line = self.agent is not None and self.concept is not None
        return is_of_a_line or self.unit is not None or self.node is not None


def explain(revision: Revision, question: Question) -> list[Block]:
    rulebook = revision.rulebook
    if rulebook.explainer is None:
        raise UsageError(_("The rules of {rules} have no explanations.", rules=rulebook.name))
    explainer: Explainer = resolve_name(rulebook.explainer)
    period = revision.period
    if question.month is not None:
        period = month_period(question.month.strip())
        if period.name not in (months := revision.period.months):
            raise UsageError(_outside(period.name, revision, months[0], months[-1]))
    month, interval = period.name if period.kind == PRELIMINARY else None, None
    if question.at is not None:
        interval = market_clock(rulebook, revision).interval_at(question.at, period)
        month = interval.month
    scope = (rulebook, revision, month, question.top)
    is_own = question.for_agent or (revision.is_shadow and question.needs_the_markets_rules)
    with connect() as con:
        if not is_own:
            return list(_answer(Evidence(con, *scope), explainer, question, interval))
        own = AgentEvidence(con, *scope).also_disclosing(explainer.for_agent.disclosed)
        if question.agent is None:
            with connect() as apart:
                own.given(agent=shadow.sole_agent(Evidence(apart, *scope)))
        return list(_answer(own, agents_explainer(explainer), question, interval))


def _outside(month: str, revision: Revision, first: str, last: str) -> str:
    said = {"month": month, "period": period_name(revision.period), "first": first}
    if first == last:
        return _("{month} is outside {period}, which covers {first}.", **said)
    return _("{month} is outside {period}, which covers {first} to {last}.", **said, last=last)


def _answer(
    evidence: Evidence, explainer: Explainer, question: Question, interval: Interval | None
) -> Iterator[Block]:
    for noun, names in _NAMES.items():
        if (typed := getattr(question, noun)) is not None:
            found = (name for (name,) in evidence.execute(names).fetchall() if name)
            is_private = question.for_agent and noun in ("unit", "meter")
            owner = evidence.values["agent"] if is_private else None
            evidence.given(**{noun: known(noun, typed, found, owner)})
    if evidence.revision.is_shadow and isinstance(evidence, AgentEvidence):
        explainer = shadow.with_given_items(explainer, evidence)
    if question.for_agent:
        yield _address(evidence.values["agent"])
    if question.places:
        yield from _of_place(evidence, explainer, question.places[0], interval)
    else:
        yield from _of_statements(evidence, explainer, question)


def _address(agent: str) -> str:
    if agent == "MARKET":
        raise UsageError(_("MARKET is the operator's own account. Leave out --for-agent."))
    return _(
        "For {agent}: its own data and what is published to all."
        " A positive amount is received, and a negative one is paid.",
        agent=agent,
    )


def _of_statements(evidence: Evidence, explainer: Explainer, question: Question) -> Iterator[Block]:
    if question.concept is None:
        if explainer.unbilled and not evidence.row("from statement_lines limit 1"):
            return explainer.unbilled(evidence)
        if question.for_agent:
            return statements.explain_every_line(evidence, explainer.lines)
        of_whom = statements.explain_market if question.agent is None else statements.explain_agent
        return of_whom(evidence)
    explained = (each for each in evidence.rulebook.concepts if each.name in explainer.lines)
    concept = known_concept(question.concept, explained)
    evidence.given(concept=concept)
    of_what = statements.explain_concept if question.agent is None else statements.explain_line
    return of_what(evidence, explainer.lines[concept])


def _of_place(
    evidence: Evidence, explainer: Explainer, noun: str, interval: Interval | None
) -> Iterator[Block]:
    if interval is None:
        over_time = {"unit": explainer.unit, "node": explainer.node, "meter": explain_meter}
        if not (of_the_period := over_time[noun]):
            day = evidence.revision.period.last_day
            raise UsageError(_('Say when, like --at "{day} 19:30".', day=day))
        yield from of_the_period(evidence)
        return
    start, end = map(evidence.clock.name, (interval.start, interval.end))
    zone = evidence.clock.zone
    yield _("The interval from {start} to {end}, {zone} time.", start=start, end=end, zone=zone)
    evidence.during(interval)
    evidence.given(at=end)
    at_a_time = {"unit": explainer.unit_at, "node": explainer.node_at, "meter": explain_meter_at}
    yield from at_a_time[noun](evidence)
