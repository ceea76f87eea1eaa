"""How `what-if` and `diff` add up Chile's sufficiency capacity and its pay."""

from liquida.compare.gains import Capacities
from liquida.language import N_

# A unit that changes hands counts in MW for its last owner, and in money for each.
CAPACITIES = Capacities(
    views=("sufficiency", "capacity_balance"),
    query="""
        select unit_kind as technology, agent, unit, sufficiency_mw as mw, 0 as usd
        from sufficiency
        union all
        select unit_kind, balance.agent, unit, 0, amount_usd
        from capacity_balance as balance join sufficiency on subject = unit
        where concept = 'capacity_injection'
    """,
    titles={
        "technology": N_("Sufficiency capacity by technology"),
        "agent": N_("Sufficiency capacity by agent"),
        "unit": N_("Sufficiency capacity by unit"),
    },
)
