"""The answers for an agent's eyes that every market has, unless it gives its own."""

from collections.abc import Iterator
from dataclasses import replace

from liquida.errors import UsageError
from liquida.explain import other_charges
from liquida.explain.answer import Block
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Explainer, Line
from liquida.explain.inputs import MEASURES, events, in_force, readings, scada
from liquida.explain.terms import term
from liquida.language import N_, _

_ITEMS = f"""
    select coalesce(item, agent) as item, counterparty, detail, {MEASURES}, amount_usd,
        if(item_kind = 'point' and item in (select meter from raw.meters), item, null) as meter
    from line_items where agent = $agent and concept = $concept
"""
_BY_ITEM = Breakdown(
    N_("By item"),
    "item, counterparty, detail, energy_mwh, rate_usd_mwh, kw_months, rate_usd_kw_month, share,"
    " shared_usd",
)


def by_item(line: Line) -> Line:
    return replace(line, entries=_ITEMS, breakdowns=(_BY_ITEM,))


def agents_explainer(operators: Explainer) -> Explainer:
    """Of the operator's, only the wording of each line's rule is kept."""
    own = operators.for_agent
    itemised = {concept: by_item(line) for concept, line in operators.lines.items()}
    return Explainer(
        lines={**itemised, **other_charges.LINES, **own.lines},
        unit_at=own.unit_at or _explain_unit,
        node_at=own.node_at or explain_node,
        unit=own.unit,
        node=own.node,
    )


def _explain_unit(evidence: Evidence) -> Iterator[Block]:
    unit = evidence.row(f"from {in_force('units', 'unit')} where unit = $unit")
    if not unit:
        raise UsageError(evidence.absence(evidence.values["unit"]))
    yield _("{unit} is a {kind} unit of {agent} ({source}).", **unit | {"kind": term(unit["kind"])})
    yield readings(evidence, "unit = $unit")
    yield scada(evidence)
    yield events(evidence)


def explain_node(evidence: Evidence) -> Iterator[Block]:
    yield from published_price(evidence)
    own_readings = readings(evidence, "node = $node")
    yield own_readings
    if not own_readings.rows:
        yield _("No energy of {agent} counts at {node} in that interval.", **evidence.values)


def published_price(evidence: Evidence) -> Iterator[str]:
    """That of `$node` in the interval, in a market that prices energy."""
    if not evidence.has("node_prices"):
        return
    price = evidence.row("from node_prices where interval_end_utc = $end and node = $node")
    if price.get("price_usd_mwh") is None:
        yield _("{node} has no price of its own in that interval.", node=evidence.values["node"])
        return
    yield _("The price at {node} is {price_usd_mwh:,.3f} US$/MWh.", **price)
    if price["marginal_unit"]:
        yield _("The marginal unit was {marginal_unit}.", **price)
    elif not evidence.revision.is_shadow:
        yield _("Another agent's marginal unit is never named, as the price would give its cost.")
