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
        # If the market cannot be read, the run goes ahead, and fails where it will be seen.
        with suppress(BlockedError):
            if declared.only_with and not take_inventory(reopen()).has_rows(declared.only_with):
                return dg.SkipReason(f"The market has no {declared.only_with}.")
        day = context.scheduled_execution_time.astimezone(ZoneInfo(timezone)).date()
        period = declared.period_on(day)
        # Its files may be missing. That is for the input gate to say.
        add_partitions(context.instance, kind, [period])
        return dg.RunRequest(partition_key=period, tags={SEEN_TAG: NOT_YET_SEEN})

    return tick
