"""A tiny clean Chilean market, whose meters are in service on 30 and 31 January and 1 February.

January is metered, and 1 February is forecast. NORTH has units of every role, SOUTH a diesel.
"""

from datetime import datetime, timedelta

DAYS = "2025-01-30,2025-02-01"
ENDS = [datetime(2025, 1, 30) + timedelta(hours=n) for n in range(1, 73)]
PEAKS_MW = {"CITY": 130, "TOWN": 20}


def demand(ends):
    rows = [
        f"{meter},{end},{mw * (1 if end.hour > 18 else 0.7)}"
        for meter, mw in PEAKS_MW.items()
        for end in ends
    ]
    return ["meter,interval_end,mwh", *rows]


TABLES = {
    "agents": ["agent,role", "GEN,generator", "DIST,distributor", "TRADER,generator"],
    "nodes": ["node,area", "N,NORTH", "S,SOUTH"],
    "subsystems": ["area,import_limit_mw,reference_unit", "NORTH,0,GAS", "SOUTH,5,"],
    "units": [
        "unit,agent,node,kind,capacity_mw,forced_outage_rate,plant,group,storage_mwh",
        "COAL,GEN,N,thermal,80,0.01,,,",
        "GAS,GEN,N,thermal,70,0.01,,,",
        "SUN,GEN,N,solar,20,0,,GREEN,",
        "BATTERY,GEN,N,storage,10,0,,,20",
        "DAM,GEN,N,hydro,20,0,UPPER,,",
        "DIESEL,GEN,S,thermal,30,0.01,,,",
        "WEIR,GEN,N,hydro,5,0,LOWER,,",
    ],
    "hydro_plants": [
        "plant,cascade,mw_per_m3s,downstream,storage_hm3",
        "UPPER,RIVER,1,LOWER,2",
        "LOWER,RIVER,0.2,,",
    ],
    "inflows": ["plant,day,m3s", *(f"UPPER,{end:%Y-%m-%d},5" for end in ENDS[::24])],
    "meters": [
        "meter,kind,agent,node,supplier,valid_from,valid_to",
        f"CITY,withdrawal,DIST,N,TRADER,{DAYS}",
        f"TOWN,withdrawal,DIST,S,,{DAYS}",
    ],
    "variable_costs": [
        "unit,valid_from,usd_mwh",
        "COAL,2024-01-01,40",
        "GAS,2024-01-01,90",
        "DIESEL,2024-01-01,200",
    ],
    "tariffs": ["node,capacity_usd_kw_month", "N,8", "S,9"],
    "control_periods": ["month,from_hour,to_hour", "1,18,22"],
    "capacity_history": ["unit,year,elcc_mw,definitive_mw", "COAL,2023,60,55", "COAL,2024,62,56"],
    "unit_events": ["unit,start,end,state,mw", "GAS,2025-01-30 08:00,2025-01-30 10:00,derated,50"],
    "profiles": [
        "unit,interval_end,mw",
        *(f"SUN,{end},{15 * (8 < end.hour < 20)}" for end in ENDS),
    ],
    "readings": demand(ENDS[:48]),
    "forecast_readings": demand(ENDS[48:]),
}


def write_market(folder):
    settings = "[settings]\npeak_hours = 4\n"
    (folder / "market.toml").write_text(f'name = "Tiny"\nrules = "chile"\n{settings}')
    for table, rows in TABLES.items():
        (folder / f"{table}.csv").write_text("\n".join(rows) + "\n")
