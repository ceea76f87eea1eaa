"""What a Bolivian settlement publishes."""

from liquida.rulebook import fields, shared_views
from liquida.rulebook.views import Field, View

AREA = Field("area", "VARCHAR", "The area of the node.")

REFERRED_ENERGY = shared_views.extended(
    shared_views.REFERRED_ENERGY,
    Field("network", "VARCHAR", "The off-trunk network; NULL on the trunk."),
    Field("is_remainder", "BOOLEAN", "Whether it is a network's unmetered load and losses."),
)

NODE_PRICES = shared_views.extended(
    shared_views.NODE_PRICES,
    AREA,
    Field(
        "price_rule",
        "VARCHAR",
        "How the marginal unit was chosen: candidate, running_permanent, running or hydro.",
    ),
)

UNIT_INTERVALS = View(
    "unit_intervals",
    "One row per interval and unit: how it ran, what it cost, and the uplift that it earned.",
    (
        *fields.INTERVAL,
        Field("unit", "VARCHAR", "The generating unit."),
        fields.AGENT,
        fields.NODE,
        fields.ISLAND,
        Field(
            "class",
            "VARCHAR",
            "How it is paid: test, transition, cold_reserve, forced, marginal, economic, idle"
            " or non_thermal.",
        ),
        Field("regime", "VARCHAR", "The operating regime: permanent, transition or test."),
        Field("is_candidate", "BOOLEAN", "Whether it was a candidate for marginal unit."),
        Field("power_mw", "DOUBLE", "The mean power that decides regime and cost, in MW."),
        Field("energy_mwh", "DOUBLE", "The energy referred to the trunk node, in MWh."),
        Field("temperature_c", "DOUBLE", "The temperature at which its curve was read, in °C."),
        Field("effective_mw", "DOUBLE", "The capacity at that temperature, in MW."),
        Field("optimal_mw", "DOUBLE", "The optimal power, in MW."),
        Field("minimum_mw", "DOUBLE", "The technical minimum, in MW."),
        Field("optimal_cost_usd_mwh", "DOUBLE", "The variable cost at optimal_mw, in US$/MWh."),
        Field(
            "variable_cost_usd_mwh",
            "DOUBLE",
            "The variable cost at power_mw, in US$/MWh; NULL unless thermal and running.",
        ),
        Field("minimum_cost_usd_mwh", "DOUBLE", "The variable cost at minimum_mw, in US$/MWh."),
        fields.PRICE,
        Field("uplift_usd", "DOUBLE", "What it earns on top of the price, in US$, unrounded."),
        Field("uplift_area", "VARCHAR", "The area that bears the uplift; NULL for the island."),
    ),
    key_length=4,
    large=True,
)

UPLIFT_CHARGES = View(
    "uplift_charges",
    "One row per interval, point and concept: the point's share of the units' uplifts.",
    (
        *fields.INTERVAL,
        fields.POINT,
        fields.CONCEPT,
        fields.AGENT,
        fields.NODE,
        AREA,
        Field("amount_usd", "DOUBLE", "Its share, in US$, unrounded. Negative is paid."),
    ),
    key_length=5,
    large=True,
)

NETWORK_BALANCES = View(
    "network_balances",
    "One row per interval and off-trunk network: the balance behind its points' referral.",
    (
        fields.MONTH,
        fields.INTERVAL_END_UTC,
        Field("network", "VARCHAR", "The off-trunk network."),
        Field("boundary_mwh", "DOUBLE", "The energy into it at its boundary, in MWh."),
        Field("injected_mwh", "DOUBLE", "The energy injected inside it, in MWh."),
        Field("withdrawn_mwh", "DOUBLE", "The energy withdrawn inside it, in MWh."),
        Field("remainder_mwh", "DOUBLE", "The energy that no meter accounts for, in MWh."),
        Field("plant_state", "VARCHAR", "Whether its plants are floating or submerged."),
    ),
    key_length=3,
    large=True,
)

GENERATOR_TOLLS = View(
    "generator_tolls",
    "One row per month, agent, plant and transmitter: the toll on the plant's net energy.",
    (
        fields.MONTH,
        fields.AGENT,
        Field("plant", "VARCHAR", "The plant; a unit that has none is its own."),
        Field("transmitter", "VARCHAR", "The transmitter that earns the toll."),
        Field("energy_mwh", "DOUBLE", "The plant's net referred energy, in MWh."),
        Field("toll_usd", "DOUBLE", "What the plant pays, in US$, unrounded and never negative."),
    ),
    key_length=4,
)

ENERGY_VIEWS = (
    shared_views.STATEMENT_LINES,
    shared_views.PAYMENTS,
    shared_views.METER_ENERGY,
    REFERRED_ENERGY,
    NODE_PRICES,
    UNIT_INTERVALS,
    UPLIFT_CHARGES,
    NETWORK_BALANCES,
    GENERATOR_TOLLS,
)
