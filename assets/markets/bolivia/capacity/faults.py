"""Finds the data that a state of a study lacks. A missing number never counts as zero."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.capacity.state import StateInputs
from liquida.assets.power.frames import floats
from liquida.language import N_, english

ERROR, WARNING = "error", "warning"


@dataclass(frozen=True)
class Fault:
    """A problem with one state. `cause` continues a sentence that begins by naming the state."""

    check_name: str
    subject: str | None
    cause: str
    severity: str = ERROR


class StudyError(Exception):
    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults


def refuse(faults: Iterable[Fault]) -> None:
    if found := tuple(faults):
        raise StudyError(*found)


def each_of(rows: pd.DataFrame, subject: str, check_name: str, cause: str) -> Iterator[Fault]:
    """A fault for each row. `cause` may mention its columns."""
    for row in rows.to_dict("records"):
        yield Fault(check_name, row[subject], cause.format_map(row))


def missing_inputs(state: StateInputs) -> Iterator[Fault]:
    yield from _off_the_grid(state)
    yield from _missing_of_thermal_units(state)
    declared = pd.concat(
        [state.curves.assign(is_real=False), state.capacities.assign(is_real=True)]
    )
    by_temperature = declared.groupby(["is_real", "unit", "temperature_c"])
    yield from each_of(
        declared[by_temperature["capacity_mw"].transform("nunique") > 1].drop_duplicates("unit"),
        "unit",
        "invalid_registry",
        N_(
            'the curve of "{unit}" gives several capacities at {temperature_c:g} °C. Write the'
            " full-load capacity in every row of that temperature."
        ),
    )
    hydro = state.units_of("hydro")
    yield from each_of(
        hydro[~hydro["plant"].isin(state.plants["plant"])],
        "unit",
        "unknown_reference",
        N_(
            'the hydro unit "{unit}" is part of no plant in service. Give it a plant of'
            " hydro_plants."
        ),
    )
    yield from each_of(
        state.points[state.points["mw"].isna()],
        "point",
        "missing_declaration",
        N_(
            'the point "{point}" has no annual peak. Add it to peak_forecast, with 0 if it draws'
            " nothing."
        ),
    )


def missing_own_peaks(state: StateInputs) -> Iterator[Fault]:
    return each_of(
        state.own_peaks[state.own_peaks["mw"].isna()],
        "point",
        "missing_declaration",
        N_(
            'the annual peak cannot be served, and the point "{point}" has no peak for {month},'
            " which takes its place. Add it to peak_forecast."
        ),
    )


def _off_the_grid(state: StateInputs) -> Iterator[Fault]:
    cause = N_(
        '{what:t} "{name}" is at a node that is not in service. Correct its node, or the node\'s'
        " dates."
    )
    for rows, subject, what, columns in (
        (state.units, "unit", N_("the unit"), ["node"]),
        (state.points, "point", N_("the point"), ["node"]),
        (state.lines, "line", N_("the line"), ["from_node", "to_node"]),
    ):
        is_placed = rows[columns].isin(list(state.nodes["node"])).all(axis="columns")
        for name in rows[subject][~is_placed]:
            yield Fault("unknown_reference", name, english(cause, what=what, name=name))


def _missing_of_thermal_units(state: StateInputs) -> Iterator[Fault]:
    units = state.units_of("thermal")
    curves = state.curves[state.curves["unit"].isin(units["unit"])]
    # The final study takes costs and capacities from two declarations, and needs both.
    temperatures = np.maximum(
        *(
            floats(units["unit"].map(declared.groupby("unit")["temperature_c"].nunique()))
            for declared in (curves, state.capacities)
        )
    )
    for rows, subject, cause in (
        (
            units[units["forced_outage_rate"].isna()],
            "unit",
            N_('the thermal unit "{unit}" has no forced_outage_rate. Add it to units.'),
        ),
        (
            units[np.isnan(temperatures)],
            "unit",
            N_('the thermal unit "{unit}" has no curve. Add it to thermal_curves.'),
        ),
        (
            units[(temperatures > 1) & units["max_temperature_c"].isna()],
            "unit",
            N_(
                'the curve of "{unit}" depends on the temperature, but the unit has no'
                " max_temperature_c. Give it a station that is in stations."
            ),
        ),
        (
            curves[curves["price"].isna()],
            "fuel",
            N_('the fuel "{fuel}" has no price. Add it to fuels.'),
        ),
    ):
        yield from each_of(rows, subject, "missing_declaration", cause)
