"""The input tables that only a Bolivian shadow market has, or has in another form."""

from dataclasses import replace

from liquida.assets.markets.bolivia.capacity.tables import (
    APPROVED_FIRM_CAPACITY,
    APPROVED_PEAK_DEMAND,
    POINT,
)
from liquida.rulebook.shadow import published_prices
from liquida.rulebook.shared_tables import INTERVAL_END, identifier, number
from liquida.rulebook.tables import Shape, Table

PUBLISHED_PRICES = published_prices(
    *(
        number(
            f"{unit_class}_uplift_usd_mwh",
            "What each MWh withdrawn at the node pays for that uplift.",
            *(f"{unit_class}_uplift", f"{unit_class}_usd_mwh", f"{spanish}_usd_mwh"),
            bounds=None,
        )
        for unit_class, spanish in (
            ("forced", "forzada"),
            ("cold_reserve", "reserva_fria"),
            ("transition", "transicion"),
            ("marginal", "sobrecosto_marginal"),
        )
    ),
    identifier(
        "marginal_unit",
        "The unit that set the price. Any name but one of yours stands for someone else's. Empty:"
        " yours, if its cost is the price.",
        "unidad_marginal",
    ).optional(),
)

GIVEN_ENERGY = Table(
    "given_energy",
    "In a shadow market, what others' meters add to a point's energy off the trunk.",
    Shape.SERIES,
    folder="published",
    key=("point", "interval_end"),
    measures=("mwh",),
    synonyms=("energia_dada",),
    own_columns=(
        replace(POINT, description="A meter, or a network for its remainder."),
        INTERVAL_END,
        number("mwh", "The energy at the trunk less the point's own reading.", bounds=None),
    ),
)

# A pack gives a study's results as approved figures, so these two must be able to hold them.
_RESERVE = number(
    "reserve_mw",
    "In a shadow market, the part of mw that is paid as reserve capacity.",
    "reserva_mw",
    default=0,
)
_SIGNED_PEAKS = tuple(replace(column, bounds=None) for column in APPROVED_PEAK_DEMAND.own_columns)

SHADOW_TABLES = (
    APPROVED_FIRM_CAPACITY.extended(_RESERVE),
    replace(APPROVED_PEAK_DEMAND, own_columns=_SIGNED_PEAKS),
    PUBLISHED_PRICES,
    GIVEN_ENERGY,
)
