"""From each unit's initial capacity to its preliminary capacity (DS 62 art. 49 to 58)."""

from collections import defaultdict

import numpy as np
import pandas as pd

from liquida.assets.markets.chile.ds62.initial import initial_capacities
from liquida.assets.markets.chile.ds62.subperiods import Subperiods, split_year
from liquida.assets.markets.chile.results import Frames, joined, layout_of
from liquida.assets.markets.chile.settings import ChileSettings
from liquida.assets.markets.chile.views import INITIAL_CAPACITY, SUBPERIODS
from liquida.assets.power.contribution import equalising_imports, expected_contributions

_FIGURES = ("initial_mw", "offer_mw", "service_share", "preliminary_mw")
_LAYOUTS = {
    INITIAL_CAPACITY.name: layout_of(INITIAL_CAPACITY),
    SUBPERIODS.name: layout_of(SUBPERIODS),
    "unit_contributions": {"unit": "string", **dict.fromkeys(_FIGURES, "Float64")},
    "subsystem_imports": {"area": "string", "import_mw": "Float64"},
}


def credit_units(
    settings: ChileSettings,
    *,
    subsystem_demand: pd.DataFrame,
    subsystem_hours: pd.DataFrame,
    peak_hours: pd.DataFrame,
    unit_resources: pd.DataFrame,
    unit_statistics: pd.DataFrame,
    unit_spells: pd.DataFrame,
    hydrologies: pd.DataFrame,
    year_bounds: pd.DataFrame,
) -> Frames:
    """Work out the initial capacities, the subperiods, the imports and what each unit adds."""
    parts: defaultdict[str, list[pd.DataFrame]] = defaultdict(list)
    if settings.regulation == "ds62":
        initial = initial_capacities(
            settings, unit_resources, hydrologies, subsystem_hours, peak_hours
        )
        units = _with_offers(initial.merge(unit_statistics, on="unit"))
        subsystems = subsystem_demand.sort_values("area")
        fleets = [units[units["area"] == area] for area in subsystems["area"]]
        years = [
            split_year(fleet["unit"], unit_spells, year_bounds, settings.timezone)
            for fleet in fleets
        ]
        # Art. 58
        import_mw = equalising_imports(
            np.array([y.presence @ f["initial_mw"] for f, y in zip(fleets, years, strict=True)]),
            subsystems["peak_demand_mw"].to_numpy(float),
            subsystems["import_limit_mw"].to_numpy(float, na_value=np.inf),
        )
        parts[INITIAL_CAPACITY.name].append(initial)
        parts["subsystem_imports"].append(subsystems.assign(import_mw=import_mw))
        demands_mw = subsystems["peak_demand_mw"] - import_mw
        for area, *subsystem in zip(subsystems["area"], fleets, years, demands_mw, strict=True):
            for table, frame in _contributions(*subsystem).items():
                parts[table].append(frame.assign(area=area))
    return {table: joined(parts[table], layout) for table, layout in _LAYOUTS.items()}


def _with_offers(units: pd.DataFrame) -> pd.DataFrame:
    # Art. 49
    initial_mw = np.minimum(units["resource_mw"], units["equivalent_mw"])
    # Art. 50 and 51
    offer_mw = initial_mw * (1 - units["own_use_pct"] / 100) * (1 - units["maintenance_share"])
    return units.assign(initial_mw=initial_mw, offer_mw=offer_mw).sort_values("unit")


def _contributions(units: pd.DataFrame, year: Subperiods, demand_mw: float) -> Frames:
    """Art. 56 in each subperiod, and its mean over them (art. 57)."""
    offer_mw = units["offer_mw"].to_numpy(float)
    mw, covered = expected_contributions(
        offer_mw, units["ifor"].to_numpy(float), year.is_present, demand_mw
    )
    return {
        "unit_contributions": units.assign(
            service_share=year.presence, preliminary_mw=year.mean(mw)
        ),
        SUBPERIODS.name: pd.DataFrame(
            {
                "subperiod": np.arange(1, len(covered) + 1),
                "starts_at": year.edges[:-1],
                "ends_at": year.edges[1:],
                "hours": year.hours,
                "units": year.is_present.sum(axis=1),
                "offer_mw": year.is_present @ offer_mw,
                "demand_mw": demand_mw,
                "cover_probability": covered,
                "preliminary_mw": mw.sum(axis=1),
            }
        ),
    }
