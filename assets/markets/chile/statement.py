"""What a Chilean statement shows beyond its totals."""

from dataclasses import replace

from liquida.reports.statements import columns as shared
from liquida.reports.statements.columns import parts_query, party
from liquida.reports.statements.layout import Chapter, Column, Layout, Listing, Readers
from liquida.reports.statements.model import Text
from liquida.rulebook.concepts import Words

_SUFFICIENCY = Words("Sufficiency capacity", "Potencia de suficiencia")
_SUBSYSTEMS = Words("Subsystems", "Subsistemas")
_SUBSYSTEM = Column("area", Words("Subsystem", "Subsistema"))
_NODE = replace(shared.NODE, label=Words("Node", "Barra"))
_PEAK = Words("Peak demand", "Demanda de punta")
_SCALE = Words("Scale factor", "Factor de ajuste")
_MONTHLY_MEAN = Words(
    "Power is the mean of the period's months, by the days billed.",
    "La potencia es el promedio mensual, según los días facturados.",
)

_SETUP = """
    create table places as
    select agent, if(concept = 'capacity_injection', 'plant', 'point') as book,
        if(book = 'plant', plant, capacity_balance.subject) as subject,
        string_agg(distinct node, ', ' order by node) as node,
        string_agg(distinct client, ', ' order by client) as client
    from capacity_balance
    left join (
        select month, unit, arg_max(coalesce(plant, unit), day) as plant
        from unit_days group by all
    ) as plants on capacity_balance.subject = unit and capacity_balance.month = plants.month
    where concept != 'capacity_residual' group by all;

    create table metered as
    select coalesce(supplier, meter_days.agent) as agent, 'point' as book, point as subject,
        fsum(referred_mwh) as mwh
    from referred_energy join meter_days on point = meter and referred_energy.day = meter_days.day
    where direction = 'withdrawal' group by all;
"""


def _items(book: str) -> str:
    parts = parts_query("true", "capacity_injection", "capacity_withdrawal")
    return f"""
        from ({parts} union all by name from metered) join places using (agent, book, subject)
        where book = '{book}' order by agent, padded(subject), subject
    """


def _factor(key: str, label: Words, unit: Text = "", decimals: int = 4) -> Column:
    return Column(key, label, unit, decimals, has_total=False)


_UNITS = Words("Units", "Unidades")
_UNIT_HEAD = (
    Column("unit", Words("Unit", "Unidad")),
    Column("capacity_mw", Words("Maximum power", "Potencia máxima"), "MW", 3),
    _factor("ifor", Words("IFOR", "IFOR")),
)
_REDUCTIONS = (
    Column("initial_mw", Words("Initial", "Inicial"), "MW", 3),
    _factor("own_use_share", Words("Own use", "Consumos propios")),
    _factor("maintenance_share", Words("Maintenance", "Mantenimiento")),
)
_UNIT_TAIL = (
    _factor("service_share", Words("Share of year in service", "Fracción del año en servicio")),
    Column("preliminary_mw", Words("Preliminary", "Preliminar"), "MW", 3),
    _factor("scale_factor", _SCALE),
    Column("sufficiency_mw", _SUFFICIENCY, "MW", 3),
)

_PLANTS = (
    Listing(
        Words("Overview by plant", "Resumen por central"),
        shared.PLANTS,
        _items("plant"),
        (
            shared.PLANT,
            _NODE,
            Column("kw", _SUFFICIENCY, "kW", 1),
            shared.CAPACITY_PRICE,
            shared.AMOUNT,
        ),
        _MONTHLY_MEAN,
    ),
    Listing(
        Words("Sufficiency capacity by plant", "Potencia de suficiencia por central"),
        _SUFFICIENCY,
        """
        select agent, subject, quantity / 1000 / month_count() as mw
        from parts where book = 'plant' order by 3 desc, subject
        """,
        (shared.PLANT, Column("mw", _SUFFICIENCY, "MW", 2)),
        picture="bars",
        pools_agents=True,
    ),
    Listing(
        Words("From each unit's ELCC to its capacity", "Del ELCC a la potencia de cada unidad"),
        _UNITS,
        "from sufficiency where offer_mw is null order by agent, padded(unit), unit",
        (
            *_UNIT_HEAD,
            Column("mean_elcc_mw", Words("Mean ELCC", "ELCC promedio"), "MW", 3),
            *_REDUCTIONS,
            _factor("efficiency_factor", Words("Efficiency factor", "Factor de eficiencia")),
            *_UNIT_TAIL,
        ),
    ),
    Listing(
        Words("Each unit's capacity under DS 62", "Potencia de cada unidad según el DS 62"),
        Words("Units under DS 62", "Unidades según el DS 62"),
        "from sufficiency where offer_mw is not null order by agent, padded(unit), unit",
        (
            *_UNIT_HEAD,
            Column("equivalent_mw", Words("Equivalent", "Equivalente"), "MW", 3),
            *_REDUCTIONS,
            *_UNIT_TAIL,
        ),
    ),
)

_POINTS = (
    Listing(
        Words("Overview by point", "Resumen por punto"),
        shared.POINTS,
        _items("point"),
        (
            shared.POINT,
            Column("client", Words("Client", "Cliente")),
            _NODE,
            shared.ENERGY,
            Column("kw", _PEAK, "kW", 1),
            shared.CAPACITY_PRICE,
            shared.AMOUNT,
            replace(shared.PAID_OVERALL, label=Words("Per MWh", "Costo por MWh")),
        ),
        Words(
            "Peak demand is the mean of the year's peak hours or, under DS 62, of the client's own,"
            " scaled to the subsystem's peak. Hours still to come are forecasts.",
            "La demanda de punta promedia las horas de punta del año o, según el DS 62, las del"
            " cliente, ajustadas a la punta del subsistema. Las horas futuras son previsiones.",
        ),
    ),
    Listing(
        Words("Withdrawals that a supplier pays for", "Retiros que paga un suministrador"),
        Words("Supplied points", "Puntos suministrados"),
        """
        select client as agent, subject, agent as supplier, node,
            1000 * mw * month_share / month_count() as kw
        from capacity_balance where client != capacity_balance.agent order by subject, supplier
        """,
        (
            shared.POINT,
            party("supplier", Words("Supplier", "Suministrador")),
            _NODE,
            Column("kw", _PEAK, "kW", 1),
        ),
        _MONTHLY_MEAN,
        Readers.OWNER,
    ),
)

_SYSTEM = (
    Listing(
        Words("Adequacy", "Suficiencia"),
        _SUBSYSTEMS,
        "from adequacy order by area",
        (
            _SUBSYSTEM,
            _factor("lole_h", Words("LOLE", "LOLE"), Words("h/year", "h/año"), 3),
            _factor("import_mw", Words("Import", "Importación"), "MW", 3),
            _factor("margin", Words("Margin", "Margen de potencia")),
            _factor("mrt", Words("Theoretical reserve margin", "Margen de reserva teórico")),
            _factor("scale_factor", _SCALE),
        ),
        readers=Readers.EVERYONE,
    ),
    Listing(
        Words("Capacity price by node", "Precio de potencia por barra"),
        Words("Prices by node", "Precios por barra"),
        """
        select node, avg(price_usd_kw_month) as price from capacity_prices
        group by node having price is not null order by 2 desc, 1
        """,
        (_NODE, _factor("price", shared.CAPACITY_PRICE.label, shared.USD_KW_MONTH, 3)),
        readers=Readers.EVERYONE,
        picture="dots",
    ),
    Listing(
        Words("Peak hours", "Horas de punta"),
        Words("Peak hours", "Horas de punta"),
        "from peak_hours order by area, rank",
        (
            _SUBSYSTEM,
            Column("interval_end", Words("Hour ends", "Fin de la hora")),
            _factor("rank", Words("Rank", "Orden"), decimals=0),
        ),
        readers=Readers.EVERYONE,
        is_on_page=False,
    ),
)

LAYOUT = Layout(
    setup=_SETUP,
    books={"plant": shared.PLANTS, "point": shared.POINTS},
    chapters=(
        Chapter(shared.PLANTS, _PLANTS),
        Chapter(shared.POINTS, _POINTS),
        Chapter(_SUBSYSTEMS, _SYSTEM),
    ),
    # A supplier is billed on its client's meter.
    holders="select distinct meter, [agent, supplier] from meter_days where kind = 'withdrawal'",
    checks={
        "approximate_elcc": Words("Approximate ELCC", "ELCC aproximado"),
        "doubtful_forecast": Words("Doubtful forecast", "Previsión dudosa"),
        "doubtful_reference": Words("Doubtful reference unit", "Unidad de referencia dudosa"),
        "doubtful_unit": Words("Doubtful unit data", "Datos de unidad dudosos"),
        "free_capacity": Words("Capacity price of zero", "Precio de potencia nulo"),
        "one_sided_subsystem": Words("No units or no demand", "Sin unidades o sin demanda"),
        "too_few_control_hours": Words("Too few control hours", "Horas de control insuficientes"),
        "uncovered_demand": Words("Peak demand not covered", "Demanda de punta sin cubrir"),
    },
)
