"""The input tables of a programme, and what it reads of its market."""

from liquida.assets.markets.bolivia import tables as energy
from liquida.assets.markets.bolivia.capacity.study_inputs import REGISTRY_WAIVERS
from liquida.assets.markets.bolivia.capacity.tables import STATIONS
from liquida.rulebook import shared_tables as common
from liquida.rulebook.definition import Stage
from liquida.rulebook.shared_tables import PERIOD, PROGRAMME_PERIODS, UNIT, identifier, number
from liquida.rulebook.tables import PROGRAMME_FOLDER, Bounds, Column, Shape, Table, Type

STAGES = (Stage("medium", block_hours=168), Stage("short"))

SCENARIO = identifier(
    "scenario", "The scenario's name or number. Empty: all of them.", "escenario", "serie"
).optional()

PROGRAMME_GENERATION = Table(
    "programme_generation",
    "What each unit generates in each period of a programme. A unit with no row is at 0 MW.",
    Shape.LIST,
    folder=PROGRAMME_FOLDER,
    key=("unit", "period", "scenario"),
    required=True,
    synonyms=("generacion_programada",),
    own_columns=(
        PERIOD,
        UNIT,
        number("mw", "The mean power.", "potencia_mw", bounds=None, required=True),
        Column(
            "available",
            Type.BOOLEAN,
            "Whether the unit could run.",
            default=True,
            synonyms=("disponible",),
        ),
        SCENARIO,
    ),
)

PROGRAMME_DEMAND = Table(
    "programme_demand",
    "What each point withdraws in each period of a programme. A point with no row is at 0 MW.",
    Shape.LIST,
    folder=PROGRAMME_FOLDER,
    key=("point", "period", "scenario"),
    required=True,
    synonyms=("demanda_programada",),
    own_columns=(
        PERIOD,
        identifier("point", "A withdrawal meter, or a network for its remainder.", "punto"),
        number(
            "mw", "The mean power at its trunk node.", "potencia_mw", bounds=None, required=True
        ),
        SCENARIO,
    ),
)

PROGRAMME_TEMPERATURES = Table(
    "programme_temperatures",
    "Each station's forecast for each period of a short-term programme.",
    Shape.LIST,
    folder=PROGRAMME_FOLDER,
    key=("station", "period"),
    synonyms=("temperaturas_programadas",),
    own_columns=(
        PERIOD,
        energy.STATION,
        number(
            "temperature_c",
            "The air temperature.",
            "temperatura_c",
            "temperatura",
            bounds=Bounds(at_least=-60, at_most=60),
            required=True,
        ),
    ),
)

PROGRAMME_TABLES = (
    common.AGENTS,
    energy.NODES,
    energy.LINES,
    energy.UNITS,
    energy.METERS,
    energy.NETWORKS,
    STATIONS,
    common.HYDRO_PLANTS,
    energy.THERMAL_CURVES,
    energy.FUELS,
    energy.TOLLS,
    common.UNIT_EVENTS,
    energy.LINE_OUTAGES,
    REGISTRY_WAIVERS,
    PROGRAMME_PERIODS,
    PROGRAMME_GENERATION,
    PROGRAMME_DEMAND,
    PROGRAMME_TEMPERATURES,
)
