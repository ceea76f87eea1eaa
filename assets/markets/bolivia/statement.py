"""What a Bolivian statement shows beyond its totals."""

from dataclasses import replace

from liquida.assets.markets.bolivia.concepts import CONCEPTS
from liquida.reports.statements import columns as shared
from liquida.reports.statements.columns import parts_query, usd, usd_by
from liquida.reports.statements.layout import Chapter, Column, Layout, Listing, Readers, Row
from liquida.reports.statements.model import Text, filled
from liquida.reports.statements.revision_data import in_force
from liquida.rulebook.concepts import Words

_LABELS = shared.labels(CONCEPTS)
_UPLIFTS = ("forced_uplift", "cold_reserve_uplift", "transition_uplift", "marginal_uplift")
_CAPACITY = (
    "firm_capacity",
    "peak_demand",
    "reserve_capacity",
    "unavailability_discount",
    "reserve_called",
    "reserve_fund",
)
_TOLLS = ("generator_toll", "consumer_toll", "offtrunk_toll")
_MEASURED = ("energy_injection", "energy_withdrawal", "firm_capacity", "peak_demand")
_TRANSMISSION = Words("Transmission", "Transmisión")
_UPLIFT = Words("Uplift", "Sobrecostos")

_SETUP = """
    create table places as
    select agent, if(direction = 'injection', 'plant', 'point') as book, point as subject,
        string_agg(distinct node, ', ' order by node) as node,
        min(network) filter (is_remainder) as remainder_of
    from referred_energy group by all;
"""

# A supplier is billed on its client's meter.
_HOLDERS = f"""
    select distinct network, [owner] from ({in_force("networks", "network")})
    union all select subject, [agent] from places where remainder_of is not null
    union all select distinct meter, [agent, supplier] from meter_days where kind = 'withdrawal'
    union all select distinct fuel, [] from raw.fuels
"""


def _subject(row: Row) -> Text:
    if row["remainder_of"]:
        return filled(Words("Rest of {name}", "Resto de {name}"), name=row["remainder_of"])
    return str(row["subject"])


def _items(book: str, concepts: tuple[str, ...] = ()) -> str:
    """A book's parts, or only those of some concepts that have an amount."""
    only = f"and concept in {concepts} and amount_usd is not null" if concepts else ""
    parts = parts_query(f"book = '{book}' {only}", *_MEASURED)
    return f"""
        from ({parts}) left join places using (agent, book, subject)
        order by agent, padded(subject), subject
    """


def _details(
    book: str, name: Column, kw: Words, overall: Column, tab: Words
) -> tuple[Listing, ...]:
    """An overview, and then its columns of uplift, capacity and tolls in full."""
    name = replace(name, show=_subject)
    each = Words(name.label.en.lower(), name.label.es.lower())
    overview = Listing(
        filled(Words("Overview by {each}", "Resumen por {each}"), each=each),
        tab,
        _items(book),
        (
            name,
            *([shared.NODE] if book == "point" else []),
            shared.ENERGY,
            shared.MEAN_PRICE,
            Column("kw", kw, "kW", 1),
            shared.CAPACITY_PRICE,
            usd(Words("Energy", "Energía"), "energy_injection", "energy_withdrawal"),
            usd(_UPLIFT, *_UPLIFTS),
            usd(Words("Capacity", "Potencia"), *_CAPACITY),
            usd(Words("Tolls", "Peajes"), *_TOLLS),
            shared.ROW_TOTAL,
            overall,
        ),
        Words(
            "Energy is referred to the trunk grid. Power is the mean of the period's months."
            " The rounding between these totals and the summary's is shown further on.",
            "La energía está referida al sistema troncal. La potencia es el promedio mensual."
            " El redondeo entre estos totales y los del resumen se muestra más adelante.",
        ),
    )
    others = (
        (
            Words("Uplift by {each}", "Sobrecostos por {each}"),
            _UPLIFTS,
            [usd_by("concept", words=_LABELS)],
        ),
        (
            Words("Capacity by {each}", "Potencia por {each}"),
            _CAPACITY,
            [usd_by("concept", words=_LABELS)],
        ),
        (
            Words("Tolls by {each}", "Peajes por {each}"),
            _TOLLS,
            [
                usd_by(
                    "counterparty", *_TOLLS[:2], label=Words("Toll of {name}", "Peaje de {name}")
                ),
                usd_by(
                    "counterparty",
                    "offtrunk_toll",
                    label=Words("Off-trunk toll of {name}", "Peaje fuera del troncal de {name}"),
                ),
            ],
        ),
    )
    return overview, *(
        Listing(
            filled(title, each=each),
            filled(title, each=each),
            _items(book, concepts),
            (name, *amounts, shared.ROW_TOTAL),
        )
        for title, concepts, amounts in others
    )


_FIRM_CAPACITY = Listing(
    Words("Firm capacity by plant", "Potencia firme por central"),
    Words("Firm capacity", "Potencia firme"),
    """
    select agent, subject, fsum(mw) filter (concept = 'firm_capacity') as firm,
        fsum(mw) filter (concept = 'reserve_capacity') as reserve
    from (select *, quantity / 1000 / month_count() as mw from parts where book = 'plant')
    group by all having firm > 0 or reserve > 0
    order by firm + coalesce(reserve, 0) desc, subject
    """,
    (
        shared.PLANT,
        Column("firm", _LABELS["firm_capacity"], "MW", 2),
        Column("reserve", _LABELS["reserve_capacity"], "MW", 2),
    ),
    picture="bars",
    pools_agents=True,
)

_UPLIFT_BY_AREA = Listing(
    Words("Uplift charged, by area and cause", "Sobrecostos cargados, por área y causa"),
    Words("Uplift by area", "Sobrecostos por área"),
    """
    select agent, area, concept, -fsum(amount_usd) as amount_usd
    from uplift_charges group by all order by area, agent, concept
    """,
    (Column("area", Words("Area", "Área")), usd_by("concept", words=_LABELS)),
    Words(
        "What the withdrawals of each area bear, shown as a positive amount.",
        "Lo que soportan los retiros de cada área, mostrado como importe positivo.",
    ),
    picture="bars",
    pools_agents=True,
)

# By the market's totals alone: one payer's toll over the rate would be that payer's reading.
_TOLLS_EARNED = Listing(
    Words("Tolls earned", "Peajes percibidos"),
    Words("Tolls earned", "Peajes percibidos"),
    parts_query("book = 'network'", "generator_toll", "consumer_toll")
    + "order by agent, place(concept), subject",
    (
        shared.concept_column(CONCEPTS),
        Column("subject", Words("Network", "Red")),
        replace(shared.ENERGY, has_total=False),
        Column("value_usd", Words("Rate", "Tarifa"), shared.USD_MWH, 3, has_total=False, per="mwh"),
        Column("kw", Words("Peak demand", "Potencia de punta"), "kW", 1, has_total=False),
        replace(shared.CAPACITY_PRICE, label=Words("Rate", "Tarifa"), has_total=False),
        shared.AMOUNT,
    ),
)

_NODE_PRICES = Listing(
    Words("Mean price by node", "Precio medio por nodo"),
    Words("Prices by node", "Precios por nodo"),
    "select node, avg(price_usd_mwh) as price from node_prices group by node order by 2 desc, 1",
    (shared.NODE, Column("price", shared.MEAN_PRICE.label, shared.USD_MWH, 2, has_total=False)),
    readers=Readers.EVERYONE,
    picture="dots",
)

# Nodes have different prices, so an agent sees those of its own.
_HOURLY_PRICES = replace(shared.HOURLY_PRICES, readers=Readers.OPERATOR), shared.OWN_HOURLY_PRICES

# A unit's uplift is paid on its energy, so each of its meters earns at the same rate.
_INTERVALS = """
    with points as not materialized (
        select month, agent, if(is_remainder, 'remainder', direction) as flow, point as subject,
            interval_end, interval_end_utc, node, unit, metered_mwh, quality, referred_mwh
        from referred_energy
    )
    select points.*, price_usd_mwh,
        if(flow = 'injection', 1, -1) * referred_mwh * price_usd_mwh as energy_usd
    from points join node_prices using (month, interval_end_utc, node)
    union all by name
    select month, agent, flow, subject, points.interval_end, interval_end_utc,
        class || '_uplift' as concept, uplift_usd / energy_mwh as rate_usd_mwh,
        rate_usd_mwh * referred_mwh as amount_usd
    from points join unit_intervals using (month, agent, interval_end_utc, unit)
    where uplift_usd != 0
    union all by name
    select month, agent, flow, subject, points.interval_end, interval_end_utc, concept,
        -amount_usd / referred_mwh as rate_usd_mwh, amount_usd
    from points join uplift_charges using (month, agent, interval_end_utc)
    where subject = point and flow != 'injection'
"""

_PLANTS = _details(
    "plant", shared.PLANT, _LABELS["firm_capacity"], shared.EARNED_OVERALL, shared.PLANTS
)
_POINTS = _details(
    "point", shared.POINT, _LABELS["peak_demand"], shared.PAID_OVERALL, shared.POINTS
)

LAYOUT = Layout(
    setup=_SETUP,
    books={"plant": shared.PLANTS, "point": shared.POINTS, "network": _TRANSMISSION},
    chapters=(
        Chapter(shared.PLANTS, (*_PLANTS, _FIRM_CAPACITY)),
        Chapter(shared.POINTS, (*_POINTS, _UPLIFT_BY_AREA)),
        Chapter(_TRANSMISSION, (_TOLLS_EARNED,)),
        Chapter(shared.PRICES, (*_HOURLY_PRICES, _NODE_PRICES, shared.marginal_units())),
    ),
    holders=_HOLDERS,
    intervals=_INTERVALS,
    checks={
        "absent_at_peak": Words("Point absent at the peak", "Punto ausente en la punta"),
        "coarse_peak": Words("Peak from long readings", "Punta con lecturas de más de 15 minutos"),
        "doubtful_capacity_pay": Words("Doubtful capacity pay", "Pago de potencia dudoso"),
        "negative_remainder": Words("Negative remainder", "Resto de red negativo"),
        "negative_tariff_income": Words("Negative tariff income", "Ingreso tarifario negativo"),
        "unproven_dispatch": Words("Dispatch not proven best", "Despacho sin óptimo demostrado"),
        "unreplaced_hydro": Words("Hydro not replaced", "Potencia desplazada sin reemplazo"),
        "unserved_demand": Words("Demand not served", "Demanda no abastecida"),
    },
)
