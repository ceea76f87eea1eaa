"""What a Panamanian agent may read of a revision, and its lines from that alone."""

from collections.abc import Iterator
from dataclasses import replace

from liquida.assets.markets.panama.explain import hours
from liquida.assets.markets.panama.explain.lines import HOURS, LINES, SOURCE
from liquida.errors import UsageError
from liquida.explain import for_agent
from liquida.explain.answer import Block
from liquida.explain.disclosure import own
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, ForAgent
from liquida.explain.inputs import events, readings, scada
from liquida.language import N_, _

# A record's justification is left out: it is free text, which may name anyone's unit.
_DISCLOSED = {
    "contract_energy": """
        select interval_end_utc, seller, buyer, contract, energy_mwh, file, row_number
        from contract_energy where $agent in (seller, buyer)
    """,
    "unit_hours": own(
        "unit_hours",
        """
        interval_end_utc, unit, agent, unit_kind, energy_mwh, forced_mwh, economic_mwh,
        variable_cost_usd_mwh, start_cost_usd, is_part_hour, file, row_number
        """,
    ),
    "forced_compensation": own(
        "forced_compensation",
        """
        interval_end_utc, record, unit, code, concept, borne_by, forced_mwh,
        variable_cost_usd_mwh, compensation_usd, start_cost_usd, file, row_number
        """,
    ),
    # As on its statement, an agent is told of a record only if it is held responsible for it.
    "forced_charges": """
        with charges as (
            select *, basis in ('withdrawn_mwh', 'purchased_mwh') as is_by_energy
            from forced_charges where agent = $agent
        )
        select interval_end_utc, concept, basis, if(is_by_energy, null, record) as record,
            max(weight) filter (is_by_energy) as energy_mwh, fsum(amount_usd) as amount_usd
        from charges group by all
    """,
}

_FORCED = f"""
    with sides as (
        select 'earns' as side, interval_end_utc, record, unit, nullif(forced_mwh, 0) as energy_mwh,
            nullif(start_cost_usd, 0) as start_cost_usd, {SOURCE},
            compensation_usd + start_cost_usd as amount_usd
        from forced_compensation where concept = $concept
        union all by name
        select 'pays' as side, * from forced_charges where concept = $concept
    )
    from sides left join {HOURS} using (interval_end_utc)
"""
_AT_A_RATE = """
    fsum(energy_mwh) as mwh,
    fsum(if(side = 'pays', -1, 1) * amount_usd - coalesce(start_cost_usd, 0))
        filter (energy_mwh is not null) / nullif(mwh, 0) as rate_usd_mwh,
    fsum(start_cost_usd) as starts_usd
"""
_OF_FORCED = (
    Breakdown(N_("By record"), "side, record, unit, basis", _AT_A_RATE),
    Breakdown(N_("By hour"), "interval_end_utc, side, price_usd_mwh", _AT_A_RATE),
)


def _explain_unit(evidence: Evidence) -> Iterator[Block]:
    unit = evidence.row(hours.UNIT_IN_THE_HOUR)
    if not unit:
        raise UsageError(evidence.absence(evidence.values["unit"]))
    yield hours.introduction(unit)
    evidence.given(**evidence.row(f"select node from {HOURS} where interval_end_utc = $end"))
    yield from for_agent.published_price(evidence)
    yield hours.figures(unit)
    yield hours.compensation(evidence, "unit = $unit")
    yield from hours.codes(evidence, "unit = $unit")
    yield readings(evidence, "unit = $unit")
    yield scada(evidence)
    yield events(evidence)


def _explain_node(evidence: Evidence) -> Iterator[Block]:
    """The market has one price, so any node stands for the whole of the agent's hour."""
    yield from for_agent.published_price(evidence)
    yield readings(evidence, "agent = $agent")
    yield evidence.listing(
        _("Its contracts"),
        f"""
        select seller, buyer, contract, energy_mwh, {SOURCE} from contract_energy
        where interval_end_utc = $end order by energy_mwh desc, seller, buyer, contract
        """,
    )
    yield hours.compensation(evidence, "true")
    yield evidence.listing(
        _("What it pays for forced generation (MGO 8.5.1)"),
        """
        select concept, record, basis, energy_mwh, -amount_usd / energy_mwh as rate_usd_mwh,
            amount_usd
        from forced_charges where interval_end_utc = $end order by amount_usd, concept, record
        """,
    )


FOR_AGENT = ForAgent(
    _DISCLOSED,
    {
        "spot_energy": LINES["spot_energy"],
        **{
            concept: replace(line, entries=_FORCED, breakdowns=_OF_FORCED)
            for concept, line in LINES.items()
            if concept.startswith("forced_")
        },
    },
    unit_at=_explain_unit,
    node_at=_explain_node,
)
