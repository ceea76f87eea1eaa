"""Resource adequacy: loss of load, carrying capability and ELCC, with storage and reservoirs."""

from liquida.assets.power.adequacy.control import ControlStudy, Window, study_control_periods
from liquida.assets.power.adequacy.elcc import (
    Assessment,
    assess,
    carrying_capability,
    marginal_elcc,
    measure_risk,
)
from liquida.assets.power.adequacy.groups import propose_groups
from liquida.assets.power.adequacy.metric import Risk
from liquida.assets.power.adequacy.system import (
    AdequacyError,
    HydroPlant,
    InvalidSystemError,
    Metric,
    ScheduleError,
    System,
    Target,
    Unit,
    UnreachableTargetError,
)

__all__ = [
    "AdequacyError",
    "Assessment",
    "ControlStudy",
    "HydroPlant",
    "InvalidSystemError",
    "Metric",
    "Risk",
    "ScheduleError",
    "System",
    "Target",
    "Unit",
    "UnreachableTargetError",
    "Window",
    "assess",
    "carrying_capability",
    "marginal_elcc",
    "measure_risk",
    "propose_groups",
    "study_control_periods",
]
