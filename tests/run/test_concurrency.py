"""Real processes. Each test waits for what they say, and never for time to pass."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import duckdb
import pytest

from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.run.prerequisites import WANTED
from tests.commands import rows
from tests.small_market import edit

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses process groups")

JANUARY, FEBRUARY = month_period("2025-01"), month_period("2025-02")
PATIENCE_SECONDS = 300
TOTALS = """
    select month, (select max(revision) from history.settlements s where s.period = month),
        sum(amount_usd)
    from statement_lines where agent = 'CITY' group by month order by month
"""


@pytest.fixture
def start():
    started = []

    def start(*words):
        script = "from liquida.cli.app import main; main()"
        process = subprocess.Popen(
            [sys.executable, "-c", script, *map(str, words)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            process_group=0,
            # A shell's background job, as a test run may be, ignores Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        return process

    yield start
    for process in started:
        with process, suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)


def wait_to_hear(process, *phrases):
    heard = ""
    while not all(phrase in heard for phrase in phrases):
        line = process.stderr.readline()
        assert line, f"it ended after saying:\n{heard}"
        heard += line


def correct(market, month):
    old = f"M-CITY,{month}-02 10:00,50"
    edit(market / "readings" / f"{month}.csv", f"{old}\n", f"{old}.5\n")


def test_runs_of_one_month_take_turns_and_wait_for_no_analyst_or_other_month(market, start):
    warehouse = open_market(market).warehouse
    warehouse.refresh()
    correct(market, "2025-02")
    with (
        duckdb.connect(warehouse.database, read_only=True) as analyst,
        warehouse.period_lock(JANUARY, WANTED),
        warehouse.period_lock(JANUARY),
    ):
        before = analyst.execute(TOTALS).fetchall()
        first = start("settle", market, "2025-02")
        wait_to_hear(first, "Reading the files")
        first.send_signal(signal.SIGSTOP)
        second = start("settle", market, "2025-02")
        wait_to_hear(second, "2025-02: Waiting for another run")
        first.send_signal(signal.SIGCONT)
        for _ in first.stderr:
            assert analyst.execute(TOTALS).fetchall() == before
        assert "published as revision 2" in first.communicate(timeout=PATIENCE_SECONDS)[0]
        assert "nothing has changed. Revision 2" in second.communicate(timeout=PATIENCE_SECONDS)[0]
        assert analyst.execute(TOTALS).fetchall() == before
    assert (first.returncode, second.returncode) == (0, 0)
    assert rows(market, TOTALS) == [before[0], ("2025-02", 2, before[1][2] - 10)]


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        pytest.param(lambda pid: os.killpg(pid, signal.SIGINT), 130, id="Ctrl-C"),
        pytest.param(lambda pid: os.kill(pid, signal.SIGKILL), -9, id="killed parent"),
    ],
)
def test_a_stopped_backfill_leaves_no_worker_lock_or_traceback(market, start, stop, status):
    """One worker is in the middle of its run. Left alone, the other would wait for ever."""
    warehouse = open_market(market).warehouse
    correct(market, "2025-01")
    correct(market, "2025-02")
    with warehouse.period_lock(JANUARY):
        backfill = start("settle", market, "2025-01..2025-02", "--jobs", 2)
        wait_to_hear(backfill, "2025-01 preliminary: Waiting", "2025-02 preliminary: Estimating")
        stop(backfill.pid)
        # The output stays open for as long as any process that inherited it lives.
        _, said = backfill.communicate(timeout=PATIENCE_SECONDS)
    assert backfill.returncode == status
    assert [line for line in said.splitlines() if not line.startswith("2025-0")] == []
    for period in (JANUARY, FEBRUARY):
        for purpose in ("", WANTED):
            with warehouse.period_lock(period, purpose).acquire(timeout=0):
                assert warehouse.latest(period).number == 1
