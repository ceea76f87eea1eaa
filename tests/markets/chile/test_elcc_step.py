"""The step from the models' frames to the library, on two days of flat load."""

import pandas as pd
import pytest

from liquida.assets.markets.chile.elcc import assess_subsystems
from liquida.assets.markets.chile.settings import ChileSettings

ENDS = pd.date_range("2025-06-01 01:00", periods=48, freq="h")
DAYS = pd.date_range("2025-06-01", periods=2)
UNIT = {"area": "A", "node": "N", "unit_kind": "thermal", "role": "firm", "ifor": 0.0}
UNIT |= {"unit_group": None, "plant": None, "storage_mwh": None, "efficiency": 1.0}
PLANT = ["plant", "mw_per_m3s", "downstream", "storage_hm3", "inflow_m3s"]


def assessed(units, plants=(), loads=(("A", 50.0),), **settings):
    hours = pd.DataFrame({"interval_end": ENDS, "interval_end_utc": ENDS, "day": DAYS.repeat(24)})
    hours = hours.assign(hour_number=range(48), hour=[*range(24)] * 2, month_number=6)
    fleet = pd.DataFrame([UNIT | unit for unit in units], columns=[*UNIT, "unit", "capacity_mw"])
    return assess_subsystems(
        ChileSettings(**settings),
        subsystem_demand=pd.DataFrame({"area": list(dict(loads)), "import_limit_mw": 0.0}),
        subsystem_hours=pd.concat(hours.assign(area=area, load_mw=mw) for area, mw in loads),
        fleet=fleet.drop(columns="ifor").assign(unit_number=range(len(fleet))),
        unit_statistics=fleet[["unit", "ifor"]],
        profile_hours=pd.DataFrame(columns=["unit_number", "hour_number", "mw"], dtype=int),
        plant_days=pd.DataFrame(plants, columns=PLANT).merge(DAYS.to_frame(name="day"), "cross"),
    )


def elcc(found):
    return found["unit_elcc"].set_index("unit")["elcc_mw"].to_dict()


def test_no_risk_is_an_answer_and_a_unit_of_nothing_carries_nothing():
    found = assessed([{"unit": "SURE", "capacity_mw": 80}, {"unit": "NIL", "capacity_mw": 0}])
    [risk] = found["subsystem_risk"].to_dict("records")
    assert (risk["lole_h"], risk["capability_mw"], risk["fault"]) == (0, 30, None)
    assert elcc(found) == {"SURE": 80, "NIL": 0}
    assert found["proposed_control_periods"].empty
    assert set(found["unit_elcc"]["elcc_method"]) == {"exact"}


def test_a_proposed_window_may_pass_midnight():
    night = [90.0 if hour in (22, 23, 0) else 0.0 for hour in range(24)] * 2
    found = assessed([{"unit": "U", "capacity_mw": 80}], loads=(("A", night),))
    windows = found["proposed_control_periods"][["from_hour", "to_hour", "hours"]]
    assert windows.to_numpy().tolist() == [[22, 1, 6]]


@pytest.mark.parametrize(("effort", "method"), [(0, "adapted"), (1, "fresh")])
def test_the_effort_decides_how_an_elcc_is_obtained(effort, method):
    units = [{"unit": f"T{mw}", "capacity_mw": mw, "ifor": 0.1} for mw in (20, 30, 70)]
    units.append({"unit": "B", "capacity_mw": 20, "role": "storage", "storage_mwh": 90})
    units[-1]["efficiency"] = 0.7
    loads = (("A", [60.0 + hour for hour in range(24)] * 2),)
    found = assessed(units, loads=loads, sufficiency_metric="eens", elcc_effort=effort)
    largest = found["unit_elcc"].set_index("unit").loc["T70"]
    assert (largest["elcc_method"], largest["elcc_error_mw"] > 0) == (method, not effort)


def test_each_subsystem_stands_alone_even_without_units_or_load():
    found = assessed([{"unit": "U", "capacity_mw": 80}], loads=(("A", 0.0), ("B", 5.0)))
    figures = found["subsystem_risk"][["area", "lole_h", "capability_mw"]]
    assert figures.to_numpy().tolist() == [["A", 0, 80], ["B", 48, -5]]


def test_a_target_that_no_load_can_exceed_is_a_fault():
    found = assessed([{"unit": "U", "capacity_mw": 80}], sufficiency_target=48)
    assert "48" in found["subsystem_risk"]["fault"][0]
    assert found["unit_elcc"].empty


def test_water_comes_down_through_plants_that_have_no_unit():
    hydro = {"unit": "H", "capacity_mw": 90, "unit_kind": "hydro", "role": "cascade"}
    plants = [("TOP", 1, "MID", 0, 10), ("MID", 1, "LOW", 0, None), ("LOW", 2, None, 0, 5)]
    found = assessed([hydro | {"plant": "LOW"}, {"unit": "T", "capacity_mw": 40}], plants)
    assert elcc(found) == pytest.approx({"H": 30, "T": 40}, abs=0.02)
