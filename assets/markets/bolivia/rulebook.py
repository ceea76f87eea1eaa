"""Bolivia's calculations and their steps: studies, months, the year and programmes.

Capacity is paid on a study's firm_capacity and state_demands, or on the approved figures.
"""

from dataclasses import replace

from liquida.assets.markets.bolivia import older_revisions
from liquida.assets.markets.bolivia.capacity.carried import FORECAST_FIRM_CAPACITY, STUDY_IN_FORCE
from liquida.assets.markets.bolivia.capacity.steps import (
    FINAL_STUDY,
    FINAL_STUDY_LAYER,
    FORECAST_STUDY,
    STUDY_LAYER,
)
from liquida.assets.markets.bolivia.capacity.study_inputs import (
    EVENTS_AROUND,
    FINAL_STUDY_TABLES,
    FORECAST_STUDY_TABLES,
)
from liquida.assets.markets.bolivia.capacity.tables import (
    APPROVED,
    APPROVED_TABLES,
    UNAVAILABILITY_DISCOUNTS,
)
from liquida.assets.markets.bolivia.capacity.views import CAPACITY_STATES, STUDY_VIEWS
from liquida.assets.markets.bolivia.concepts import CONCEPTS
from liquida.assets.markets.bolivia.periods import (
    APRIL,
    FINAL,
    OCTOBER,
    april_period,
    capacity_year,
    definitive_period,
    october_period,
    year_ended,
    year_starting,
    year_under_way,
)
from liquida.assets.markets.bolivia.programmes.steps import PRICING_STEPS, STAGING
from liquida.assets.markets.bolivia.programmes.tables import PROGRAMME_TABLES, STAGES
from liquida.assets.markets.bolivia.programmes.views import DERIVED_VIEWS, HEADLINE, PROGRAMME_VIEWS
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.shadow.steps import in_shadow
from liquida.assets.markets.bolivia.tables import ENERGY_TABLES
from liquida.periods import DEFINITIVE, PRELIMINARY, PROGRAMME, month_period, programme_period
from liquida.rulebook.billing import BILLED_BEFORE
from liquida.rulebook.definition import (
    MONTHLY_SCHEDULE,
    Calculation,
    Computation,
    DbtLayer,
    Gate,
    Rulebook,
    Schedule,
)
from liquida.rulebook.model_views import model_views
from liquida.rulebook.other_charges import OTHER_CHARGES
from liquida.rulebook.shared_tables import TARIFFS
from liquida.rulebook.shared_views import TRUE_UPS
from liquida.rulebook.true_ups import TRUE_UP, TRUE_UP_CARRIED, TRUE_UP_VIEWS

PRICING = Computation(
    "pricing",
    "Pricing the intervals",
    function="liquida.assets.markets.bolivia.pricing:price_intervals",
    reads=(
        "intervals",
        "node_days",
        "line_days",
        "trunk_unit_days",
        "curve_days",
        "station_temperatures",
        "unit_operation",
        "node_energy",
        "computed.firm_capacity",
        "approved_unit_days",
        "raw.unit_events",
        "raw.line_outages",
    ),
    writes={
        "nodal_prices": "Each node's island, loss factor, price and marginal unit, by interval.",
        "island_flows": "Each island's modelled losses, and whether its flow converged.",
        "unit_classes": "Each unit's costs, regime and class, by interval.",
    },
)

METERING = DbtLayer("metering", "Estimating and referring energy")
SETTLEMENT = DbtLayer("settlement", "Paying, allocating and rounding")

REGISTRY_SUITES = ("shared/integrity", "shared/registry", "bolivia/grid", "bolivia/registry")
INPUT_GATE = Gate(
    "inputs",
    "Checking the inputs",
    suites=(
        *REGISTRY_SUITES,
        "shared/metering",
        "shared/balance",
        "shared/other_charges",
        "shared/declarations",
        "shared/doubts",
        "bolivia/inputs",
    ),
    guards="node_energy",
)
PRICE_GATE = Gate(
    "prices", "Checking the prices", suites=("bolivia/prices",), guards="computed.nodal_prices"
)
RESULT_GATE = Gate(
    "results",
    "Checking the money",
    suites=("shared/money", "shared/bills", "bolivia/results"),
    guards="statement_lines",
)
MONTH_INPUT_GATE = replace(INPUT_GATE, suites=(*INPUT_GATE.suites, "bolivia/forecasts"))
STUDY_INPUT_GATE = replace(
    INPUT_GATE,
    suites=("shared/integrity", "bolivia/grid", "bolivia/study_inputs"),
    guards="study_states",
)
PROGRAMME_INPUT_GATE = replace(
    INPUT_GATE,
    suites=(*REGISTRY_SUITES, "shared/programme", "bolivia/programme_inputs"),
    guards="intervals",
)
STUDY_GATE = Gate(
    "study",
    "Checking the study",
    suites=("bolivia/study_results",),
    guards="computed.firm_capacity",
)

MONTH_TABLES = (*ENERGY_TABLES, TARIFFS, UNAVAILABILITY_DISCOUNTS, *APPROVED_TABLES, OTHER_CHARGES)

# NO 2 §15 names the months. The 15th leaves time for October's preliminary before the definitive.
IN_OCTOBER = Schedule(
    "0 6 15 10 *",
    year_starting,
    "Studies the year that starts in November.",
    TARIFFS.name,
    APPROVED,
)
IN_APRIL = Schedule("0 6 15 4 *", year_under_way, "Studies May to October.", TARIFFS.name, APPROVED)
IN_NOVEMBER = Schedule("0 6 15 11 *", year_ended, "Settles the year that ended in October.")

MONTHLY = Calculation(
    PRELIMINARY,
    month_period,
    MONTH_TABLES,
    steps=(METERING, MONTH_INPUT_GATE, PRICING, PRICE_GATE, SETTLEMENT, RESULT_GATE),
    views=model_views(
        "bolivia",
        "statement_lines",
        "line_items",
        "payments",
        "meter_energy",
        "referred_energy",
        "node_prices",
        "unit_intervals",
        "uplift_charges",
        "network_balances",
        "peak_demand",
        "capacity_pay",
        "capacity_charges",
        "consumer_tolls",
        "offtrunk_tolls",
        "agent_prices",
    ),
    carried=STUDY_IN_FORCE,
    schedule=MONTHLY_SCHEDULE,
)

OCTOBER_STUDY = Calculation(
    OCTOBER,
    october_period,
    FORECAST_STUDY_TABLES,
    steps=(STUDY_LAYER, STUDY_INPUT_GATE, FORECAST_STUDY, STUDY_GATE),
    views=tuple(STUDY_VIEWS),
    year_of=capacity_year,
    headline=CAPACITY_STATES.name,
    schedule=IN_OCTOBER,
)
APRIL_STUDY = replace(OCTOBER_STUDY, kind=APRIL, period=april_period, schedule=IN_APRIL)

# NO 2 §15: the final study needs the year's metered peak, so it is part of this settlement.
ANNUAL = Calculation(
    DEFINITIVE,
    definitive_period,
    tables=(
        *(EVENTS_AROUND if table == EVENTS_AROUND else table for table in MONTH_TABLES),
        *FINAL_STUDY_TABLES,
        BILLED_BEFORE,
    ),
    steps=(
        METERING,
        STUDY_LAYER,
        FINAL_STUDY_LAYER,
        replace(
            INPUT_GATE, suites=(*INPUT_GATE.suites, "bolivia/study_inputs", "bolivia/annual_peak")
        ),
        FINAL_STUDY,
        STUDY_GATE,
        PRICING,
        PRICE_GATE,
        SETTLEMENT,
        RESULT_GATE,
        TRUE_UP,
    ),
    views=(*MONTHLY.views, *(replace(view, of_kind=FINAL) for view in STUDY_VIEWS), *TRUE_UP_VIEWS),
    year_of=capacity_year,
    carried=(FORECAST_FIRM_CAPACITY, *TRUE_UP_CARRIED),
    headline=TRUE_UPS.name,
    schedule=IN_NOVEMBER,
    has_monthly_settings=True,
)

ANNUAL_WITHOUT_STUDY = replace(
    ANNUAL,
    tables=(*MONTH_TABLES, BILLED_BEFORE),
    steps=(*MONTHLY.steps, TRUE_UP),
    views=(*MONTHLY.views, *TRUE_UP_VIEWS),
)

# NO 3 §4 and §5: the medium and the short term.
PROGRAMMES = Calculation(
    PROGRAMME,
    programme_period,
    PROGRAMME_TABLES,
    steps=(STAGING, PROGRAMME_INPUT_GATE, *PRICING_STEPS),
    views=PROGRAMME_VIEWS,
    headline=HEADLINE,
    stages=STAGES,
)

RULEBOOK = Rulebook(
    name="bolivia",
    interval_minutes=15,
    settings=BoliviaSettings,
    calculations=(OCTOBER_STUDY, APRIL_STUDY, MONTHLY, ANNUAL, PROGRAMMES),
    shadow_calculations=(in_shadow(MONTHLY), in_shadow(ANNUAL_WITHOUT_STUDY)),
    demo="liquida.assets.markets.bolivia.demo:write_market",
    concepts=CONCEPTS,
    statement="liquida.assets.markets.bolivia.statement:LAYOUT",
    spanish="es_BO",
    explainer="liquida.assets.markets.bolivia.explain:EXPLAINER",
    official_layout="liquida.assets.markets.bolivia.cndc_statements:LAYOUT",
    derived_views=DERIVED_VIEWS,
    older_views=older_revisions.VIEWS,
    corrections={
        2: "The generator toll is on each plant's net energy; small liquid units go by effective"
        " capacity; tariffs and tolls apply day by day; a unit with firm capacity is no cold"
        " reserve; the studies correct off-trunk loads, real capacity, displaced hydro and a"
        " state's own peak; unevenly spaced SCADA samples are weighed by time."
    },
)
