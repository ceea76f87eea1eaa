"""The entry to `liquida settle` and `liquida check`: runs periods here or in workers."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress

from liquida.errors import LiquidaError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.language import english
from liquida.orchestration.local.launching import COMMAND, Result, Runner
from liquida.orchestration.local.loading import LOADING
from liquida.orchestration.local.machine import default_jobs
from liquida.orchestration.local.planning import InProcess, execute, make_plan, studies_due
from liquida.orchestration.local.pool import Pool
from liquida.periods import Period
from liquida.progress import report
from liquida.run.dbt_runner import parsing_meanwhile
from liquida.run.extracting import land_for_runs
from liquida.warehouse.records import Origin

__all__ = ["Result", "check", "settle"]


def settle(
    market: Market, periods: Sequence[Period], jobs: int | None = 1, origin: Origin = COMMAND
) -> Generator[Result, None, None]:
    """The results of any studies that were due, and then those of the periods, in their order.

    Up to `jobs` run at once, in worker processes; `None` is as many as the machine can take. Of
    several periods, one that is blocked or fails stops no other. A lone one raises its failure.
    A programme is always a lone one.
    """
    land_for_runs(market, periods, origin, alerts=True)
    months = _months(periods)
    runner, pool = Runner(market, months), None
    size = 1 if len(periods) < 2 else jobs or default_jobs()
    # Where a run is certain, the files are parsed while the libraries load.
    new = [period for period in periods if origin.restates or not market.warehouse.latest(period)]
    if size > 1 and len(new) > 1:
        pool = _load_pool(market, months, min(size, len(periods)))
    elif size == 1 and new:
        runner.load(new[0])

    inventory = take_inventory(market, periods[0])
    studies = studies_due(market, inventory, periods, restates=origin.restates)
    order = list(dict.fromkeys([*studies, *periods]))
    results, plan = make_plan(market, inventory, order, origin)
    if pool is None and size > 1 and len(plan.keys() & periods) > 1:
        pool = _load_pool(market, months, min(size, len(plan)))

    here = InProcess(runner.attempt if len(periods) > 1 else runner.settle)
    with _refreshing(market), closing(pool or here) as executor:
        finishing = execute(plan, executor, origin)
        for period in order:
            while period not in results:
                result = next(finishing)
                results[result.period] = result
                if len(periods) > 1:
                    _report_progress(result, len(results), len(order))
            yield results[period]


def check(market: Market, periods: Sequence[Period]) -> Generator[Result, None, None]:
    """Run the input gate of each period, and of any study that `settle` would run first."""
    land_for_runs(market, periods, COMMAND)
    runner = Runner(market, _months(periods))
    runner.load(periods[0])
    for period in [*studies_due(market, take_inventory(market, periods[0]), periods), *periods]:
        yield runner.check(period)


@contextmanager
def _refreshing(market: Market) -> Iterator[None]:
    """Workers leave the database behind, so it catches up even when the work is cut short."""
    try:
        yield
    except BaseException:
        with suppress(LiquidaError):
            if market.warehouse.has_records:
                market.warehouse.refresh()
        raise
    market.warehouse.refresh()


def _report_progress(result: Result, done: int, due: int) -> None:
    report(
        english(
            "{done:d} of {due:d} done ({name} {kind:t} {outcome:t})",
            done=done,
            due=due,
            name=result.period.name,
            kind=result.period.kind,
            outcome=result.outcome,
        )
    )


def _months(periods: Sequence[Period]) -> list[str]:
    return [month for period in periods for month in period.parts]


def _load_pool(market: Market, months: Sequence[str], size: int) -> Pool:
    """What every worker needs is parsed once, into the caches, while the libraries load."""
    report(english("{loading:t}, for {size:d} workers", loading=LOADING, size=size))
    pool = Pool(market, months, size)
    with parsing_meanwhile(market.rulebook.name):
        take_inventory(market)
    return pool
