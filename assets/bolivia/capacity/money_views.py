"""What a Bolivian settlement publishes about the peak and the money for capacity."""

from liquida.assets.warehouse import fields
from liquida.assets.warehouse.schema import Field, View

LINK_NODE = Field("node", "VARCHAR", "The trunk node; off the trunk, the network's link node.")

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

MONEY_VIEWS = (PEAK_DEMAND,)
