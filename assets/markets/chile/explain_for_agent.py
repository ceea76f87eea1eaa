"""What a Chilean agent may read of a revision, and its lines from that alone."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from liquida.assets.markets.chile.explain_ds62 import UNIT_STEPS, explain_steps, is_ds62
from liquida.errors import UsageError
from liquida.explain.answer import Block, Table, spelled
from liquida.explain.disclosure import own
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, ForAgent, Line
from liquida.explain.terms import heading
from liquida.language import N_, _

# The steps that its statement shows. The others would give the reference unit's cost.
_STEPS = """
    capacity_mw, ifor, mean_elcc_mw, initial_mw, own_use_share, maintenance_share,
    efficiency_factor, service_share, preliminary_mw, scale_factor, sufficiency_mw
"""
_VALUED = "node, mw, month_share, price_usd_kw_month"
_DECLARED = {
    "unit_factors": "initial_mw, equivalent_mw, ifor, maintenance_share, version",
    "unit_absences": "start_utc, end_utc, cause",
    "unit_years": """
        year, main_fuel_availability, backup_fuel_availability, capacity_factor, version
    """,
}
_DISCLOSED = {
    "capacity_balance": own(
        "capacity_balance", f"month, concept, subject, client, {_VALUED}, amount_usd"
    ),
    "sufficiency": own("sufficiency", f"unit, {_STEPS}"),
    "unit_steps": f"from ({UNIT_STEPS}) where agent = $agent",
    **{
        f"raw.{table}": f"""
            select unit, {columns}, file, row_number from raw.{table}
            where unit in (select unit from sufficiency where agent = $agent)
        """
        for table, columns in _DECLARED.items()
    },
    "capacity_prices": "select month, node, price_usd_kw_month from capacity_prices",
    "peak_withdrawals": """
        select interval_end_utc, point, node, peak_withdrawals.mw, source, file, row_number
        from peak_withdrawals join (
            select area, point, min(node) as node from peak_demand
            group by all having bool_and($agent in (agent, coalesce(supplier, agent)))
        ) using (area, point)
    """,
}
_ENTRIES = """
    select *, subject as point, if(concept = 'capacity_injection', subject, null) as unit
    from capacity_balance where concept = $concept
"""
_BREAKDOWNS = {
    "capacity_injection": Breakdown(N_("By unit"), f"unit, {_VALUED}"),
    "capacity_withdrawal": Breakdown(N_("By meter"), f"point, client, {_VALUED}"),
}


def _draft_steps(evidence: Evidence) -> Iterator[Block]:
    unit = evidence.row("select * exclude (unit) from sufficiency where unit = $unit")
    if not unit:
        raise UsageError(evidence.absence(evidence.values["unit"]))
    rows = [(heading(key), spelled(key, value)) for key, value in unit.items() if value is not None]
    title = _("The steps to the sufficiency capacity of {unit}", unit=evidence.values["unit"])
    yield Table(title, ("figure", "value"), rows)


def _explain_unit(evidence: Evidence) -> Iterator[Block]:
    yield from (
        explain_steps(evidence, "unit_steps") if is_ds62(evidence) else _draft_steps(evidence)
    )
    yield evidence.listing(
        _("Pay"),
        f"""
        select month, {_VALUED}, amount_usd from capacity_balance
        where concept = 'capacity_injection' and subject = $unit order by month
        """,
        whole=True,
    )


def _explain_node(evidence: Evidence) -> Iterator[Block]:
    prices = evidence.rows("from capacity_prices where node = $node order by all")
    if not prices:
        node, period = evidence.values["node"], evidence.month or evidence.revision.period.name
        raise UsageError(_("{name} was not in service in {period}.", name=node, period=period))
    yield evidence.table(_("Price"), prices)
    yield evidence.listing(
        _("Its meters in the peak hours"),
        """
        select point, interval_end_utc, mw, peak_withdrawals.source as demand,
            place(file, row_number) as source
        from peak_withdrawals where node = $node order by point, interval_end_utc
        """,
        whole=True,
    )


def for_agent(lines: Mapping[str, Line]) -> ForAgent:
    """`lines` are the operator's, which word the rules."""
    own_lines = {
        concept: replace(lines[concept], entries=_ENTRIES, breakdowns=(breakdown,))
        for concept, breakdown in _BREAKDOWNS.items()
    }
    return ForAgent(_DISCLOSED, own_lines, unit=_explain_unit, node=_explain_node)
