"""The input tables of Chile's capacity balance."""

from dataclasses import replace
from functools import partial

from liquida.assets.markets.chile.periods import with_years_before
from liquida.rulebook import shared_tables as common
from liquida.rulebook.other_charges import OTHER_CHARGES
from liquida.rulebook.shared_tables import (
    AREA,
    FRACTION,
    INTERVAL_END,
    PLANT,
    UNIT,
    identifier,
    number,
)
from liquida.rulebook.tables import Bounds, Column, Shape, Table, Type


def _integer(name: str, description: str, lowest: int, highest: int, *synonyms: str) -> Column:
    bounds = Bounds(at_least=lowest, at_most=highest)
    return Column(name, Type.INTEGER, description, required=True, synonyms=synonyms, bounds=bounds)


_YEAR = _integer("year", "The calendar year.", 1900, 2199, "ano", "anio")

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
    number(
        "backup_capacity_mw",
        "Under DS 62, its maximum power on its backup fuel.",
        "potencia_respaldo_mw",
    ),
    Column("name", Type.TEXT, "The unit's full name.", synonyms=("nombre",), moves_no_money=True),
)

# Under DS 62 a market needs no meters. The input gate asks for them where it does.
METERS = replace(common.METERS, required=False).extended(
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
        replace(
            number(
                "import_limit_mw",
                "The most that it can import, which the draft counts as firm. Empty: nothing under "
                "the draft, and no limit under DS 62.",
                "limite_importacion_mw",
            ),
            empty_means=lambda settings: 0 if settings.regulation == "draft" else None,
        ),
        identifier(
            "reference_unit",
            "The unit whose cost bounds an efficiency factor of 1. Empty: every factor is 1.",
            "unidad_referencia",
            "unidad_de_referencia",
            registry="units",
        ).optional(),
        number(
            "peak_demand_mw",
            "Under DS 62, its peak demand. Empty: that of subsystem_peaks, or else the mean of its "
            "highest hours.",
            "demanda_punta_mw",
            "demanda_de_punta_mw",
        ),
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
        _YEAR,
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

READINGS = replace(common.READINGS, required=False, end_table="last_reading")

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

UNIT_FACTORS = Table(
    "unit_factors",
    "Under DS 62, a unit's figures that stand as given. An empty cell is worked out.",
    Shape.LIST,
    folder="declarations",
    key=("unit", "year"),
    synonyms=("factores_unidades",),
    where="year is null or year = {period.first_day.year}",
    own_columns=(
        UNIT,
        _YEAR,
        number(
            "initial_mw",
            "Its initial capacity, before the cut to its equivalent power.",
            "potencia_inicial_mw",
            "pini_mw",
        ),
        number("equivalent_mw", "Its equivalent power.", "potencia_equivalente_mw", "peq_mw"),
        number("ifor", "Its forced outage rate.", "ifor_pu", bounds=FRACTION),
        number(
            "maintenance_share",
            "Its share of the year in major maintenance.",
            "fraccion_mantenimiento",
            bounds=FRACTION,
        ),
    ),
)

SUBSYSTEM_PEAKS = Table(
    "subsystem_peaks",
    "Under DS 62, a subsystem's peak demand by year. One in subsystems goes before it.",
    Shape.LIST,
    folder="declarations",
    key=("area", "year"),
    synonyms=("demandas_de_punta",),
    where=UNIT_FACTORS.where,
    own_columns=(
        SUBSYSTEMS.column("area"),
        _YEAR,
        replace(SUBSYSTEMS.column("peak_demand_mw"), description="Its peak demand.", required=True),
    ),
)

UNIT_ABSENCES = Table(
    "unit_absences",
    "Under DS 62, times at which a unit is stated to be out of the offer, and is not paid.",
    Shape.EVENTS,
    folder="declarations",
    key=("unit", "start", "end"),
    synonyms=("ausencias_unidades",),
    span=partial(with_years_before, years=4),
    own_columns=(
        UNIT,
        common.START,
        common.END,
        Column("cause", Type.TEXT, "Why it is out.", synonyms=("causa",), moves_no_money=True),
    ),
)

UNIT_YEARS = Table(
    "unit_years",
    "Under DS 62, how much of its fuel, wind or sun a unit had in each of the five years before.",
    Shape.LIST,
    folder="declarations",
    key=("unit", "year"),
    synonyms=("estadistica_unidades",),
    where="year is null or {period.first_day.year} - year between 1 and 5",
    own_columns=(
        UNIT,
        _YEAR,
        number(
            "main_fuel_availability",
            "The share of the year for which it had its main fuel.",
            "disponibilidad_insumo_principal",
            "dip",
            bounds=FRACTION,
        ),
        number(
            "backup_fuel_availability",
            "The share of the rest for which it had its backup fuel.",
            "disponibilidad_insumo_alternativo",
            "dia",
            bounds=FRACTION,
        ),
        number(
            "capacity_factor",
            "Its mean power over its capacity.",
            "factor_de_planta",
            "factor_planta",
            bounds=FRACTION,
        ),
    ),
)

INFLOW_HISTORY = Table(
    "inflow_history",
    "Under DS 62, each hydro plant's own inflow in the months of earlier years.",
    Shape.LIST,
    folder="declarations",
    key=("plant", "month"),
    synonyms=("estadistica_hidrologica",),
    where="month is null or month < '{period.first_day.year}'",
    own_columns=(
        PLANT,
        common.MONTH,
        number("m3s", "The month's mean flow, in m³/s.", "caudal_m3s", "caudal", required=True),
    ),
)

RESERVOIR_LEVELS = Table(
    "reservoir_levels",
    "Under DS 62, what each reservoir held on 1 April of the twenty years before.",
    Shape.LIST,
    folder="declarations",
    key=("plant", "year"),
    synonyms=("volumenes_embalses",),
    where="year is null or {period.first_day.year} - year between 1 and 20",
    own_columns=(
        PLANT,
        _YEAR,
        number("hm3", "The useful volume, in hm³.", "volumen_hm3", required=True),
    ),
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
    UNIT_FACTORS,
    SUBSYSTEM_PEAKS,
    UNIT_ABSENCES,
    UNIT_YEARS,
    INFLOW_HISTORY,
    RESERVOIR_LEVELS,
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
