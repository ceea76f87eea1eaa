"""The input tables of every market."""

from dataclasses import replace

from liquida.rulebook.tables import (
    PROGRAMME_FOLDER,
    VALID_FROM,
    Bounds,
    Column,
    Shape,
    Table,
    Type,
)

NOT_NEGATIVE = Bounds(at_least=0)
POSITIVE = Bounds(above=0)
FRACTION = Bounds(at_least=0, at_most=1)
MAX_PERIOD_HOURS = 31 * 24
CAPACITY_TITLES = (
    *("potencia efectiva", "capacidad efectiva", "potencia instalada", "capacidad instalada"),
    *("potencia nominal", "potencia maxima", "effective capacity", "installed capacity", "pmax"),
)


def identifier(name: str, description: str, *synonyms: str, registry: str | None = None) -> Column:
    return Column(
        name, Type.TEXT, description, required=True, synonyms=synonyms, references=registry
    )


def number(
    name: str,
    description: str,
    *synonyms: str,
    bounds: Bounds | None = NOT_NEGATIVE,
    default: float | None = None,
    required: bool = False,
) -> Column:
    return Column(
        name, Type.NUMBER, description, required, default, synonyms=synonyms, bounds=bounds
    )


def own_key(column: Column) -> Column:
    """A reference as it stands in the registry that defines it."""
    return replace(column, references=None)


AGENT = identifier("agent", "The agent's identifier.", "agente", "empresa", registry="agents")
NODE = identifier("node", "The node's identifier.", "nodo", "barra", registry="nodes")
UNIT = identifier("unit", "The unit's identifier.", "unidad", registry="units")
METER = identifier("meter", "The meter's identifier.", "medidor", registry="meters")
PLANT = identifier("plant", "The hydro plant.", "central", "planta", registry="hydro_plants")
PERIOD = identifier(
    "period", "The programme's period, such as w01b1.", "periodo", registry="programme_periods"
)
PSR_ALIASES = Column(
    "aliases", Type.TEXT, "Its names in SDDP and NCP, separated by |.", synonyms=("alias",)
)
AREA = identifier("area", "The area of the grid.", "zona")
MONTH = Column("month", Type.MONTH, "The month, as 2025-01.", required=True, synonyms=("mes",))
INTERVAL_END = Column(
    "interval_end",
    Type.TIME,
    "The end of the interval.",
    required=True,
    synonyms=("fecha_hora", "fin_intervalo", "timestamp"),
)
TIMESTAMP = Column(
    "timestamp",
    Type.TIME,
    "When the sample was taken.",
    required=True,
    synonyms=("fecha_hora", "marca_de_tiempo"),
)
START = Column("start", Type.TIME, "When it starts.", required=True, synonyms=("inicio", "desde"))
END = Column(
    "end",
    Type.TIME,
    "When it ends, that instant excluded. Empty: it goes on.",
    synonyms=("fin", "hasta"),
)

AGENTS = Table(
    "agents",
    "Who takes part in the market.",
    Shape.REGISTRY,
    folder="registry",
    key=("agent",),
    required=True,
    synonyms=("agentes",),
    own_columns=(
        own_key(AGENT),
        Column(
            "role",
            Type.TEXT,
            "What the agent is.",
            required=True,
            synonyms=("rol", "tipo"),
            choices={
                "generator": ("generador", "generadora"),
                "distributor": ("distribuidor", "distribuidora"),
                "large_consumer": ("gran_consumidor", "consumidor_no_regulado", "gran_cliente"),
                "transmitter": ("transmisor", "transmisora", "transportista"),
            },
        ),
        Column("name", Type.TEXT, "The agent's full name.", synonyms=("nombre",)),
        Column("number", Type.TEXT, "The agent's official number.", synonyms=("numero",)),
        number(
            "income_share",
            "A transmitter's weight in the tariff income.",
            "participacion",
            default=1,
        ),
        Column(
            "tax_id",
            Type.TEXT,
            "The agent's tax number, for its documents.",
            synonyms=("nit", "ruc", "rut"),
            moves_no_money=True,
        ),
        Column(
            "aliases",
            Type.TEXT,
            "Its names in the operator's statements, separated by |.",
            synonyms=("alias",),
            moves_no_money=True,
        ),
    ),
)

NODES = Table(
    "nodes",
    "The grid's nodes.",
    Shape.REGISTRY,
    folder="registry",
    key=("node",),
    required=True,
    synonyms=("nodos",),
    own_columns=(own_key(NODE), AREA),
)

UNITS = Table(
    "units",
    "The generating units.",
    Shape.REGISTRY,
    folder="registry",
    key=("unit",),
    required=True,
    synonyms=("unidades",),
    own_columns=(
        own_key(UNIT),
        AGENT,
        NODE,
        Column(
            "kind",
            Type.TEXT,
            "The unit's technology.",
            required=True,
            synonyms=("tipo", "tecnologia"),
            choices={
                "thermal": ("termica", "termico", "termoelectrica"),
                "hydro": ("hidro", "hidraulica", "hidroelectrica"),
                "wind": ("eolica", "eolico"),
                "solar": ("fotovoltaica",),
                "storage": ("almacenamiento", "bateria"),
                "import": ("importacion",),
            },
        ),
        number(
            "capacity_mw", "The registered capacity.", "capacidad_mw", "potencia_mw", required=True
        ).titled(*CAPACITY_TITLES),
        Column("plant", Type.TEXT, "The plant that it is part of.", synonyms=("central", "planta")),
        number(
            "min_mw",
            "The declared technical minimum.",
            "minimo_mw",
            "potencia_minima_mw",
            default=0,
        ).titled(
            "minimo tecnico", "potencia minima tecnica", "technical minimum", "minimum", "pmin"
        ),
        Column(
            "station",
            Type.TEXT,
            "The weather station that gives its temperature.",
            synonyms=("estacion",),
        ),
        Column(
            "liquid_fuel",
            Type.BOOLEAN,
            "Whether it burns liquid fuel, even in part.",
            default=False,
            synonyms=("combustible_liquido",),
        ),
        number(
            "own_use_pct",
            "Own use and losses up to the meter.",
            "consumo_propio_pct",
            bounds=Bounds(at_least=0, at_most=100),
            default=0,
        ),
        number(
            "om_usd_mwh",
            "The variable cost of operation and maintenance.",
            "oym_usd_mwh",
            default=0,
        ).titled("o&m", "costo o&m", "costo oym", "costo variable no combustible", "o&m cost"),
        number(
            "forced_outage_rate",
            "The share of time in forced outage.",
            "tasa_indisponibilidad_forzada",
            bounds=FRACTION,
        ),
    ),
)

METERS = Table(
    "meters",
    "The commercial meters.",
    Shape.REGISTRY,
    folder="registry",
    key=("meter",),
    required=True,
    synonyms=("medidores",),
    own_columns=(
        own_key(METER),
        Column(
            "kind",
            Type.TEXT,
            "The direction in which its readings are positive.",
            required=True,
            synonyms=("tipo",),
            choices={
                "injection": ("inyeccion",),
                "withdrawal": ("retiro",),
                "boundary": ("frontera",),
            },
        ),
        AGENT.optional(),
        NODE.optional(),
        UNIT.optional(),
        Column(
            "backup_of",
            Type.TEXT,
            "The meter that it backs up. A backup is no point.",
            synonyms=("respaldo_de",),
            references="meters",
        ),
        Column(
            "minutes",
            Type.INTEGER,
            "The length of one reading. Empty: the market's interval.",
            synonyms=("minutos",),
            bounds=Bounds(at_least=1, at_most=1440),
        ),
        Column(
            "aliases",
            Type.TEXT,
            "Its other names in the readings, SDDP and NCP, separated by |.",
            synonyms=("alias",),
        ),
    ),
)

READINGS = Table(
    "readings",
    "What the meters read.",
    Shape.SERIES,
    folder="metering",
    key=("meter", "interval_end"),
    required=True,
    measures=("mwh", "mw"),
    synonyms=("lecturas", "mediciones"),
    own_columns=(
        METER,
        INTERVAL_END,
        Column(
            "mwh",
            Type.NUMBER,
            "The energy, positive in the direction of the meter's kind.",
            per_unit={"kwh": 1000},
        ),
        Column("mw", Type.NUMBER, "The mean power, in place of the energy.", per_unit={"kw": 1000}),
    ),
)

UNIT_POWER = Table(
    "unit_power",
    "SCADA samples, at a steady rate or on change.",
    Shape.SERIES,
    folder="scada",
    key=("unit", "timestamp"),
    measures=("mw",),
    synonyms=("potencia_unidades",),
    own_columns=(
        UNIT,
        TIMESTAMP,
        Column(
            "mw", Type.NUMBER, "The unit's power.", synonyms=("potencia_mw",), per_unit={"kw": 1000}
        ),
    ),
)

UNIT_EVENTS = Table(
    "unit_events",
    "Outages, tests and the dispatcher's orders.",
    Shape.EVENTS,
    folder="scada",
    key=("unit", "start", "end", "state"),
    synonyms=("eventos", "eventos_unidades"),
    own_columns=(
        UNIT,
        START,
        END,
        Column(
            "state",
            Type.TEXT,
            "What the unit is doing.",
            required=True,
            synonyms=("estado",),
            choices={
                "forced_outage": ("falla", "indisponibilidad_forzada", "salida_forzada"),
                "maintenance": ("mantenimiento",),
                "derated": ("limitada", "potencia_limitada"),
                "test": ("prueba", "pruebas"),
                "forced": ("forzada", "generacion_forzada"),
                "cold_reserve": ("reserva_fria",),
                "called": ("convocada",),
                "removed": ("retirada",),
                "strategic_reserve": ("reserva_estrategica",),
            },
        ),
        number("mw", "The power that remains when derated, or that is called.", "potencia_mw"),
        Column(
            "cause",
            Type.TEXT,
            "Why it is forced or derated.",
            synonyms=("causa",),
            choices={
                "area_security": ("seguridad_de_area", "seguridad_area"),
                "transmission_limit": ("limite_de_transmision", "limite_transmision"),
                "other": ("otra", "otro"),
            },
        ),
        replace(AREA.optional(), description="The area that bears the cost. Empty: the unit's."),
        Column(
            "called",
            Type.BOOLEAN,
            "Whether the unit had been called when it failed.",
            default=False,
            synonyms=("convocada",),
        ),
    ),
)

WAIVERS = Table(
    "waivers",
    "Errors that someone in authority has accepted.",
    Shape.MONTHLY,
    folder="metering",
    key=("check", "subject", "month", "reason", "approver"),
    synonyms=("dispensas",),
    own_columns=(
        identifier("check", "The name of the check.", "control", "verificacion"),
        identifier(
            "subject", "The finding's meter or unit. Empty: the whole market.", "sujeto"
        ).optional(),
        MONTH,
        identifier("reason", "Why the data stand as they are.", "motivo", "razon"),
        identifier("approver", "Who accepted it.", "aprobador", "aprobado_por"),
    ),
)

TARIFFS = Table(
    "tariffs",
    "The price of capacity at each node.",
    Shape.DECLARATION,
    folder="declarations",
    key=("node",),
    synonyms=("tarifas",),
    own_columns=(
        NODE,
        number(
            "capacity_usd_kw_month",
            "The price of a kW for a month.",
            "potencia_usd_kw_mes",
            required=True,
        ).titled("tarifa", "precio potencia", "precio", "tariff", "price"),
    ),
)

VARIABLE_COSTS = Table(
    "variable_costs",
    "What each unit costs to run. A unit that is not thermal and has no row costs nothing.",
    Shape.DECLARATION,
    folder="declarations",
    key=("unit",),
    synonyms=("costos_variables",),
    own_columns=(
        UNIT,
        replace(
            VALID_FROM,
            type=Type.TIME,
            description="A day or a time. It serves the hours that start then or later.",
        ),
        number(
            "usd_mwh", "The variable cost.", "costo_usd_mwh", "costo_variable", required=True
        ).titled("variable cost", "cost"),
        number("start_cost_usd", "The cost of one start.", "costo_arranque_usd", default=0),
    ),
)

HYDRO_PLANTS = Table(
    "hydro_plants",
    "The hydro plants. A plant's capacity is that of its units.",
    Shape.REGISTRY,
    folder="registry",
    key=("plant",),
    synonyms=("centrales_hidro",),
    own_columns=(
        own_key(PLANT),
        identifier("cascade", "The river system that it is part of.", "cascada"),
        number(
            "mw_per_m3s",
            "The power that a flow of 1 m³/s gives.",
            "mw_por_m3s",
            bounds=POSITIVE,
            required=True,
        ),
        identifier(
            "downstream", "The plant that gets its water.", "aguas_abajo", registry="hydro_plants"
        ).optional(),
        number("storage_hm3", "Its reservoir's useful volume.", "embalse_hm3", default=0),
        PSR_ALIASES,
    ),
)

PROGRAMME_PERIODS = Table(
    "programme_periods",
    "A programme's hours, or its blocks. The blocks of a week all start with that week.",
    Shape.LIST,
    folder=PROGRAMME_FOLDER,
    key=("period",),
    required=True,
    synonyms=("periodos",),
    own_columns=(
        own_key(PERIOD),
        START,
        number(
            "hours",
            "How long it lasts.",
            "horas",
            "duracion",
            bounds=Bounds(above=0, at_most=MAX_PERIOD_HOURS),
            required=True,
        ),
    ),
)
