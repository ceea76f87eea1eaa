"""A tiny clean Panamanian market: a Saturday with official prices, and a Sunday without.

GO-1 forces PEAK on for two hours of the Saturday. GO-2 tests DAM throughout the Sunday.
"""

from datetime import datetime, timedelta

DAYS = "2025-03-08,2025-03-09"
ENDS = [datetime(2025, 3, 8) + timedelta(hours=n) for n in range(1, 49)]
ENERGY_MWH = {
    "M-DAM": [60] * 48,
    "M-BASE": [40] * 48,
    "M-PEAK": [0] * 10 + [10] * 2 + [0] * 36,
    "M-SPARE": [0] * 48,
    "CITY": [99] * 48,
}

TABLES = {
    "agents": [
        "agent,role,number",
        "HYDRO,generator,1",
        "THERMO,generator,2",
        "DIST,distributor,12",
        "GRID,transmitter,30",
    ],
    "nodes": ["node,area", "SIN,PANAMA"],
    "units": [
        "unit,agent,node,kind,capacity_mw",
        "DAM,HYDRO,SIN,hydro,60",
        *(f"{unit},THERMO,SIN,thermal,50" for unit in ("BASE", "PEAK", "SPARE")),
    ],
    "meters": [
        "meter,kind,agent,node,unit,valid_from,valid_to",
        *(f"M-{unit},injection,,,{unit},{DAYS}" for unit in ("DAM", "BASE", "PEAK", "SPARE")),
        f"CITY,withdrawal,DIST,SIN,,{DAYS}",
    ],
    "variable_costs": [
        "unit,valid_from,usd_mwh,start_cost_usd",
        "BASE,2025-03-01,60,",
        "PEAK,2025-03-01,150,500",
        "SPARE,2025-03-01,200,700",
    ],
    "spot_prices": ["interval_end,usd_mwh", *(f"{end},60" for end in ENDS[:24])],
    "contracts": ["interval_end,seller,buyer,mwh", f"{ENDS[0]},HYDRO,DIST,50"],
    "forced_generation": [
        "record,unit,start,end,code,mw,started,justification,requested_on,spill_probability",
        "GO-1,PEAK,2025-03-08 10:00,2025-03-08 12:00,C,,true,Low voltage,,",
        "GO-2,DAM,2025-03-09 00:00,2025-03-10 00:00,G,,false,New governor,2025-02-09,0.75",
    ],
    "responsibilities": ["record,agent,share,undelivered_mwh,unit", "GO-1,GRID,,,"],
    "import_overcosts": ["interval_end,code,usd,agent", f"{ENDS[0]},M,100,HYDRO"],
    "test_agreements": ["record,from_agent,to_agent,usd,approved", "GO-2,HYDRO,THERMO,80,true"],
    "power_factor_notices": ["agent,notified_on,corrected_on", "DIST,2024-12-09,"],
    "readings": [
        "meter,interval_end,mwh",
        *(
            f"{meter},{end},{mwh}"
            for meter, series in ENERGY_MWH.items()
            for end, mwh in zip(ENDS, series, strict=True)
        ),
    ],
}


def write_market(folder):
    (folder / "market.toml").write_text('name = "Tiny"\nrules = "panama"\n')
    for table, rows in TABLES.items():
        (folder / f"{table}.csv").write_text("\n".join(rows) + "\n")
