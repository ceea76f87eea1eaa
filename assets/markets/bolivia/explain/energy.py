"""The lines for energy, and the tolls on it."""

from liquida.explain.explainer import Breakdown, Line
from liquida.explain.inputs import SETTLED_DAYS, in_force

# The account MARKET stands in where no transmitter has a share.
INCOME_SHARE = f"""(
    select coalesce(sum(if(agent = $agent, weight, 0)) / sum(weight), ($agent = 'MARKET')::int)
        as income_share
    from (
        select agent, arg_max(income_share, day) as weight
        from {in_force("agents", "agent", SETTLED_DAYS)} where role = 'transmitter' group by agent
    )
    where weight > 0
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
            Breakdown("By point", "point, unit, node", _AT_A_PRICE),
            Breakdown("By interval", "interval_end_utc", _AT_A_PRICE, leads_to=("node",)),
        ),
    )


_TARIFF_INCOME = Line(
    "What withdrawals pay beyond what injections earn, times the transmitter's income_share.",
    f"""
    select interval_end_utc, node, income_share, -income_share * fsum(amount_usd) as amount_usd,
        sum(if(direction = 'injection', -1, 1) * referred_mwh) as withdrawn_mwh
    from {_VALUED}, {INCOME_SHARE} group by interval_end_utc, node, income_share
    """,
    (
        Breakdown("By node", "node, income_share", "sum(withdrawn_mwh) as net_withdrawn_mwh"),
        Breakdown("By interval", "interval_end_utc", "-sum(withdrawn_mwh) as losses_mwh"),
    ),
)

_GENERATOR_TOLL = Line(
    "Each plant pays each transmitter its rate on the month's net energy at the node, and never"
    " less than zero. The first edition of the rules charged each interval's positive energy.",
    f"""
    with rates as (
        select transmitter, string_agg(distinct source, '; ' order by source) as source
        from {in_force("tolls", "transmitter", SETTLED_DAYS)} group by transmitter
    ),
    largest_injections as (
        select agent, coalesce(plant, unit, point) as plant,
            unnest(arg_max({{unit: unit, node: node, interval_end_utc: interval_end_utc}},
                (referred_mwh, interval_end_utc, point)))
        from referred_energy
        left join (select day, unit, plant from {in_force("units", "unit", SETTLED_DAYS)})
            using (day, unit)
        where direction = 'injection' group by agent, coalesce(plant, unit, point)
    )
    select *, energy_mwh as referred_mwh, sign * toll_usd as amount_usd
    from generator_tolls join rates using (transmitter) join largest_injections using (agent, plant)
    join (values (1), (-1)) as sides (sign) on if(sign = 1, transmitter, agent) = $agent
    """,
    (
        Breakdown(
            "By plant",
            "plant, agent, transmitter",
            f"{_MWH}, sum(toll_usd) / nullif(sum(referred_mwh), 0) as generator_usd_mwh",
        ),
    ),
)

_OFFTRUNK_TOLL = Line(
    "A transmitter's off-trunk network earns its monthly toll. Its users share it by their"
    " absolute energy, that of the networks behind it included.",
    f"""
    with recursive networks as {in_force("networks", "network", SETTLED_DAYS)},
    routes as (
        select day, network, network as used, parent from networks
        union
        select routes.day, routes.network, above.network, above.parent from routes
        join networks as above on routes.day = above.day and routes.parent = above.network
    ),
    earnings as (
        select network as used, owner, sum(toll_usd_month / days) as toll_usd, max(source) as source
        from (select *, count(*) over (partition by network) as days from networks) as networks
        semi join {in_force("agents", "agent", SETTLED_DAYS)} as agents
            on networks.day = agents.day and owner = agent and role = 'transmitter'
        where toll_usd_month != 0 group by network, owner
    ),
    use as (
        select used, point, agent, node, fsum(abs(referred_mwh)) as mwh,
            mwh / sum(mwh) over (partition by used) as share,
            arg_max(interval_end_utc, (abs(referred_mwh), interval_end_utc)) as interval_end_utc
        from referred_energy join routes using (day, network)
        group by used, point, agent, node having mwh > 0
    )
    select used as network, owner, point, coalesce(agent, 'MARKET') as payer, node, source,
        interval_end_utc, mwh as referred_mwh, share,
        sign * toll_usd * coalesce(share, 1) as amount_usd
    from earnings left join use using (used)
    join (values (1), (-1)) as sides (sign)
        on if(sign = 1, owner, coalesce(agent, 'MARKET')) = $agent
    """,
    (Breakdown("By network and point", "network, owner, point, payer, share", _MWH),),
)

LINES = {
    "energy_injection": _traded("Each interval's energy at the node earns the node's price."),
    "energy_withdrawal": _traded("Each interval's energy at the node pays the node's price."),
    "tariff_income": _TARIFF_INCOME,
    "generator_toll": _GENERATOR_TOLL,
    "offtrunk_toll": _OFFTRUNK_TOLL,
}
