"""What a Chilean calculation publishes. All but the money covers the whole year."""

from dataclasses import replace

from liquida.rulebook.fields import described, number
from liquida.rulebook.model_views import model_view, model_views
from liquida.rulebook.views import Field, View

# The first three views are the ELCC step's own tables. The others are dbt models.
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
)
METERED_VIEWS = tuple(
    replace(view, is_cut=True)
    for view in model_views("chile", "meter_energy", "referred_energy", "agent_prices")
)
