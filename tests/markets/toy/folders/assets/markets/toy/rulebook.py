"""The least that a market must define."""

from pydantic import Field

from liquida.periods import PRELIMINARY, month_period
from liquida.rulebook import shared_tables as common
from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.definition import Calculation, DbtLayer, Gate, Rulebook
from liquida.rulebook.model_views import model_views
from liquida.rulebook.other_charges import OTHER_CHARGE, OTHER_CHARGES
from liquida.rulebook.settings import Quantity, Settings


class ToySettings(Settings):
    price_usd_mwh: Quantity = Field(50.0, description="The price of all energy.")


INPUT_SUITES = ("shared/integrity", "shared/registry", "shared/other_charges", "toy/inputs")

MONTHLY = Calculation(
    PRELIMINARY,
    month_period,
    tables=(
        common.AGENTS,
        common.NODES,
        common.UNITS,
        common.METERS,
        common.READINGS,
        common.UNIT_POWER,
        common.UNIT_EVENTS,
        common.WAIVERS,
        OTHER_CHARGES,
    ),
    steps=(
        DbtLayer("metering", "Estimating energy"),
        Gate("inputs", "Checking the inputs", INPUT_SUITES, guards="meter_energy"),
        DbtLayer("settlement", "Paying and rounding"),
        Gate("results", "Checking the money", ("shared/money",), guards="statement_lines"),
    ),
    views=model_views("toy", "statement_lines", "line_items", "payments", "meter_energy"),
)

RULEBOOK = Rulebook(
    name="toy",
    interval_minutes=60,
    settings=ToySettings,
    calculations=(MONTHLY,),
    demo="liquida.assets.markets.toy.demo:write_market",
    concepts=(Concept("energy", Words("Energy", "Energía")), OTHER_CHARGE),
)
