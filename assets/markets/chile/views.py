"""What a Chilean calculation publishes. All but the money covers the whole year."""

from dataclasses import replace

from liquida.rulebook import fields, shared_views
from liquida.rulebook.fields import number, source
from liquida.rulebook.views import Field, View

AREA = Field("area", "VARCHAR", "The subsystem.")
UNIT = Field("unit", "VARCHAR", "The generating unit.")
POINT = replace(fields.POINT, description="The withdrawal meter.")
BILLED_MONTH = replace(fields.MONTH, description="The month billed, such as 2025-01.")
MONTH_NUMBER = Field("month_number", "INTEGER", "The month of the year, from 1 to 12.")
HOUR = Field("hour", "INTEGER", "The hour's start on the local clock, from 0 to 23.")
STAMPS = (fields.INTERVAL_END, fields.INTERVAL_END_UTC)
LOAD = number("load_mw", "The sum of the subsystem's withdrawals, in MW.")
IFOR = number("ifor", "The forced outage rate, with failures weighted by whether it was called.")
EQUIVALENT = number("equivalent_mw", "Its mean power when not failed or in maintenance, in MW.")
MAINTENANCE = number("maintenance_share", "FMM: its share of the year in maintenance.")
CVP = number("cvp_usd_mwh", "CVP: its mean variable cost, in US$/MWh.")
SCALE = number("scale_factor", "The peak demand over the summed preliminary capacity, if any.")
MRT = number("mrt", "The subsystem's theoretical reserve margin.")
PRICE = number("price_usd_kw_month", "The node's price of capacity, in US$ per kW and month.")

ADEQUACY = View(
    "adequacy",
    "One row per subsystem: its risk, its carrying capability, its totals and its margin.",
    (
        AREA,
        Field("metric", "VARCHAR", "The sufficiency metric: lole or eens."),
        number("target", "The most of that metric that the capability allows."),
        number("lole_h", "The loss-of-load expectation of the load as it is, in hours a year."),
        number("eens_mwh", "The expected energy not served, in MWh a year."),
        number("capability_mw", "The largest flat load that can be added within target, in MW."),
        number("import_limit_mw", "The imports counted as firm, in MW."),
        number("peak_demand_mw", "The mean load of the peak hours, in MW."),
        Field("peak_hours", "INTEGER", "How many peak hours there are."),
        number("elcc_mw", "The sum of its units' ELCC this year, in MW."),
        number("required_mw", "The required power: that sum less the capability, in MW."),
        number("initial_mw", "Its units' initial capacity, each times its service_share, in MW."),
        number("preliminary_mw", "The sum of their preliminary capacity, in MW."),
        SCALE,
        number("sufficiency_mw", "The sum of their sufficiency capacity, in MW."),
        number("margin", "The initial capacity over the peak demand; NULL with no demand."),
        MRT,
        Field("reference_unit", "VARCHAR", "The unit that bounds an efficiency factor of 1."),
        number("reference_cvp_usd_mwh", "Its mean variable cost, in US$/MWh."),
        number("covered_share", "The share of the risk inside the proposed control periods."),
    ),
    key_length=1,
)

_HEADLINE = ("area", "lole_h", "eens_mwh", "capability_mw", "peak_demand_mw", "margin", "mrt")
HEADLINE = View(
    "headline",
    "One row per subsystem: the main figures of adequacy, narrow enough for a terminal.",
    tuple(field for field in ADEQUACY.fields if field.name in _HEADLINE),
    key_length=1,
)

SUFFICIENCY = View(
    "sufficiency",
    "One row per unit: each step from its ELCC to the capacity that it is paid for.",
    (
        UNIT,
        replace(fields.AGENT, description="Its owner on its last day in service in the year."),
        fields.NODE,
        AREA,
        Field("unit_kind", "VARCHAR", "The unit's technology."),
        Field("role", "VARCHAR", "How it meets the load: firm, profile, storage or cascade."),
        Field("unit_group", "VARCHAR", "The group with which it shares an ELCC."),
        number("capacity_mw", "Its maximum power, in MW."),
        IFOR,
        EQUIVALENT,
        number("elcc_mw", "This year's effective load carrying capability, in MW."),
        Field(
            "elcc_method",
            "VARCHAR",
            "The schedule without it: exact (none needed), fresh, or the fleet's, kept or adapted.",
        ),
        number("elcc_error_mw", "About the most that a fresh schedule would move its ELCC, in MW."),
        Field("elcc_years", "INTEGER", "How many of the last five years have an ELCC."),
        number("mean_elcc_mw", "Their sum over that count, or over 5 if elcc_mean says so, in MW."),
        number("initial_mw", "The lesser of that mean and its equivalent power, in MW."),
        number("own_use_share", "FCP: the share of its power that it uses itself."),
        MAINTENANCE,
        CVP,
        number("efficiency_factor", "FE, from 0 to 1."),
        Field(
            "efficiency_rule",
            "VARCHAR",
            "Why: no_reference, within_reference, required (by merit order) or formula.",
        ),
        number("preliminary_mw", "initial_mw (1 - FCP)(1 - FMM) FE times service_share, in MW."),
        SCALE,
        number("sufficiency_mw", "That capacity scaled, and cut to its maximum power, in MW."),
        *source("the unit"),
        number(
            "service_share",
            "Its share of the year's settled days in service. NULL in a revision whose rules "
            "paid it only for those days instead.",
        ),
    ),
    key_length=1,
)

UNIT_STATISTICS = View(
    "unit_statistics",
    "One row per unit: the hours behind its IFOR and its equivalent power.",
    (
        UNIT,
        number("history_hours", "The elapsed hours of its history, five years at most."),
        number("called_failure_hours", "Those failed when called."),
        number("idle_failure_hours", "The other hours failed."),
        number("available_hours", "Those neither failed nor in maintenance."),
        IFOR,
        Field("ifor_source", "VARCHAR", "events, or declared if it has none or under a year's."),
        EQUIVALENT,
        MAINTENANCE,
        number("reserve_hours", "The year's hours in strategic reserve."),
        number("reserve_limit_mw", "The most that it counts with in those hours, in MW."),
        number("last_definitive_mw", "Its definitive capacity of the latest earlier year, in MW."),
        number(
            "last_equivalent_mw",
            "Its equivalent power of the latest earlier year, or failing that its definitive "
            "capacity, in MW.",
        ),
    ),
    key_length=1,
)

UNIT_COSTS = View(
    "unit_costs",
    "One row per unit: the mean variable cost behind its efficiency factor.",
    (
        UNIT,
        CVP,
        Field("cvp_source", "VARCHAR", "The year averaged: year_before, this_year or none."),
        *source("the last cost in that mean"),
    ),
    key_length=1,
)

EARLIER_CAPACITY = View(
    "earlier_capacity",
    "One row per unit and earlier year: the capacity that it had then.",
    (
        UNIT,
        Field("year", "INTEGER", "The earlier year."),
        number("elcc_mw", "Its ELCC in that year, in MW."),
        number("definitive_mw", "Its definitive sufficiency capacity, in MW."),
        Field("source", "VARCHAR", "published by a definitive, or declared in capacity_history."),
        replace(fields.FILE, description="The input file, or the revision's folder."),
        fields.ROW_NUMBER,
        number("equivalent_mw", "Its equivalent power in that year, in MW."),
    ),
    key_length=2,
)

PEAK_HOURS = View(
    "peak_hours",
    "One row per subsystem and peak hour: the control hours of highest demand.",
    (
        AREA,
        Field("rank", "INTEGER", "1 for the highest. On a tie the earlier hour is first."),
        *STAMPS,
        fields.DAY,
        HOUR,
        LOAD,
    ),
    key_length=2,
)

PEAK_WITHDRAWALS = View(
    "peak_withdrawals",
    "One row per withdrawal meter and peak hour: what its equivalent peak demand is the mean of.",
    (
        AREA,
        POINT,
        *STAMPS,
        number("mw", "Its demand in that hour, in MW."),
        Field("source", "VARCHAR", "actual (read or estimated) or forecast."),
        *source("the reading or the forecast"),
    ),
    key_length=4,
    large=True,
)

PEAK_DEMAND = View(
    "peak_demand",
    "One row per withdrawal meter: its equivalent peak demand for the year.",
    (
        AREA,
        POINT,
        replace(fields.AGENT, description="The client."),
        Field("supplier", "VARCHAR", "Who pays for it, on its last day in service in the year."),
        fields.NODE,
        replace(fields.INTERVAL_END, description="The end of the highest peak hour, local time."),
        fields.INTERVAL_END_UTC,
        Field("hours", "INTEGER", "How many peak hours there are."),
        number("mw", "Its mean demand in all of them, in MW."),
    ),
    key_length=2,
)

RISK_HOURS = View(
    "risk_hours",
    "One row per subsystem and hour of the year: the risk of the load as it is.",
    (
        AREA,
        *STAMPS,
        fields.DAY,
        MONTH_NUMBER,
        HOUR,
        Field("is_control", "BOOLEAN", "Whether it is inside the control periods in force."),
        LOAD,
        number("net_load_mw", "What is left for the firm units to meet, in MW."),
        number("loss_probability", "The probability that they cannot: its part of the LOLE."),
        number("unserved_mw", "The expected shortfall, in MW: its part of the EENS."),
        number("share", "Its share of the year's sufficiency metric."),
        Field("rank", "INTEGER", "1 for the hour with the largest share."),
    ),
    key_length=3,
    large=True,
)

PROPOSED_CONTROL_PERIODS = View(
    "proposed_control_periods",
    "One row per subsystem and month that needs one: the daily window that the study proposes.",
    (
        AREA,
        MONTH_NUMBER,
        Field("from_hour", "INTEGER", "When it starts: 18 is 18:00."),
        Field("to_hour", "INTEGER", "When it ends: 22 is 22:00. It may be past midnight."),
        Field("hours", "INTEGER", "The elapsed hours that it takes in that month."),
        number("share", "Its share of the year's sufficiency metric."),
    ),
    key_length=2,
)

PROPOSED_GROUPS = View(
    "proposed_groups",
    "One row per unit: the group of like units proposed for it. It changes no result.",
    (
        UNIT,
        AREA,
        Field("proposed_group", "VARCHAR", "By technology, size, node and likeness of profile."),
    ),
    key_length=1,
)

CAPACITY_PRICES = View(
    "capacity_prices",
    "One row per billed month and node: the price of capacity.",
    (
        BILLED_MONTH,
        fields.NODE,
        AREA,
        PRICE,
        Field("price_rule", "VARCHAR", "tariff, or peak_unit: that setting times (1 + MRT)."),
        MRT,
        *source("the tariff"),
    ),
    key_length=3,
    is_billed=True,
)

CAPACITY_BALANCE = View(
    "capacity_balance",
    "One row per billed month, unit or withdrawal meter, and agent: what the statements add up.",
    (
        BILLED_MONTH,
        replace(fields.CONCEPT, description="The statement's concept, such as capacity_injection."),
        Field("subject", "VARCHAR", "The unit or the meter; for the residual, the subsystem."),
        replace(fields.AGENT, description="The unit's owner, the meter's supplier, or MARKET."),
        fields.NODE,
        AREA,
        Field("client", "VARCHAR", "The agent whose withdrawal it is."),
        number("mw", "The sufficiency capacity or the equivalent peak demand, in MW."),
        Field("days", "INTEGER", "The days of the month that the row covers."),
        number("month_share", "Those days over all of the month's."),
        PRICE,
        number("amount_usd", "US$, unrounded. Positive is received, negative is paid."),
        *source("the unit or the meter"),
    ),
    key_length=7,
    is_billed=True,
)

YEAR_VIEWS = (
    shared_views.STATEMENT_LINES,
    shared_views.PAYMENTS,
    ADEQUACY,
    HEADLINE,
    SUFFICIENCY,
    UNIT_STATISTICS,
    UNIT_COSTS,
    EARLIER_CAPACITY,
    PEAK_HOURS,
    PEAK_WITHDRAWALS,
    PEAK_DEMAND,
    RISK_HOURS,
    PROPOSED_CONTROL_PERIODS,
    PROPOSED_GROUPS,
    CAPACITY_PRICES,
    CAPACITY_BALANCE,
)

METERED_VIEWS = (
    replace(shared_views.METER_ENERGY, is_cut=True),
    replace(shared_views.REFERRED_ENERGY, is_cut=True),
)
