"""A month's queries and commands on a warehouse of ten years, against one of a year."""

import json
import shutil
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.measuring import LIQUIDA, Comparison, Cost, Target, measure

SETTLED, QUERIED = "2024-11", "2024-06"
FIRST_YEAR, NINE_MORE = "2023-12..2024-10", "2014-12..2023-11"
QUERIES = {
    "node_prices": "select node, avg(price_usd_mwh) as usd from node_prices",
    "statement_lines": "select agent, sum(amount_usd) as usd from statement_lines",
}
TARGET = Target(wall_ratio=2)
# A second or less is easily upset, so these run several times and the median counts.
REPEATS = 3
CORRECTION = "meter,interval_end,kwh,version\nM-Ciclogas 1,2024-11-01 00:15,24000,9\n"
CHANGED_TARGET = Target(wall_ratio=3, cpu_s=5)
# A further file of a table that all periods share, and whether it outdates those that are settled.
CHANGES = {
    "next month's fuel price": (
        "declarations/fuels/later.csv",
        "fuel,price,lhv_mmbtu,valid_from\ngas,1.4,0.95,2025-11-01\n",
        False,
    ),
    "a later meter": (
        "registry/meters/later.csv",
        "meter,kind,unit,valid_from\nM-New,injection,Ciclogas 1,2025-11-01\n",
        False,
    ),
    "a meter in every month": (
        "registry/meters/always.csv",
        "meter,kind,unit\nM-Forgotten,injection,Ciclogas 1\n",
        True,
    ),
}
SHIFTING = Path(__file__).resolve().with_name("shifted_months.py")
CLIENT = """
import duckdb, json, sys, time
times = []
for _ in range(15):
    wall, cpu = time.perf_counter(), time.process_time()
    with duckdb.connect(sys.argv[1], read_only=True) as con:
        assert con.execute(sys.argv[2]).fetchall()
    times.append((time.perf_counter() - wall, time.process_time() - cpu))
with open(sys.argv[3], "w") as result:
    json.dump(sorted(times)[len(times) // 2], result)
"""


def run(scratch: Path) -> Iterator[Comparison]:
    short, long = scratch / "1 year", scratch / "10 years"
    untimed = partial(measure, "preparing", home=scratch / "home")
    untimed(LIQUIDA, "demo", short)
    untimed(sys.executable, SHIFTING, short, SETTLED, FIRST_YEAR)
    shutil.copytree(short, long)
    untimed(sys.executable, SHIFTING, long, SETTLED, NINE_MORE)

    for view, select in QUERIES.items():
        sql = f"{select} where month = '{QUERIED}' group by all"
        query = [_command(f"query, {view}", m, "query", sql, expect="usd") for m in (long, short)]
        yield Comparison(query[0], query[1], TARGET)
        label = f"client, {view}"
        yield Comparison(_client(label, long, sql), _client(label, short, sql), TARGET)
    yield Comparison(_correction(long), _correction(short))
    unchanged = _status(long)
    yield Comparison(unchanged, _status(short))
    for label, (file, text, outdated) in CHANGES.items():
        cost = _status_after(label, long, long / file, text, outdated)
        yield Comparison(cost, unchanged, CHANGED_TARGET)

    explain = "explain", SETTLED, "--agent", "CICLONDA"
    yield Comparison(_command("explain", short, *explain, expect="CICLONDA"), query[1])
    yield Comparison(_command("diff", short, "diff", SETTLED, expect="readings"), query[1])


def _command(label: str, market: Path, verb: str, *arguments: str, expect: str) -> Cost:
    timed = partial(measure, f"{label}, {market.name}", home=market.with_name("home"))
    costs = [timed(LIQUIDA, verb, market, *arguments, expect=expect) for _ in range(REPEATS)]
    return sorted(costs, key=lambda cost: cost.wall_s)[REPEATS // 2]


def _client(label: str, market: Path, sql: str) -> Cost:
    """Opening the database and fetching the rows, without starting Python."""
    result, database = market.with_name("client.json"), market / "warehouse/warehouse.duckdb"
    command = sys.executable, "-c", CLIENT, database, sql, result
    cost = measure(f"{label}, {market.name}", *command, home=market.with_name("home"))
    wall_s, cpu_s = json.loads(result.read_bytes())
    return replace(cost, wall_s=wall_s, cpu_s=cpu_s)


def _correction(market: Path) -> Cost:
    (market / "metering/readings/correction.csv").write_text(CORRECTION, encoding="utf-8")
    return measure(
        f"settle a correction, {market.name}",
        *(LIQUIDA, "settle", market, SETTLED),
        home=market.with_name("home"),
        expect="published as revision 2",
    )


def _status(market: Path) -> Cost:
    return _command("status", market, "status", expect="published")


def _status_after(label: str, market: Path, file: Path, text: str, outdated: bool) -> Cost:
    """Only the first `status` after a change has work to do, so it is not repeated."""
    file.parent.mkdir(exist_ok=True)
    file.write_text(text, encoding="utf-8")
    return measure(
        f"status after {label}, {market.name}",
        *(LIQUIDA, "status", market),
        home=market.with_name("home"),
        expect="out of date" if outdated else "published",
    )
