"""One state's inputs, cut from the frames that hold all of a study's."""

from collections.abc import Hashable
from dataclasses import dataclass, fields

import pandas as pd

_SAYS_NOTHING_OF_THE_RESULT = ("state_start", "state_end", "forecast_study", "file", "row_number")

_ORDER = {
    "nodes": ["node"],
    "lines": ["line"],
    "units": ["unit"],
    "curves": ["unit", "temperature_c", "load_pct", "fuel"],
    "capacities": ["unit", "temperature_c", "capacity_mw"],
    "plants": ["plant"],
    "area_requirements": ["area"],
    "hydro_minimums": ["area", "hour"],
    "points": ["point", "is_remainder"],
    "own_peaks": ["point", "is_remainder"],
    "held_units": ["unit"],
    "scenarios": ["plant", "scenario", "week"],
    "load": ["interval_end_utc"],
}


@dataclass(frozen=True)
class StateInputs:
    """The input rows of one state.

    `points` has the annual peak, and `own_peaks` the state's own, if one is forecast.

    `curves` give the thermal units' costs, and `capacities` their capacities by temperature.
    """

    nodes: pd.DataFrame
    lines: pd.DataFrame
    units: pd.DataFrame
    curves: pd.DataFrame
    capacities: pd.DataFrame
    plants: pd.DataFrame
    area_requirements: pd.DataFrame
    hydro_minimums: pd.DataFrame
    points: pd.DataFrame
    own_peaks: pd.DataFrame
    held_units: pd.DataFrame
    scenarios: pd.DataFrame
    load: pd.DataFrame

    def of_state(self, state_start: pd.Timestamp, forecast_study: str) -> "StateInputs":
        """One state's rows, sorted by name so that the order of the input changes nothing."""

        def rows(name: str) -> pd.DataFrame:
            frame: pd.DataFrame = getattr(self, name)
            if "state_start" in frame:
                frame = frame[frame["state_start"] == state_start]
            else:
                frame = frame[frame["forecast_study"] == forecast_study]
            kept = [column for column in frame if column not in _SAYS_NOTHING_OF_THE_RESULT]
            return frame[kept].sort_values(_ORDER[name], ignore_index=True)

        return StateInputs(**{field.name: rows(field.name) for field in fields(self)})

    def units_of(self, kind: str) -> pd.DataFrame:
        return self.units[self.units["kind"] == kind]


def identity(*frames: pd.DataFrame) -> Hashable:
    """Equal for frames with the same rows in the same order."""
    return tuple(
        pd.util.hash_pandas_object(frame, index=False).to_numpy().tobytes() for frame in frames
    )
