"""What a firm-capacity study publishes: its results, and the steps that lead to them."""

from liquida.rulebook.fields import described
from liquida.rulebook.views import Field, View


def _mw(name: str, description: str) -> Field:
    return Field(name, "DOUBLE", f"{description}, in MW.")


STATE = (
    Field("state_start", "DATE", "The state's first day."),
    Field("state_end", "DATE", "The state's last day."),
)
UNIT = Field("unit", "VARCHAR", "The generating unit.")
PLANT = Field("plant", "VARCHAR", "The hydro plant.")
SUBPERIOD = Field("subperiod", "VARCHAR", "The weeks of the subperiod: 18-24, 25-37 or 38-43.")
LINK_NODE = Field("node", "VARCHAR", "Its node on the trunk grid, or its network's link node.")
PEAK_MONTH = Field(
    "peak_month", "VARCHAR", "The month whose forecast peak is used; NULL for the annual peak."
)
EFFECTIVE = _mw("effective_mw", "The capacity; a thermal unit's at its highest temperature")
GUARANTEED = _mw("guaranteed_mw", "The guaranteed capacity, before off-trunk adjustments")

CAPACITY_STATES = View(
    "capacity_states",
    "One row per study and state: how the search for its closing probability ended.",
    (
        *STATE,
        Field("closing_probability", "DOUBLE", "The probability at which the search ended."),
        Field(
            "closing_case",
            "INTEGER",
            "1: it closes inside the range. 2: demand is unserved at 0.90. 3: capacity is spare"
            " at 0.98.",
        ),
        PEAK_MONTH,
        _mw("peak_mw", "The peak demand, before the points' loss_mw and any cuts"),
        _mw("unserved_mw", "The demand that was cut"),
        _mw("losses_mw", "The losses of all lines in the last dispatch"),
        _mw("displaced_mw", "The hydro power that area security moves away from the peak"),
        _mw("unreplaced_mw", "The demand that no spare unit covers once hydro is displaced"),
    ),
    key_length=2,
)

FIRM_CAPACITY = View(
    "firm_capacity",
    "One row per study, state and unit that takes part: from its capacity to its firm capacity.",
    (
        *STATE,
        UNIT,
        described("agent"),
        LINK_NODE,
        Field("unit_kind", "VARCHAR", "The unit's technology, such as thermal or hydro."),
        Field("base_cost_usd_mwh", "DOUBLE", "The cost at which it is dispatched, in US$/MWh."),
        EFFECTIVE,
        GUARANTEED,
        _mw("offered_mw", "The guaranteed capacity less site losses, within the export limit"),
        _mw("initial_mw", "The dispatch with what displaced hydro added, before loss sharing"),
        _mw("firm_mw", "The firm capacity at the link node"),
        _mw("reserve_mw", "The part of firm_mw that was added to replace displaced hydro"),
    ),
    key_length=3,
)

STATE_DEMANDS = View(
    "state_demands",
    "One row per study, state and withdrawal point: from its peak to the demand that it pays for.",
    (
        *STATE,
        described("point"),
        described("agent"),
        LINK_NODE,
        _mw("peak_mw", "Its load at the system's peak, as forecast or metered"),
        _mw("loss_mw", "Its own declared losses; zero for a metered peak, which is referred"),
        _mw("cut_mw", "What the dispatch could not serve"),
        _mw("network_loss_mw", "Its share of its off-trunk network's losses"),
        _mw("demand_mw", "The peak demand that is charged"),
    ),
    key_length=3,
)

HYDRO_GUARANTEES = View(
    "hydro_guarantees",
    "One row per study, state, plant and subperiod: its firm energy and the power placed with it,"
    " at the closing probability.",
    (
        *STATE,
        PLANT,
        SUBPERIOD,
        Field("cascade", "VARCHAR", "The river system that the plant is part of."),
        Field("weeks", "INTEGER", "The subperiod's weight in the guaranteed capacity."),
        _mw("capacity_mw", "The capacity of its units in service"),
        Field("firm_gwh_week", "DOUBLE", "The firm energy, in GWh a week."),
        _mw("individual_max_mw", "Its peak-hour output when its cascade is run for it alone"),
        _mw("alone_mw", "Its share of the peak-hour output of its cascade, placed alone"),
        Field("competes", "BOOLEAN", "Whether its cascade competes with others for the peak."),
        _mw("placed_mw", "What is left of that when all cascades are placed together"),
    ),
    key_length=4,
)

THERMAL_GUARANTEES = View(
    "thermal_guarantees",
    "One row per study, state and thermal unit: its share of what the fleet guarantees, at the"
    " closing probability.",
    (
        *STATE,
        UNIT,
        EFFECTIVE,
        Field("forced_outage_rate", "DOUBLE", "The probability that it is out."),
        _mw("initial_guarantee_mw", "What the fleet's guarantee falls by without it"),
        _mw("residue_mw", "Its share of what the initial guarantees exceed the fleet's by"),
        GUARANTEED,
    ),
    key_length=3,
)

CLOSING_SEARCH = View(
    "closing_search",
    "One row per study, state and probability tried in the search for the closing probability.",
    (
        *STATE,
        Field("step", "INTEGER", "The order of the trials, from 1."),
        PEAK_MONTH,
        Field("probability", "DOUBLE", "The probability that was tried."),
        _mw("hydro_mw", "The hydro units' guaranteed capacity"),
        _mw("thermal_mw", "The thermal units' guaranteed capacity"),
        Field("is_served", "BOOLEAN", "Whether less than 0.001 MW was cut."),
    ),
    key_length=3,
)

DISPLACED_HYDRO = View(
    "displaced_hydro",
    "One row per study, state and subperiod, where an area has an hourly hydro minimum.",
    (
        *STATE,
        SUBPERIOD,
        _mw("free_mw", "Hydro's peak-hour output without the minimums"),
        _mw("constrained_mw", "Hydro's peak-hour output with the minimums"),
        _mw("displaced_mw", "Hydro's dispatch and site losses, less constrained_mw"),
    ),
    key_length=3,
)

# For the gate alone: it is not published.
STUDY_FAULTS = View(
    "study_faults",
    "What keeps a state from being studied, or is worth a warning. An error leaves no results.",
    (
        Field("check_name", "VARCHAR", "The kind of fault."),
        Field("severity", "VARCHAR", "error or warning."),
        Field("subject", "VARCHAR", "The unit, point, line, fuel or area at fault, if one is."),
        Field("message", "VARCHAR", "The state and the cause."),
    ),
    key_length=4,
)

STUDY_VIEWS = (
    CAPACITY_STATES,
    FIRM_CAPACITY,
    STATE_DEMANDS,
    HYDRO_GUARANTEES,
    THERMAL_GUARANTEES,
    CLOSING_SEARCH,
    DISPLACED_HYDRO,
)
