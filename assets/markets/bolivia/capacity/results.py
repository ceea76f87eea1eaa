"""The states' results, as the rows of the study's views."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from liquida.assets.markets.bolivia.capacity import views
from liquida.assets.markets.bolivia.capacity.firm import StateResult
from liquida.assets.power.arrays import Floats
from liquida.assets.power.frames import floats
from liquida.rulebook.views import View

Row = Mapping[Any, Any]

_ARROW_TYPES: dict[str, pa.DataType] = {
    "BOOLEAN": pa.bool_(),
    "DATE": pa.date32(),
    "DOUBLE": pa.float64(),
    "INTEGER": pa.int32(),
    "VARCHAR": pa.string(),
}


def frame_of(view: View, rows: Iterable[Row]) -> pd.DataFrame:
    """A view's rows as a frame, which has the view's types even when it is empty."""
    schema = pa.schema([(field.name, _ARROW_TYPES[field.sql_type]) for field in view.fields])
    cut = [{name: row[name] for name in schema.names} for row in rows]
    return pa.Table.from_pylist(cut, schema).to_pandas(types_mapper=pd.ArrowDtype)


def rows_of(result: StateResult) -> dict[View, list[Row]]:
    """Each view's rows, without the state's dates."""
    return {
        views.CAPACITY_STATES: [_summary(result)],
        views.FIRM_CAPACITY: _units(result),
        views.STATE_DEMANDS: _points(result),
        views.HYDRO_GUARANTEES: [vars(placement) for placement in result.supply.placements],
        views.THERMAL_GUARANTEES: _thermal_units(result),
        views.CLOSING_SEARCH: list(_trials(result)),
        views.DISPLACED_HYDRO: [vars(subperiod) for subperiod in result.displacement.subperiods],
    }


def _summary(result: StateResult) -> Row:
    return {
        "closing_probability": result.closing.probability,
        "closing_case": int(result.closing.case),
        "peak_month": result.demand.month,
        "peak_mw": _peaks(result).sum(),
        "unserved_mw": result.cut_mw.sum(),
        "losses_mw": result.losses_mw,
        "displaced_mw": result.displacement.total_mw,
        "unreplaced_mw": result.unreplaced_mw,
    }


def _units(result: StateResult) -> list[Row]:
    units = result.state.units
    firm_mw = np.maximum(result.initial_mw - result.unit_loss_mw, 0)
    return _records(
        units,
        node=units["link_node"],
        unit_kind=units["kind"],
        base_cost_usd_mwh=result.supply.offers.cost_usd_mwh,
        effective_mw=result.fleet.effective_mw,
        guaranteed_mw=result.supply.guaranteed_mw,
        offered_mw=result.supply.offers.max_mw,
        initial_mw=result.initial_mw,
        firm_mw=firm_mw,
        reserve_mw=np.minimum(result.added_mw, firm_mw),
    )


def _points(result: StateResult) -> list[Row]:
    demand, points = result.demand, result.demand.points
    # A cut may include losses that a referred peak leaves out, and must not turn it into a credit.
    served_mw = np.maximum(demand.billed_mw - result.cut_mw, np.minimum(demand.billed_mw, 0))
    return _records(
        points,
        node=points["link_node"],
        peak_mw=_peaks(result),
        loss_mw=points["loss_mw"].mask(demand.is_referred, 0.0),
        cut_mw=result.cut_mw,
        network_loss_mw=result.point_loss_mw,
        demand_mw=served_mw + result.point_loss_mw,
    )


def _peaks(result: StateResult) -> Floats:
    demand = result.demand
    return np.where(demand.is_referred, demand.billed_mw, floats(demand.points["mw"]))


def _thermal_units(result: StateResult) -> list[Row]:
    guarantee = result.supply.thermal
    return _records(
        result.state.units_of("thermal"),
        effective_mw=result.fleet.effective_mw[result.fleet.is_thermal],
        initial_guarantee_mw=guarantee.initial_mw,
        residue_mw=guarantee.residue_mw,
        guaranteed_mw=guarantee.guaranteed_mw,
    )


def _trials(result: StateResult) -> Iterator[Row]:
    for step, trial in enumerate(result.trials, start=1):
        yield vars(trial) | {
            "step": step,
            "hydro_mw": trial.supply.guaranteed_mw[result.fleet.is_hydro].sum(),
            "thermal_mw": trial.supply.thermal.total_mw,
        }


def _records(frame: pd.DataFrame, **columns: Any) -> list[Row]:
    return list(frame.assign(**columns).to_dict("records"))
