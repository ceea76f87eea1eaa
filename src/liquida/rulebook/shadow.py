"""What a shadow market has: one agent's own data, and what its operator publishes or gives it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from pydantic import Field

from liquida.rulebook.concepts import Concept
from liquida.rulebook.definition import Calculation, Step
from liquida.rulebook.settings import Settings
from liquida.rulebook.shared_tables import (
    AGENT,
    AGENTS,
    INTERVAL_END,
    MONTH,
    NODE,
    identifier,
    number,
    own_key,
)
from liquida.rulebook.tables import Column, Shape, Table, Type


class ShadowSettings(Settings):
    shadow: bool = Field(
        False,
        strict=True,
        description="Whether the market holds one agent's data alone, and takes published prices.",
    )
    shadow_is_complete: bool = Field(
        False,
        strict=True,
        description="Whether a shadow market has all the tables that its agent's bill needs, as a"
        " pack does. If not, it warns of each line that it leaves out.",
    )


SHADOW_AGENTS = AGENTS.extended(
    Column(
        "own",
        Type.BOOLEAN,
        "In a shadow market, whether this is its agent. One with units or meters always is.",
        default=False,
        synonyms=("propio",),
    )
)

_CONCEPT = identifier("concept", "The statement's line.", "concepto")
_AMOUNT = number(
    "amount_usd",
    "Positive is received, negative is paid.",
    *("importe_usd", "monto_usd"),
    bounds=None,
    required=True,
)

OPERATOR_LINES = Table(
    "operator_lines",
    "In a shadow market, the operator's own statement. It moves no money: a line that differs from"
    " it gets a warning.",
    Shape.MONTHLY,
    folder="",
    key=("agent", "month", "concept"),
    synonyms=("partidas_operador",),
    own_columns=(MONTH, AGENT, _CONCEPT, _AMOUNT),
)

# The gates that judge a meter or a declaration by itself, and so need nobody else's data.
OWN_DATA_SUITES = (
    "shared/integrity",
    "shared/registry",
    "shared/metering",
    "shared/balance/units",
    "shared/other_charges",
    "shared/declarations",
    "shared/doubts/meters",
    "shared/doubts/spacings",
)
MONEY_SUITES = ("shared/money", "shared/shadow")


def published_prices(*more: Column) -> Table:
    """An operator publishes every node's prices, so a node need not be in the registry."""
    return Table(
        "published_prices",
        "In a shadow market, the operator's prices and rates of uplift.",
        Shape.SERIES,
        folder="published",
        key=("node", "interval_end"),
        measures=("usd_mwh",),
        synonyms=("precios_publicados",),
        own_columns=(
            INTERVAL_END,
            own_key(NODE),
            number(
                "usd_mwh",
                "The price of energy.",
                *("price_usd_mwh", "precio_usd_mwh", "precio"),
                bounds=None,
            ).titled("costo marginal", "price"),
            *more,
        ),
    )


def given_items(concepts: Sequence[Concept]) -> Table:
    kinds = {
        "plant": ("central",),
        "point": ("punto",),
        "network": ("red",),
        "record": ("registro",),
        "rounding": ("redondeo",),
    }
    kind = identifier("item_kind", "Empty: the row is the whole line.", "tipo").optional()
    return Table(
        "given_items",
        "In a shadow market, amounts that rest on others' data. Each replaces any that is computed"
        " for the same item.",
        Shape.MONTHLY,
        folder="published",
        key=("agent", "month", "concept", "item_kind", "item", "counterparty"),
        synonyms=("partidas_dadas",),
        own_columns=(
            MONTH,
            AGENT,
            replace(_CONCEPT, choices={each.name: () for each in concepts}),
            replace(kind, choices=kinds),
            identifier("item", "The plant, point, network or record.", "partida").optional(),
            identifier("counterparty", "Who is owed it, or owes it.", "contraparte").optional(),
            number("quantity", "What is paid or charged for.", "cantidad", bounds=None),
            identifier("quantity_unit", "MWh, kW-month or share.", "unidad_cantidad").optional(),
            _AMOUNT,
        ),
    )


def shadow_of(
    calculation: Calculation,
    concepts: Sequence[Concept],
    *,
    tables: Sequence[Table],
    unread: Collection[Table],
    steps: Sequence[Step],
) -> Calculation:
    """The same calculation in a shadow market. `tables` are new, or replace their namesakes.

    An agent may have no units or no meters, so a table that the operator needs is optional here.
    """
    usual = (replace(t, required=False, is_unread=t in unread) for t in calculation.tables)
    own = (SHADOW_AGENTS, *tables, given_items(concepts), OPERATOR_LINES)
    by_name = {table.name: table for table in (*usual, *own)}
    pools = {concept.name: concept.pool or concept.name for concept in concepts}
    return replace(
        calculation,
        tables=tuple(by_name.values()),
        steps=tuple(steps),
        parameters=lambda period: {"pools": pools, "may_lack_meters": True},
        headline=None,
        reports=(),
    )
