"""The input tables of Panama's spot market and forced generation."""

from dataclasses import replace

from liquida.rulebook import shared_tables as common
from liquida.rulebook.other_charges import OTHER_CHARGES
from liquida.rulebook.shared_tables import (
    AGENT,
    END,
    FRACTION,
    INTERVAL_END,
    START,
    UNIT,
    identifier,
    number,
)
from liquida.rulebook.tables import Column, Shape, Table, Type

RECORD = identifier("record", "The record of forced generation.", "registro")

# A row whose record exists in no period is kept too, for the input gate to name.
_OF_THE_PERIODS_RECORDS = """
    record in (select record from raw.forced_generation)
    or not exists (from temp.forced_generation as known where known.record = {table}.record)
"""


def _party(name: str, description: str, *synonyms: str) -> Column:
    return identifier(name, description, *synonyms, registry="agents")


def _of_a_record(column: Column) -> Column:
    """Panama's own suites report an unknown name here, so that the finding names the record."""
    description = f"{column.description} As written in {column.references}."
    return replace(column, description=description, references=None)


SPOT_PRICES = Table(
    "spot_prices",
    "The official prices. An hour that has none gets a computed one.",
    Shape.SERIES,
    folder="dispatch",
    key=("interval_end",),
    measures=("usd_mwh",),
    synonyms=("precios_spot", "precios_ocasionales"),
    own_columns=(
        INTERVAL_END,
        number("usd_mwh", "The hour's price.", "precio_usd_mwh", "precio", bounds=None).titled(
            "precio spot", "costo marginal", "price", "spot price"
        ),
    ),
)

CONTRACTS = Table(
    "contracts",
    "The energy sold by contract, hour by hour.",
    Shape.SERIES,
    folder="declarations",
    key=("seller", "buyer", "contract", "interval_end"),
    measures=("mwh",),
    synonyms=("contratos",),
    own_columns=(
        INTERVAL_END,
        _party("seller", "The agent that sells.", "vendedor"),
        _party("buyer", "The agent that buys.", "comprador"),
        replace(number("mwh", "The energy sold.", required=True), per_unit={"kwh": 1000}),
        identifier(
            "contract", "Tells apart several contracts between the same agents.", "contrato"
        ).optional(),
    ),
)

FORCED_GENERATION = Table(
    "forced_generation",
    "The dispatcher's records of forced and displaced generation.",
    Shape.EVENTS,
    folder="dispatch",
    key=("record",),
    synonyms=("generacion_obligada",),
    own_columns=(
        replace(RECORD, description="The record's name, which no other record of any month has."),
        _of_a_record(UNIT),
        START,
        END,
        identifier(
            "code",
            "A, B, C, D, R, E, F, G or K. The responsible agent's number may follow, as in C12.",
            "codigo",
        ),
        number("mw", "The power forced or displaced. Empty: all that was metered.", "potencia_mw"),
        Column(
            "started",
            Type.BOOLEAN,
            "Whether the unit was started for it, which earns the start cost.",
            default=False,
            synonyms=("arranque",),
        ),
        Column("justification", Type.TEXT, "Why it was needed.", synonyms=("justificacion",)),
        Column(
            "requested_on", Type.DAY, "When a test was asked for.", synonyms=("fecha_solicitud",)
        ),
        number(
            "spill_probability",
            "For a test, the probability of spilling within twelve weeks.",
            "probabilidad_vertimiento",
            bounds=FRACTION,
        ),
    ),
)

RESPONSIBILITIES = Table(
    "responsibilities",
    "The agents that caused each record, and so pay for it.",
    Shape.LIST,
    folder="dispatch",
    key=("record", "agent", "unit"),
    synonyms=("responsables", "responsabilidades"),
    where=_OF_THE_PERIODS_RECORDS.format(table="responsibilities"),
    own_columns=(
        RECORD,
        _of_a_record(AGENT),
        number("share", "Its weight among the record's agents.", "participacion", default=1),
        number("undelivered_mwh", "Its weight under code E.", "energia_no_entregada_mwh"),
        _of_a_record(replace(UNIT.optional(), description="Under code E, the late unit.")),
    ),
)

IMPORT_OVERCOSTS = Table(
    "import_overcosts",
    "What imports cost above the spot price, hour by hour.",
    Shape.SERIES,
    folder="dispatch",
    key=("agent", "code", "interval_end"),
    measures=("usd",),
    synonyms=("sobrecostos_importacion",),
    own_columns=(
        INTERVAL_END,
        identifier(
            "code", "M if the dispatcher asked for the import, N if an agent did.", "codigo"
        ),
        number("usd", "The hour's overcost.", "monto_usd", required=True),
        replace(AGENT, description="The agent that is owed it."),
    ),
)

TEST_AGREEMENTS = Table(
    "test_agreements",
    "What producers agreed to pay each other for a test.",
    Shape.LIST,
    folder="dispatch",
    key=("record", "from_agent", "to_agent"),
    synonyms=("acuerdos_pruebas",),
    where=_OF_THE_PERIODS_RECORDS.format(table="test_agreements"),
    own_columns=(
        RECORD,
        _of_a_record(_party("from_agent", "The agent that pays.", "pagador")),
        _of_a_record(_party("to_agent", "The agent that is paid.", "beneficiario")),
        number("usd", "The amount agreed.", "monto_usd", required=True),
        Column(
            "approved",
            Type.BOOLEAN,
            "Whether the dispatcher approved it. If not, it moves no money.",
            required=True,
            synonyms=("aprobado",),
        ),
    ),
)

POWER_FACTOR_NOTICES = Table(
    "power_factor_notices",
    "The notices given to distributors of a bad power factor.",
    Shape.LIST,
    folder="dispatch",
    key=("agent", "notified_on"),
    synonyms=("notificaciones_factor_potencia",),
    where="""
        coalesce(notified_on, '-infinity') <= date '{period.last_day}'
        and (corrected_on is null or greatest(corrected_on, notified_on) >= '{period.first_day}')
    """,
    own_columns=(
        AGENT,
        Column(
            "notified_on",
            Type.DAY,
            "The day of the notice.",
            required=True,
            synonyms=("fecha_notificacion",),
        ),
        Column(
            "corrected_on",
            Type.DAY,
            "The day on which it was corrected. Empty: not yet.",
            synonyms=("fecha_correccion",),
        ),
    ),
)

TABLES = (
    common.AGENTS,
    common.NODES,
    common.UNITS,
    common.METERS,
    common.VARIABLE_COSTS,
    CONTRACTS,
    common.UNIT_POWER,
    common.UNIT_EVENTS,
    common.READINGS,
    SPOT_PRICES,
    FORCED_GENERATION,
    RESPONSIBILITIES,
    IMPORT_OVERCOSTS,
    TEST_AGREEMENTS,
    POWER_FACTOR_NOTICES,
    OTHER_CHARGES,
    common.WAIVERS,
)
