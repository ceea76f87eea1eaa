"""Chile's three calculations and their steps. They differ only in demand (draft I.3).

The setting `regulation` may change from one year to the next, so both regulations share one graph.
Each has a Python step of its own, which under the other writes empty tables.
"""

from dataclasses import replace

from liquida.assets.markets.chile import periods
from liquida.assets.markets.chile.concepts import CONCEPTS
from liquida.assets.markets.chile.settings import ChileSettings
from liquida.assets.markets.chile.tables import FORECAST_READINGS, READINGS, TABLES, tables_without
from liquida.assets.markets.chile.views import (
    INITIAL_CAPACITY,
    METERED_VIEWS,
    PROPOSED_CONTROL_PERIODS,
    PROPOSED_GROUPS,
    RISK_HOURS,
    SUBPERIODS,
    YEAR_VIEWS,
)
from liquida.periods import DEFINITIVE, PRELIMINARY, month_period
from liquida.rulebook.billing import BILLED_BEFORE
from liquida.rulebook.calendar_years import YEARLY_SCHEDULE, calendar_year, definitive_period
from liquida.rulebook.definition import (
    MONTHLY_SCHEDULE,
    Calculation,
    Carried,
    Computation,
    DbtLayer,
    Gate,
    Report,
    Rulebook,
    Schedule,
    Step,
)
from liquida.rulebook.model_views import model_view
from liquida.rulebook.other_charges import OTHER_CHARGES
from liquida.rulebook.shared_tables import UNIT_POWER
from liquida.rulebook.shared_views import TRUE_UPS
from liquida.rulebook.true_ups import TRUE_UP, TRUE_UP_CARRIED, TRUE_UP_VIEWS

METERING = DbtLayer("metering", "Estimating the demand metered so far")
STATISTICS = DbtLayer("statistics", "Measuring the units and the peak")
CAPACITY = DbtLayer("sufficiency", "Working out the sufficiency capacity")
SETTLEMENT = DbtLayer("settlement", "Valuing the balance and rounding")

ELCC = Computation(
    "elcc",
    "Measuring the risk and each unit's ELCC",
    function="liquida.assets.markets.chile.elcc:assess_subsystems",
    reads=(
        "subsystem_demand",
        "subsystem_hours",
        "fleet",
        "unit_statistics",
        "profile_hours",
        "plant_days",
    ),
    writes={
        "subsystem_risk": "Each subsystem's risk and carrying capability, or why it has none.",
        "unit_elcc": "Each unit's ELCC this year, and how it was obtained.",
        **{v.name: v.description for v in (RISK_HOURS, PROPOSED_CONTROL_PERIODS, PROPOSED_GROUPS)},
    },
    unless=(("regulation", "ds62"),),
)

DS62 = Computation(
    "ds62",
    "Measuring each unit's contribution under DS 62",
    function="liquida.assets.markets.chile.ds62.capacity:credit_units",
    reads=(
        "subsystem_demand",
        "subsystem_hours",
        "peak_hours",
        "unit_resources",
        "unit_statistics",
        "unit_spells",
        "hydrologies",
        "year_bounds",
    ),
    writes={
        "unit_contributions": "Under DS 62, each unit's offer, presence and preliminary capacity.",
        "subsystem_imports": "Under DS 62, what each subsystem imports.",
        **{view.name: view.description for view in (INITIAL_CAPACITY, SUBPERIODS)},
    },
    unless=(("regulation", "draft"),),
)

INPUT_GATE = Gate(
    "inputs",
    "Checking the inputs",
    suites=(
        "shared/integrity",
        "shared/registry",
        "shared/metering",
        "shared/other_charges",
        "shared/declarations",
        "shared/doubts",
        "chile/inputs",
    ),
    guards="subsystem_demand",
)
FORECAST_INPUT_GATE = replace(
    INPUT_GATE,
    suites=("shared/integrity", "shared/registry", "shared/declarations", "chile/inputs"),
)
ADEQUACY_GATE = Gate(
    "adequacy", "Checking the capacities", suites=("chile/adequacy",), guards="adequacy"
)
RESULT_GATE = Gate(
    "results",
    "Checking the money",
    suites=("shared/money", "shared/bills", "chile/results"),
    guards="statement_lines",
)

EARLIER_DEFINITIVES = Carried(
    "earlier_definitives",
    "Each unit's ELCC, capacity and equivalent power in earlier years' definitive settlements.",
    model_view("chile", "sufficiency"),
    kinds=(DEFINITIVE,),
    periods=periods.earlier_definitives,
    rows="""
        select unit, period::bigint as year, elcc_mw, sufficiency_mw as definitive_mw,
            equivalent_mw, file
        from published
    """,
    added_columns=("equivalent_mw",),
)


def _steps(input_gate: Gate) -> tuple[Step, ...]:
    capacity = ELCC, DS62, CAPACITY, ADEQUACY_GATE
    return METERING, STATISTICS, input_gate, *capacity, SETTLEMENT, RESULT_GATE


MONTHLY = Calculation(
    PRELIMINARY,
    month_period,
    TABLES,
    steps=_steps(INPUT_GATE),
    views=(*YEAR_VIEWS, *METERED_VIEWS),
    carried=(EARLIER_DEFINITIVES,),
    headline="headline",
    schedule=MONTHLY_SCHEDULE,
    reports=(
        Report(
            "control-periods",
            "liquida.assets.markets.chile.control_periods_page:control_periods_page",
            monthly=False,
            unless=(("regulation", "ds62"),),
        ),
    ),
    days_read=periods.whole_year,
    parameters=periods.parameters,
)

REFERENTIAL = replace(
    MONTHLY,
    kind=periods.REFERENTIAL,
    period=periods.referential_period,
    tables=tables_without(READINGS, UNIT_POWER, OTHER_CHARGES),
    steps=_steps(FORECAST_INPUT_GATE),
    views=YEAR_VIEWS,
    year_of=calendar_year,
    schedule=Schedule(
        "0 6 15 12 *", periods.year_ahead, "Studies the year ahead.", FORECAST_READINGS.name
    ),
)

ANNUAL = replace(
    MONTHLY,
    kind=DEFINITIVE,
    period=definitive_period,
    tables=(*tables_without(FORECAST_READINGS), BILLED_BEFORE),
    steps=(*MONTHLY.steps, TRUE_UP),
    views=(*MONTHLY.views, *TRUE_UP_VIEWS),
    year_of=calendar_year,
    carried=(EARLIER_DEFINITIVES, *TRUE_UP_CARRIED),
    headline=TRUE_UPS.name,
    second_headline="headline",
    schedule=YEARLY_SCHEDULE,
)

RULEBOOK = Rulebook(
    name="chile",
    interval_minutes=60,
    settings=ChileSettings,
    calculations=(REFERENTIAL, MONTHLY, ANNUAL),
    demo="liquida.assets.markets.chile.demo:write_market",
    concepts=CONCEPTS,
    statement="liquida.assets.markets.chile.statement:LAYOUT",
    spanish="es_CL",
    explainer="liquida.assets.markets.chile.explain:EXPLAINER",
    capacities="liquida.assets.markets.chile.capacities:CAPACITIES",
    older_views={"line_items": None},
    corrections={
        2: "A unit in service for part of the year counts for that share and is paid in all twelve"
        " months; strategic reserve is limited by the earlier equivalent power."
    },
)
