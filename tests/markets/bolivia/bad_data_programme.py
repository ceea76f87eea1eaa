"""A case for each expectation on a programme's inputs, by its id."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, repeat

FOLDER = "programmes/day"
HOURS = ("h1", "h2", "h3")
TABLES = {
    "programme_periods": [
        "period,start,hours",
        *(f"{hour},2025-01-10 0{n}:00,1" for n, hour in enumerate(HOURS)),
    ],
    "programme_generation": [
        "period,unit,mw,scenario",
        *(f"{hour},GAS,30,{scenario}" for hour in HOURS for scenario in ("wet", "dry")),
        *(f"{hour},DAM,20," for hour in HOURS),
    ],
    "programme_demand": [
        "period,point,mw",
        *(f"{hour},{point}" for hour in HOURS for point in ("CITY,40", "TOWN,10")),
    ],
    "programme_temperatures": ["period,station,temperature_c", *(f"{h},AIRPORT,20" for h in HOURS)],
}

MEDIUM = "update raw.programme set stage = 'medium', block_hours = 168;"
WITH_MEAN = "insert into raw.stations (station, mean_temperature_c) values ('AIRPORT', 20);"
ONE_WEEK = (
    f"{MEDIUM} {WITH_MEAN}"
    "update raw.programme_periods set start_utc = '2025-01-10 04:00', hours = 56;"
)

CASES = {
    "programme_without_periods": Case(
        "delete from raw.calendar; delete from raw.programme_periods",
        "missing_period error ",
        None,
        "has no periods",
    ),
    "programme_without_meters": Case(
        "delete from intervals", "missing_declaration error ", None, "periods of 2025-01-10 start"
    ),
    "periods_start_together": Case(
        edit("programme_periods", 4, "start_utc = start_utc - interval 1 hour"),
        "overlapping_periods error h3",
        f"{FOLDER}/programme_periods 4",
        "one of 2 periods that start at 2025-01-10 01:00",
    ),
    "periods_overlap": Case(
        edit("programme_periods", 2, "hours = 2"),
        "overlapping_periods error h1",
        f"{FOLDER}/programme_periods 2",
        "lasts 2 h",
    ),
    "periods_leave_gap": Case(
        ONE_WEEK + edit("programme_periods", 2, "hours = 35"),
        "missing_period warning h3",
        f"{FOLDER}/programme_periods 4",
        "the next 21 h",
    ),
    "period_without_rows": Case(
        "delete from raw.programme_demand where period > 'h1'",
        "missing_period error h2",
        f"{FOLDER}/programme_periods 3",
        "programme_demand has no row for 2 periods",
    ),
    "scenario_without_period": Case(
        "delete from raw.programme_generation where period = 'h2' and scenario = 'dry'",
        "missing_scenario error dry",
        f"{FOLDER}/programme_generation None",
        'such as "h2"',
    ),
    "demand_of_no_point": Case(
        edit("programme_demand", 4, "point = 'CITY-2'"),
        "unknown_reference error CITY-2",
        f"{FOLDER}/programme_demand 4",
        "neither a main withdrawal meter nor a network",
    ),
    "demand_out_of_service": Case(
        "delete from network_days",
        "out_of_service error TOWN",
        f"{FOLDER}/programme_demand 3",
        "3 rows, 2025-01-10",
    ),
    "generation_out_of_service": Case(
        "delete from unit_days where unit = 'DAM'",
        "out_of_service error DAM",
        f"{FOLDER}/programme_generation 8",
        "3 rows, 2025-01-10",
    ),
    "generation_over_capacity": Case(
        edit("programme_generation", 3, "mw = 61"),
        "implausible warning GAS",
        f"{FOLDER}/programme_generation 3",
        "up to 61.00 MW",
    ),
    "station_without_forecast": Case(
        "delete from raw.programme_temperatures where period = 'h3'",
        "missing_declaration error AIRPORT",
        "units 2",
        'the first being "h3"',
    ),
    "station_without_mean": Case(
        ONE_WEEK + "delete from raw.stations",
        "missing_declaration error AIRPORT",
        "units 2",
        "no mean temperature in 3 periods",
    ),
}

NEAR_MISSES = {
    "as it is": "",
    "a week of rounded blocks": ONE_WEEK + edit("programme_periods", 2, "hours = 56.04"),
    "at 120 %": edit("programme_generation", 3, "mw = 60"),
    "a corrected excess": edit("programme_generation", 8, "mw = 2000")
    + repeat("programme_generation", 8, "20 as mw, 1 as version"),
    "a corrected length": edit("programme_periods", 2, "hours = 2")
    + repeat("programme_periods", 2, "1 as hours, 1 as version"),
    "idle while out of service": "delete from unit_days where unit = 'DAM';"
    "update raw.programme_generation set mw = 0 where unit = 'DAM';",
    "one hour the same in all scenarios": "delete from raw.programme_generation"
    " where period = 'h1' and scenario is not null;",
}


def write_programme(market):
    (market / FOLDER).mkdir(parents=True)
    (market / FOLDER / "programme.toml").write_text('stage = "short"\n')
    for table, rows in TABLES.items():
        (market / FOLDER / f"{table}.csv").write_text("\n".join(rows) + "\n")
