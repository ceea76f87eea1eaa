"""What `liquida explain` says under Panama's rules."""

from liquida.assets.markets.panama.explain import hours
from liquida.assets.markets.panama.explain.for_agent import FOR_AGENT
from liquida.assets.markets.panama.explain.lines import LINES
from liquida.explain import other_charges
from liquida.explain.explainer import Explainer

EXPLAINER = Explainer(
    lines=LINES | other_charges.LINES,
    unit_at=hours.explain_unit,
    node_at=hours.explain_node,
    for_agent=FOR_AGENT,
)
