"""A schedule for each calculation that declares one, on the market's clock."""

from collections.abc import Callable
from contextlib import suppress
from zoneinfo import ZoneInfo

import dagster as dg

from liquida.assets.unattended import NOT_YET_SEEN, SEEN_TAG
from liquida.errors import BlockedError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.orchestration.partitions import add_partitions
from liquida.periods import months_outside
from liquida.rulebook.definition import Schedule


def build_schedules(market: Market, reopen: Callable[[], Market]) -> list[dg.ScheduleDefinition]:
    return [
        _schedule(each.kind, each.schedule, cron, market.settings.timezone, reopen)
        for each in market.rulebook.calculations
        if each.schedule and (cron := market.automation.crons.get(each.kind))
    ]


def _schedule(
    kind: str, declared: Schedule, cron: str, timezone: str, reopen: Callable[[], Market]
) -> dg.ScheduleDefinition:
    @dg.schedule(
        name=f"{kind}_schedule",
        description=declared.description,
        job_name=f"settle_{kind}",
        cron_schedule=cron,
        execution_timezone=timezone,
        default_status=dg.DefaultScheduleStatus.RUNNING,
    )
    def tick(context: dg.ScheduleEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        day = context.scheduled_execution_time.astimezone(ZoneInfo(timezone)).date()
        period = declared.period_on(day)
        # If the market cannot be read, the run goes ahead, and fails where it will be seen.
        with suppress(BlockedError):
            if declared.only_with and (reason := _why_not_due(reopen(), kind, declared, period)):
                return dg.SkipReason(reason)
        # Its files may be missing. That is for the input gate to say.
        add_partitions(context.instance, kind, [period])
        return dg.RunRequest(partition_key=period, tags={SEEN_TAG: NOT_YET_SEEN})

    return tick


def _why_not_due(market: Market, kind: str, declared: Schedule, name: str) -> str | None:
    inventory, period = take_inventory(market), market.rulebook.calculation(kind).period(name)
    if declared.only_with and not inventory.has_rows(declared.only_with):
        return f"The market has no {declared.only_with}."
    if not months_outside(period, inventory.validities(declared.stand_ins)):
        return f"{' and '.join(declared.stand_ins)} stand in for {period}."
    return None
