"""Settles or checks periods, and skips those whose inputs have not changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from liquida.assets.graph.dbt_runner import parsing_meanwhile
from liquida.assets.ingest.inputs import Inputs
from liquida.assets.ingest.inventory import Inventory, take_inventory
from liquida.assets.market import Market
from liquida.assets.reports.quality import quality_report_path
from liquida.assets.warehouse.records import Revision
from liquida.findings import Finding
from liquida.periods import Period
from liquida.progress import report


@dataclass(frozen=True)
class Result:
    period: Period
    outcome: Literal["published", "unchanged", "checked", "blocked"]
    findings: Sequence[Finding]
    revision: Revision | None = None


def settle(market: Market, periods: Sequence[Period]) -> Iterator[Result]:
    """A blocked period does not stop the others."""
    pending = []
    inventory = None
    for period in periods:
        latest = market.warehouse.latest(period)
        if latest:
            inventory = inventory or take_inventory(market)
        if latest and inventory and _is_current(market, inventory, latest):
            yield _unchanged(market, latest)
        else:
            pending.append(period)
    yield from _launch(market, "settle", pending)
    market.warehouse.refresh()


def check(market: Market, periods: Sequence[Period]) -> Iterator[Result]:
    return _launch(market, "check", periods)


def _is_current(market: Market, inventory: Inventory, revision: Revision) -> bool:
    calculation = market.rulebook.calculation(revision.period.kind)
    sha256 = Inputs(market, inventory, calculation, revision.period).sha256()
    return sha256 == revision.inputs_sha256


def _unchanged(market: Market, revision: Revision) -> Result:
    """The inputs may be back to the revision's after a blocked run, whose findings must go."""
    warehouse, period = market.warehouse, revision.period
    last = warehouse.last_run(period)
    if last is None or last.outcome != "published":
        with warehouse.period_lock(period):
            warehouse.record_run(
                period,
                outcome="published",
                inputs_sha256=revision.inputs_sha256,
                findings=revision.findings,
                revision=revision.number,
            )
            if last and last.inputs_sha256 != revision.inputs_sha256:
                quality_report_path(market, period).unlink(missing_ok=True)
    return Result(period, "unchanged", revision.findings, revision)


def _launch(
    market: Market, action: Literal["settle", "check"], periods: Sequence[Period]
) -> Iterator[Result]:
    if not periods:
        return
    report("Loading Dagster, dbt and Great Expectations")
    with parsing_meanwhile(market.rulebook.name):
        take_inventory(market)
        from liquida.orchestration.launch import Launcher, import_gates_meanwhile

        import_gates_meanwhile()
    launcher = Launcher(market, [month for period in periods for month in period.months])
    warehouse = market.warehouse
    for period in periods:
        before = warehouse.latest(period)
        launcher.launch(action, period)
        run, latest = warehouse.last_run(period), warehouse.latest(period)
        assert run, "every run that ends is recorded"
        if run.outcome != "published":
            yield Result(period, run.outcome, run.findings)
        else:
            is_new = latest is not None and (before is None or latest.number > before.number)
            yield Result(period, "published" if is_new else "unchanged", run.findings, latest)
