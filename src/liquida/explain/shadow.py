"""A shadow settlement has only what an agent may see, so it is explained as it is to an agent."""

from dataclasses import replace

from liquida.errors import UsageError
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Explainer, Line
from liquida.explain.for_agent import by_item
from liquida.language import N_, _

_GIVEN = N_("Here the operator gives all or part of it, in given_items.")


def sole_agent(evidence: Evidence) -> str:
    agents = evidence.rows("select distinct agent from statement_lines where agent != 'MARKET'")
    if len(agents) != 1:
        raise UsageError(_("Say whose it is, with --agent and --for-agent."))
    return str(agents[0]["agent"])


def with_given_items(explainer: Explainer, evidence: Evidence) -> Explainer:
    """A given amount has no parts but its line items, and nor has MARKET's side of a line."""
    rows = evidence.rows("""
        select concept from raw.given_items
        where month = coalesce($month, month) and item_kind is distinct from 'rounding'
    """)
    given = {row["concept"] for row in rows}

    def as_settled(concept: str, line: Line) -> Line:
        if concept in given:
            return by_item(replace(line, rule=f"{line.rule} {_GIVEN}"))
        return by_item(line) if evidence.values["agent"] == "MARKET" else line

    lines = {concept: as_settled(concept, line) for concept, line in explainer.lines.items()}
    return replace(explainer, lines=lines)
