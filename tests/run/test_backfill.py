import logging
import multiprocessing
import random
import shutil
import subprocess
import sys

import duckdb
import pytest

from liquida import progress
from liquida.inputs.market import open_market
from liquida.orchestration.local import machine, pool
from liquida.orchestration.local.launching import Result, Runner
from liquida.orchestration.local.planning import execute
from liquida.orchestration.local.settling import settle
from liquida.periods import month_period, months_between
from tests.commands import liquida, rows
from tests.small_market import edit, write_market

REVISIONS = "select period, revision from history.settlements order by all"


class Shuffler:
    """A pool whose periods end in a random order."""

    def __init__(self, size, outcomes, rng):
        self.size, self.outcomes, self.rng = size, outcomes, rng
        self.running, self.ended, self.moments = [], [], []

    @property
    def has_room(self):
        return len(self.running) < self.size

    def submit(self, period, origin):
        self.running.append(period)

    def next_result(self):
        self.moments.append((set(self.running), set(self.ended)))
        self.ended.append(self.running.pop(self.rng.randrange(len(self.running))))
        return Result(self.ended[-1], self.outcomes[self.ended[-1]])


@pytest.mark.parametrize("seed", range(40))
def test_a_period_runs_once_and_waits_only_for_room_and_for_what_it_reads(seed):
    rng = random.Random(seed)
    periods = [month_period(month) for month in months_between("2025-01", "2025-10")]
    plan = {p: [q for q in periods[:n] if rng.random() < 0.2] for n, p in enumerate(periods)}
    outcomes = {p: rng.choice(["published", "published", "blocked", "failed"]) for p in periods}
    expected, runnable = {}, set()
    for period, awaited in plan.items():
        if all(expected[other] != "failed" for other in awaited):
            runnable.add(period)
        expected[period] = outcomes[period] if period in runnable else "failed"

    workers = Shuffler(rng.randint(1, 4), outcomes, rng)
    assert {result.period: result.outcome for result in execute(plan, workers, None)} == expected
    assert sorted(workers.ended, key=str) == sorted(runnable, key=str)
    for running, ended in workers.moments:
        ready = {period for period in runnable - ended if ended >= set(plan[period])}
        assert running <= ready
        assert len(running) == min(workers.size, len(ready))


@pytest.mark.parametrize(("gib", "jobs"), [(1, 1), (7, 3), (64, 8)])
def test_memory_bounds_the_workers(monkeypatch, gib, jobs):
    monkeypatch.setattr(machine, "usable_cores", lambda: 8)
    monkeypatch.setattr(machine, "_allowance", lambda: (8, gib << 30))
    assert machine.default_jobs() == jobs


def test_a_killed_a_blocked_and_a_failed_month_stop_no_other(tmp_path, settled, caplog):
    """December's worker waits for a lock until the others are done, and is then killed."""
    market = write_market(tmp_path, months_between("2024-12", "2025-03"))
    edit(
        market / "readings" / "2025-03.csv",
        "M-CITY,2025-03-20 10:00,50",
        "M-CITY,2025-03-20 10:00,x",
    )
    (market / "warehouse/work/preliminary").mkdir(parents=True)
    (market / "warehouse/work/preliminary/2025-01").write_text("in the way")

    class Killer(logging.Handler):
        def emit(self, record):
            if record.getMessage().startswith("3 of 4 done"):
                for process in multiprocessing.active_children():
                    process.kill()

    caplog.set_level(logging.INFO, progress.LOGGER.name)
    progress.LOGGER.addHandler(killer := Killer())
    try:
        with open_market(market).warehouse.period_lock(month_period("2024-12")):
            done = liquida("settle", market, "2024-12..2025-03", "--jobs", 2)
    finally:
        progress.LOGGER.removeHandler(killer)

    december, january, february, march = (x for x in done.out.splitlines() if x.startswith("202"))
    assert december.startswith("2024-12 preliminary: failed. Its worker process ")
    assert "cannot write the warehouse" in january
    assert february.startswith("2025-02 preliminary: published as revision 1")
    assert march.startswith("2025-03 preliminary: blocked")
    assert done.out.splitlines()[-2:] == [
        "Blocked: 1 of 4 periods: 2025-03 preliminary",
        "Failed:  2 of 4 periods: 2024-12 preliminary, 2025-01 preliminary",
    ]
    assert (done.status, multiprocessing.active_children()) == (1, [])
    with duckdb.connect(market / "warehouse/warehouse.duckdb", read_only=True) as con:
        assert con.execute(REVISIONS).fetchall() == [("2025-02", 1)]
    lines = "select agent, concept, amount_usd from statement_lines where month = '2025-02'"
    assert sorted(rows(market, lines)) == sorted(rows(settled, lines)) != []


def test_a_crash_in_this_process_stops_no_other_month_either(market, monkeypatch):
    def settle(runner, period, origin):
        if period.name == "2025-03":
            raise ZeroDivisionError("a bug")
        return Result(period, "blocked")

    monkeypatch.setattr(Runner, "settle", settle)
    done = liquida("settle", market, "2025-02..2025-04", "--jobs", 1)
    assert "2025-03 preliminary: failed. ZeroDivisionError('a bug')" in done.out
    assert (done.status, "2025-04 preliminary: blocked" in done.out) == (1, True)
    assert liquida("settle", market, "2025-04..2025-05", "--jobs", 1).status == 3


def test_the_database_catches_up_when_a_backfill_is_interrupted(market, monkeypatch):
    def interrupt(runner, period, origin):
        raise KeyboardInterrupt

    monkeypatch.setattr(Runner, "settle", interrupt)
    opened = open_market(market)
    opened.warehouse.database.unlink()
    with pytest.raises(KeyboardInterrupt):
        list(settle(opened, [month_period("2025-03"), month_period("2025-04")]))
    assert opened.warehouse.database.is_file()


def test_one_changed_month_leaves_the_other_alone_and_needs_no_worker(market, monkeypatch):
    monkeypatch.delattr(pool.Pool, "submit")
    old = "M-CITY,2025-02-02 10:00,50"
    edit(market / "readings" / "2025-02.csv", f"{old}\n", f"{old}.5\n")
    done = liquida("settle", market, "2025-01..2025-02", "--jobs", 2)
    assert (done.status, "2025-01 preliminary: nothing has changed" in done.out) == (0, True)
    assert rows(market, REVISIONS) == [("2025-01", 1), ("2025-02", 1), ("2025-02", 2)]


def test_unchanged_months_load_no_library_and_start_no_process(market):
    shutil.rmtree(market / "warehouse" / "cache")
    script = "from liquida.cli.app import main; main()"
    command = [sys.executable, "-X", "importtime", "-c", script, "settle", market]
    done = subprocess.run([*command, "2025-01..2025-02"], capture_output=True, text=True)
    assert (done.returncode, done.stdout.count("nothing has changed")) == (0, 2)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert imported & {"duckdb", "dagster", "dbt", "great_expectations"} == {"duckdb"}
    assert "Loading" not in done.stderr
