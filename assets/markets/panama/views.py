"""What a Panamanian settlement publishes."""

from dataclasses import replace

from liquida.rulebook import fields, shared_views
from liquida.rulebook.fields import source
from liquida.rulebook.views import Field, View

RECORD = Field(
    "record", "VARCHAR", "The record's name. With none, scada:UNIT or import:CODE:AGENT."
)
ORIGIN = Field(
    "origin", "VARCHAR", "record, scada (code A with no record) or import (an overcost)."
)
EARNER = replace(fields.AGENT, description="The agent that earns it.")
CODE = Field("code", "VARCHAR", "The cause's letter: A, B, C, D, R, E, F, G, K, M or N.")
CONCEPT = replace(fields.CONCEPT, description="The statement's concept, such as forced_a.")
PRICE = replace(fields.PRICE, description="The hour's spot price, in US$/MWh.")
EARNINGS = (
    Field(
        "forced_mwh",
        "DOUBLE",
        "The forced energy that counts, or under K the purchase covered, in MWh.",
    ),
    Field("variable_cost_usd_mwh", "DOUBLE", "The unit's cost, in US$/MWh; 0 for a tested unit."),
    PRICE,
    Field("compensation_usd", "DOUBLE", "What it earns but for the start cost, in US$, unrounded."),
    Field("start_cost_usd", "DOUBLE", "The start cost, in US$, in the record's first hour."),
)

NODE_PRICES = shared_views.extended(
    shared_views.NODE_PRICES,
    fields.DAY,
    Field("price_rule", "VARCHAR", "Where the price is from: official, late_unit or merit_order."),
    *source("the official price, or of the marginal unit's cost"),
)

UNIT_HOURS = View(
    "unit_hours",
    "One row per hour and unit: its costs, and how much of its energy was forced.",
    (
        *fields.INTERVAL,
        Field("unit", "VARCHAR", "The generating unit."),
        fields.DAY,
        fields.AGENT,
        Field("unit_kind", "VARCHAR", "The unit's technology."),
        Field("energy_mwh", "DOUBLE", "The energy of its meters, in MWh."),
        Field("forced_mwh", "DOUBLE", "The part that records claim or SCADA shows forced, in MWh."),
        Field("economic_mwh", "DOUBLE", "The rest, with which it may set the price, in MWh."),
        Field("variable_cost_usd_mwh", "DOUBLE", "Its declared cost, in US$/MWh."),
        Field("start_cost_usd", "DOUBLE", "The declared cost of one start, in US$."),
        Field("has_record", "BOOLEAN", "Whether a record of the unit touches the hour."),
        Field("is_under_test", "BOOLEAN", "Whether it is under test, and so sets no price."),
        Field("is_part_hour", "BOOLEAN", "Whether SCADA puts its energy under code A."),
        *source("its costs"),
    ),
    key_length=4,
    large=True,
)

CONTRACT_ENERGY = View(
    "contract_energy",
    "One row per hour and contract: the energy that it moves between two positions.",
    (
        *fields.INTERVAL,
        Field("seller", "VARCHAR", "The agent that sells."),
        Field("buyer", "VARCHAR", "The agent that buys."),
        Field("contract", "VARCHAR", "The contract's name, if it has one."),
        fields.DAY,
        Field("energy_mwh", "DOUBLE", "The energy sold, in MWh."),
        fields.FILE,
        fields.ROW_NUMBER,
    ),
    key_length=6,
    large=True,
)

SPOT_POSITIONS = View(
    "spot_positions",
    "One row per hour and agent: what it sells or buys spot. MARKET buys the losses.",
    (
        *fields.INTERVAL,
        fields.AGENT,
        fields.DAY,
        Field("injected_mwh", "DOUBLE", "What its units injected, in MWh."),
        Field("withdrawn_mwh", "DOUBLE", "What it withdrew, in MWh."),
        Field("bought_mwh", "DOUBLE", "What it bought by contract, in MWh."),
        Field("sold_mwh", "DOUBLE", "What it sold by contract, in MWh."),
        Field("position_mwh", "DOUBLE", "What is left, in MWh. Negative is a spot purchase."),
        PRICE,
        Field("amount_usd", "DOUBLE", "Its spot_energy, in US$, unrounded. Negative is paid."),
    ),
    key_length=4,
    large=True,
)

FORCED_COMPENSATION = View(
    "forced_compensation",
    "One row per hour and record: what forced generation, or an import, earns beyond the price.",
    (
        *fields.INTERVAL,
        RECORD,
        ORIGIN,
        fields.DAY,
        fields.UNIT,
        EARNER,
        CODE,
        CONCEPT,
        Field("borne_by", "VARCHAR", "Who pays: responsible, consumers, spot_buyers or nobody."),
        *EARNINGS,
        *source("the record or the overcost; NULL for code A found by SCADA"),
    ),
    key_length=5,
    large=True,
)

FORCED_CHARGES = View(
    "forced_charges",
    "One row per hour, record and payer: its share of the compensation and the start cost.",
    (
        *fields.INTERVAL,
        RECORD,
        ORIGIN,
        replace(fields.AGENT, description="The agent that pays."),
        fields.DAY,
        fields.UNIT,
        CODE,
        CONCEPT,
        Field(
            "basis",
            "VARCHAR",
            "Why it pays: withdrawn_mwh, purchased_mwh, share, undelivered_mwh, agent_number"
            " or owner.",
        ),
        Field("weight", "DOUBLE", "Its quantity of that basis; 1 for a number or an owner."),
        Field("share", "DOUBLE", "Its weight over that of all the payers."),
        Field("amount_usd", "DOUBLE", "Its charge, in US$, unrounded. Negative is paid."),
        *source("the first row that makes it responsible; NULL for consumers and spot buyers"),
    ),
    key_length=6,
    large=True,
)

TEST_TRANSFERS = View(
    "test_transfers",
    "One row per approved test agreement: what one agent pays another.",
    (
        replace(fields.MONTH, description="The month in which the record starts."),
        replace(RECORD, description="The test's record."),
        Field("payer", "VARCHAR", "The agent that pays."),
        Field("payee", "VARCHAR", "The agent that is paid."),
        Field("amount_usd", "DOUBLE", "The amount agreed, in US$."),
        fields.FILE,
        fields.ROW_NUMBER,
    ),
    key_length=4,
)

POST_DISPATCH = View(
    "post_dispatch",
    "One row per hour and record: the lines of the post-dispatch report.",
    (
        *fields.INTERVAL,
        RECORD,
        ORIGIN,
        fields.DAY,
        Field("hour", "INTEGER", "The hour of that day, from 1 to 24."),
        fields.UNIT,
        EARNER,
        Field("code", "VARCHAR", "The letter and the responsible agents' numbers: C12, or C12/30."),
        *EARNINGS,
        Field("payers", "VARCHAR", "Those agents, consumers or spot_buyers; NULL if nobody pays."),
    ),
    key_length=5,
    large=True,
)

AGENT_NUMBERS = View(
    "agent_numbers",
    "One row per month, agent and number: the list that goes with the post-dispatch report.",
    (
        replace(fields.MONTH, description="The month settled, such as 2025-01."),
        fields.AGENT,
        Field("number", "VARCHAR", "The number that stands for it in a code; NULL if it has none."),
        Field("name", "VARCHAR", "The agent's full name."),
        Field("role", "VARCHAR", "generator, distributor, large_consumer or transmitter."),
    ),
    key_length=3,
)

VIEWS = (
    shared_views.STATEMENT_LINES,
    shared_views.PAYMENTS,
    shared_views.METER_ENERGY,
    shared_views.REFERRED_ENERGY,
    NODE_PRICES,
    UNIT_HOURS,
    CONTRACT_ENERGY,
    SPOT_POSITIONS,
    FORCED_COMPENSATION,
    FORCED_CHARGES,
    TEST_TRANSFERS,
    POST_DISPATCH,
    AGENT_NUMBERS,
)
