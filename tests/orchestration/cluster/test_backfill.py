import subprocess

import pytest

from tests.commands import rows
from tests.orchestration.cluster.deployment import SHIPPED, WORKER, cluster
from tests.programs import need_extra
from tests.small_market import append, write_market

RESULTS = ("statement_lines", "payments", "node_prices")


@pytest.mark.long
def test_two_workers_backfill_to_the_cents_of_a_local_run(settled, tmp_path):
    market = write_market(tmp_path / "market", ["2025-01", "2025-02", "2025-03"])
    append(market / "readings" / "2025-03.csv", "M-MINE,2025-03-05 10:00,31")

    with cluster(market, tmp_path / "dagster") as deployed:
        deployed.backfill("settle_preliminary", "2025-01", "2025-03")
        runs = deployed.finished_runs()

    outcomes = {run.tags["dagster/partition"]: run.status.value for run in runs}
    assert outcomes == {"2025-01": "SUCCESS", "2025-02": "SUCCESS", "2025-03": "FAILURE"}
    assert len({run.tags["dagster/backfill"] for run in runs}) == 1
    tasks = [run.tags["dagster-celery/task_id"] for run in runs]
    taken = [sum(task in worker.output for task in tasks) for worker in deployed.workers]
    assert sorted(taken) == [1, 2]
    for view in RESULTS:
        everything = f"select * from {view} order by all"
        assert rows(market, everything) == rows(settled, everything) != []
    errors = "select distinct check_name from findings where severity = 'error'"
    assert rows(market, errors) == [("conflict",)]


def test_a_worker_names_the_settings_that_it_lacks(tmp_path):
    need_extra("celery", "dagster_celery")
    settings = {"DAGSTER_HOME": str(tmp_path), "PYTHONPATH": str(SHIPPED)}
    settings["PYTHONDONTWRITEBYTECODE"] = "1"  # Operators copy every file of that folder.
    done = subprocess.run(WORKER, env=settings, capture_output=True, text=True, timeout=120)
    assert done.returncode == 1
    assert "Set LIQUIDA_MARKET, LIQUIDA_POSTGRES_URL, LIQUIDA_REDIS_URL before" in done.stderr
