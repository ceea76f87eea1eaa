"""The view `runs` keeps every attempt."""

import getpass
import shutil

from liquida.inputs.market import open_market
from liquida.run.steps import Run
from liquida.warehouse.records import Origin
from tests.commands import liquida
from tests.small_market import append
from tests.warehouse.runs import FEBRUARY, rows

RUNS = """
    select outcome, revision, trigger, errors, ended_at >= started_at, cause
    from runs where period = '2025-02' order by started_at
"""


def test_no_attempt_takes_the_place_of_another(settled, tmp_path, monkeypatch):
    market = shutil.copytree(settled, tmp_path / "market")
    warehouse = open_market(market).warehouse
    earlier = rows(warehouse, RUNS)
    assert earlier[0] == ("published", 1, "command", 0, True, None)
    assert liquida("settle", market, "2025-02").status == 0

    # A process that is killed leaves its start, and maybe half a line.
    warehouse.begin_attempt(FEBRUARY, Origin("sensor"))
    with (warehouse.folder / "runs/preliminary/2025-02.jsonl").open("a") as file:
        file.write('\n{"kind": "prel')
    assert rows(warehouse, RUNS)[-1][0] == "running"

    append(market / "agents.csv", "ODD,astronaut")
    assert liquida("check", market, "2025-02").status == 3

    def fail(self):
        raise OSError(5, "The disk is gone")

    monkeypatch.setattr(Run, "ingest", fail)
    assert liquida("settle", market, "2025-02").status == 1

    unchanged, killed, blocked, failed = rows(warehouse, RUNS)[len(earlier) :]
    assert unchanged == ("unchanged", 1, "command", 0, True, None)
    assert killed[:5] == ("failed", None, "sensor", None, None)
    assert (blocked[:5], "astronaut" in blocked[5]) == (("blocked", None, "command", 1, True), True)
    assert (failed[0], "The disk is gone" in failed[5]) == ("failed", True)
    users = rows(warehouse, "select distinct run_by from runs where trigger = 'command'")
    assert users == [(getpass.getuser(),)]
