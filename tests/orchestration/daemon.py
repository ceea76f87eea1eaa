"""Ticks the real schedules and sensors, and runs what they ask for, as Dagster's daemon does."""

from functools import cache

import dagster as dg
import pytest

from liquida.orchestration.definitions import definitions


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

    def sense(self):
        context = dg.build_sensor_context(
            self.instance,
            self._cursor,
            repository_def=self.repository,
            instance_ref=self.instance.get_ref(),
        )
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
            {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}},
            self.instance,
            partition_key=request.partition_key,
            tags=request.tags,
            raise_on_error=False,
        )

    def report(self, result):
        context = dg.build_run_status_sensor_context(
            "failed_runs", result.get_run_failure_event(), self.instance, result.dagster_run
        )
        self.repository.get_sensor_def("failed_runs")(context.for_run_failure())
