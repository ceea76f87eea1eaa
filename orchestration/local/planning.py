"""Decides which periods need a run, and in which order they may start."""

from collections.abc import Callable, Iterator, Sequence

from liquida.inputs.inventory import Inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.orchestration.local.launching import Result, unchanged
from liquida.orchestration.local.pool import Pool
from liquida.periods import Period
from liquida.run.editions import has_edited_rules
from liquida.warehouse.records import Origin

# Each period that is due, with the due ones whose results it reads.
Plan = dict[Period, list[Period]]


class InProcess:
    """Stands in for a pool, and settles in this process."""

    def __init__(self, run: Callable[[Period, Origin], Result]) -> None:
        self._run = run
        self._submitted: list[tuple[Period, Origin]] = []

    @property
    def has_room(self) -> bool:
        return not self._submitted

    def submit(self, period: Period, origin: Origin) -> None:
        self._submitted.append((period, origin))

    def next_result(self) -> Result:
        return self._run(*self._submitted.pop())

    def close(self) -> None:
        self._submitted.clear()


def studies_due(
    market: Market, inventory: Inventory, periods: Sequence[Period], *, restates: bool = False
) -> list[Period]:
    """The studies that must run before these periods.

    A restatement includes those whose rules' files have changed since they were run.
    """
    needed = {e.period: e for p in periods for e in Inputs(market, inventory, p).prerequisites}
    return [
        period
        for period, inputs in needed.items()
        if inputs.current is None or (restates and has_edited_rules(inputs.current))
    ]


def make_plan(
    market: Market, inventory: Inventory, order: Sequence[Period], origin: Origin
) -> tuple[dict[Period, Result], Plan]:
    """Split the periods into those that are unchanged and those that must run.

    A period that reads one that must run is planned too, since its inputs may then change.
    """
    results: dict[Period, Result] = {}
    plan: Plan = {}
    for period in order:
        inputs = Inputs(market, inventory, period)
        read = {other for each in inputs.calculation.carried for other in each.periods(period)}
        awaited = [other for other in plan if other in read]
        if not (origin.restates or awaited) and inputs.current:
            results[period] = unchanged(market, inputs.current, origin)
        else:
            plan[period] = awaited
    return results, plan


def execute(plan: Plan, executor: Pool | InProcess, origin: Origin) -> Iterator[Result]:
    """Results as they come. A period starts once there is room and those that it reads are done."""
    waiting = dict(plan)
    outcomes: dict[Period, str] = {}
    while len(outcomes) < len(plan):
        for period, awaited in list(waiting.items()):
            if failed := [other for other in awaited if outcomes.get(other) == "failed"]:
                del waiting[period]
                result = Result(period, "failed", cause=f"It needs {failed[0]}, which failed.")
                break
            if executor.has_room and outcomes.keys() >= set(awaited):
                del waiting[period]
                executor.submit(period, origin)
        else:
            result = executor.next_result()
        outcomes[result.period] = result.outcome
        yield result
