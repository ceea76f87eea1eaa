"""The input tables of Bolivia's energy market."""

from dataclasses import replace

from liquida.rulebook import shared_tables as common
from liquida.rulebook.shared_tables import (
    AGENT,
    END,
    NODE,
    POSITIVE,
    START,
    TIMESTAMP,
    UNIT,
    identifier,
    number,
    own_key,
)
from liquida.rulebook.tables import Bounds, Column, Shape, Table, Type

NETWORK = identifier("network", "The off-trunk network.", "red", registry="networks")
LINE = identifier("line", "The line's identifier.", "linea", registry="lines")
FUEL = identifier("fuel", "The fuel's identifier.", "combustible", registry="fuels")
STATION = identifier("station", "The weather station.", "estacion")

NODES = common.NODES.extended(NETWORK.optional())
METERS = common.METERS.extended(
    NETWORK.optional(),
    number("loss_mw", "A withdrawal's losses at the peak.", "perdidas_mw", default=0),
    identifier(
        "supplier",
        "The agent that is billed for a withdrawal, in every concept. Empty: its own agent.",
        "suministrador",
        registry="agents",
    ).optional(),
)
UNITS = common.UNITS.extended(
    number("cold_reserve_mw", "The power assigned to cold reserve.", "reserva_fria_mw", default=0),
    number(
        "site_loss_mw",
        "Own use, direct sales and losses up to the connection, at the peak.",
        "perdidas_sitio_mw",
        default=0,
    ),
    number("export_limit_mw", "The most that its connection carries.", "limite_exportacion_mw"),
    number(
        "firm_offer_mw",
        "The capacity that a unit neither thermal nor hydro guarantees.",
        "oferta_firme_mw",
        default=0,
    ),
    number(
        "correction_factor",
        "In the medium term, its forced cost over its optimal cost. Empty: from its curve.",
        "factor_correccion",
        "factor_de_correccion",
        bounds=POSITIVE,
    ),
    common.PSR_ALIASES,
)

LINES = Table(
    "lines",
    "The grid's lines and transformers.",
    Shape.REGISTRY,
    folder="registry",
    key=("line",),
    required=True,
    synonyms=("lineas",),
    own_columns=(
        own_key(LINE),
        identifier(
            "from_node", "One end.", "nodo_origen", "desde_nodo", "origen", registry="nodes"
        ),
        identifier(
            "to_node", "The other end.", "nodo_destino", "hasta_nodo", "destino", registry="nodes"
        ),
        number(
            "r_pu", "The resistance, per unit of base_mva.", "resistencia_pu", required=True
        ).titled("resistance"),
        number(
            "x_pu",
            "The reactance, per unit of base_mva. Never zero.",
            "reactancia_pu",
            bounds=None,
            required=True,
        ).titled("reactance"),
        number("limit_mw", "The most that it can carry.", "limite_mw"),
    ),
)

LINE_OUTAGES = Table(
    "line_outages",
    "When lines were out.",
    Shape.EVENTS,
    folder="scada",
    key=("line", "start", "end"),
    synonyms=("salidas_lineas",),
    own_columns=(LINE, START, END),
)

NETWORKS = Table(
    "networks",
    "The networks off the trunk grid.",
    Shape.REGISTRY,
    folder="registry",
    key=("network",),
    synonyms=("redes",),
    own_columns=(
        own_key(NETWORK),
        replace(NODE, description="The trunk node that links it."),
        identifier("owner", "The agent that owns it.", "propietario", registry="agents"),
        identifier(
            "parent", "The network that it hangs from.", "red_padre", "padre", registry="networks"
        ).optional(),
        number(
            "toll_usd_month", "What it earns, if a transmitter owns it.", "peaje_usd_mes", default=0
        ).titled("peaje mensual"),
        common.PSR_ALIASES,
    ),
)

THERMAL_CURVES = Table(
    "thermal_curves",
    "Each thermal unit's capacity and heat rates, by temperature and load.",
    Shape.DECLARATION,
    folder="declarations",
    key=("unit", "run_hours_over", "temperature_c", "load_pct", "fuel"),
    synonyms=("curvas_termicas",),
    own_columns=(
        UNIT,
        number(
            "temperature_c",
            "The declared temperature.",
            "temperatura_c",
            bounds=Bounds(at_least=-60, at_most=60),
            required=True,
        ),
        number(
            "capacity_mw",
            "The effective capacity at that temperature.",
            "capacidad_mw",
            "potencia_mw",
            bounds=POSITIVE,
            required=True,
        ).titled(*common.CAPACITY_TITLES),
        number(
            "load_pct",
            "The load state, of that capacity.",
            "carga_pct",
            bounds=Bounds(at_least=0, at_most=120),
            required=True,
        ),
        FUEL,
        number(
            "heat_rate_btu_kwh",
            "The heat drawn from that fuel.",
            "consumo_especifico_btu_kwh",
            required=True,
        ).titled("rendimiento termico", "tasa de calor", "consumo de calor"),
        number(
            "run_hours_over",
            "The row serves runs longer than this.",
            "horas_operacion_mas_de",
            default=0,
        ),
    ),
)

FUELS = Table(
    "fuels",
    "The fuels' prices and heating values.",
    Shape.DECLARATION,
    folder="declarations",
    key=("fuel",),
    synonyms=("combustibles",),
    own_columns=(
        own_key(FUEL),
        number("price", "US$ for one unit of fuel.", "precio", required=True),
        number(
            "lhv_mmbtu",
            "The lower heating value of that unit.",
            "pci_mmbtu",
            "poder_calorifico_mmbtu",
            bounds=POSITIVE,
            required=True,
        ).titled("poder calorifico inferior", "heating value", "lower heating value"),
    ),
)

TEMPERATURES = Table(
    "temperatures",
    "The weather stations' readings. Those on the hour are used.",
    Shape.SERIES,
    folder="scada",
    key=("station", "timestamp"),
    measures=("temperature_c",),
    is_held=True,
    synonyms=("temperaturas",),
    own_columns=(
        STATION,
        TIMESTAMP,
        Column(
            "temperature_c",
            Type.NUMBER,
            "The air temperature.",
            synonyms=("temperatura_c", "temperatura"),
        ),
    ),
)

TOLLS = Table(
    "tolls",
    "Each transmitter's rates.",
    Shape.DECLARATION,
    folder="declarations",
    key=("transmitter",),
    synonyms=("peajes",),
    own_columns=(
        replace(AGENT, name="transmitter", synonyms=("transmisor", "transportista")),
        number(
            "generator_usd_mwh", "The toll on injected energy.", "generador_usd_mwh", default=0
        ).titled("peaje generador", "peaje generacion", "generator toll"),
        number(
            "consumer_usd_kw_month", "The toll on peak demand.", "consumidor_usd_kw_mes", default=0
        ).titled("peaje consumidor", "peaje consumo", "consumer toll"),
    ),
)

ENERGY_TABLES = (
    common.AGENTS,
    NODES,
    LINES,
    UNITS,
    METERS,
    NETWORKS,
    THERMAL_CURVES,
    FUELS,
    TOLLS,
    common.UNIT_POWER,
    TEMPERATURES,
    common.UNIT_EVENTS,
    LINE_OUTAGES,
    common.READINGS,
    common.WAIVERS,
)
