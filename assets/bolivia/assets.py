"""Bolivia's asset graph."""

from liquida.assets.bolivia.periods import capacity_year, definitive_period
from liquida.assets.bolivia.settings import BoliviaSettings
from liquida.assets.bolivia.tables import ENERGY_TABLES
from liquida.assets.bolivia.views import ENERGY_VIEWS
from liquida.assets.rulebook import Calculation, Computation, DbtLayer, Gate, Rulebook
from liquida.assets.true_ups import PRELIMINARY_LINES, TRUE_UP
from liquida.assets.warehouse.views import TRUE_UPS
from liquida.periods import DEFINITIVE, PRELIMINARY, month_period

PRICING = Computation(
    "pricing",
    "Pricing the intervals",
    function="liquida.assets.bolivia.pricing:price_intervals",
    reads=(
        "intervals",
        "node_days",
        "line_days",
        "trunk_unit_days",
        "curve_days",
        "station_temperatures",
        "unit_operation",
        "node_energy",
        "raw.unit_events",
        "raw.line_outages",
    ),
    writes={
        "nodal_prices": "Each node's island, loss factor, price and marginal unit, by interval.",
        "island_flows": "Each island's modelled losses, and whether its flow converged.",
        "unit_classes": "Each unit's costs, regime and class, by interval.",
    },
)

ENERGY_STEPS = (
    DbtLayer("metering", "Estimating and referring energy"),
    Gate(
        "inputs",
        "Checking the inputs",
        suites=("integrity", "metering", "balance", "bolivia/inputs"),
        guards="node_energy",
    ),
    PRICING,
    Gate(
        "prices", "Checking the prices", suites=("bolivia/prices",), guards="computed.nodal_prices"
    ),
    DbtLayer("settlement", "Paying, allocating and rounding"),
    Gate(
        "results",
        "Checking the money",
        suites=("money", "bolivia/results"),
        guards="statement_lines",
    ),
)

RULEBOOK = Rulebook(
    name="bolivia",
    interval_minutes=15,
    settings=BoliviaSettings,
    calculations=(
        Calculation(PRELIMINARY, month_period, ENERGY_TABLES, ENERGY_STEPS, tuple(ENERGY_VIEWS)),
        Calculation(
            DEFINITIVE,
            definitive_period,
            ENERGY_TABLES,
            (*ENERGY_STEPS, TRUE_UP),
            (*ENERGY_VIEWS, TRUE_UPS),
            year_of=capacity_year,
            carried=(PRELIMINARY_LINES,),
            headline=TRUE_UPS.name,
        ),
    ),
    demo="liquida.assets.demo.bolivia:write_market",
)
