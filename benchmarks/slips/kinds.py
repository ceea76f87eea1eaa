"""The kinds of slip. Each draws its place and size, and gives the SQL that commits it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from random import Random
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.sql import literal


@dataclass(frozen=True)
class Slip:
    """A finding names it if it is about one of `subjects`, or about the whole of `table`."""

    sql: str
    subjects: tuple[str, ...] = ()
    table: str | None = None


class NoPlaceError(Exception):
    """The market has nothing of the kind to get wrong."""


@dataclass(frozen=True)
class Draw:
    """Seeded choices among a settled month's rows."""

    con: DuckDBPyConnection
    month: str
    chance: Random

    def one(self, query: str) -> Any:
        rows = self.con.execute(f"select distinct * from ({query}) order by all").fetchall()
        if not rows:
            raise NoPlaceError
        row = self.chance.choice(rows)
        return row if len(row) > 1 else row[0]

    def days(self, fewest: int = 1, most: int = 10) -> tuple[date, date]:
        query = "select distinct day from intervals where month = ? order by day"
        days = [day for (day,) in self.con.execute(query, [self.month]).fetchall()]
        length = min(self.chance.randint(fewest, most), len(days))
        first = self.chance.randrange(len(days) - length + 1)
        return days[first], days[first + length - 1]

    def during(self, fewest: int = 1, most: int = 10) -> str:
        """A condition on a series' rows."""
        first, last = self.days(fewest, most)
        return f"""interval_end_utc in (
            select interval_end_utc from intervals where day between '{first}' and '{last}'
        )"""

    def meter(self, kind: str, but: str = "true") -> str:
        meter: str = self.one(f"""
            select meter from meter_energy
            where kind = '{kind}' and month = '{self.month}' and {but}
            group by meter having avg(abs(energy_mwh)) > 0.01
        """)
        return meter


Kind = Callable[[Draw], Slip]
Factors = Sequence[float]

TENFOLD, TENTH, THOUSANDFOLD, THOUSANDTH = (10,), (0.1,), (1000,), (0.001,)
BOLIVIANOS = (6.96,)


def scaled_meter(kind: str, factors: Factors, draw: Draw, *, days: int = 10) -> Slip:
    meter, factor = draw.meter(kind), draw.chance.choice(factors)
    rows = f"meter = {literal(meter)} and {draw.during(days if days > 10 else 1, days)}"
    return Slip(f"update raw.readings set mwh = mwh * {factor} where {rows}", (meter,))


def stuck_meter(kind: str, draw: Draw) -> Slip:
    meter = draw.meter(kind)
    rows = f"meter = {literal(meter)} and {draw.during(2)}"
    frozen = f"select arg_min(mwh, interval_end_utc) from raw.readings where {rows}"
    return Slip(f"update raw.readings set mwh = ({frozen}) where {rows}", (meter,))


def coded_reading(code: float, draw: Draw) -> Slip:
    meter = draw.meter("withdrawal")
    rows = f"meter = {literal(meter)} and {draw.during(1, 1)}"
    at = draw.one(f"select interval_end_utc from raw.readings where {rows}")
    sql = f"update raw.readings set mwh = {code} where {rows} and interval_end_utc = '{at}'"
    return Slip(sql, (meter,))


def swapped_meters(kind: str, draw: Draw) -> Slip:
    one = draw.meter(kind)
    its_agent = f"select agent from meter_days where meter = {literal(one)}"
    other = draw.meter(kind, f"agent not in ({its_agent})")
    a, b = literal(one), literal(other)
    sql = f"""
        update raw.readings set meter = if(meter = {a}, {b}, {a})
        where meter in ({a}, {b}) and {draw.during(2)}
    """
    return Slip(sql, (one, other))


def _taken_from(hours: int, rows: str) -> str:
    """Give some readings the values of so many hours before, in the period or before it."""
    return f"""
        update raw.readings as wrong set mwh = source.mwh
        from (
            select meter as name, interval_end_utc + to_hours({hours}) as moved, mwh
            from raw.readings
        ) as source
        where meter = source.name and interval_end_utc = source.moved and {rows}
    """


def late_clock(hours: Sequence[int], draw: Draw) -> Slip:
    meter = draw.meter("withdrawal")
    rows = f"meter = {literal(meter)} and {draw.during(5, 31)}"
    return Slip(_taken_from(draw.chance.choice(hours), rows), (meter,))


def every_clock(hours: Sequence[int], draw: Draw) -> Slip:
    return Slip(_taken_from(draw.chance.choice(hours), draw.during(31, 31)), table="readings")


def copied_week(draw: Draw) -> Slip:
    meter = draw.meter("withdrawal")
    return Slip(_taken_from(7 * 24, f"meter = {literal(meter)} and {draw.during(7, 7)}"), (meter,))


def copied_month(draw: Draw) -> Slip:
    draw.one("select count(*) from raw.earlier_readings having count(*) > 0")
    sql = f"""
        update raw.readings as wrong set mwh = earlier.mw * minutes / 60
        from raw.earlier_readings as earlier, intervals
        where wrong.interval_end_utc = intervals.interval_end_utc and wrong.meter = earlier.meter
            and intervals.month = '{draw.month}' and earlier.day = intervals.day - 28
            and earlier.hour = hour(intervals.interval_end - interval 1 minute)
    """
    return Slip(sql, table="readings")


def hourly_without_minutes(draw: Draw) -> Slip:
    meter = draw.meter("withdrawal")
    rows = f"meter = {literal(meter)}"
    sql = f"""
        delete from raw.readings where {rows} and minute(interval_end_utc) != 0;
        update raw.readings set mwh = mwh * 60 / minutes, minutes = 15 where {rows}
    """
    return Slip(sql, (meter,))


def misdeclared(table: str, subject: str, column: str, factors: Factors, draw: Draw) -> Slip:
    """A value is wrong in every row of its subject, so it has no past to be judged by."""
    name = draw.one(f"select {subject} from raw.{table} where {column} > 0")
    change = f"{column} = {column} * {draw.chance.choice(factors)}"
    return Slip(f"update raw.{table} set {change} where {subject} = {literal(name)}", (name,))


def redeclared(table: str, subject: str, column: str, factors: Factors, draw: Draw) -> Slip:
    """A new declaration, which holds for some days, is wrong."""
    name = draw.one(f"select {subject} from raw.{table} where {column} > 0")
    first, last = draw.days(1, 20)
    since = "valid_from_utc" if table == "variable_costs" else "valid_from"
    begins = f"timestamp '{first} 06:00'" if table == "variable_costs" else f"date '{first}'"
    rows = f"{subject} = {literal(name)}"
    sql = f"""
        create temp table wrong as
        select * replace (
            {column} * {draw.chance.choice(factors)} as {column}, {begins} as {since},
            date '{last}' as valid_to, 9000 + row_number as row_number
        )
        from raw.{table} where {rows} and coalesce({since} <= {begins}, true)
        qualify rank() over (order by {since} desc nulls last) = 1;
        delete from raw.{table} where {rows} and {since} = {begins};
        insert into raw.{table} from wrong
    """
    return Slip(sql, (name,))


def whole_column(table: str, column: str, factors: Factors, draw: Draw) -> Slip:
    sql = f"update raw.{table} set {column} = {column} * {draw.chance.choice(factors)}"
    return Slip(sql, table=table)


def impedance(factors: Factors, draw: Draw) -> Slip:
    line, factor = draw.one("select line from line_days"), draw.chance.choice(factors)
    change = f"r_pu = r_pu * {factor}, x_pu = x_pu * {factor}"
    return Slip(f"update raw.lines set {change} where line = {literal(line)}", (line,))


def peak_forecast(factors: Factors, draw: Draw) -> Slip:
    """The study's result is changed as the forecast would change it, and the study is not run."""
    point = draw.one("select point from raw.state_demands where peak_mw > 0")
    factor = draw.chance.choice(factors)
    change = f"peak_mw = peak_mw * {factor}, demand_mw = demand_mw * {factor}"
    return Slip(f"update raw.state_demands set {change} where point = {literal(point)}", (point,))


def fuel_dated_2052(draw: Draw) -> Slip:
    fuel = draw.one("select fuel from curve_days")
    sql = f"""
        insert into raw.fuels
        select * replace (price * 1.2 as price, date '2052-{draw.month[5:]}-01' as valid_from)
        from raw.fuels where fuel = {literal(fuel)} limit 1
    """
    return Slip(sql, (fuel,))


def ten_years_old(table: str, since: str, draw: Draw) -> Slip:
    sql = f"update raw.{table} set {since} = coalesce({since}, '{draw.month}-01') - to_years(10)"
    return Slip(sql, table=table)


def open_line_outage(draw: Draw) -> Slip:
    line, start = draw.one("select line from line_days"), draw.days(2, 2)[0]
    sql = f"""
        insert into raw.line_outages (line, start_utc, file, row_number)
        values ({literal(line)}, '{start} 12:00', 'line_outages.csv', 9000)
    """
    return Slip(sql, (line,))


def open_unit_outage(draw: Draw) -> Slip:
    unit = draw.one("select unit from unit_days where kind = 'thermal'")
    start = draw.days(1, 1)[0] - timedelta(days=draw.chance.randint(100, 1000))
    sql = f"""
        insert into raw.unit_events (unit, start_utc, state, called, file, row_number)
        values ({literal(unit)}, '{start} 12:00', 'forced_outage', false, 'unit_events.csv', 9000)
    """
    return Slip(sql, (unit,))


def open_forced_record(draw: Draw) -> Slip:
    record = draw.one("select record from forced_records where code != 'E'")
    sql = f"update raw.forced_generation set end_utc = null where record = {literal(record)}"
    return Slip(sql, (record,))


def outage_rate_in_percent(draw: Draw) -> Slip:
    unit = draw.one("select unit from fleet where role = 'firm'")
    sql = f"""
        update raw.units set forced_outage_rate = {draw.chance.uniform(0.4, 1):.1f}
        where unit = {literal(unit)};
        delete from raw.unit_events where unit = {literal(unit)}
    """
    return Slip(sql, (unit,))


def contract(change: str | None, draw: Draw, *, days: int = 6) -> Slip:
    """With no change, the days are lost."""
    seller, buyer = draw.one("select seller, buyer from raw.contracts")
    during = draw.during(days if days > 10 else 1, days)
    rows = f"seller = {literal(seller)} and buyer = {literal(buyer)} and {during}"
    action = f"update raw.contracts set {change}" if change else "delete from raw.contracts"
    return Slip(f"{action} where {rows}", (seller, buyer))


def lost_days(table: str, draw: Draw) -> Slip:
    return Slip(f"delete from raw.{table} where {draw.during(1, 6)}", table=table)


def official_price(factor: float, draw: Draw) -> Slip:
    day = draw.one("select day from intervals join official_prices using (interval_end_utc)")
    sql = f"""
        update raw.spot_prices set usd_mwh = usd_mwh * {factor}
        where interval_end_utc in (select interval_end_utc from intervals where day = '{day}')
    """
    return Slip(sql, table="spot_prices")


def overcost(draw: Draw) -> Slip:
    agent, row = draw.one("select agent, row_number from raw.import_overcosts")
    sql = f"update raw.import_overcosts set usd = usd * 1000 where row_number = {row}"
    return Slip(sql, (agent,))


LOADS: dict[str, Kind] = {
    "load dead": partial(scaled_meter, "withdrawal", (0,)),
    "load stuck": partial(stuck_meter, "withdrawal"),
    "load reversed": partial(scaled_meter, "withdrawal", (-1,)),
    "load multiplied": partial(scaled_meter, "withdrawal", (2, 3, 4, 10)),
    "load divided": partial(scaled_meter, "withdrawal", (0.5, 0.25, 0.1)),
    "load in kWh": partial(scaled_meter, "withdrawal", THOUSANDFOLD),
    "load doubled all month": partial(scaled_meter, "withdrawal", (2,), days=31),
    "load reads -9999": partial(coded_reading, -9999),
    "loads swapped": partial(swapped_meters, "withdrawal"),
    "load's clock an hour off": partial(late_clock, (-1, 1)),
    "load's clock in UTC": partial(late_clock, (4, 5)),
    "load's clock a day off": partial(late_clock, (-24, 24)),
    "load's week copied": copied_week,
}
PLANTS: dict[str, Kind] = {
    "plant dead": partial(scaled_meter, "injection", (0,)),
    "plant stuck": partial(stuck_meter, "injection"),
    "plant reversed": partial(scaled_meter, "injection", (-1,)),
    "plant halved or doubled": partial(scaled_meter, "injection", (0.5, 2)),
    "plants swapped": partial(swapped_meters, "injection"),
    "every stamp an hour early": partial(every_clock, (-1,)),
    "last month copied": copied_month,
}
_FUEL = partial(redeclared, "fuels", "fuel", "price")
_TARIFF = partial(misdeclared, "tariffs", "node", "capacity_usd_kw_month")
_COST = partial(redeclared, "variable_costs", "unit", "usd_mwh")
TARIFFS: dict[str, Kind] = {
    "tariff tenfold": partial(_TARIFF, TENFOLD),
    "tariff a tenth": partial(_TARIFF, TENTH),
    "every tariff per MW": partial(whole_column, "tariffs", "capacity_usd_kw_month", THOUSANDFOLD),
}

KINDS: dict[str, dict[str, Kind]] = {
    "bolivia": {
        **LOADS,
        **PLANTS,
        **TARIFFS,
        "boundary reversed": partial(scaled_meter, "boundary", (-1,)),
        "hourly with no minutes": hourly_without_minutes,
        "fuel price thousandfold": partial(_FUEL, THOUSANDFOLD),
        "fuel price tenfold or in bolivianos": partial(_FUEL, TENFOLD + BOLIVIANOS),
        "fuel price a tenth": partial(_FUEL, TENTH),
        "heating value in Btu": partial(misdeclared, "fuels", "fuel", "lhv_mmbtu", THOUSANDFOLD),
        "heat rate in MMBtu/MWh": partial(
            misdeclared, "thermal_curves", "unit", "heat_rate_btu_kwh", THOUSANDTH
        ),
        "generator toll tenfold": partial(
            redeclared, "tolls", "transmitter", "generator_usd_mwh", TENFOLD
        ),
        "consumer toll tenfold": partial(
            redeclared, "tolls", "transmitter", "consumer_usd_kw_month", TENFOLD
        ),
        "network toll tenfold": partial(
            misdeclared, "networks", "network", "toll_usd_month", TENFOLD
        ),
        "peak forecast a tenth": partial(peak_forecast, TENTH),
        "peak forecast tenfold": partial(peak_forecast, TENFOLD),
        "impedance in percent or ohms": partial(impedance, (100, 132, 529)),
        "line outage left open": open_line_outage,
        "fuel price dated 2052": fuel_dated_2052,
        "fuels ten years old": partial(ten_years_old, "fuels", "valid_from"),
    },
    "panama": {
        **LOADS,
        **PLANTS,
        "contract tenfold": partial(contract, "mwh = mwh * 10"),
        "contract tenfold all month": partial(contract, "mwh = mwh * 10", days=31),
        "contract a tenth": partial(contract, "mwh = mwh / 10"),
        "contract in kWh": partial(contract, "mwh = mwh * 1000"),
        "contract reversed": partial(contract, "seller = buyer, buyer = seller"),
        "contract sold to the seller": partial(contract, "buyer = seller"),
        "contract's days missing": partial(contract, None),
        "all contracts' days missing": partial(lost_days, "contracts"),
        "official price tenfold": partial(official_price, 10),
        "official price per kWh": partial(official_price, 0.001),
        "official price negative": partial(official_price, -1),
        "official price zero": partial(official_price, 0),
        "variable cost tenfold": partial(_COST, TENFOLD),
        "variable cost per kWh": partial(_COST, THOUSANDTH),
        "start cost thousandfold": partial(
            misdeclared, "variable_costs", "unit", "start_cost_usd", THOUSANDFOLD
        ),
        "import overcost thousandfold": overcost,
        "forced record left open": open_forced_record,
        "costs ten years old": partial(ten_years_old, "variable_costs", "valid_from_utc"),
    },
    "chile": {
        **{name: LOADS[name] for name in LOADS if "clock" not in name and "-9999" not in name},
        **TARIFFS,
        "outage rate in percent": outage_rate_in_percent,
        "storage in kWh": partial(misdeclared, "units", "unit", "storage_mwh", THOUSANDFOLD),
        "outage open for years": open_unit_outage,
    },
}
