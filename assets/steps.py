"""What every Dagster step shares: its market's resource, and how a block is shown."""

import sys
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import dagster as dg

from liquida.assets.naming import Scope, partition_of
from liquida.assets.resources import MarketResource
from liquida.errors import BlockedError, LiquidaError
from liquida.findings import errors_in, worst_first
from liquida.language import N_
from liquida.run.origins import origin_of, tags_of
from liquida.run.steps import Run

MAX_ERRORS_SHOWN = 10
_ADVICE = N_("Nothing was published. Correct the inputs, and re-execute.")

Event = TypeVar("Event")
Work = Callable[[Any, MarketResource], Iterator[Event]]


def market_step(scope: Scope) -> Callable[[Work[Event]], Callable[[Any], Any]]:
    """Hand a step its market. Dagster would pass it by name, and each market's key is its own."""

    def decorate(work: Work[Event]) -> Callable[[Any], Any]:
        def step(context):  # type: ignore[no-untyped-def]
            try:
                yield from work(context, getattr(context.resources, scope.resource_key))
            except BlockedError as blocked:
                # The UI leaves out the stack of this kind of error, provided that it has a cause.
                raise dg.DagsterUserCodeExecutionError(  # type: ignore[no-untyped-call]
                    _headline(partition_of(context.run), blocked),
                    user_exception=blocked,
                    original_exc_info=sys.exc_info(),
                ) from LiquidaError(_ADVICE)

        return step

    return decorate


def resumed(
    scope: Scope,
    context: dg.AssetExecutionContext | dg.AssetCheckExecutionContext,
    market: MarketResource,
    step: int,
) -> Run:
    """The run at one of its steps, by position.

    "Re-execute from failure" starts at the step that was blocked, and must see a mended file.
    """
    run = market.run(scope.kind, partition_of(context.run) or "")
    if context.run.parent_run_id:
        market.land(scope.kind, run.period.name)
    if context.run.parent_run_id and run.is_behind_its_files():
        tags = tags_of(origin_of(context.run.tags))
        run.prepare(lambda needed: scope.settle_first(run.market, needed, context.instance, tags))
        run.start_again(scope.calculation.steps[:step])
    return run


def _headline(period: str | None, blocked: BlockedError) -> str:
    errors = errors_in(worst_first(blocked.findings))
    lines = [f"{each.check_name}: {each}" for each in errors[:MAX_ERRORS_SHOWN]]
    if len(errors) > len(lines):
        lines.append(f"And {len(errors) - len(lines):,} more, in the quality report.")
    return "\n".join([f"{period} is blocked.", *lines])
