"""A shadow settlement: the operator's dbt layers, with published prices and other gates."""

from dataclasses import replace

from liquida.assets.markets.panama.concepts import CONCEPTS
from liquida.assets.markets.panama.tables import POWER_FACTOR_NOTICES, SPOT_PRICES, TEST_AGREEMENTS
from liquida.rulebook.definition import Calculation, Gate, Step
from liquida.rulebook.shadow import MONEY_SUITES, OWN_DATA_SUITES, published_prices, shadow_of
from liquida.rulebook.shared_tables import NODES, number
from liquida.rulebook.tables import Column, Type

PUBLISHED_PRICES = published_prices(
    *(
        number(
            f"forced_{code}_usd_mwh",
            "What a consumer pays under that code for each MWh that it withdraws.",
            *(f"forced_{code}", f"obligada_{code}_usd_mwh"),
        )
        for code in "abfmn"
    ),
    *(
        number(
            f"forced_{code}_spot_usd_mwh",
            "What any agent pays under that code for each MWh that it buys spot.",
            f"obligada_{code}_ocasional_usd_mwh",
        )
        for code in "fmn"
    ),
    Column(
        "official",
        Type.BOOLEAN,
        "Whether the price is an official one. Only then does SCADA find code A.",
        default=True,
        synonyms=("oficial",),
    ),
)

_OWN_RECORDS = ("contract_days", "open_records", "overcosts", "rates", "record_names", "records")
_SUITES = {
    "inputs": (
        *OWN_DATA_SUITES,
        *(f"panama/inputs/{suite}" for suite in (*_OWN_RECORDS, "self_dealing")),
        "panama/shadow",
    ),
    "prices": ("panama/prices/unrecorded_units",),
    "results": (*MONEY_SUITES, "panama/results/idle_starts"),
}


def in_shadow(calculation: Calculation) -> Calculation:
    def own(step: Step) -> Step:
        return replace(step, suites=_SUITES[step.name]) if isinstance(step, Gate) else step

    # An agreement may be about another agent's record, so it comes as a given item.
    unread = (SPOT_PRICES, POWER_FACTOR_NOTICES, TEST_AGREEMENTS)
    steps = [own(step) for step in calculation.steps]
    tables = (NODES, PUBLISHED_PRICES)
    return shadow_of(calculation, CONCEPTS, tables=tables, unread=unread, steps=steps)
