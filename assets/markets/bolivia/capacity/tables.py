"""The input tables of Bolivia's capacity market."""

from dataclasses import replace

from liquida.assets.markets.bolivia.periods import APRIL, FINAL, OCTOBER
from liquida.assets.markets.bolivia.tables import STATION
from liquida.rulebook.shared_tables import (
    AREA,
    FRACTION,
    INTERVAL_END,
    MONTH,
    PLANT,
    UNIT,
    identifier,
    number,
)
from liquida.rulebook.tables import Bounds, Column, Shape, Table, Type

STUDY = Column(
    "study",
    Type.TEXT,
    "The study that the row is for. It goes before a row for all of them.",
    default="all",
    synonyms=("estudio",),
    choices={OCTOBER: ("octubre",), APRIL: ("abril",), FINAL: (), "all": ("todos",)},
)
YEAR = Column(
    "year",
    Type.INTEGER,
    "The capacity year, named by its October.",
    required=True,
    synonyms=("ano", "anio", "gestion"),
    bounds=Bounds(at_least=1900, at_most=2199),
)
POINT = identifier("point", "A withdrawal meter, or a network for its remainder.", "punto")
_AIR = Bounds(at_least=-60, at_most=60)

STATIONS = Table(
    "stations",
    "The weather stations' usual temperatures.",
    Shape.REGISTRY,
    folder="registry",
    key=("station",),
    synonyms=("estaciones",),
    own_columns=(
        STATION,
        number(
            "mean_temperature_c",
            "The annual mean.",
            "temperatura_media_c",
            bounds=_AIR,
            required=True,
        ),
        number(
            "max_temperature_c",
            "The highest that is expected at the peak.",
            "temperatura_maxima_c",
            bounds=_AIR,
            required=True,
        ),
    ),
)

HYDRO_SCENARIOS = Table(
    "hydro_scenarios",
    "Each plant's weekly generation in each hydrological scenario.",
    Shape.LIST,
    folder="declarations",
    key=("plant", "year", "scenario", "week", "study"),
    synonyms=("escenarios_hidro",),
    own_columns=(
        YEAR,
        PLANT,
        identifier("scenario", "The scenario's name or number.", "escenario", "serie"),
        Column(
            "week",
            Type.INTEGER,
            "The week. Week 1 is 1 to 7 January.",
            required=True,
            synonyms=("semana",),
            bounds=Bounds(at_least=1, at_most=53),
        ),
        number("gwh", "The week's generation.", "energia_gwh", required=True),
        STUDY,
    ),
)

LOAD_FORECAST = Table(
    "load_forecast",
    "The whole system's expected load, hour by hour.",
    Shape.SERIES,
    folder="declarations",
    key=("study", "interval_end"),
    measures=("mw",),
    minutes=60,
    synonyms=("pronostico_carga",),
    own_columns=(INTERVAL_END, number("mw", "The hour's mean load.", "carga_mw"), STUDY),
)

PEAK_FORECAST = Table(
    "peak_forecast",
    "Each withdrawal point's expected load at the system's peak.",
    Shape.LIST,
    folder="declarations",
    key=("point", "year", "month", "study"),
    synonyms=("pronostico_punta",),
    own_columns=(
        YEAR,
        POINT,
        number("mw", "Its load in the peak interval.", "demanda_mw", required=True),
        replace(MONTH.optional(), description="The month whose peak it is. Empty: the year's."),
        STUDY,
    ),
)

AREA_REQUIREMENTS = Table(
    "area_requirements",
    "What must run in an area at the peak, for its security.",
    Shape.DECLARATION,
    folder="declarations",
    key=("area", "study"),
    synonyms=("requisitos_area",),
    own_columns=(
        AREA,
        Column(
            "min_units",
            Type.INTEGER,
            "The fewest thermal units that are on.",
            default=0,
            synonyms=("unidades_minimas",),
            bounds=Bounds(at_least=0),
        ),
        number(
            "min_generation_mw",
            "The least that all of its units generate.",
            "generacion_minima_mw",
            default=0,
        ),
        STUDY,
    ),
)

AREA_HYDRO_MINIMUMS = Table(
    "area_hydro_minimums",
    "The hydro output that an area needs in each hour, for its security.",
    Shape.DECLARATION,
    folder="declarations",
    key=("area", "hour", "study"),
    synonyms=("minimos_hidro_area",),
    own_columns=(
        AREA,
        Column(
            "hour",
            Type.INTEGER,
            "1 to 24 for every day, or 1 to 168 from Monday.",
            required=True,
            synonyms=("hora",),
            bounds=Bounds(at_least=1, at_most=168),
        ),
        number("min_hydro_mw", "The least hydro output.", "hidro_minima_mw", required=True),
        STUDY,
    ),
)

UNAVAILABILITY_DISCOUNTS = Table(
    "unavailability_discounts",
    "The operator's own discounts, which replace those worked out from the events.",
    Shape.MONTHLY,
    folder="declarations",
    key=("unit", "month"),
    synonyms=("descuentos_indisponibilidad",),
    own_columns=(
        UNIT,
        MONTH,
        number(
            "share",
            "The share of its firm-capacity pay that the unit loses.",
            "fraccion",
            bounds=FRACTION,
            required=True,
        ),
    ),
)

APPROVED_FIRM_CAPACITY = Table(
    "approved_firm_capacity",
    "Each unit's firm capacity as approved. A month with approved figures needs no study.",
    Shape.DECLARATION,
    folder="declarations",
    key=("unit",),
    synonyms=("potencia_firme_aprobada",),
    own_columns=(
        UNIT,
        number(
            "mw",
            "Its firm capacity at the trunk grid. Write 0 for a unit that has none.",
            "potencia_firme_mw",
            "potencia_mw",
            required=True,
        ),
    ),
)

APPROVED_PEAK_DEMAND = Table(
    "approved_peak_demand",
    "Each withdrawal point's peak demand as approved. It goes with approved_firm_capacity.",
    Shape.DECLARATION,
    folder="declarations",
    key=("point",),
    synonyms=("potencia_punta_aprobada", "potencia_de_punta_aprobada"),
    own_columns=(
        POINT,
        number(
            "mw",
            "The peak demand that it pays for, losses included.",
            "potencia_punta_mw",
            "demanda_mw",
            required=True,
        ),
    ),
)

APPROVED_TABLES = (APPROVED_FIRM_CAPACITY, APPROVED_PEAK_DEMAND)
APPROVED = tuple(table.name for table in APPROVED_TABLES)
