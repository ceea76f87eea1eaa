"""The columns that several views, or several markets, have in common."""

from dataclasses import replace

from liquida.rulebook.views import Field

KIND = Field("kind", "VARCHAR", "The kind of calculation, such as preliminary or definitive.")
PERIOD = Field("period", "VARCHAR", "What the calculation covers, such as 2025-01 or 2025.")
REVISION = Field("revision", "INTEGER", "The revision of that kind and period, from 1.")
STAMP = (KIND, PERIOD, REVISION)

MONTH = Field("month", "VARCHAR", "The local month in which the interval starts, such as 2025-01.")
DAY = Field("day", "DATE", "The local day on which the interval starts.")
INTERVAL_END = Field("interval_end", "TIMESTAMP", "The end of the interval, in local time.")
INTERVAL_END_UTC = Field(
    "interval_end_utc", "TIMESTAMP", "The end of the interval in UTC: unique when clocks change."
)
INTERVAL = (MONTH, INTERVAL_END, INTERVAL_END_UTC)

AGENT = Field("agent", "VARCHAR", "The market participant.")
NODE = Field("node", "VARCHAR", "The node of the grid.")
ISLAND = Field("island", "VARCHAR", "The connected part of the grid that the node is in.")
UNIT = Field("unit", "VARCHAR", "The generating unit; NULL where there is none.")
POINT = Field("point", "VARCHAR", "The settlement point: a meter, or a network's remainder.")
CONCEPT = Field("concept", "VARCHAR", "What the money is for, such as energy_injection.")
QUALITY = Field(
    "quality",
    "VARCHAR",
    "metered or spread; else the estimate used: backup, scada, interpolated or profile.",
)
PRICE = Field("price_usd_mwh", "DOUBLE", "The price of energy at the node, in US$/MWh.")

FILE = Field("file", "VARCHAR", "The input file, relative to the market's folder.")
ROW_NUMBER = Field("row_number", "BIGINT", "The row of that file.")


def number(name: str, description: str) -> Field:
    return Field(name, "DOUBLE", description)


def source(of_what: str) -> tuple[Field, Field]:
    """The file and the row behind something."""
    return replace(FILE, description=f"The input file of {of_what}."), ROW_NUMBER
