"""Each subsystem's risk (draft II.4), ELCCs (IV.1) and control-period study (V.1)."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from liquida.assets.markets.chile.results import Frames, joined, layout_of
from liquida.assets.markets.chile.settings import ChileSettings
from liquida.assets.markets.chile.views import (
    PROPOSED_CONTROL_PERIODS,
    PROPOSED_GROUPS,
    RISK_HOURS,
)
from liquida.assets.power.adequacy import (
    AdequacyError,
    HydroPlant,
    System,
    Target,
    Unit,
    assess,
    propose_groups,
    study_control_periods,
)

_FIGURES = ("lole_h", "eens_mwh", "capability_mw", "covered_share")
_ELCC = {"elcc_mw": "Float64", "elcc_method": "string", "elcc_error_mw": "Float64"}
_LAYOUTS = {
    "subsystem_risk": {"area": "string", **dict.fromkeys(_FIGURES, "Float64"), "fault": "string"},
    "unit_elcc": {"unit": "string", **_ELCC},
    **{v.name: layout_of(v) for v in (RISK_HOURS, PROPOSED_CONTROL_PERIODS, PROPOSED_GROUPS)},
}


def assess_subsystems(
    settings: ChileSettings,
    *,
    subsystem_demand: pd.DataFrame,
    subsystem_hours: pd.DataFrame,
    fleet: pd.DataFrame,
    unit_statistics: pd.DataFrame,
    profile_hours: pd.DataFrame,
    plant_days: pd.DataFrame,
) -> Frames:
    """Work out each subsystem's risk, ELCCs and proposals.

    A subsystem that cannot be assessed has a `fault` and no figures, for the gate to report.
    """
    if settings.regulation != "draft":
        return {table: joined([], layout) for table, layout in _LAYOUTS.items()}
    fleet = fleet.merge(unit_statistics[["unit", "ifor"]], on="unit").sort_values("unit_number")
    profiles = _profiles(profile_hours, len(fleet), subsystem_hours["hour_number"].nunique())
    parts: defaultdict[str, list[pd.DataFrame]] = defaultdict(list)
    for area, import_mw in subsystem_demand[["area", "import_limit_mw"]].itertuples(index=False):
        hours = subsystem_hours[subsystem_hours["area"] == area].sort_values("hour_number")
        units = fleet[fleet["area"] == area]
        try:
            system = System(
                hours["load_mw"].to_numpy(float),
                tuple(_units(units, profiles)),
                tuple(_plants(units, plant_days, hours["day"])),
                import_mw,
            )
            results = _assessed(settings, system, hours, units)
        except AdequacyError as error:
            results = {"subsystem_risk": pd.DataFrame({"fault": [str(error)]})}
        for table, frame in results.items():
            parts[table].append(frame.assign(area=area))
    return {table: joined(parts[table], layout) for table, layout in _LAYOUTS.items()}


def _assessed(
    settings: ChileSettings, system: System, hours: pd.DataFrame, units: pd.DataFrame
) -> Frames:
    target = Target(settings.sufficiency_metric, settings.sufficiency_target)
    found = assess(system, target, settings.elcc_effort)
    risk = found.risk
    study = study_control_periods(
        risk.by_hour(settings.sufficiency_metric),
        hours["month_number"].to_numpy(),
        hours["hour"].to_numpy(),
        settings.control_coverage,
        wrap=True,
    )
    groups = propose_groups(
        system.units,
        technology=dict(zip(units["unit"], units["unit_kind"], strict=True)),
        place=dict(zip(units["unit"], units["node"], strict=True)),
    )
    figures = (risk.lole_h, risk.eens_mwh, found.capability_mw, study.covered)
    return {
        "subsystem_risk": pd.DataFrame([figures], columns=_FIGURES),
        "unit_elcc": pd.DataFrame(
            [
                (unit, mw, found.elcc_method[unit], found.elcc_error_mw[unit])
                for unit, mw in found.elcc_mw.items()
            ],
            columns=["unit", *_ELCC],
        ),
        RISK_HOURS.name: hours.assign(
            net_load_mw=risk.net_load_mw,
            loss_probability=risk.loss_probability,
            unserved_mw=risk.unserved_mw,
            share=study.share,
            rank=study.rank,
        ),
        PROPOSED_CONTROL_PERIODS.name: pd.DataFrame(
            [(w.month, w.from_hour, w.to_hour, w.hours, w.share) for w in study.windows],
            columns=["month_number", "from_hour", "to_hour", "hours", "share"],
        ),
        PROPOSED_GROUPS.name: pd.DataFrame(
            list(groups.items()), columns=["unit", "proposed_group"]
        ),
    }


def _profiles(profile_hours: pd.DataFrame, units: int, hours: int) -> NDArray[np.float64]:
    """By unit number and hour. The input gate lets an hour be absent only out of service."""
    profiles = np.zeros((units, hours))
    profiles[profile_hours["unit_number"], profile_hours["hour_number"]] = profile_hours["mw"]
    return profiles


def _units(units: pd.DataFrame, profiles: NDArray[np.float64]) -> Iterator[Unit]:
    rows: list[dict[Any, Any]] = units.to_dict("records")
    for row in rows:
        role = row["role"]
        yield Unit(
            row["unit"],
            row["capacity_mw"],
            row["ifor"],
            group=None if pd.isna(row["unit_group"]) else row["unit_group"],
            profile_mw=profiles[row["unit_number"]] if role == "profile" else None,
            storage_mwh=row["storage_mwh"] if role == "storage" else None,
            efficiency=row["efficiency"],
            plant=row["plant"] if role == "cascade" else None,
        )


def _plants(
    units: pd.DataFrame, plant_days: pd.DataFrame, days: "pd.Series[Any]"
) -> Iterator[HydroPlant]:
    """The subsystem's own, and all whose water reaches them, each by its last row."""
    plants = plant_days.sort_values(["plant", "day"]).drop_duplicates("plant", keep="last")
    wanted = plants["plant"].isin(units.loc[units["role"] == "cascade", "plant"])
    while (upstream := plants["downstream"].isin(plants.loc[wanted, "plant"]) & ~wanted).any():
        wanted |= upstream
    rows: list[dict[Any, Any]] = plants[wanted].to_dict("records")
    for row in rows:
        inflows = plant_days[plant_days["plant"] == row["plant"]].set_index("day")["inflow_m3s"]
        yield HydroPlant(
            row["plant"],
            row["mw_per_m3s"],
            inflows.reindex(days).fillna(0).to_numpy(float),
            row["storage_hm3"],
            None if pd.isna(row["downstream"]) else row["downstream"],
        )
