"""What a Chilean calculation publishes. All but the money covers the whole year."""

from dataclasses import replace

from liquida.rulebook.fields import described, number
from liquida.rulebook.model_views import model_view, model_views
from liquida.rulebook.views import Field, View

# The views that are declared here are the Python steps' own tables. The others are dbt models.
_HOURS = {field.name: field for field in model_view("chile", "peak_hours").fields}
AREA = _HOURS["area"]
MONTH_NUMBER = Field("month_number", "INTEGER", "The month of the year, from 1 to 12.")

RISK_HOURS = View(
    "risk_hours",
    "One row per subsystem and hour of the year: the risk of the load as it is.",
    (
        AREA,
        _HOURS["interval_end"],
        _HOURS["interval_end_utc"],
        described("day", "DATE"),
        MONTH_NUMBER,
        _HOURS["hour"],
        Field("is_control", "BOOLEAN", "Whether it is inside the control periods in force."),
        _HOURS["load_mw"],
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
        Field("unit", "VARCHAR", "The generating unit."),
        AREA,
        Field("proposed_group", "VARCHAR", "By technology, size, node and likeness of profile."),
    ),
    key_length=1,
)

INITIAL_CAPACITY = View(
    "initial_capacity",
    "Under DS 62, one row per unit: how its fuel, weather, water or storage gives its capacity.",
    (
        Field("unit", "VARCHAR", "The generating unit."),
        Field("method", "VARCHAR", "given, fuel, capacity_factor, profile, storage or inflows."),
        number("resource_mw", "Its initial capacity before the cut to equivalent power, in MW."),
        Field("years", "INTEGER", "How many of the five years before have its statistic."),
        number("main_fuel_availability", "DIP: the lowest of those years."),
        number("backup_capacity_mw", "Its maximum power on its backup fuel, in MW."),
        number("backup_fuel_availability", "DIA: the lowest of those years."),
        number("capacity_factor", "The lowest of those years or, with none, its profile's."),
        number("storage_hours", "How long storage lasts at full power."),
        number("table_share", "The share of the year in which DS 70's table holds."),
        number("recognised_share", "The share of its power that this table recognises."),
        number("peak_relief_mw", "What it alone takes off the peak hours, in MW."),
        Field("dry_years", "VARCHAR", "The two driest hydrological years."),
        Field("regulation", "VARCHAR", "How it can regulate: daily, intraday, series or none."),
        number("river_mw", "The mean power of the usable inflow that no reservoir holds, in MW."),
        number("regulating_mwh", "Its regulating energy, in MWh a year."),
        number("alone_mw", "The power that this energy gives when placed alone, in MW."),
        number("joint_mw", "The power that all the subsystem's regulating energy gives, in MW."),
        number("placed_mw", "Its share of that joint power, in MW."),
    ),
    key_length=1,
)

SUBPERIODS = View(
    "subperiods",
    "Under DS 62, one row per subsystem and stretch of the year with the same units present.",
    (
        AREA,
        Field("subperiod", "INTEGER", "1 for the year's first."),
        Field("starts_at", "TIMESTAMP", "When it starts, local time."),
        Field("ends_at", "TIMESTAMP", "When it ends, local time."),
        number("hours", "Its length on the clock."),
        Field("units", "INTEGER", "How many units are present."),
        number("offer_mw", "The sum of their offers, in MW."),
        number("demand_mw", "The peak demand less the import, in MW."),
        number("cover_probability", "The probability that they cover it: 1 - LOLPdm."),
        number("preliminary_mw", "The sum of their expected contributions, in MW."),
    ),
    key_length=2,
)

YEAR_VIEWS = (
    *model_views(
        "chile",
        "statement_lines",
        "line_items",
        "payments",
        "adequacy",
        "headline",
        "sufficiency",
        "unit_statistics",
        "unit_costs",
        "earlier_capacity",
        "peak_hours",
        "peak_withdrawals",
        "peak_demand",
        "capacity_prices",
        "capacity_balance",
    ),
    RISK_HOURS,
    PROPOSED_CONTROL_PERIODS,
    PROPOSED_GROUPS,
    INITIAL_CAPACITY,
    SUBPERIODS,
)
METERED_VIEWS = tuple(
    replace(view, is_cut=True)
    for view in model_views("chile", "meter_energy", "referred_energy", "agent_prices")
)
