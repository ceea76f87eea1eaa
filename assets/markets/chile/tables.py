"""The input tables of Chile's capacity balance."""

from dataclasses import replace
from functools import partial

from liquida.assets.markets.chile.periods import with_years_before
from liquida.rulebook import shared_tables as common
from liquida.rulebook.other_charges import OTHER_CHARGES
from liquida.rulebook.shared_tables import AREA, INTERVAL_END, PLANT, UNIT, identifier, number
from liquida.rulebook.tables import Bounds, Column, Shape, Table, Type


def _integer(name: str, description: str, lowest: int, highest: int, *synonyms: str) -> Column:
    bounds = Bounds(at_least=lowest, at_most=highest)
    return Column(name, Type.INTEGER, description, required=True, synonyms=synonyms, bounds=bounds)


# A unit's first day bounds its history, so it counts even when it is before the year.
UNITS = replace(common.UNITS, span=partial(with_years_before, years=4)).extended(
    identifier(
        "group", "Units of one group leave together, and share an ELCC.", "grupo"
    ).optional(),
    number("storage_mwh", "The energy that storage delivers from full.", "almacenamiento_mwh"),
    number(
        "efficiency",
        "The share of its charge that storage gives back.",
        "eficiencia",
        "rendimiento",
        bounds=Bounds(above=0, at_most=1),
        default=1,
    ),
)

METERS = common.METERS.extended(
    identifier(
        "supplier",
        "The agent that pays for a withdrawal's capacity. Empty: the client itself.",
        "suministrador",
        registry="agents",
    ).optional()
)

SUBSYSTEMS = Table(
    "subsystems",
    "What each subsystem, an area of the nodes, can import, and its reference unit.",
    Shape.REGISTRY,
    folder="registry",
    key=("area",),
    synonyms=("subsistemas",),
    own_columns=(
        replace(AREA, synonyms=(*AREA.synonyms, "subsistema")),
        number(
            "import_limit_mw",
            "What it counts on from its neighbours, as firm power.",
            "limite_importacion_mw",
            default=0,
        ),
        identifier(
            "reference_unit",
            "The unit whose cost bounds an efficiency factor of 1. Empty: every factor is 1.",
            "unidad_referencia",
            "unidad_de_referencia",
            registry="units",
        ).optional(),
    ),
)

CONTROL_PERIODS = Table(
    "control_periods",
    "The hours among which the peak is sought. With no rows, every hour is.",
    Shape.DECLARATION,
    folder="declarations",
    key=("month", "from_hour", "to_hour", "weekdays_only"),
    synonyms=("periodos_control", "periodos_de_control"),
    own_columns=(
        _integer("month", "The month's number. One with no row has no such hours.", 1, 12, "mes"),
        _integer("from_hour", "When it starts: 18 is 18:00.", 0, 23, "hora_desde", "hora_inicio"),
        _integer(
            "to_hour",
            "When it ends: 22 is 22:00. One before from_hour is past midnight.",
            0,
            24,
            "hora_hasta",
            "hora_fin",
        ),
        Column(
            "weekdays_only",
            Type.BOOLEAN,
            "Whether it holds from Monday to Friday only.",
            default=False,
            synonyms=("solo_dias_habiles", "dias_habiles"),
        ),
    ),
)

CAPACITY_HISTORY = Table(
    "capacity_history",
    "The units' capacity in earlier years. A published definitive settlement goes before it.",
    Shape.LIST,
    folder="declarations",
    key=("unit", "year"),
    synonyms=("historial_potencia",),
    where="coalesce(year, 0) < {period.first_day.year}",
    own_columns=(
        UNIT,
        _integer("year", "The calendar year.", 1900, 2199, "ano", "anio"),
        number("elcc_mw", "Its ELCC in that year.", "potencia_elcc_mw"),
        number("definitive_mw", "Its definitive sufficiency capacity.", "potencia_definitiva_mw"),
        number(
            "equivalent_mw",
            "Its equivalent power, which limits it in strategic reserve. Empty: definitive_mw.",
            "potencia_equivalente_mw",
        ),
    ),
)

INFLOWS = Table(
    "inflows",
    "Each hydro plant's own inflow, without what the plants upstream let through.",
    Shape.LIST,
    folder="declarations",
    key=("plant", "day"),
    synonyms=("afluentes", "caudales"),
    where="day is null or year(day) = {period.first_day.year}",
    own_columns=(
        PLANT,
        Column("day", Type.DAY, "The local day.", required=True, synonyms=("dia", "fecha")),
        number("m3s", "The day's mean flow, in m³/s.", "caudal_m3s", "caudal", required=True),
    ),
)

PROFILES = Table(
    "profiles",
    "What wind, solar and run-of-river units can give, hour by hour.",
    Shape.SERIES,
    folder="scada",
    key=("unit", "interval_end"),
    measures=("mw",),
    synonyms=("perfiles",),
    own_columns=(
        UNIT,
        INTERVAL_END,
        replace(
            number("mw", "The hour's mean power, before failures.", "potencia_mw", bounds=None),
            per_unit={"kw": 1000},
        ),
    ),
)

READINGS = replace(common.READINGS, end_table="last_reading")

FORECAST_READINGS = replace(
    common.READINGS,
    name="forecast_readings",
    description="What the withdrawal meters are expected to read.",
    required=False,
    synonyms=("lecturas_previstas", "pronostico_lecturas"),
)

# DS 62 art. 53: five years count. An older event only tells a unit that never failed from one
# with no record.
_RECENT = "greatest(start_utc, end_utc) >= date '{period.first_day}' - interval 49 month"
UNIT_EVENTS = replace(
    common.UNIT_EVENTS,
    span=partial(with_years_before, years=100),
    where=f"""
        end_utc is null or {_RECENT} or unit in (
            select unit from raw.units
            except
            select unit from unit_events
            where state != 'strategic_reserve' and {_RECENT} and start_utc < '{{period.last_day}}'
        )
    """,
)

TABLES = (
    common.AGENTS,
    common.NODES,
    UNITS,
    METERS,
    SUBSYSTEMS,
    common.HYDRO_PLANTS,
    common.TARIFFS,
    replace(common.VARIABLE_COSTS, span=partial(with_years_before, years=1)),
    CONTROL_PERIODS,
    CAPACITY_HISTORY,
    INFLOWS,
    PROFILES,
    common.UNIT_POWER,
    UNIT_EVENTS,
    READINGS,
    FORECAST_READINGS,
    OTHER_CHARGES,
    common.WAIVERS,
)


def tables_without(*unread: Table) -> tuple[Table, ...]:
    return tuple(replace(table, is_unread=table in unread) for table in TABLES)
