"""The steps of a shadow settlement: the operator's dbt layers, between other prices and gates."""

from dataclasses import replace

from liquida.assets.markets.bolivia.capacity.carried import STUDY_IN_FORCE
from liquida.assets.markets.bolivia.concepts import CONCEPTS
from liquida.assets.markets.bolivia.shadow.tables import SHADOW_TABLES
from liquida.assets.markets.bolivia.tables import LINE_OUTAGES, LINES
from liquida.rulebook.definition import Calculation, Computation, Gate, Step
from liquida.rulebook.shadow import MONEY_SUITES, OWN_DATA_SUITES, shadow_of

_PRICING = Computation(
    "pricing",
    "Classing the units at the published prices",
    function="liquida.assets.markets.bolivia.shadow.pricing:take_published_prices",
    reads=(
        "intervals",
        "node_days",
        "line_days",
        "trunk_unit_days",
        "curve_days",
        "station_temperatures",
        "unit_operation",
        "approved_unit_days",
        "raw.unit_events",
        "raw.published_prices",
    ),
    writes={
        "nodal_prices": "Each node's published price, by interval.",
        "unit_classes": "Each unit's costs, regime and class, by interval.",
    },
)


def _of(folder: str, *suites: str) -> tuple[str, ...]:
    return tuple(f"bolivia/{folder}/{suite}" for suite in suites)


_SUITES = {
    "inputs": (
        *OWN_DATA_SUITES,
        *_of("grid", "parents"),
        *_of("registry", "curves", "fuels", "points", "service_dates", "suppliers", "unit_nodes"),
        *_of("inputs", "approved_points", "approved_units", "calls", "outages", "remainders"),
        *_of("inputs", "stations", "temperature_ages", "temperatures", "tolls", "unused_values"),
        "bolivia/shadow",
    ),
    "prices": _of("prices", "capacity_nodes", "costs", "points"),
    "results": (*MONEY_SUITES, "shared/bills", *_of("results", "capacity_units", "cold_reserve")),
}

# The models read the studies' tables, which stay empty: a study needs the whole system.
_NO_STUDY = tuple(
    replace(each, kinds=(), periods=lambda period: (), is_prerequisite=False)
    for each in STUDY_IN_FORCE
)


def in_shadow(calculation: Calculation) -> Calculation:
    """A calculation that has a month's steps, and no study of its own."""

    def own(step: Step) -> Step:
        if isinstance(step, Computation):
            return _PRICING
        return replace(step, suites=_SUITES[step.name]) if isinstance(step, Gate) else step

    carried = (each for each in calculation.carried if not each.is_prerequisite)
    return shadow_of(
        replace(calculation, carried=(*_NO_STUDY, *carried)),
        CONCEPTS,
        tables=SHADOW_TABLES,
        unread=(LINES, LINE_OUTAGES),
        steps=[own(step) for step in calculation.steps],
    )
