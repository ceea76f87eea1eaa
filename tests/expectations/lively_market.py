"""A small Panamanian market whose loads move as real ones do, in February and March.

BASE runs flat, DAM follows the load, and 2 % is lost. Only DAM has SCADA.
"""

from datetime import datetime, timedelta
from math import cos, pi
from random import Random

ENDS = [datetime(2025, 2, 1) + timedelta(hours=n) for n in range(1, 59 * 24 + 1)]
# Each load's agent, mean power, swing over the day, and hour of its peak.
LOADS = {
    "CITY": ("DIST", 200, 0.3, 15),
    "TOWN": ("RURAL", 80, 0.35, 20),
    "MINE": ("MINING", 40, 0.05, 3),
    "MILL": ("MILLING", 20, 0.4, 11),
}


def write_market(folder):
    chance = Random(1)
    series = {"readings": [], "unit_power": [], "contracts": [], "spot_prices": []}
    for end in ENDS:
        mw = {
            meter: mean
            * (1 + swing * cos((end.hour - peak) * pi / 12))
            * chance.uniform(0.98, 1.02)
            for meter, (_, mean, swing, peak) in LOADS.items()
        }
        mw |= {"M-DAM": sum(mw.values()) * chance.uniform(1.019, 1.021) - 100, "M-BASE": 100}
        series["readings"] += [f"{meter},{end},{value:.3f}" for meter, value in mw.items()]
        series["unit_power"].append(f"DAM,{end},{mw['M-DAM']:.2f}")
        series["contracts"] += [f"{end},HYDRO,DIST,150", f"{end},THERMO,RURAL,60"]
        series["spot_prices"].append(f"{end},{chance.uniform(70, 90):.2f}")
    tables = {
        "agents": [
            "agent,role",
            "HYDRO,generator",
            "THERMO,generator",
            *(f"{agent},distributor" for agent, *_ in LOADS.values()),
        ],
        "nodes": ["node,area", "SIN,PANAMA"],
        "units": [
            "unit,agent,node,kind,capacity_mw",
            "DAM,HYDRO,SIN,hydro,800",
            "BASE,THERMO,SIN,thermal,200",
        ],
        "meters": [
            "meter,kind,agent,node,unit",
            "M-DAM,injection,,,DAM",
            "M-BASE,injection,,,BASE",
            *(f"{meter},withdrawal,{agent},SIN," for meter, (agent, *_) in LOADS.items()),
        ],
        "variable_costs": ["unit,valid_from,usd_mwh,start_cost_usd", "BASE,2025-02-01,60,900"],
        "readings": ["meter,interval_end,mwh", *series["readings"]],
        "unit_power": ["unit,timestamp,mw", *series["unit_power"]],
        "contracts": ["interval_end,seller,buyer,mwh", *series["contracts"]],
        "spot_prices": ["interval_end,usd_mwh", *series["spot_prices"]],
    }
    (folder / "market.toml").write_text('name = "Lively"\nrules = "panama"\n')
    for table, rows in tables.items():
        (folder / f"{table}.csv").write_text("\n".join(rows) + "\n")
    return folder


def days(first, last):
    """A condition on a series' rows of some days of March."""
    return (
        "interval_end_utc in (select interval_end_utc from intervals"
        f" where day between '2025-03-{first:02}' and '2025-03-{last:02}')"
    )


def misread(meter, mwh, first, last):
    return f"update raw.readings set mwh = {mwh} where meter = '{meter}' and {days(first, last)};"


def row_of(meter, day):
    """The row of readings.csv that holds a meter's first reading of a day of March."""
    return 2 + (27 + day) * 24 * 6 + [*LOADS, "M-DAM", "M-BASE"].index(meter)
