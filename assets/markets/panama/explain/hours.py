"""A unit or a node in one hour: the price, who could have set it, and the records."""

from collections.abc import Iterator, Mapping
from typing import Any

from liquida.assets.markets.panama.explain.lines import CODES, SOURCE
from liquida.errors import UsageError
from liquida.explain.answer import Block, Next, Table, steps
from liquida.explain.evidence import Evidence, phrase
from liquida.explain.inputs import events, readings, scada
from liquida.explain.terms import term
from liquida.language import N_, _, retold

_PRICE_RULES = {
    "official": N_("the official price, which is used as it stands"),
    "late_unit": N_("the cost of {marginal_unit}, which started late (MGO 4.2.3)"),
    "merit_order": N_(
        "the cost of {marginal_unit}, the dearest unit with economic energy (MGO 8.2)"
    ),
}
_STANDINGS = f"""
    select unit, energy_mwh, forced_mwh, economic_mwh, variable_cost_usd_mwh as cost_usd_mwh,
        case
            when unit = $marginal_unit then {phrase(N_("sets the price"))}
            when is_under_test then {phrase(N_("under test (MGO 7.2.4)"))}
            when energy_mwh <= 0 then {phrase(N_("not running"))}
            when economic_mwh = 0 then {phrase(N_("all forced (MGO 8.2)"))}
            when $price_rule = 'official' then {phrase(N_("the price is official"))}
            when $price_rule = 'late_unit' then {phrase(N_("a late unit goes first"))}
            when variable_cost_usd_mwh = $price_usd_mwh
                then {phrase(N_("tied: the first name sets it"))}
            else {phrase(N_("cheaper"))}
        end as why,
        {SOURCE}
    from unit_hours where interval_end_utc = $end
"""
UNIT_IN_THE_HOUR = (
    f"select *, {SOURCE} from unit_hours where interval_end_utc = $end and unit = $unit"
)


def explain_node(evidence: Evidence) -> Iterator[Block]:
    if not evidence.row("from node_prices where interval_end_utc = $end and node = $node"):
        raise UsageError(_absence(evidence.values["node"]))
    yield _price(evidence)
    running = evidence.listing(
        _("Units that ran, dearest first"),
        f"""
        from ({_STANDINGS}) where energy_mwh > 0 or unit = $marginal_unit
        order by unit is distinct from $marginal_unit, cost_usd_mwh desc, unit
        """,
    )
    yield running
    yield from _records(evidence, "true")
    yield readings(evidence, "node = $node")
    for unit, *_rest in running.rows[:1]:
        yield Next(_("The first of those units"), {"unit": str(unit), "at": evidence.values["at"]})


def _absence(name: str) -> str:
    return _("{name} was not in service in that hour.", name=name)


def explain_unit(evidence: Evidence) -> Iterator[Block]:
    unit = evidence.row(UNIT_IN_THE_HOUR)
    if not unit:
        raise UsageError(_absence(evidence.values["unit"]))
    yield introduction(unit)
    yield _price(evidence)
    standing = evidence.row(f"from ({_STANDINGS}) where unit = $unit")
    yield _("Its standing for the price: {why}.", why=standing["why"])
    yield figures(unit)
    yield from _records(evidence, "unit = $unit")
    yield readings(evidence, "unit = $unit")
    yield scada(evidence)
    yield events(evidence)
    node = evidence.row("select island from node_prices where interval_end_utc = $end")["island"]
    purpose = _("The hour's other units and records")
    yield Next(purpose, {"node": node, "at": evidence.values["at"]})


def introduction(unit: Mapping[str, Any]) -> str:
    kind = term(unit["unit_kind"])
    return _(
        "{unit} is a {kind} unit of {agent}.", unit=unit["unit"], kind=kind, agent=unit["agent"]
    )


def figures(unit: Mapping[str, Any]) -> Table:
    declared = unit["source"] or _("none is declared")
    origins = {
        "energy_mwh": _("its readings"),
        "forced_mwh": _("SCADA shows that it ran for part of the hour (MGO 5)")
        if unit["is_part_hour"]
        else _("what its records claim, the earliest first (MGO 8.3)"),
        "economic_mwh": _("the rest, which may set the price (MGO 8.2)"),
        "variable_cost_usd_mwh": declared,
        "start_cost_usd": declared,
    }
    return steps(_("Figures"), unit, origins)


def _price(evidence: Evidence) -> str:
    price = evidence.row(f"""
        select price_usd_mwh, price_rule, marginal_unit, {SOURCE} from node_prices
        where interval_end_utc = $end
    """)
    evidence.given(**price)
    rule = _(_PRICE_RULES[price["price_rule"]], **price)
    said = _("The spot price is {price_usd_mwh:,.3f} US$/MWh: {rule}.", rule=rule, **price)
    return f"{said} {_('See {source}.', **price)}" if price["source"] else said


def compensation(evidence: Evidence, which: str) -> Table:
    return evidence.listing(
        _("Forced generation (MGO 8.3)"),
        f"""
        select record, code, unit, forced_mwh, variable_cost_usd_mwh as cost_usd_mwh,
            compensation_usd, start_cost_usd, borne_by, {SOURCE}
        from forced_compensation where interval_end_utc = $end and {which}
        order by compensation_usd + start_cost_usd desc, record
        """,
    )


def codes(evidence: Evidence, which: str) -> Iterator[str]:
    for row in evidence.rows(f"""
        select distinct code from forced_compensation
        where interval_end_utc = $end and {which} order by code
    """):
        yield _("Code {code}: {rule}", code=row["code"], rule=retold(CODES[row["code"]]))


def _records(evidence: Evidence, which: str) -> Iterator[Block]:
    in_the_hour = f"where interval_end_utc = $end and {which}"
    yield compensation(evidence, which)
    if evidence.values["forced_energy"] == "spot_sales":
        yield evidence.listing(
            _(
                "With forced_energy = spot_sales, an owner's forced energy counts up to its spot"
                " sale"
            ),
            f"""
            select agent, greatest(position_mwh, 0) as spot_sale_mwh from spot_positions
            where interval_end_utc = $end and agent in (
                select agent from forced_compensation {in_the_hour} and code not in ('K', 'M', 'N')
            )
            order by agent
            """,
        )
    yield from codes(evidence, which)
    yield evidence.listing(
        _("Who pays it (MGO 8.5.1)"),
        f"""
        select record, agent, basis, weight, share, amount_usd, {SOURCE}
        from forced_charges {in_the_hour} order by amount_usd, record, agent
        """,
    )
