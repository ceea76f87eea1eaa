"""The lines for energy, and the tolls on it."""

from liquida.explain.explainer import Breakdown, Line
from liquida.explain.inputs import MONTH_DAYS, in_force
from liquida.language import N_

INCOME_SHARE = """(
    select quantity as income_share from line_items where agent = $agent and concept = $concept
)"""

_VALUED = """(
    select interval_end_utc, point, agent, node, unit, direction, referred_mwh, price_usd_mwh,
        if(is_remainder, null, point) as meter,
        if(direction = 'injection', 1, -1) * referred_mwh * price_usd_mwh as amount_usd
    from referred_energy left join node_prices using (interval_end_utc, node)
)"""
_MWH = "sum(referred_mwh) as energy_mwh"
_AT_A_PRICE = f"{_MWH}, sum(referred_mwh * price_usd_mwh) / nullif(energy_mwh, 0) as price_usd_mwh"


def _traded(rule: str) -> Line:
    return Line(
        rule,
        f"from {_VALUED} where agent = $agent and 'energy_' || direction = $concept",
        (
            Breakdown(N_("By point"), "point, unit, node", _AT_A_PRICE),
            Breakdown(N_("By interval"), "interval_end_utc", _AT_A_PRICE, leads_to=("node",)),
        ),
    )


_TARIFF_INCOME = Line(
    N_("What withdrawals pay beyond what injections earn, times the transmitter's income_share."),
    f"""
    select interval_end_utc, node, income_share, -income_share * fsum(amount_usd) as amount_usd,
        sum(if(direction = 'injection', -1, 1) * referred_mwh) as withdrawn_mwh
    from {_VALUED}, {INCOME_SHARE} group by interval_end_utc, node, income_share
    """,
    (
        Breakdown(N_("By node"), "node, income_share", "sum(withdrawn_mwh) as net_withdrawn_mwh"),
        Breakdown(N_("By interval"), "interval_end_utc", "-sum(withdrawn_mwh) as losses_mwh"),
    ),
)


def _toll_entries(tolls: str, declarations: str, subject: str) -> str:
    """The tolls that the agent pays or earns, with their declarations and largest readings."""
    return f"""
        with declared as (
            select {subject}, string_agg(distinct source, '; ' order by source) as source
            from {in_force(declarations, subject, MONTH_DAYS)} group by {subject}
        ),
        largest as (
            select agent, if(direction = 'injection', coalesce(plant, unit, point), point) as item,
                unnest(arg_max({{unit: unit, node: node, interval_end_utc: interval_end_utc}},
                    (referred_mwh, interval_end_utc, point)))
            from referred_energy
            left join (select day, unit, plant from {in_force("units", "unit", MONTH_DAYS)})
                using (day, unit)
            group by agent, item
        )
        select *, energy_mwh as referred_mwh, sign * toll_usd as amount_usd
        from {tolls} left join declared using ({subject}) left join largest using (agent, item)
        join (values (1), (-1)) as sides (sign) on if(sign = 1, transmitter, agent) = $agent
    """


_PLANTS_TOLLS = """(
    select agent, item, item as plant, counterparty as transmitter, quantity as energy_mwh,
        rate as generator_usd_mwh, -amount_usd as toll_usd
    from line_items where concept = 'generator_toll' and item_kind = 'plant'
)"""

_GENERATOR_TOLL = Line(
    N_(
        "Each plant pays each transmitter its rate on the month's net energy at the node, and never"
        " less than zero. The first edition of the rules charged each interval's positive energy."
    ),
    _toll_entries(_PLANTS_TOLLS, "tolls", "transmitter"),
    (Breakdown(N_("By plant"), "plant, agent, transmitter, generator_usd_mwh", _MWH),),
)

_OFFTRUNK_TOLL = Line(
    N_(
        "A transmitter's off-trunk network earns its monthly toll. Its users share it by their"
        " absolute energy, that of the networks behind it included."
    ),
    _toll_entries("offtrunk_tolls", "networks", "network"),
    (Breakdown(N_("By network and user"), "network, transmitter, item, agent, share", _MWH),),
)

LINES = {
    "energy_injection": _traded(N_("Each interval's energy at the node earns the node's price.")),
    "energy_withdrawal": _traded(N_("Each interval's energy at the node pays the node's price.")),
    "tariff_income": _TARIFF_INCOME,
    "generator_toll": _GENERATOR_TOLL,
    "offtrunk_toll": _OFFTRUNK_TOLL,
}
