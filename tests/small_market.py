"""A market small enough to settle by hand.

CHEAP makes 45 MW at 10 US$/MWh, which is its optimal power. DEAR makes 35 MW at 20 US$/MWh and is
marginal. The line is lossless, so the price is 20 everywhere. CITY takes 50 MW and MINE 30 MW.
"""

import pandas as pd

MEGAWATTS = {"M-CHEAP": 45, "M-DEAR": 35, "M-CITY": 50, "M-MINE": 30}

FILES = {
    "market.toml": 'name = "Two nodes"\nrules = "bolivia"\n',
    "agents.csv": "agent,role\nGEN,generator\nCITY,distributor\nMINE,large_consumer\n",
    "nodes.csv": "node,area\nN,north\nS,south\n",
    "lines.csv": "line,from_node,to_node,r_pu,x_pu\nNS,N,S,0,0.1\n",
    "units.csv": "unit,agent,node,kind,capacity_mw\nCHEAP,GEN,N,thermal,50\n"
    "DEAR,GEN,S,thermal,50\n",
    "meters.csv": "meter,kind,agent,node,unit,minutes\n"
    "M-CHEAP,injection,,,CHEAP,60\nM-DEAR,injection,,,DEAR,60\n"
    "M-CITY,withdrawal,CITY,N,,60\nM-MINE,withdrawal,MINE,S,,60\n",
    "thermal_curves.csv": "unit,temperature_c,capacity_mw,load_pct,fuel,heat_rate_btu_kwh\n"
    "CHEAP,20,50,100,gas,10000\nDEAR,20,50,100,gas,20000\n",
    "fuels.csv": "fuel,price,lhv_mmbtu\ngas,1,1\n",
}


def write_market(folder, months=("2025-01",)):
    (folder / "readings").mkdir(parents=True)
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    for month in months:
        start = pd.Timestamp(month)
        ends = pd.date_range(start, start + pd.offsets.MonthBegin(), freq="h")[1:]
        rows = [f"{m},{end:%Y-%m-%d %H:%M},{mw}\n" for m, mw in MEGAWATTS.items() for end in ends]
        text = "meter,interval_end,mwh\n" + "".join(rows)
        (folder / "readings" / f"{month}.csv").write_text(text, encoding="utf-8")
    return folder


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def append(path, line):
    with path.open("a", encoding="utf-8") as file:
        file.write(f"{line}\n")


def write_programme(market, name="day", day="2025-01-10"):
    """Two hours of the same dispatch, so at the same price."""
    folder = market / "programmes" / name
    folder.mkdir(parents=True)
    files = {
        "programme.toml": 'stage = "short"\n',
        "programme_periods.csv": f"period,start,hours\nh1,{day} 22:00,1\nh2,{day} 23:00,1\n",
        "programme_generation.csv": "period,unit,mw\n"
        "h1,CHEAP,45\nh1,DEAR,35\nh2,CHEAP,45\nh2,DEAR,35\n",
        "programme_demand.csv": "period,point,mw\n"
        "h1,M-CITY,50\nh1,M-MINE,30\nh2,M-CITY,50\nh2,M-MINE,30\n",
    }
    for file, text in files.items():
        (folder / file).write_text(text, encoding="utf-8")
    return folder
