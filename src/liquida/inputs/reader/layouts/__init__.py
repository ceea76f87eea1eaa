"""The ways in which a table can lie on a sheet, by the name that market.toml gives them."""

from liquida.inputs.reader.layouts.base import Layout
from liquida.inputs.reader.layouts.cndc import CndcDaily
from liquida.inputs.reader.layouts.day_rows import DayRows
from liquida.inputs.reader.layouts.ion import Ion
from liquida.inputs.reader.layouts.plain import Plain
from liquida.inputs.reader.layouts.psr import PsrGraf
from liquida.inputs.reader.layouts.wide import Wide

__all__ = ["LAYOUTS", "Layout"]

LAYOUTS: dict[str, type[Layout]] = {
    "plain": Plain,
    "wide": Wide,
    "day-rows": DayRows,
    "ion": Ion,
    "cndc-daily": CndcDaily,
    "psr-graf": PsrGraf,
}
