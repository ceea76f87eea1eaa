"""Each unit's initial capacity, before the cut to its equivalent power (DS 62 art. 28 to 48)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from liquida.assets.markets.chile.ds62.hydro import hydro_capacities, river_figures
from liquida.assets.markets.chile.settings import ChileSettings
from liquida.assets.power.arrays import Floats
from liquida.assets.power.placement import flattening_mw


def initial_capacities(
    settings: ChileSettings,
    units: pd.DataFrame,
    hydrologies: pd.DataFrame,
    hours: pd.DataFrame,
    peak_hours: pd.DataFrame,
) -> pd.DataFrame:
    """`units` with their `resource_mw`, and the figures that lead to it."""
    units = units.join(river_figures(units, hydrologies))
    parts = []
    for area, own in units.groupby("area"):
        loads = hours[hours["area"] == area].sort_values("hour_number")
        peaks = peak_hours.loc[peak_hours["area"] == area, "interval_end_utc"]
        loads = loads.assign(is_peak=loads["interval_end_utc"].isin(peaks))
        stores = _storage(own[own["method"] == "storage"], loads, settings.storage_recognition)
        rivers = hydro_capacities(own[own["river_mw"].notna()], loads["load_mw"].to_numpy(float))
        parts.append(own.join(stores).join(rivers))
    units = pd.concat(parts)
    by_method = {
        "given": units["given_mw"],
        "fuel": thermal_mw(units),
        # Art. 35 and 36
        "capacity_factor": units["capacity_mw"] * units["capacity_factor"],
        "profile": units["capacity_mw"] * units["capacity_factor"],
        "storage": units["storage_mw"],
        "inflows": units["river_mw"] + units["placed_mw"],
    }
    chosen = [units["method"] == method for method in by_method]
    figures = [each.to_numpy(float) for each in by_method.values()]
    return units.assign(resource_mw=np.select(chosen, figures, np.nan))


def thermal_mw(units: pd.DataFrame) -> "pd.Series[float]":
    """Art. 29 to 31. With no record, the main fuel is always there and the backup fuel never."""
    main = units["main_fuel_availability"].fillna(1)
    backup_mw = (units["backup_capacity_mw"] * units["backup_fuel_availability"]).fillna(0)
    return units["capacity_mw"] * main + backup_mw * (1 - main)


def recognised_share(hours: Floats, table: Sequence[float]) -> Floats:
    """DS 70, first transitory article. The table has the shares for 1 hour, 2 hours and so on.

    >>> recognised_share(np.array([0.9, 1.0, 1.5, 8.0]), [0.4, 0.6]).tolist()
    [0.0, 0.4, 0.5, 0.6]
    """
    return np.asarray(np.interp(hours.round(9), np.arange(1, len(table) + 1), table, left=0))


def peak_relief_mw(
    loads: pd.DataFrame, power_mw: float, energy_mwh: float, efficiency: float
) -> float:
    """Art. 37: what one store takes off the mean of the peak hours, when it flattens each day."""
    days = loads[loads["day"].isin(loads.loc[loads["is_peak"], "day"])]
    relief_mw = [
        flattening_mw(day["load_mw"].to_numpy(float), power_mw, energy_mwh, efficiency)[
            day["is_peak"].to_numpy(bool)
        ]
        for _, day in days.groupby("day")
    ]
    return max(float(np.concatenate(relief_mw).mean()), 0.0)


def _storage(units: pd.DataFrame, loads: pd.DataFrame, table: Sequence[float]) -> pd.DataFrame:
    """In the two years that the table covers in part, each rule counts for its days."""
    power_mw, table_share = units["capacity_mw"], units["table_share"]
    hours = (units["storage_mwh"] / power_mw.where(power_mw > 0)).fillna(0)
    recognised = pd.Series(recognised_share(hours.to_numpy(float), table), units.index)
    scheduled = units.loc[table_share < 1, ["capacity_mw", "storage_mwh", "efficiency"]]
    relief_mw = pd.Series(
        [peak_relief_mw(loads, *store) for store in scheduled.to_numpy(float)],
        scheduled.index,
        dtype=float,
    ).reindex(units.index)
    return pd.DataFrame(
        {
            "storage_hours": hours,
            "recognised_share": recognised.where(table_share > 0),
            "peak_relief_mw": relief_mw,
            "storage_mw": table_share * power_mw * recognised
            + (1 - table_share) * relief_mw.fillna(0),
        }
    )
