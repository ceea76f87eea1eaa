"""The initial capacity of hydro units, from the driest years' inflows (DS 62 art. 39 to 47)."""

import numpy as np
import pandas as pd

from liquida.assets.power.arrays import Floats
from liquida.assets.power.placement import shaved_mw
from liquida.assets.power.water import M3S_HOURS_PER_HM3, Plant, catchments

YEAR_HOURS = 8760
DAILY_HOURS, INTRADAY_HOURS = 24, 5
_FIGURES = {
    "dry_years": "string",
    "regulation": "string",
    "river_mw": "float64",
    "regulating_mw": "float64",
    "regulating_mwh": "float64",
}


def river_figures(units: pd.DataFrame, hydrologies: pd.DataFrame) -> pd.DataFrame:
    """What each unit of a plant with statistics has as run of river, and what it can regulate.

    A plant's units share its figures in proportion to their capacity.
    """
    units = units[(units["unit_kind"] == "hydro") & units["plant"].isin(hydrologies["plant"])]
    if units.empty:
        return pd.DataFrame(columns=list(_FIGURES)).astype(_FIGURES)
    plant_mw = units.groupby("plant")["capacity_mw"].sum()
    figures = _plant_figures(hydrologies, plant_mw).loc[units["plant"]].set_axis(units.index)
    share = (units["capacity_mw"] / units["plant"].map(plant_mw)).fillna(0)
    for column in ("river_mw", "regulating_mw", "regulating_mwh"):
        figures[column] *= share
    return figures.astype(_FIGURES)


def hydro_capacities(units: pd.DataFrame, load_mw: Floats) -> pd.DataFrame:
    """Place the regulating energy of one subsystem's units under the top of its load."""
    energy_mwh = units["regulating_mwh"].to_numpy(float)
    # Art. 44
    alone_mw = np.minimum(units["regulating_mw"].to_numpy(float), shaved_mw(load_mw, energy_mwh))
    joint_mw = float(shaved_mw(load_mw, energy_mwh.sum()))
    placed_mw = shared_by_energy(joint_mw, energy_mwh, alone_mw)
    figures = {"alone_mw": alone_mw, "joint_mw": joint_mw, "placed_mw": placed_mw}
    return pd.DataFrame(figures, units.index)


def shared_by_energy(joint_mw: float, energy_mwh: Floats, most_mw: Floats) -> Floats:
    """Art. 45 and 46: pro rata to energy, with what exceeds a unit's own going to the others.

    >>> shared_by_energy(90, np.array([6.0, 2.0, 1.0]), np.array([30.0, 50.0, 50.0])).tolist()
    [30.0, 40.0, 20.0]
    """
    is_full = energy_mwh <= 0
    while not is_full.all():
        left_mw = joint_mw - most_mw[is_full].sum()
        shares_mw = left_mw * energy_mwh / energy_mwh[~is_full].sum()
        if not (is_over := ~is_full & (shares_mw > most_mw)).any():
            return np.where(is_full, most_mw, shares_mw)
        is_full |= is_over
    return most_mw


def _plant_figures(hydrologies: pd.DataFrame, plant_mw: "pd.Series[float]") -> pd.DataFrame:
    plants = hydrologies.drop_duplicates("plant").set_index("plant").sort_index()
    months = hydrologies.drop_duplicates("month").set_index("month").sort_index()
    own_m3s = hydrologies.pivot_table("m3s", "plant", "month").to_numpy(float)
    gain = plants["mw_per_m3s"].to_numpy(float)
    capacity_mw = plant_mw.reindex(plants.index, fill_value=0).to_numpy(float)
    # Art. 47: a plant also has the water of those above it.
    rivers = [
        Plant(str(name), 0, 0, 0, downstream=None if pd.isna(below) else below)
        for name, below in plants["downstream"].items()
    ]
    passes = catchments(rivers)
    inflow_mw = gain[:, None] * (passes @ own_m3s)

    # Art. 39: the two hydrological years in which all the plants together got the least energy.
    energy_mwh = (months["hours"] * inflow_mw.sum(axis=0)).groupby(months["year"]).sum()
    dry_years = sorted(energy_mwh.nsmallest(2).index)
    weights = (months["hours"] * months["year"].isin(dry_years)).to_numpy(float)
    weights = weights / weights.sum()
    mean_mw = inflow_mw @ weights

    # Art. 40 and 41
    stored_mwh = plants["storage_hm3"].to_numpy(float) * M3S_HOURS_PER_HM3 * gain
    regulates = stored_mwh > 0
    is_daily = regulates & (stored_mwh / DAILY_HOURS + mean_mw >= capacity_mw)
    power_mw = np.minimum(capacity_mw, stored_mwh / INTRADAY_HOURS + mean_mw)
    april_m3s_hours = plants["april_hm3"].fillna(0).to_numpy(float) * is_daily * M3S_HOURS_PER_HM3

    # Art. 42: water that has passed a reservoir is regulated, and the rest is run of river.
    is_regulated = passes @ (passes & regulates[:, None])
    free_mw = gain[:, None] * ((passes & ~is_regulated) @ own_m3s)
    # Art. 43
    river_mw = np.minimum(free_mw, capacity_mw[:, None]) @ weights
    regulating_mw = np.where(regulates, power_mw, capacity_mw - river_mw) * is_regulated.any(axis=1)
    # Art. 42 bis
    water_mwh = (mean_mw - free_mw @ weights) * YEAR_HOURS + gain * (passes @ april_m3s_hours)
    kinds = {"daily": is_daily, "intraday": regulates, "series": is_regulated.any(axis=1)}
    return pd.DataFrame(
        {
            "dry_years": ", ".join(f"{year}-{year + 1}" for year in dry_years),
            "regulation": np.select(list(kinds.values()), list(kinds), "none"),
            "river_mw": river_mw,
            "regulating_mw": regulating_mw,
            "regulating_mwh": np.minimum(water_mwh, regulating_mw * YEAR_HOURS),
        },
        plants.index,
    )
