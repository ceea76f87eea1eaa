"""Settles or checks periods, and skips those whose inputs have not changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from liquida.assets.ingest.inputs import Inputs
from liquida.assets.ingest.inventory import take_inventory
from liquida.assets.market import Market
from liquida.assets.reports.quality import quality_report_path
from liquida.assets.warehouse.records import Revision
from liquida.findings import Finding
from liquida.orchestration.loading import load_launcher
from liquida.periods import Period

if TYPE_CHECKING:
    from liquida.orchestration.jobs import Action, Launcher


@dataclass(frozen=True)
class Result:
    period: Period
    outcome: Literal["published", "unchanged", "checked", "blocked"]
    findings: Sequence[Finding]
    revision: Revision | None = None


def settle(market: Market, periods: Sequence[Period]) -> Iterator[Result]:
    """Studies that are missing or out of date go first. A blocked period stops no other."""
    batch = _Batch(market, periods)
    for period in batch.prerequisites():
        yield batch.launch("settle", period)
    pending = []
    for period in periods:
        if revision := batch.inputs(period).current:
            yield _unchanged(market, revision)
        else:
            pending.append(period)
    for period in pending:
        yield batch.launch("settle", period)
    market.warehouse.refresh()


def check(market: Market, periods: Sequence[Period]) -> Iterator[Result]:
    """The inputs of any study that `settle` would run are checked too."""
    batch = _Batch(market, periods)
    for period in [*batch.prerequisites(), *periods]:
        yield batch.launch("check", period)


class _Batch:
    def __init__(self, market: Market, periods: Sequence[Period]) -> None:
        self._market, self._periods = market, periods
        self._loaded: Launcher | None = None
        if not all(map(market.warehouse.latest, periods)):
            # A run is certain, so the files can be parsed while the libraries load.
            self._launcher()
        self._inventory = take_inventory(market)

    def inputs(self, period: Period) -> Inputs:
        return Inputs(self._market, self._inventory, period)

    def prerequisites(self) -> list[Period]:
        needed = {e.period: e for p in self._periods for e in self.inputs(p).prerequisites}
        return [period for period, inputs in needed.items() if inputs.current is None]

    def launch(self, action: "Action", period: Period) -> Result:
        warehouse = self._market.warehouse
        before = warehouse.latest(period)
        self._launcher().launch(action, period)
        run, latest = warehouse.last_run(period), warehouse.latest(period)
        assert run, "every run that ends is recorded"
        if run.outcome != "published":
            return Result(period, run.outcome, run.findings)
        is_new = latest is not None and (before is None or latest.number > before.number)
        return Result(period, "published" if is_new else "unchanged", run.findings, latest)

    def _launcher(self) -> "Launcher":
        months = [month for period in self._periods for month in period.months]
        self._loaded = self._loaded or load_launcher(self._market, months)
        return self._loaded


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
