"""Lengthens a warehouse: `python shifted_months.py MARKET MONTH FIRST..LAST`.

The settled MONTH is moved in time and published as each of the others, by the product's own code.
Each gets a file with some of MONTH's readings, and the fingerprint that its inputs then have.
"""

import sys
from pathlib import Path

from duckdb import DuckDBPyConnection

from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market, open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import Period, month_period, months_between
from liquida.rulebook.views import View
from liquida.sql import connect, literal, name
from liquida.warehouse.catalog import results_query
from liquida.warehouse.records import Revision

# Of the inputs, and of the interval views that are not queried. They keep their files.
ROWS_KEPT = 1000
# A day in mid-month is too far from the settled month to be among its inputs.
DAY_READ = 14


def main(folder: str, month: str, months: str) -> None:
    market = open_market(Path(folder))
    warehouse, periods = (
        market.warehouse,
        list(map(month_period, months_between(*months.split("..")))),
    )
    settled = warehouse.latest(month_period(month))
    assert settled
    views = list(settled.views.values())
    with connect() as con:
        _load(con, settled)
        for period in periods:
            _write_readings(con, market, settled.period, period)
        inventory = take_inventory(market)
        for period in periods:
            for view in views:
                query = _shifted(view, settled.period, period)
                con.execute(f"create or replace view {name(view.name)} as {query}")
            revision = warehouse.publish(
                con,
                period,
                views=views,
                inputs_sha256=Inputs(market, inventory, period).sha256(),
                settings=settled.settings,
                rules=settled.rules,
                files=settled.files,
                findings=settled.findings,
                rules_edition=settled.rules_edition,
                rules_sha256=settled.rules_sha256,
                checks_edition=settled.checks_edition,
            )
            warehouse.record_run(
                period,
                outcome="published",
                inputs_sha256=revision.inputs_sha256,
                findings=revision.findings,
                revision=revision.number,
            )
    warehouse.refresh()


def _load(con: DuckDBPyConnection, settled: Revision) -> None:
    con.execute("create schema raw; create schema settled")
    for path in (settled.folder / "inputs").iterdir():
        con.execute(f"create table raw.{name(path.stem)} as from {literal(path)} limit {ROWS_KEPT}")
    con.execute(f"""
        create table settled.readings_of_a_day as
        select meter, interval_end_utc, mwh, version
        from {literal(settled.folder / "inputs/readings.parquet")}
        where interval_end_utc::date = date '{settled.period.first_day}' + {DAY_READ}
    """)
    for view in settled.views.values():
        limit = f"limit {ROWS_KEPT}" if view.large and view.name != "node_prices" else ""
        rows = results_query(view, [settled])
        con.execute(f"create table settled.{name(view.name)} as {rows} {limit}")


def _write_readings(
    con: DuckDBPyConnection, market: Market, settled: Period, period: Period
) -> None:
    moved = f"interval_end_utc + to_days({(period.first_day - settled.first_day).days})"
    rows = f"select meter, {moved} as interval_end, mwh, version from settled.readings_of_a_day"
    path = market.folder / "metering/readings" / f"{period.name}.csv"
    con.execute(f"copy ({rows}) to {literal(path)}")


def _shifted(view: View, settled: Period, period: Period) -> str:
    """Every date moves by whole days. A shorter month loses the last ones."""
    days = f"to_days({(period.first_day - settled.first_day).days})"
    columns = {
        field.name: f"{name(field.name)} + {days}"
        if field.sql_type in ("DATE", "TIMESTAMP")
        else name(field.name)
        for field in view.fields
    }
    columns["month"] = literal(period.name)
    listed = ", ".join(f"{value} as {name(column)}" for column, value in columns.items())
    query = f"from (select {listed} from settled.{name(view.name)})"
    if "interval_end" in columns:
        query += f" where interval_end <= date '{period.last_day}' + 1"
    return query


if __name__ == "__main__":
    main(*sys.argv[1:])
