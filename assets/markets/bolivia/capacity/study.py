"""The firm-capacity studies: every state in turn, and its results or its faults (NO 2 §15)."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from math import nan

import pandas as pd

from liquida.assets.markets.bolivia.capacity.faults import ERROR, WARNING, Fault, StudyError
from liquida.assets.markets.bolivia.capacity.firm import StateResult, study_state
from liquida.assets.markets.bolivia.capacity.guarantees import Models
from liquida.assets.markets.bolivia.capacity.hydro import HydroError
from liquida.assets.markets.bolivia.capacity.results import Row, frame_of, rows_of
from liquida.assets.markets.bolivia.capacity.state import StateInputs, identity
from liquida.assets.markets.bolivia.capacity.views import STUDY_FAULTS, STUDY_VIEWS
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.power.dispatch import AreaRuleError, DispatchError, MustRunError
from liquida.assets.power.dispatch.problem import SERVED_WITHIN_MW
from liquida.language import N_, english
from liquida.rulebook.views import View

Frames = dict[str, pd.DataFrame]


@dataclass(frozen=True)
class _Outcome:
    faults: Sequence[Fault]
    rows: dict[View, list[Row]] = field(default_factory=dict)


def forecast_study(settings: BoliviaSettings, **frames: pd.DataFrame) -> Frames:
    """The October or the April study."""
    inputs = _inputs(
        frames,
        capacities=frames["state_curves"],
        points=frames["state_points"].assign(referred_mw=nan),
        own_peaks=frames["state_own_peaks"].assign(referred_mw=nan),
        held_units=frames["state_units"].head(0).assign(initial_mw=nan, reserve_mw=nan),
        load=frames["study_load"],
    )
    return _study(settings, frames["study_states"], inputs)


def final_study(settings: BoliviaSettings, **frames: pd.DataFrame) -> Frames:
    """Both halves again, with the real peak and capacities. With no tariffs there is no study."""
    load = frames["study_load"]
    highest_mw = load.groupby("forecast_study")["mw"].transform("max")
    metered_mw = frames["peak_demand"]["mw"].sort_values().sum()
    inputs = _inputs(
        frames,
        capacities=frames["final_capacities"],
        points=frames["final_points"],
        own_peaks=frames["final_points"].head(0),
        held_units=frames["held_units"],
        load=load.assign(mw=load["mw"] * metered_mw / highest_mw),
    )
    states = frames["study_states"]
    return _study(settings, states if len(frames["tariffs"]) else states.head(0), inputs)


def _inputs(frames: Frames, **particular: pd.DataFrame) -> StateInputs:
    return StateInputs(
        nodes=frames["state_nodes"],
        lines=frames["state_lines"],
        units=frames["state_units"],
        curves=frames["state_curves"],
        plants=frames["state_plants"],
        area_requirements=frames["state_area_requirements"],
        hydro_minimums=frames["state_hydro_minimums"],
        scenarios=frames["study_scenarios"],
        **particular,
    )


def _study(settings: BoliviaSettings, states: pd.DataFrame, inputs: StateInputs) -> Frames:
    """A fault is told once, in the first state that has it. With an error, no number is."""
    rows: dict[View, list[Row]] = {view: [] for view in STUDY_VIEWS}
    faults: dict[Fault, Row] = {}
    for dates, outcome in _outcomes(settings, states, inputs):
        for view, of_state in outcome.rows.items():
            rows[view].extend({**row, **dates} for row in of_state)
        for fault in outcome.faults:
            faults.setdefault(fault, vars(fault) | {"message": _message(fault, dates)})
    if any(fault.severity == ERROR for fault in faults):
        rows = {view: [] for view in STUDY_VIEWS}
    rows[STUDY_FAULTS] = list(faults.values())
    return {view.name: frame_of(view, of_view) for view, of_view in rows.items()}


def _message(fault: Fault, dates: Row) -> str:
    """The causes that the solvers give have no full stop."""
    template = N_("In the state from {state_start} to {state_end}, {cause:t}")
    if not fault.cause.endswith("."):
        template = N_("In the state from {state_start} to {state_end}, {cause:t}.")
    return english(template, cause=fault.cause, **dates)


def _outcomes(
    settings: BoliviaSettings, states: pd.DataFrame, inputs: StateInputs
) -> Iterator[tuple[Row, _Outcome]]:
    if states.empty:
        return
    models = Models(int(states["capacity_year"].iloc[0]))
    known: dict[Hashable, _Outcome] = {}
    for row in states.sort_values("state_start").to_dict("records"):
        state = inputs.of_state(row["state_start"], row["forecast_study"])
        key = identity(*vars(state).values())
        if key not in known:
            known[key] = _outcome(settings, state, models)
        yield {day: row[day].date() for day in ("state_start", "state_end")}, known[key]


def _outcome(settings: BoliviaSettings, state: StateInputs, models: Models) -> _Outcome:
    try:
        result = study_state(settings, state, models)
    except StudyError as error:
        return _Outcome(error.faults)
    except HydroError as error:
        return _failed("hydro_placement", None, error)
    except AreaRuleError as error:
        return _failed("area_requirement", error.area, error)
    except MustRunError as error:
        return _failed("must_run", None, error)
    except DispatchError as error:
        return _failed("no_convergence", None, error)
    return _Outcome(list(_warnings(result)), rows_of(result))


def _failed(check_name: str, subject: str | None, error: Exception) -> _Outcome:
    return _Outcome([Fault(check_name, subject, str(error))])


def _warnings(result: StateResult) -> Iterator[Fault]:
    for point in result.demand.points["point"][result.demand.billed_mw <= -SERVED_WITHIN_MW]:
        cause = english(
            'the peak demand of "{point}" is negative, so it is paid instead of charged. Check'
            " its readings in the peak interval.",
            point=point,
        )
        yield Fault("negative_peak", point, cause, WARNING)
    if result.cut_mw.any():
        cause = english(
            "{mw:.3f} MW of the peak cannot be served even at a probability of"
            " 0.90. They are cut from the withdrawals: see state_demands.",
            mw=result.cut_mw.sum(),
        )
        yield Fault("unserved_demand", None, cause, WARNING)
    if result.unreplaced_mw:
        cause = english(
            "no spare unit replaces {mw:.3f} MW of displaced hydro. No withdrawal is cut for it.",
            mw=result.unreplaced_mw,
        )
        yield Fault("unreplaced_hydro", None, cause, WARNING)
    if not result.is_proven_best:
        cause = english(
            "the grid is so congested that the dispatch, though it meets every limit, is not proven"
            " to serve the most at least cost. Check limit_mw in lines, and review firm_capacity."
        )
        yield Fault("unproven_dispatch", None, cause, WARNING)
