"""A market with two programmes to price by hand. Its line loses nothing.

Every thermal unit has an optimal power of 90 MW. BASE costs 18 US$/MWh at 10 °C and 20 at the
annual mean, and PEAK costs 30. OLD and COLD cost 40 at 90 MW and 45 at 75 MW.
"""

FILES = {
    "market.toml": """
        name="Hand"
        rules="bolivia"
    """,
    "agents.csv": """
        agent,role,income_share
        GEN,generator, OLDCO,generator, DIST,distributor, MINE,large_consumer, GRID,transmitter,1
    """,
    "nodes.csv": "node,area A,NORTH B,SOUTH C,SOUTH",
    "lines.csv": "line,from_node,to_node,r_pu,x_pu A-B,A,B,0,0.2 A-C,A,C,0,0.2",
    "networks.csv": "network,node,owner TOWN,B,DIST",
    "stations.csv": "station,mean_temperature_c,max_temperature_c AIRPORT,20,30",
    "units.csv": """
        unit,agent,node,kind,capacity_mw,station,cold_reserve_mw,correction_factor
        BASE,GEN,A,thermal,100,AIRPORT,,
        PEAK,GEN,A,thermal,100,,,
        OLD,OLDCO,B,thermal,100,,,1.5
        COLD,OLDCO,B,thermal,100,,100,
        DAM,GEN,A,hydro,200,,,
    """,
    "meters.csv": """
        meter,kind,agent,node,network
        CITY,withdrawal,DIST,A, PIT,withdrawal,MINE,,TOWN B-TOWN,boundary,,,TOWN
    """,
    "fuels.csv": "fuel,price,lhv_mmbtu GAS,1,1",
    "thermal_curves.csv": """
        unit,temperature_c,capacity_mw,load_pct,fuel,heat_rate_btu_kwh,run_hours_over
        BASE,10,100,100,GAS,18000,0 BASE,30,100,100,GAS,22000,0
        PEAK,20,100,100,GAS,99000,0 PEAK,20,100,100,GAS,30000,500
        OLD,20,100,60,GAS,50000,0 OLD,20,100,90,GAS,40000,0
        COLD,20,100,60,GAS,50000,0 COLD,20,100,90,GAS,40000,0
    """,
    "unit_events.csv": """
        unit,start,end,state,cause
        BASE,2025-05-04T00:00,2025-05-11T23:00,maintenance,
        OLD,2025-01-10T00:30,2025-01-10T00:45,forced,area_security
        BASE,2025-01-10T02:00,2025-01-10T03:00,maintenance,
    """,
    "line_outages.csv": "line,start,end A-B,2025-01-10T01:00,2025-01-10T02:59",
    "programmes/week/programme.toml": 'stage="medium"',
    "programmes/week/programme_periods.csv": """
        period,start,hours peak,2025-05-05T00:00,10 rest,2025-05-05T00:00,158
    """,
    "programmes/week/programme_generation.csv": """
        period,scenario,unit,mw,available
        peak,wet,DAM,115, peak,wet,BASE,85,
        peak,usual,DAM,35, peak,usual,BASE,90, peak,usual,OLD,75,
        peak,dry,DAM,35, peak,dry,BASE,90, peak,dry,COLD,75,
        rest,,DAM,50, rest,,BASE,50,
        rest,wet,PEAK,0, rest,usual,PEAK,0, rest,dry,PEAK,50, rest,dry,BASE,0,false
    """,
    "programmes/week/programme_demand.csv": """
        period,point,mw peak,CITY,150 peak,PIT,30 peak,TOWN,20 rest,CITY,100
    """,
    "programmes/day/programme.toml": 'stage="short"',
    "programmes/day/programme_periods.csv": """
        period,start,hours h1,2025-01-10T00:00,1 h2,2025-01-10T01:00,1 h3,2025-01-10T02:00,1
    """,
    "programmes/day/programme_temperatures.csv": """
        period,station,temperature_c h1,AIRPORT,10 h2,AIRPORT,10 h3,AIRPORT,10
    """,
    "programmes/day/programme_generation.csv": """
        period,scenario,unit,mw,available
        h1,,BASE,25, h1,,OLD,75,
        h2,,BASE,50, h2,,OLD,75,
        h3,,DAM,100, h3,a,PEAK,0, h3,b,PEAK,0,false
    """,
    "programmes/day/programme_demand.csv": """
        period,scenario,point,mw
        h1,,CITY,60 h1,a,PIT,40 h1,b,PIT,20 h1,b,TOWN,20
        h2,,CITY,50 h2,,PIT,75
        h3,a,CITY,100 h3,b,CITY,101
    """,
}


def write_market(folder):
    """White space parts the rows."""
    for name, rows in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("\n".join(rows.split()) + "\n")
