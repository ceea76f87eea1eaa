"""What a Bolivian settlement publishes about the peak and the money for capacity."""

from liquida.rulebook import fields
from liquida.rulebook.fields import number
from liquida.rulebook.views import Field, View


def _usd(name: str, description: str) -> Field:
    return number(name, f"{description}, in US$, unrounded. Negative is paid.")


MONTH = Field("month", "VARCHAR", "The month that is paid for, such as 2025-01.")
LINK_NODE = Field("node", "VARCHAR", "The trunk node; off the trunk, the network's link node.")
STATE_IN_MONTH = (
    Field("first_day", "DATE", "The state's first day within the month."),
    Field("last_day", "DATE", "The state's last day within the month."),
    fields.AGENT,
    LINK_NODE,
    number("month_share", "The state's share of the month's days."),
    number("capacity_usd_kw_month", "The node's tariff, as a mean over the row's days."),
)

PEAK_DEMAND = View(
    "peak_demand",
    "One row per withdrawal point: its metered load at the system's peak, which is the month's"
    " in a preliminary settlement and the year's in a definitive one.",
    (
        fields.INTERVAL_END,
        fields.INTERVAL_END_UTC,
        fields.POINT,
        fields.AGENT,
        LINK_NODE,
        Field("mw", "DOUBLE", "The mean power of its referred withdrawal, in MW."),
    ),
    key_length=3,
)

CAPACITY_PAY = View(
    "capacity_pay",
    "One row per month, unit and state: what its capacity earns, and what unavailability costs it.",
    (
        MONTH,
        Field("unit", "VARCHAR", "The generating unit."),
        *STATE_IN_MONTH,
        number("firm_mw", "The firm capacity in the state, in MW."),
        number("reserve_mw", "The part of firm_mw that replaces displaced hydro, in MW."),
        number("cold_reserve_mw", "The power paid as cold reserve, in MW."),
        number("called_mw", "The power called in the state, as a mean over the month, in MW."),
        number("called_cold_mw", "The part of called_mw that already earns as cold reserve."),
        number("forced_share", "The share of the month's hours lost to outages and deratings."),
        number("forced_outage_rate", "The forced share that is not discounted; NULL for none."),
        number("maintenance_share", "The share of the month's hours in maintenance."),
        number("discount_share", "The share of firm_usd and reserve_usd that the unit loses."),
        Field(
            "discount_origin",
            "VARCHAR",
            "declared, if the share is that of unavailability_discounts; else events.",
        ),
        _usd("firm_usd", "For firm_mw less reserve_mw, under the concept firm_capacity"),
        _usd("reserve_usd", "For reserve_mw, under the concept reserve_capacity"),
        _usd("cold_reserve_usd", "For cold_reserve_mw, under the concept reserve_capacity"),
        _usd("discount_usd", "The concept unavailability_discount"),
        _usd("called_usd", "The concept reserve_called"),
    ),
    key_length=3,
)

CAPACITY_CHARGES = View(
    "capacity_charges",
    "One row per month, withdrawal point and state: what its peak demand costs, tolls aside.",
    (
        MONTH,
        fields.POINT,
        *STATE_IN_MONTH,
        number("demand_mw", "The peak demand in the state, in MW."),
        number("demand_share", "The row's share of the month's peak demand, weighted by days."),
        _usd("demand_usd", "The concept peak_demand"),
        _usd("reserve_usd", "Its share of the concept reserve_capacity"),
        _usd("fund_usd", "Its share of the concept reserve_fund, in a definitive settlement"),
    ),
    key_length=3,
)

CONSUMER_TOLLS = View(
    "consumer_tolls",
    "One row per month, withdrawal point, agent and transmitter: the toll on its peak demand.",
    (
        MONTH,
        fields.POINT,
        fields.AGENT,
        Field("transmitter", "VARCHAR", "The agent that receives the toll."),
        number("demand_mw", "The peak demand, each state weighted by its days, in MW."),
        number("consumer_usd_kw_month", "The transmitter's toll, as a mean over the row's days."),
        _usd("amount_usd", "The concept consumer_toll"),
    ),
    key_length=4,
)

MONEY_VIEWS = (PEAK_DEMAND, CAPACITY_PAY, CAPACITY_CHARGES, CONSUMER_TOLLS)
