"""The files of deploy/, started with the commands of docs/guide/operations.md."""

import os
import shutil
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import dagster as dg
import pytest

from tests.orchestration.cluster.servers import Process, postgres, redis, running, wait_until
from tests.programs import need_extra, need_program

SHIPPED = Path(__file__).resolve().parents[3] / "deploy"
SCRIPTS = Path(sys.executable).parent
WORKER = [SCRIPTS / "celery", "--app=liquida_worker", "worker", "--loglevel=info"]


@dataclass
class Cluster:
    home: Path
    instance: dg.DagsterInstance
    daemon: Process
    workers: list[Process]

    def backfill(self, job, first, last):
        command = [SCRIPTS / "dagster", "job", "backfill", "--noprompt", "--job", job]
        command += ["-m", "liquida.orchestration.definitions", "--from", first, "--to", last]
        with running(command, self.home / "backfill.log", cwd=self.home) as launching:
            wait_until(lambda: launching.popen.poll() is not None, self.daemon)
            assert launching.popen.returncode == 0, launching.output

    def finished_runs(self):
        def all_ended():
            return all(run.is_finished for run in self.instance.get_runs())

        wait_until(all_ended, self.daemon, *self.workers)
        return self.instance.get_runs()


@contextmanager
def cluster(market, home):
    """Redis, PostgreSQL, Dagster's daemon and two workers that take a run each at a time."""
    need_extra("celery", "dagster_celery", "dagster_postgres", "redis")
    redis_server = need_program("redis-server", "redis-server")
    initdb = need_program("initdb", "postgresql")
    shutil.copytree(SHIPPED, home)
    with ExitStack() as stack:
        environment = stack.enter_context(pytest.MonkeyPatch.context())
        # A developer's own settings could point the test at real servers or a real warehouse.
        for name in list(os.environ):
            if name.startswith(("CELERY_", "DAGSTER_", "LIQUIDA_", "PG")):
                environment.delenv(name)
        environment.setenv("DAGSTER_HOME", str(home))
        environment.setenv("LIQUIDA_MARKET", str(market))
        environment.setenv("LIQUIDA_REDIS_URL", stack.enter_context(redis(redis_server, home)))
        environment.setenv("LIQUIDA_POSTGRES_URL", stack.enter_context(postgres(initdb, home)))

        def start(name, command):
            return stack.enter_context(running(command, home / f"{name}.log", cwd=home))

        workers = [
            start(name, [*WORKER, "--concurrency=1", f"--hostname={name}"])
            for name in ("first", "second")
        ]
        # This creates Dagster's tables, before any two processes could race to.
        instance = stack.enter_context(dg.DagsterInstance.from_config(str(home)))
        # Without definitions it launches and watches runs, but no schedule or sensor adds any.
        daemon = start("daemon", [SCRIPTS / "dagster-daemon", "run", "--empty-workspace"])
        for worker in workers:
            worker.wait_to_say(" ready.")
        yield Cluster(home, instance, daemon, workers)
