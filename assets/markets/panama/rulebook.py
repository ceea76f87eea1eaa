"""Panama's calculations and their steps. All its rules are dbt models."""

from dataclasses import replace

from liquida.assets.markets.panama.concepts import CONCEPTS
from liquida.assets.markets.panama.settings import PanamaSettings
from liquida.assets.markets.panama.shadow.steps import in_shadow
from liquida.assets.markets.panama.tables import TABLES
from liquida.periods import DEFINITIVE, PRELIMINARY, month_period
from liquida.rulebook.billing import BILLED_BEFORE
from liquida.rulebook.calendar_years import YEARLY_SCHEDULE, calendar_year, definitive_period
from liquida.rulebook.definition import (
    MONTHLY_SCHEDULE,
    Calculation,
    DbtLayer,
    Gate,
    Report,
    Rulebook,
)
from liquida.rulebook.model_views import model_views
from liquida.rulebook.shared_views import TRUE_UPS
from liquida.rulebook.true_ups import TRUE_UP, TRUE_UP_CARRIED, TRUE_UP_VIEWS

METERING = DbtLayer("metering", "Estimating energy, and what of it was forced")
PRICING = DbtLayer("pricing", "Pricing the hours")
SETTLEMENT = DbtLayer("settlement", "Paying, allocating and rounding")

INPUT_GATE = Gate(
    "inputs",
    "Checking the inputs",
    suites=(
        "shared/integrity",
        "shared/registry",
        "shared/metering",
        "shared/balance",
        "shared/other_charges",
        "shared/declarations",
        "shared/doubts",
        "panama/inputs",
    ),
    guards="unit_hours",
)
PRICE_GATE = Gate("prices", "Checking the prices", suites=("panama/prices",), guards="hour_prices")
RESULT_GATE = Gate(
    "results",
    "Checking the money",
    suites=("shared/money", "shared/bills", "panama/results"),
    guards="statement_lines",
)

MONTHLY = Calculation(
    PRELIMINARY,
    month_period,
    TABLES,
    steps=(METERING, INPUT_GATE, PRICING, PRICE_GATE, SETTLEMENT, RESULT_GATE),
    views=model_views(
        "panama",
        "statement_lines",
        "line_items",
        "payments",
        "meter_energy",
        "referred_energy",
        "node_prices",
        "unit_hours",
        "contract_energy",
        "spot_positions",
        "forced_compensation",
        "forced_charges",
        "test_transfers",
        "post_dispatch",
        "agent_numbers",
        "agent_prices",
    ),
    schedule=MONTHLY_SCHEDULE,
    reports=(
        Report(
            "post-dispatch", "liquida.assets.markets.panama.post_dispatch_page:post_dispatch_page"
        ),
    ),
)

ANNUAL = replace(
    MONTHLY,
    kind=DEFINITIVE,
    period=definitive_period,
    tables=(*TABLES, BILLED_BEFORE),
    steps=(*MONTHLY.steps, TRUE_UP),
    views=(*MONTHLY.views, *TRUE_UP_VIEWS),
    year_of=calendar_year,
    carried=TRUE_UP_CARRIED,
    headline=TRUE_UPS.name,
    schedule=YEARLY_SCHEDULE,
    has_monthly_settings=True,
)

RULEBOOK = Rulebook(
    name="panama",
    interval_minutes=60,
    settings=PanamaSettings,
    calculations=(MONTHLY, ANNUAL),
    shadow_calculations=(in_shadow(MONTHLY), in_shadow(ANNUAL)),
    demo="liquida.assets.markets.panama.demo:write_market",
    concepts=CONCEPTS,
    statement="liquida.assets.markets.panama.statement:LAYOUT",
    spanish="es_PA",
    explainer="liquida.assets.markets.panama.explain:EXPLAINER",
    corrections={
        2: "Where SCADA stands in for a reading, unevenly spaced samples are weighed by time."
    },
    older_views={"line_items": None},
)
