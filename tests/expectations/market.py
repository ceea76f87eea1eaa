"""A tiny clean market: three settled days of constant powers, with losses of 1 %."""

from datetime import datetime, timedelta

DAYS = "2025-01-10,2025-01-12"
POWERS_MW = {"M-GAS": 30, "M-DAM": 20.5, "CITY": 40, "CITY-2": 40, "B-TOWN": 10, "PIT": 4}
ENDS = [datetime(2025, 1, 10) + timedelta(minutes=15 * n) for n in range(1, 3 * 96 + 1)]
HOURS = [datetime(2025, 1, 10) + timedelta(hours=n) for n in range(3 * 24 + 1)]

TABLES = {
    "agents": [
        "agent,role",
        "GEN,generator",
        "DIST,distributor",
        "MINE,large_consumer",
        "GRID,transmitter",
    ],
    "nodes": ["node,area,network", "A,NORTH,", "B,NORTH,", "VILLAGE,NORTH,TOWN"],
    "lines": ["line,from_node,to_node,r_pu,x_pu", "A-B,A,B,0.05,0.2"],
    "networks": ["network,node,owner", "TOWN,B,DIST"],
    "units": [
        "unit,agent,node,kind,capacity_mw,station",
        "GAS,GEN,A,thermal,50,AIRPORT",
        "DAM,GEN,B,hydro,25,",
    ],
    "meters": [
        "meter,kind,agent,node,unit,network,backup_of,valid_from,valid_to",
        f"M-GAS,injection,,,GAS,,,{DAYS}",
        f"M-DAM,injection,,,DAM,,,{DAYS}",
        f"CITY,withdrawal,DIST,B,,,,{DAYS}",
        f"CITY-2,withdrawal,,,,,CITY,{DAYS}",
        f"B-TOWN,boundary,,,,TOWN,,{DAYS}",
        f"PIT,withdrawal,MINE,,,TOWN,,{DAYS}",
    ],
    "thermal_curves": [
        "unit,temperature_c,capacity_mw,load_pct,fuel,heat_rate_btu_kwh",
        "GAS,10,52,50,METHANE,12000",
        "GAS,10,52,100,METHANE,10000",
        "GAS,30,48,50,METHANE,12400",
        "GAS,30,48,100,METHANE,10400",
    ],
    "fuels": ["fuel,price,lhv_mmbtu", "METHANE,1.3,0.95"],
    "tolls": ["transmitter,generator_usd_mwh", "GRID,3"],
    "unit_events": [
        "unit,start,end,state,mw",
        "DAM,2025-01-11 08:00,2025-01-11 10:00,derated,22",
    ],
    "unit_power": ["unit,timestamp,mw", *(f"GAS,{end},30" for end in ENDS)],
    "temperatures": ["station,timestamp,temperature_c", *(f"AIRPORT,{at},20" for at in HOURS)],
    "readings": [
        "meter,interval_end,mwh",
        *(f"{meter},{end},{mw / 4}" for meter, mw in POWERS_MW.items() for end in ENDS),
    ],
}


def write_market(folder):
    (folder / "market.toml").write_text('name = "Tiny"\nrules = "bolivia"\n')
    for table, rows in TABLES.items():
        (folder / f"{table}.csv").write_text("\n".join(rows) + "\n")


def row_of(meter, nth):
    """The row of readings.csv that holds a meter's nth reading."""
    return 1 + list(POWERS_MW).index(meter) * len(ENDS) + nth


def readings(meter, first=1, last=None):
    """An SQL condition for a meter's readings, counted from 1. By default, all of them."""
    return f"row_number between {row_of(meter, first)} and {row_of(meter, last or len(ENDS))}"


def scale(meter, factor, first=1, last=None):
    return f"update raw.readings set mwh = mwh * {factor} where {readings(meter, first, last)};"


def lose(meter, first=1, last=None):
    return f"delete from raw.readings where {readings(meter, first, last)};"


def edit(table, row, changes):
    return f"update raw.{table} set {changes} where row_number = {row};"


def repeat(table, row, changes="file as file"):
    """Copy a row, with changes, to row 9000 of its file."""
    return (
        f"insert into raw.{table} select * replace ({changes}, 9000 as row_number) "
        f"from raw.{table} where row_number = {row};"
    )


def outage(start, end, state="maintenance", row=3):
    """An outage of GAS on 11 January, by the clock of UTC, which is four hours ahead."""
    return (
        "insert into raw.unit_events (unit, start_utc, end_utc, state, file, row_number) values "
        f"('GAS', '2025-01-11 {start}', '2025-01-11 {end}', '{state}', 'unit_events.csv', {row});"
    )


def fault(severity, check="unreadable", rows_lost=False):
    return (
        "insert into raw.faults"
        " (check_name, severity, subject, file, row_number, message, rows_lost)"
        f" values ('{check}', '{severity}', '', 'units.csv', 2, 'Odd {{x}}', {rows_lost});"
    )


def waive(check, subject="", month="2025-01", approver="'The committee'"):
    return (
        'insert into raw.waivers ("check", subject, month, reason, approver, file, row_number) '
        f"values ('{check}', nullif('{subject}', ''), '{month}', 'Checked on site', {approver}, "
        "'waivers.csv', 2);"
    )
