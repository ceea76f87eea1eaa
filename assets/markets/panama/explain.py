"""What `liquida explain` says under Panama's rules."""

from collections.abc import Iterator

from liquida.errors import UsageError
from liquida.explain import other_charges
from liquida.explain.answer import Block, Next, spelled, steps
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Explainer, Line
from liquida.explain.inputs import events, readings, scada

_CONSUMERS = "Consumers pay, by their withdrawals."
_RESPONSIBLE = "The responsible agents pay."
_AT_COST = "Forced energy earns any cost above the price, and a start its cost."
_IMPORTS = "An import's overcost is repaid. Spot buyers pay, by their purchases, or else consumers."
_CODES = {
    "A": f"Run for part of an hour. {_AT_COST} {_CONSUMERS}",
    "B": f"Run for security. {_AT_COST} {_CONSUMERS}",
    "C": f"Run for quality of service. {_AT_COST} {_RESPONSIBLE}",
    "D": f"Run for maintenance, clearances or faults. {_AT_COST} {_RESPONSIBLE}",
    "R": f"Run for a producer's technical limits. {_AT_COST} {_RESPONSIBLE}",
    "E": f"Run for a late start or an outage. {_AT_COST} Those who did not deliver pay.",
    "F": f"Kept on line as the cheaper course. {_AT_COST} The setting code_f_payers says who pays.",
    "G": f"Run for a test. The tested unit earns the price alone. {_AT_COST} {_RESPONSIBLE}",
    "K": "A displaced unit earns the price less its cost, on what its owner had to buy."
    f" {_RESPONSIBLE}",
    "M": _IMPORTS,
    "N": _IMPORTS,
}
_PRICE_RULES = {
    "official": "the official price, which is used as it stands",
    "late_unit": "the cost of {marginal_unit}, which started late (MGO 4.2.3)",
    "merit_order": "the cost of {marginal_unit}, the dearest unit with economic energy (MGO 8.2)",
}
# The market has one price, and its island is named after its first node.
_HOURS = "(select distinct interval_end_utc, island as node, price_usd_mwh from node_prices)"
_SOURCE = "place(file, row_number) as source"

_SPOT_ENERGY = Line(
    "Each hour's injections and purchases by contract, less withdrawals and sales, at the spot"
    " price. MARKET takes the losses.",
    f"""
    with flows as (
        select interval_end_utc, direction as flow, point as point_or_contract, unit,
            point as meter,
            if(direction = 'injection', 1, -1) * if($agent = 'MARKET', -1, 1) * referred_mwh as mwh
        from referred_energy where $agent in (agent, 'MARKET')
        union all by name
        select interval_end_utc, if(sign = 1, 'purchase', 'sale') as flow,
            concat_ws(' ', if(sign = 1, seller, buyer), contract) as point_or_contract,
            sign * energy_mwh as mwh, {_SOURCE}
        from contract_energy
        join (values (1), (-1)) as sides (sign) on if(sign = 1, buyer, seller) = $agent
    )
    select *, mwh * price_usd_mwh as amount_usd
    from flows left join {_HOURS} using (interval_end_utc)
    """,
    (
        Breakdown("By point and contract", "point_or_contract, flow", "sum(mwh) as energy_mwh"),
        Breakdown(
            "By hour",
            "interval_end_utc, price_usd_mwh",
            "sum(mwh) as position_mwh",
            leads_to=("node",),
        ),
    ),
)

_FORCED = f"""
    with earned as (
        select interval_end_utc, record, origin, unit, agent, forced_mwh, {_SOURCE},
            compensation_usd + start_cost_usd as amount_usd
        from forced_compensation where concept = $concept
    ),
    sides as (
        select *, 'earns' as side from earned where agent = $agent
        union all by name
        select earned.* exclude (amount_usd), 'pays' as side, basis, charges.amount_usd
        from forced_charges as charges join earned using (interval_end_utc, record, origin)
        where charges.agent = $agent
    )
    from sides left join {_HOURS} using (interval_end_utc)
    left join (
        select record, 'record' as origin, min(justification) as cause
        from raw.forced_generation group by record
    ) using (record, origin)
"""
_OF_RECORDS = (
    Breakdown("By record", "record, unit, side, basis, cause", "sum(forced_mwh) as forced_mwh"),
    Breakdown("By hour", "interval_end_utc, price_usd_mwh", "count(distinct record) as records"),
)

_TEST_AGREEMENT = Line(
    "An approved agreement moves its amount between two agents, in the month of the test's start.",
    f"""
    select record, payer, payee, unit, interval_end_utc, {_SOURCE}, sign * amount_usd as amount_usd
    from test_transfers
    join (values (1), (-1)) as sides (sign) on if(sign = 1, payee, payer) = $agent
    left join (
        select record, min(unit) as unit, min(interval_end_utc) as interval_end_utc
        from forced_compensation where origin = 'record' group by record
    ) using (record)
    """,
    (Breakdown("By agreement", "record, payer, payee"),),
)

_STANDINGS = f"""
    select unit, energy_mwh, forced_mwh, economic_mwh, variable_cost_usd_mwh as cost_usd_mwh,
        case
            when unit = $marginal_unit then 'sets the price'
            when is_under_test then 'under test (MGO 7.2.4)'
            when energy_mwh <= 0 then 'not running'
            when economic_mwh = 0 then 'all forced (MGO 8.2)'
            when $price_rule = 'official' then 'the price is official'
            when $price_rule = 'late_unit' then 'a late unit goes first'
            when variable_cost_usd_mwh = $price_usd_mwh then 'tied: the first name sets it'
            else 'cheaper'
        end as why,
        {_SOURCE}
    from unit_hours where interval_end_utc = $end
"""


def _explain_node(evidence: Evidence) -> Iterator[Block]:
    if not evidence.row("from node_prices where interval_end_utc = $end and node = $node"):
        raise UsageError(f"{evidence.values['node']} was not in service in that hour.")
    yield _price(evidence)
    running = evidence.listing(
        "Units that ran, dearest first",
        f"""
        from ({_STANDINGS}) where energy_mwh > 0 or unit = $marginal_unit
        order by why != 'sets the price', cost_usd_mwh desc, unit
        """,
    )
    yield running
    yield from _records(evidence, "true")
    yield readings(evidence, "node = $node")
    for unit, *_ in running.rows[:1]:
        yield Next("The first of those units", {"unit": str(unit), "at": evidence.values["at"]})


def _explain_unit(evidence: Evidence) -> Iterator[Block]:
    unit = evidence.row(
        f"select *, {_SOURCE} from unit_hours where interval_end_utc = $end and unit = $unit"
    )
    if not unit:
        raise UsageError(f"{evidence.values['unit']} was not in service in that hour.")
    yield f"{unit['unit']} is a {unit['unit_kind']} unit of {unit['agent']}."
    yield _price(evidence)
    standing = evidence.row(f"from ({_STANDINGS}) where unit = $unit")
    yield f"Its standing for the price: {standing['why']}."
    declared = unit["source"] or "none is declared"
    origins = {
        "energy_mwh": "its readings",
        "forced_mwh": "SCADA shows that it ran for part of the hour (MGO 5)"
        if unit["is_part_hour"]
        else "what its records claim, the earliest first (MGO 8.3)",
        "economic_mwh": "the rest, which may set the price (MGO 8.2)",
        "variable_cost_usd_mwh": declared,
        "start_cost_usd": declared,
    }
    yield steps("Figures", unit, origins)
    yield from _records(evidence, "unit = $unit")
    yield readings(evidence, "unit = $unit")
    yield scada(evidence)
    yield events(evidence)
    node = evidence.row("select island from node_prices where interval_end_utc = $end")["island"]
    yield Next("The hour's other units and records", {"node": node, "at": evidence.values["at"]})


def _price(evidence: Evidence) -> str:
    price = evidence.row(f"""
        select price_usd_mwh, price_rule, marginal_unit, {_SOURCE} from node_prices
        where interval_end_utc = $end
    """)
    evidence.given(**price)
    rule = _PRICE_RULES[price["price_rule"]].format(**price)
    source = f" See {price['source']}." if price["source"] else ""
    return f"The spot price is {spelled('_mwh', price['price_usd_mwh'])} US$/MWh: {rule}.{source}"


def _records(evidence: Evidence, which: str) -> Iterator[Block]:
    in_the_hour = f"where interval_end_utc = $end and {which}"
    yield evidence.listing(
        "Forced generation (MGO 8.3)",
        f"""
        select record, code, unit, forced_mwh, variable_cost_usd_mwh as cost_usd_mwh,
            compensation_usd, start_cost_usd, borne_by, {_SOURCE}
        from forced_compensation {in_the_hour}
        order by compensation_usd + start_cost_usd desc, record
        """,
    )
    if evidence.values["forced_energy"] == "spot_sales":
        yield evidence.listing(
            "With forced_energy = spot_sales, an owner's forced energy counts up to its spot sale",
            f"""
            select agent, greatest(position_mwh, 0) as spot_sale_mwh from spot_positions
            where interval_end_utc = $end and agent in (
                select agent from forced_compensation {in_the_hour} and code not in ('K', 'M', 'N')
            )
            order by agent
            """,
        )
    for row in evidence.rows(
        f"select distinct code from forced_compensation {in_the_hour} order by 1"
    ):
        yield f"Code {row['code']}: {_CODES[row['code']]}"
    yield evidence.listing(
        "Who pays it (MGO 8.5.1)",
        f"""
        select record, agent, basis, weight, share, amount_usd, {_SOURCE}
        from forced_charges {in_the_hour} order by amount_usd, record, agent
        """,
    )


EXPLAINER = Explainer(
    lines={
        "spot_energy": _SPOT_ENERGY,
        "test_agreement": _TEST_AGREEMENT,
        **other_charges.LINES,
        **{f"forced_{c.lower()}": Line(rule, _FORCED, _OF_RECORDS) for c, rule in _CODES.items()},
    },
    unit_at=_explain_unit,
    node_at=_explain_node,
)
