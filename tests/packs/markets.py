"""A Bolivian month of two days with all that makes a pack hard, and two shadow markets by hand.

T1 is marginal, so the price is 20 US$/MWh throughout. The small liquid-fuel unit 007 is forced: it
makes 5 MW at 40 US$/MWh. The hydro unit SOLD changes hands after the first day.
"""

from datetime import datetime, timedelta

SINCE = "2025-01-30"
HOURS = [datetime(2025, 1, 30) + timedelta(hours=n) for n in range(1, 49)]
QUARTERS = [datetime(2025, 1, 30) + timedelta(minutes=15 * n) for n in range(1, 193)]
POWERS_MW = {
    "m-t1": 33.337,
    "m-007": 5,
    "m-brook": 4,
    "m-sold": 27.663,
    "=m-city": 37,
    "m-shop": 2,
    "m-client": 6,
    "m-pit": 11,
    "b-town": 7,
    "b-spur": 11.5,
    "b-quarry": 3,
}
AGENTS = ["=GAS", "HYDRO", "BUYER", "CITY", "MINE", "CLIENT", "CEMENT", "GRID"]

OPERATOR = {
    "agents": [
        "agent,role",
        *("=GAS,generator", "HYDRO,generator", "BUYER,generator", "CITY,distributor"),
        *(f"{agent},large_consumer" for agent in ("MINE", "CLIENT", "CEMENT")),
        "GRID,transmitter",
    ],
    "nodes": ["node,area", "Añil,north", "1-2,south"],
    "lines": ["line,from_node,to_node,r_pu,x_pu", "NS,Añil,1-2,0,0.1"],
    "networks": [
        "network,node,owner,toll_usd_month",
        *("town,1-2,CITY,", "spur,Añil,GRID,700", "quarry,Añil,CEMENT,"),
    ],
    "units": [
        "unit,agent,node,kind,capacity_mw,liquid_fuel,cold_reserve_mw,valid_from,valid_to",
        "T1,=GAS,Añil,thermal,50,,,,",
        "007,=GAS,1-2,thermal,8,yes,,,",
        "1E5,HYDRO,1-2,hydro,5,,,,",
        f"SOLD,HYDRO,Añil,hydro,30,,,,{SINCE}",
        "SOLD,BUYER,Añil,hydro,30,,,2025-01-31,",
    ],
    "meters": [
        "meter,kind,agent,node,unit,network,supplier,minutes,valid_from",
        *(
            f"{row},60,{SINCE}"
            for row in (
                "m-t1,injection,,,T1,,",
                "m-007,injection,,,007,,",
                "m-brook,injection,,,1E5,town,",
                "m-sold,injection,,,SOLD,,",
                "=m-city,withdrawal,CITY,1-2,,,",
                "m-shop,withdrawal,MINE,,,town,",
                "m-client,withdrawal,CLIENT,Añil,,,=GAS",
                "m-pit,withdrawal,MINE,,,spur,",
                *(f"b-{network},boundary,,,,{network}," for network in ("town", "spur", "quarry")),
            )
        ),
    ],
    "thermal_curves": [
        "unit,temperature_c,capacity_mw,load_pct,fuel,heat_rate_btu_kwh",
        *("T1,20,50,100,methane,16000", "007,20,8,100,gasoil,10000"),
    ],
    "fuels": ["fuel,price,lhv_mmbtu", "methane,1.25,1", "gasoil,4,1"],
    "tolls": ["transmitter,generator_usd_mwh,consumer_usd_kw_month", "GRID,3.001,2.5"],
    "tariffs": ["node,capacity_usd_kw_month", "Añil,8.123", "1-2,9"],
    "approved_firm_capacity": ["unit,mw", "T1,40", "007,5", "1E5,3", "SOLD,20"],
    "approved_peak_demand": [
        "point,mw",
        *("=m-city,38", "m-shop,2", "m-client,6", "m-pit,12", "town,9", "quarry,3"),
    ],
    "unavailability_discounts": ["unit,month,share", "T1,2025-01,0.02"],
    "other_charges": [
        "month,from_agent,to_agent,amount_usd,label,reason",
        '2025-01,CITY,MINE,120.5,+Order 7,"For the test of T1; see m-t1"',
    ],
    "readings": [
        "meter,interval_end,mwh",
        *(f"{meter},{end},{mw}" for meter, mw in POWERS_MW.items() for end in HOURS),
    ],
}

UPLIFTS = ",".join(
    f"{c}_uplift_usd_mwh" for c in ("forced", "cold_reserve", "transition", "marginal")
)
BOLIVIAN_SHADOW = {
    "agents": ["agent,role", "MILL,large_consumer", "GRID,transmitter"],
    "nodes": ["node,area", "N,north"],
    "networks": ["network,node,owner", "spur,N,GRID"],
    "units": ["unit,agent,node,kind,capacity_mw", "T1,MILL,N,thermal,50"],
    "meters": [
        "meter,kind,agent,node,unit,network,minutes,valid_from",
        f"m-t1,injection,,,T1,,60,{SINCE}",
        f"m-mill,withdrawal,MILL,,,spur,60,{SINCE}",
    ],
    "thermal_curves": [
        "unit,temperature_c,capacity_mw,load_pct,fuel,heat_rate_btu_kwh",
        *("T1,20,50,50,methane,12000", "T1,20,50,100,methane,10000"),
    ],
    "fuels": ["fuel,price,lhv_mmbtu", "methane,2,1"],
    "readings": [
        "meter,interval_end,mwh",
        *(f"{meter},{end},{mw}" for meter, mw in (("m-t1", 35), ("m-mill", 4)) for end in HOURS),
    ],
    "published_prices": [
        f"interval_end,node,usd_mwh,{UPLIFTS},marginal_unit",
        *(f"{end},N,30,1.5,0,0,0,theirs" for end in QUARTERS),
    ],
    "given_energy": ["point,interval_end,mwh", *(f"m-mill,{end},0.01" for end in QUARTERS)],
}

FORCED = ",".join(f"forced_{code}_usd_mwh" for code in "abfmn")
PANAMANIAN_SHADOW = {
    "agents": ["agent,role", "MILL,large_consumer", "HYDRO,generator"],
    "nodes": ["node,area", "SIN,PANAMA"],
    "units": ["unit,agent,node,kind,capacity_mw", "MOTOR,MILL,SIN,thermal,5"],
    "meters": [
        "meter,kind,agent,node,unit,valid_from",
        *(f"m-motor,injection,,,MOTOR,{SINCE}", f"m-mill,withdrawal,MILL,SIN,,{SINCE}"),
    ],
    "variable_costs": ["unit,valid_from,usd_mwh", "MOTOR,2025-01-01,150"],
    "forced_generation": [
        "record,unit,start,end,code,justification",
        "GO-1,MOTOR,2025-01-30 00:00,2025-01-30 02:00,B,Reserve",
    ],
    "contracts": ["interval_end,seller,buyer,mwh", *(f"{end},HYDRO,MILL,3" for end in HOURS)],
    "readings": [
        "meter,interval_end,mwh",
        *(f"m-motor,{end},{2 * (end <= HOURS[1])}" for end in HOURS),
        *(f"m-mill,{end},10" for end in HOURS),
    ],
    "published_prices": [
        f"interval_end,node,usd_mwh,{FORCED},forced_m_spot_usd_mwh",
        *(f"{end},SIN,100,0.5,0,0,0,0,0.25" for end in HOURS),
    ],
}
COMPLETE = "[settings]\nshadow = true\nshadow_is_complete = true\n"


def write_market(folder, tables, rules="bolivia", toml=""):
    folder.mkdir(exist_ok=True)
    (folder / "market.toml").write_text(f'rules = "{rules}"\n{toml}')
    for table, rows in tables.items():
        (folder / f"{table}.csv").write_text("\n".join(rows) + "\n", encoding="utf-8")
    return folder
