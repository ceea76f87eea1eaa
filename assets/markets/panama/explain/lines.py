"""The lines of a Panamanian statement, and their parts."""

from liquida.explain.explainer import Breakdown, Line
from liquida.language import N_

_CONSUMERS = N_("Consumers pay, by their withdrawals.")
_RESPONSIBLE = N_("The responsible agents pay.")
_AT_COST = N_("Forced energy earns any cost above the price, and a start its cost.")
_IMPORTS = N_(
    "An import's overcost is repaid. Spot buyers pay, by their purchases, or else consumers."
)
_SENTENCES = {
    "A": (N_("Run for part of an hour."), _AT_COST, _CONSUMERS),
    "B": (N_("Run for security."), _AT_COST, _CONSUMERS),
    "C": (N_("Run for quality of service."), _AT_COST, _RESPONSIBLE),
    "D": (N_("Run for maintenance, clearances or faults."), _AT_COST, _RESPONSIBLE),
    "R": (N_("Run for a producer's technical limits."), _AT_COST, _RESPONSIBLE),
    "E": (N_("Run for a late start or an outage."), _AT_COST, N_("Those who did not deliver pay.")),
    "F": (
        N_("Kept on line as the cheaper course."),
        _AT_COST,
        N_("The setting code_f_payers says who pays."),
    ),
    "G": (N_("Run for a test. The tested unit earns the price alone."), _AT_COST, _RESPONSIBLE),
    "K": (
        N_("A displaced unit earns the price less its cost, on what its owner had to buy."),
        _RESPONSIBLE,
    ),
    "M": (_IMPORTS,),
    "N": (_IMPORTS,),
}
CODES = {code: " ".join(sentences) for code, sentences in _SENTENCES.items()}
# The market has one price, and its island is named after its first node.
HOURS = "(select distinct interval_end_utc, island as node, price_usd_mwh from node_prices)"
SOURCE = "place(file, row_number) as source"

_SPOT_ENERGY = Line(
    N_(
        "Each hour's injections and purchases by contract, less withdrawals and sales, at the spot"
        " price. MARKET takes the losses."
    ),
    f"""
    with flows as (
        select interval_end_utc, direction as flow, point as point_or_contract, unit,
            point as meter,
            if(direction = 'injection', 1, -1) * if($agent = 'MARKET', -1, 1) * referred_mwh as mwh
        from referred_energy where $agent in (agent, 'MARKET')
        union all by name
        select interval_end_utc, if(sign = 1, 'purchase', 'sale') as flow,
            concat_ws(' ', if(sign = 1, seller, buyer), contract) as point_or_contract,
            sign * energy_mwh as mwh, {SOURCE}
        from contract_energy
        join (values (1), (-1)) as sides (sign) on if(sign = 1, buyer, seller) = $agent
    )
    select *, mwh * price_usd_mwh as amount_usd
    from flows left join {HOURS} using (interval_end_utc)
    """,
    (
        Breakdown(N_("By point and contract"), "point_or_contract, flow", "sum(mwh) as energy_mwh"),
        Breakdown(
            N_("By hour"),
            "interval_end_utc, price_usd_mwh",
            "sum(mwh) as position_mwh",
            leads_to=("node",),
        ),
    ),
)

_FORCED = f"""
    with earned as (
        select interval_end_utc, record, origin, unit, agent, forced_mwh, {SOURCE},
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
    from sides left join {HOURS} using (interval_end_utc)
    left join (
        select record, 'record' as origin, min(justification) as cause
        from raw.forced_generation group by record
    ) using (record, origin)
"""
_OF_RECORDS = (
    Breakdown(N_("By record"), "record, unit, side, basis, cause", "sum(forced_mwh) as forced_mwh"),
    Breakdown(
        N_("By hour"), "interval_end_utc, price_usd_mwh", "count(distinct record) as records"
    ),
)

_TEST_AGREEMENT = Line(
    N_(
        "An approved agreement moves its amount between two agents, in the month of the test's"
        " start."
    ),
    f"""
    select record, payer, payee, unit, interval_end_utc, {SOURCE}, sign * amount_usd as amount_usd
    from test_transfers
    join (values (1), (-1)) as sides (sign) on if(sign = 1, payee, payer) = $agent
    left join (
        select record, min(unit) as unit, min(interval_end_utc) as interval_end_utc
        from forced_compensation where origin = 'record' group by record
    ) using (record)
    """,
    (Breakdown(N_("By agreement"), "record, payer, payee"),),
)

LINES = {
    "spot_energy": _SPOT_ENERGY,
    "test_agreement": _TEST_AGREEMENT,
    **{f"forced_{code.lower()}": Line(rule, _FORCED, _OF_RECORDS) for code, rule in CODES.items()},
}
