"""Settles or checks one period in this process, and returns the outcome."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from liquida.errors import LiquidaError, causes, short_of_memory
from liquida.findings import Finding
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.language import english
from liquida.orchestration.local.loading import load_launcher
from liquida.periods import Period
from liquida.reports.quality import quality_report_path
from liquida.run.origins import system_user
from liquida.run.prerequisites import WANTED
from liquida.warehouse.attempts import Attempt
from liquida.warehouse.records import Origin, Revision

if TYPE_CHECKING:
    from liquida.orchestration.jobs import Action, Launcher

COMMAND = Origin("command")


@dataclass(frozen=True)
class Result:
    """The outcome of one period.

    It is "blocked" by its data, or has "failed" for another `cause`, such as a full disk.
    """

    period: Period
    outcome: Literal["published", "unchanged", "checked", "blocked", "failed"]
    findings: Sequence[Finding] = ()
    revision: Revision | None = None
    cause: str = ""


class Runner:
    """Settles periods one at a time, and loads Dagster only when one has to run."""

    def __init__(
        self, market: Market, months: Sequence[str], launcher: "Launcher | None" = None
    ) -> None:
        self._market, self._months, self._launcher = market, months, launcher

    def load(self, period: Period) -> "Launcher":
        """Load Dagster, and meanwhile parse the files of `period`, which runs first."""
        self._launcher = self._launcher or load_launcher(self._market, self._months, period)
        return self._launcher

    def settle(self, period: Period, origin: Origin = COMMAND) -> Result:
        market = self._market
        with market.warehouse.turn(period, WANTED):
            # The run that was waited for, or a study, may have left nothing to do.
            with market.warehouse.turn(period):
                before = market.warehouse.latest(period)
                current = before and Inputs(market, take_inventory(market, period), period).current
            if current and not origin.restates:
                return unchanged(market, current, origin)
            return self._launch("settle", period, before, origin)

    def check(self, period: Period) -> Result:
        with self._market.warehouse.turn(period, WANTED):
            return self._launch("check", period, None, COMMAND)

    def attempt(self, period: Period, origin: Origin = COMMAND) -> Result:
        """Settle one period of several, whose failure must not stop the others."""
        try:
            return self.settle(period, origin)
        except (LiquidaError, OSError) as error:
            return Result(period, "failed", cause=str(error))
        except Exception as error:
            cause = english(
                "{error}. Settle this period alone to see where it arose.", error=repr(error)
            )
            return Result(period, "failed", cause=cause)

    def _launch(
        self, action: "Action", period: Period, before: Revision | None, origin: Origin
    ) -> Result:
        with short_of_memory(), _interruptible():
            self.load(period).launch(action, period, origin)
        warehouse = self._market.warehouse
        run, latest = warehouse.last_run(period), warehouse.latest(period)
        assert run, "every run that ends is recorded"
        if run.outcome != "published":
            return Result(period, run.outcome, run.findings)
        is_new = latest is not None and (before is None or latest.number > before.number)
        return Result(period, "published" if is_new else "unchanged", run.findings, latest)


def unchanged(market: Market, revision: Revision, origin: Origin) -> Result:
    """The result of a period whose inputs are those of its latest revision.

    If a blocked run came in between, its findings no longer apply, and are cleared.
    """
    warehouse, period = market.warehouse, revision.period
    attempt = Attempt(period.kind, period.name, system_user(), origin.trigger, origin.reason)
    warehouse.record_attempt(period, attempt.ended("unchanged", revision.number))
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


@contextmanager
def _interruptible() -> Iterator[None]:
    """Dagster and DuckDB each turn Ctrl-C into an error, which must not pass for a failure."""
    try:
        yield
    except BaseException as error:
        from dagster import DagsterExecutionInterruptedError

        interruptions = (KeyboardInterrupt, DagsterExecutionInterruptedError)
        if any(isinstance(link, interruptions) for link in causes(error)):
            raise KeyboardInterrupt from None
        raise
