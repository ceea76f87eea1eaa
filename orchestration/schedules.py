"""A schedule for each calculation that declares one, on the market's clock."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime
from itertools import takewhile
from zoneinfo import ZoneInfo

import dagster as dg
from dagster._core.definitions.run_request import InstigatorType
from dagster._core.scheduler.instigation import ScheduleInstigatorData, TickStatus
from dagster._utils.schedules import schedule_execution_time_iterator

from liquida.assets.naming import ALONE, Namespace
from liquida.assets.unattended import NOT_YET_SEEN, SEEN_TAG
from liquida.errors import BlockedError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.orchestration.partitions import add_partitions
from liquida.periods import months_outside
from liquida.rulebook.definition import Schedule


def build_schedules(
    market: Market, reopen: Callable[[], Market], namespace: Namespace = ALONE
) -> list[dg.ScheduleDefinition]:
    return [
        _schedule(each.kind, each.schedule, cron, market.settings.timezone, reopen, namespace)
        for each in market.rulebook.calculations
        if each.schedule and (cron := market.automation.crons.get(each.kind))
    ]


def _schedule(
    kind: str,
    declared: Schedule,
    cron: str,
    timezone: str,
    reopen: Callable[[], Market],
    namespace: Namespace,
) -> dg.ScheduleDefinition:
    name = namespace.name(f"{kind}_schedule")

    @dg.schedule(
        name=name,
        description=declared.description,
        job_name=namespace.name(f"settle_{kind}"),
        cron_schedule=cron,
        execution_timezone=timezone,
        default_status=dg.DefaultScheduleStatus.RUNNING,
    )
    def tick(context: dg.ScheduleEvaluationContext) -> list[dg.RunRequest] | dg.SkipReason:
        now = context.scheduled_execution_time.astimezone(ZoneInfo(timezone))
        times = [*_missed_ticks(context.instance, name, cron, now), now]
        periods = dict.fromkeys(declared.period_on(each.date()) for each in times)
        reasons: dict[str, str | None] = {}
        # If the market cannot be read, the run goes ahead, and fails where it will be seen.
        with suppress(BlockedError):
            if declared.only_with:
                reasons = {each: _why_not_due(reopen(), kind, declared, each) for each in periods}
        if not (due := [each for each in periods if not reasons.get(each)]):
            return dg.SkipReason(reasons[declared.period_on(now.date())])
        # Their files may be missing. That is for the input gate to say.
        add_partitions(context.instance, namespace.name(kind), due)
        tags = {SEEN_TAG: NOT_YET_SEEN}
        return [dg.RunRequest(run_key=each, partition_key=each, tags=tags) for each in due]

    return tick


def _missed_ticks(
    instance: dg.DagsterInstance, name: str, cron: str, now: datetime
) -> Iterator[datetime]:
    """The ticks that fell while the daemon was off. Dagster evaluates only the last of them.

    Those from before the schedule was last switched on were not missed.
    """
    for state in instance.all_instigator_state(instigator_type=InstigatorType.SCHEDULE):
        data = state.instigator_data
        if state.instigator_name != name or not isinstance(data, ScheduleInstigatorData):
            continue
        done = instance.get_ticks(
            state.instigator_origin_id,
            state.selector_id,
            before=now.timestamp(),
            limit=1,
            statuses=[TickStatus.SUCCESS, TickStatus.SKIPPED],
        )
        start = max([data.start_timestamp or now.timestamp(), *(t.timestamp + 1 for t in done)])
        times = schedule_execution_time_iterator(start, cron, str(now.tzinfo))
        yield from takewhile(lambda time: time < now, times)


def _why_not_due(market: Market, kind: str, declared: Schedule, name: str) -> str | None:
    inventory, period = take_inventory(market), market.rulebook.calculation(kind).period(name)
    if declared.only_with and not inventory.has_rows(declared.only_with):
        return f"The market has no {declared.only_with}."
    if not months_outside(period, inventory.validities(declared.stand_ins)):
        return f"{' and '.join(declared.stand_ins)} stand in for {period}."
    return None
