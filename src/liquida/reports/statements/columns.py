"""Columns and listings that several markets have."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from liquida.reports.statements.layout import Column, Listing, Readers
from liquida.reports.statements.model import Text
from liquida.rulebook.concepts import Concept, Words

MARKET_ACCOUNT = "MARKET"
ACCOUNT_NAMES = {MARKET_ACCOUNT: Words("The market's account", "Cuenta del mercado")}
USD = "US$"
USD_MWH = "US$/MWh"
USD_KW_MONTH = Words("US$/kW-month", "US$/kW-mes")
ITS_NAME = Words("{name}", "{name}")
TOTAL = Words("Total", "Total")

PLANTS = Words("Plants", "Centrales")
POINTS = Words("Withdrawal points", "Puntos de retiro")
PRICES = Words("Prices", "Precios")


def usd(label: Words, *concepts: str, key: str = "amount_usd") -> Column:
    return Column(key, label, USD, 2, concepts=concepts)


def usd_by(
    by: str, *concepts: str, label: Words = ITS_NAME, words: Mapping[str, Text] | None = None
) -> Column:
    return Column("amount_usd", label, USD, 2, concepts=concepts, by=by, words=words or {})


def party(key: str, label: Words) -> Column:
    return Column(key, label, words=ACCOUNT_NAMES)


def labels(concepts: Iterable[Concept]) -> dict[str, Words]:
    return {concept.name: concept.label for concept in concepts}


def concept_column(concepts: Iterable[Concept]) -> Column:
    return Column("concept", Words("Concept", "Concepto"), words=labels(concepts))


def parts_query(which: str, *measured: str) -> str:
    """The parts that meet a condition, with the energy and power of the `measured` concepts."""
    return f"""
        select *, -amount_usd as paid_usd,
            if(concept in {list(measured)}, quantity_unit, null) as measured_in,
            if(measured_in = 'MWh', quantity, null) as mwh,
            if(measured_in = 'MWh', valued_usd, null) as value_usd,
            if(measured_in = 'kW-month', quantity, null) as kw_months,
            if(measured_in = 'kW-month', valued_usd, null) as capacity_usd,
            kw_months / month_count() as kw
        from parts where {which}
    """


AGENT = party("agent", Words("Agent", "Agente"))
MONTH = Column("month", Words("Month", "Mes"))
NODE = Column("node", Words("Node", "Nodo"))
PLANT = Column("subject", Words("Plant", "Central"))
POINT = Column("subject", Words("Point", "Punto"))
ENERGY = Column("mwh", Words("Energy", "Energía"), "MWh", 3)
MEAN_PRICE = Column("value_usd", Words("Mean price", "Precio medio"), USD_MWH, 2, per="mwh")
CAPACITY_PRICE = Column(
    "capacity_usd", Words("Capacity price", "Precio de potencia"), USD_KW_MONTH, 3, per="kw_months"
)
AMOUNT = usd(Words("Amount", "Importe"))
ROW_TOTAL = usd(TOTAL)
_OVERALL = Words("Overall price", "Precio monómico")
EARNED_OVERALL = Column("amount_usd", _OVERALL, USD_MWH, 2, per="mwh")
PAID_OVERALL = Column("paid_usd", _OVERALL, USD_MWH, 2, per="mwh")

_HOUR = """
    (interval_end - interval 1 second)::date as day,
    strftime(interval_end - interval 1 second, '%H:00') as hour
"""
HOURLY_PRICES = Listing(
    Words("Price by day and hour", "Precio por día y hora"),
    Words("Hourly prices", "Precios horarios"),
    f"select {_HOUR}, avg(price_usd_mwh) as price from node_prices group by all order by all",
    (
        Column("day", Words("Day", "Día")),
        Column("price", ITS_NAME, USD_MWH, 2, has_total=False, by="hour"),
    ),
    Words(
        "The plain mean of the nodes, in US$/MWh, by the local hour at which it starts.",
        "Promedio simple de los nodos, en US$/MWh, según la hora local de inicio.",
    ),
    Readers.EVERYONE,
    picture="heat",
)
OWN_HOURLY_PRICES = replace(
    HOURLY_PRICES,
    query=f"""
    select agent, {_HOUR},
        coalesce(weighted_avg(price_usd_mwh, nullif(abs(referred_mwh), 0)), avg(price_usd_mwh))
            as price
    from referred_energy join node_prices using (interval_end, interval_end_utc, node)
    group by 1, 2, 3 order by all
    """,
    note=Words(
        "At this agent's own nodes, weighted by its energy, in US$/MWh, by the local hour at which"
        " it starts.",
        "En los nodos de este agente, ponderado por su energía, en US$/MWh, según la hora local de"
        " inicio.",
    ),
    readers=Readers.OWNER,
)


def marginal_units() -> Listing:
    """A price is its marginal unit's cost, so an agent is told only of its own units."""
    return Listing(
        Words("Who was marginal", "Unidades marginales"),
        Words("Marginal units", "Unidades marginales"),
        """
        with setters as (
            select distinct interval_end_utc, marginal_unit as unit
            from node_prices where marginal_unit is not null
        )
        select agent, unit, fsum(hours) as hours
        from setters
        join raw.calendar using (interval_end_utc)
        left join unit_days using (day, unit)
        group by agent, unit order by 3 desc, unit
        """,
        (
            Column("unit", Words("Unit", "Unidad")),
            Column("hours", Words("Time", "Tiempo"), "h", 2, has_total=False),
        ),
        Words("Hours in which each set a price.", "Horas en que cada una fijó un precio."),
        picture="bars",
        pools_agents=True,
        others=Words("Other agents' units", "Unidades de otros agentes"),
    )
