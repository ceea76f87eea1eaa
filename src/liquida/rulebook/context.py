"""The tables that serve only to judge a period. They are no inputs, so they outdate nothing."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Context:
    """The table `raw.<name>`. A revision stores it, so that it is judged the same way again."""

    name: str
    description: str
    columns: str


EARLIER_READINGS = Context(
    "earlier_readings",
    "Each meter's mean power in each local hour of the eight weeks before the period.",
    "meter varchar, day date, hour tinyint, mw double",
)
EARLIER_PRICES = Context(
    "earlier_prices",
    "What each agent was billed for a MWh in the month before the period.",
    "month varchar, agent varchar, amount_usd double, usd_mwh double",
)
STRAY_ROWS = Context(
    "stray_rows",
    "The rows of series and events that lie where a slipped year would put them.",
    "table_name varchar, subject varchar, day date, row_count bigint, file varchar,"
    " row_number bigint",
)
CONTEXT = (EARLIER_READINGS, EARLIER_PRICES, STRAY_ROWS)
