"""From readings in PostgreSQL, through Dagster's own daemon, to an export in PostgreSQL."""

import os
import shutil
from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest

from liquida.periods import month_before
from tests.commands import liquida, rows
from tests.orchestration.cluster.deployment import SCRIPTS
from tests.orchestration.cluster.servers import running, wait_until
from tests.run.extensions.own_files import BIG_BUYERS, NET_BY_AGENT, write_files
from tests.small_market import append, edit, write_market

INSTANCE = "telemetry: {enabled: false}\nconcurrency: {runs: {max_concurrent_runs: 1}}\n"
EVERY_MINUTE = '[schedules]\npreliminary = "* * * * *"\n[sensor]\nquiet_seconds = 0'


def first_run_of_the_daemon(market, home):
    home.mkdir()
    (home / "dagster.yaml").write_text(INSTANCE, encoding="utf-8")
    # A developer's own settings could point the test at a real instance or warehouse.
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("DAGSTER_", "LIQUIDA_"))}
    environment = kept | {"DAGSTER_HOME": str(home), "LIQUIDA_MARKET": str(market)}
    command = [SCRIPTS / "dagster-daemon", "run", "-m", "liquida.orchestration.definitions"]
    with (
        dg.DagsterInstance.from_config(str(home)) as instance,
        running(command, home / "daemon.log", cwd=home, env=environment) as daemon,
    ):
        wait_until(lambda: any(run.is_finished for run in instance.get_runs()), daemon)
        [run] = instance.get_runs(limit=1, ascending=True)
        assert run.is_success, daemon.output
        return run


@pytest.mark.long
def test_a_scheduled_month_goes_from_postgres_to_postgres_with_a_local_runs_cents(
    postgres, tmp_path
):
    # The schedule settles the month before, and this one may end while the test runs.
    today = datetime.now(ZoneInfo("America/La_Paz")).date()
    local = write_market(tmp_path / "local", [month_before(today), f"{today:%Y-%m}"])
    edit(local / "fuels.csv", "gas,1,1", "gas,1.0137,1.03")
    market = shutil.copytree(local, tmp_path / "market")
    postgres.take_readings(market)
    write_files(market, BIG_BUYERS | NET_BY_AGENT)
    edit(market / "checks" / "big_buyers.yml", "severity: error", "severity: warning")
    append(market / "market.toml", EVERY_MINUTE)

    run = first_run_of_the_daemon(market, tmp_path / "dagster")
    exported = liquida("export", market, "--to", postgres.url, "--schema", "liquida")
    assert exported.status == 0, exported

    month = run.tags["dagster/partition"]
    assert liquida("settle", local, month).status == 0
    for columns, view in (
        ("month, agent, concept, amount_usd", "statement_lines"),
        ("month, payer, payee, amount_usd", "payments"),
    ):
        there = postgres.run(f"select {columns} from liquida.{view}")
        assert sorted(there) == sorted(rows(local, f"select {columns} from {view}"))
        assert any(amount % 1 for *_, amount in there)
    assert postgres.run("select period, trigger from liquida.settlements") == [(month, "schedule")]
    own = "select subject from liquida.findings where check_name = 'over_guarantee'"
    assert postgres.run(own) == [("CITY",)]
    net = rows(local, "select agent, sum(amount_usd) from statement_lines group by all")
    assert sorted(postgres.run("select agent, net_usd from liquida.net_by_agent")) == sorted(net)
