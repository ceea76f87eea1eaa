"""The dispatch of one instant: the most demand served, at least cost, on a lossy DC grid."""

from liquida.assets.power.dispatch.dispatcher import Dispatcher
from liquida.assets.power.dispatch.problem import (
    AreaRule,
    AreaRuleError,
    Dispatch,
    DispatchError,
    Grid,
    MustRunError,
    NotSettledError,
    Offers,
)

__all__ = [
    "AreaRule",
    "AreaRuleError",
    "Dispatch",
    "DispatchError",
    "Dispatcher",
    "Grid",
    "MustRunError",
    "NotSettledError",
    "Offers",
]
