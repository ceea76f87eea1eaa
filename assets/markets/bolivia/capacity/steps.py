"""The steps of a firm-capacity study."""

from liquida.assets.markets.bolivia.capacity.views import STUDY_FAULTS, STUDY_VIEWS
from liquida.rulebook.definition import Computation, DbtLayer

_EVERY_STUDY_READS = (
    "study_states",
    "state_nodes",
    "state_lines",
    "state_units",
    "state_curves",
    "state_plants",
    "state_area_requirements",
    "state_hydro_minimums",
    "study_scenarios",
    "study_load",
)
_WRITES = {view.name: view.description for view in (*STUDY_VIEWS, STUDY_FAULTS)}

STUDY_LAYER = DbtLayer("study", "Splitting the year into states")

FORECAST_STUDY = Computation(
    "firm_capacity",
    "Working out firm capacity",
    function="liquida.assets.markets.bolivia.capacity.study:forecast_study",
    reads=(*_EVERY_STUDY_READS, "state_points", "state_own_peaks"),
    writes=_WRITES,
)

FINAL_STUDY_LAYER = DbtLayer("final_study", "Putting the metered peak in each state")

FINAL_STUDY = Computation(
    "firm_capacity",
    "Working out the final firm capacity",
    function="liquida.assets.markets.bolivia.capacity.study:final_study",
    reads=(
        *_EVERY_STUDY_READS,
        "final_points",
        "final_capacities",
        "held_units",
        "peak_demand",
        "raw.tariffs",
    ),
    writes=_WRITES,
)
