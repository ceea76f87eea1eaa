"""What `liquida explain` says under Bolivia's rules."""

from liquida.assets.markets.bolivia.explain import capacity, energy, intervals, uplift
from liquida.assets.markets.bolivia.explain.for_agent import FOR_AGENT
from liquida.explain import other_charges
from liquida.explain.explainer import Explainer

EXPLAINER = Explainer(
    lines=energy.LINES | uplift.LINES | capacity.LINES | other_charges.LINES,
    unit_at=intervals.explain_unit,
    node_at=intervals.explain_node,
    unit=capacity.explain_unit,
    node=capacity.explain_node,
    for_agent=FOR_AGENT,
)
