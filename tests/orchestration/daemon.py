"""Ticks the real schedules and sensors, and runs what they ask for, as Dagster's daemon does."""

from contextlib import nullcontext
from functools import cache
from unittest.mock import patch

import dagster as dg
import pytest
from dagster._core.definitions.job_base import InMemoryJob
from dagster._core.definitions.run_request import InstigatorType
from dagster._core.execution.api import create_execution_plan, execute_run
from dagster._core.execution.plan.state import KnownExecutionState
from dagster._core.remote_origin import RegisteredCodeLocationOrigin, RemoteRepositoryOrigin
from dagster._core.scheduler.instigation import (
    InstigatorState,
    InstigatorStatus,
    ScheduleInstigatorData,
    TickData,
)

from liquida.orchestration import sensors
from liquida.orchestration.definitions import definitions

SILENT = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


@cache
def _repository(market):
    with pytest.MonkeyPatch.context() as environment:
        environment.setenv("LIQUIDA_MARKET", str(market))
        environment.delenv("LIQUIDA_WAREHOUSE", raising=False)
        environment.delenv("DAGSTER_HOME", raising=False)
        return definitions().get_repository_def()


class Daemon:
    def __init__(self, market, instance):
        self.repository, self.instance, self._cursor = _repository(market), instance, None

    def schedule(self, kind, moment):
        context = dg.build_schedule_context(self.instance, moment, repository_def=self.repository)
        return self.repository.get_schedule_def(f"{kind}_schedule").evaluate_tick(context)

    def sense(self, *, reporting=False):
        """Reporting the months that the command line settled takes seconds, so few tests do."""
        context = dg.build_sensor_context(
            self.instance,
            self._cursor,
            repository_def=self.repository,
            instance_ref=self.instance.get_ref(),
        )
        with nullcontext() if reporting else patch.object(sensors, "report_outside_runs"):
            tick = self.repository.get_sensor_def("changed_inputs").evaluate_tick(context)
        self._cursor = tick.cursor
        return tick.run_requests

    def sense_at_rest(self):
        """The first tick after a change only notes it."""
        assert self.sense() == []
        return self.sense()

    def run(self, request):
        job = self.repository.get_job(request.job_name or "settle_preliminary")
        return job.execute_in_process(
            SILENT,
            self.instance,
            partition_key=request.partition_key,
            tags=request.tags,
            raise_on_error=False,
        )

    def re_execute(self, result, strategy):
        """As the UI's button does. Returns the new run."""
        parent = self.instance.get_run_by_id(result.run_id)
        job = self.repository.get_job(parent.job_name)
        steps, state = None, None
        if strategy == "from failure":
            steps, state = KnownExecutionState.build_resume_retry_reexecution(self.instance, parent)
        plan = create_execution_plan(job, SILENT, steps, state, tags=parent.tags)
        lineage = {"parent_run_id": parent.run_id, "root_run_id": parent.run_id}
        tags = {**parent.tags, **{f"dagster/{key}": value for key, value in lineage.items()}}
        run = self.instance.create_run_for_job(job, plan, run_config=SILENT, tags=tags, **lineage)
        execute_run(InMemoryJob(job), run, self.instance)
        return self.instance.get_run_by_id(run.run_id)

    def switch_on(self, kind, moment):
        """Note when a schedule started, as the daemon does on first seeing it."""
        name = f"{kind}_schedule"
        repository = RemoteRepositoryOrigin(RegisteredCodeLocationOrigin("liquida"), "repository")
        cron = self.repository.get_schedule_def(name).cron_schedule
        state = InstigatorState(
            repository.get_instigator_origin(name),
            InstigatorType.SCHEDULE,
            InstigatorStatus.DECLARED_IN_CODE,
            ScheduleInstigatorData(cron, moment.timestamp()),
        )
        return self.instance.add_instigator_state(state)

    def note_tick(self, state, moment, status):
        origin, name = state.instigator_origin_id, state.instigator_name
        data = TickData(origin, name, InstigatorType.SCHEDULE, status, moment.timestamp(), [])
        self.instance.create_tick(data._replace(selector_id=state.selector_id))

    def report(self, result):
        context = dg.build_run_status_sensor_context(
            "failed_runs", result.get_run_failure_event(), self.instance, result.dagster_run
        )
        self.repository.get_sensor_def("failed_runs")(context.for_run_failure())
