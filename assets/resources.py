"""The market that a Dagster run works on."""

import json
import re
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Self

import dagster as dg
from pydantic import Field, PrivateAttr

from liquida.errors import SourceError
from liquida.inputs.extracts.store import Extract
from liquida.inputs.market import Market, open_market
from liquida.run.extracting import land_extracts, record_failure
from liquida.run.origins import origin_of
from liquida.run.preview import Preview
from liquida.run.replay import OVERLAY, Replay, stored_market
from liquida.run.steps import Run
from liquida.warehouse.records import read_revision


class MarketResource(dg.ConfigurableResource["MarketResource"]):
    """Gives each asset the `Run` of its period.

    The period's lock is taken at its first step, and held until the Dagster run ends.
    """

    folder: str = Field(description="The market's folder, which holds market.toml.")
    warehouse: str | None = Field(None, description="Where results go; by default inside it.")
    lands_extracts: bool = Field(
        default=False,
        description="Whether a run reads remote sources. A command has done so beforehand.",
    )

    _landed: dict[tuple[str, str], list[Extract]] = PrivateAttr()
    _runs: dict[tuple[str, str], Run] = PrivateAttr()
    _held: ExitStack = PrivateAttr()
    _context: dg.InitResourceContext = PrivateAttr()

    @contextmanager
    def yield_for_execution(self, context: dg.InitResourceContext) -> Iterator[Self]:
        self._landed, self._runs, self._context = {}, {}, context
        with ExitStack() as self._held:
            yield self

    def open(self) -> Market:
        """The market as its market.toml stands now."""
        return open_market(Path(self.folder), Path(self.warehouse) if self.warehouse else None)

    def land(self, kind: str, partition: str, *, is_unattended: bool = False) -> list[Extract]:
        """Read the period's remote sources, once in a Dagster run."""
        if self.lands_extracts and (kind, partition) not in self._landed:
            market = self.open()
            period = market.rulebook.calculation(kind).period(partition)
            quiet = market.automation.sensor.quiet_seconds * is_unattended
            try:
                self._landed[kind, partition] = land_extracts(market, [period], quiet_seconds=quiet)
            except SourceError as error:
                self.run(kind, partition).end_attempt("failed", cause=str(error))
                record_failure(market, period, error)
                market.warehouse.refresh()
                raise
        return self._landed.get((kind, partition), [])

    def run(self, kind: str, partition: str) -> Run:
        if (kind, partition) not in self._runs:
            run = self._start(kind, partition)
            self._held.enter_context(run.market.warehouse.turn(run.period))
            self._runs[kind, partition] = self._held.enter_context(closing(run))
            run.begin_attempt(origin_of(self._context.run.tags if self._context.run else {}))
            self._held.callback(self._end_attempt, run)
        return self._runs[kind, partition]

    def _end_attempt(self, run: Run) -> None:
        """One that has no outcome by now has failed, or was asked for only some of its steps."""
        instance, dagster_run = self._context.instance, self._context.run
        assert instance, "a resource is set up for a run"
        assert dagster_run, "a resource is set up for a run"
        for record in instance.all_logs(dagster_run.run_id, dg.DagsterEventType.STEP_FAILURE):
            error = record.get_dagster_event().step_failure_data.error
            # Liquida's own errors say enough without the name of their class.
            cause = error and re.sub(r"^liquida\.[\w.]+: ", "", (error.cause or error).message)
            run.end_attempt("failed", cause=cause.strip() if cause else None)
        run.end_attempt("partial")

    def _start(self, kind: str, partition: str) -> Run:
        market = self.open()
        calculation = market.rulebook.calculation(kind)
        return Run(market, calculation, calculation.period(partition))


class WorkerResource(MarketResource):
    """The resource in a backfill's worker, which leaves `warehouse.duckdb` to its parent."""

    def _start(self, kind: str, partition: str) -> Run:
        return replace(super()._start(kind, partition), rebuilds_database=False)


class ReplayResource(MarketResource):
    """The resource for settling a stored revision again, whose folder is `folder`."""

    warehouse: str = Field(description="An empty folder for the results.")
    changes: str = Field("{}", description="The settings to change, as a JSON object.")
    overlay: str = Field("null", description="The files to lay over the inputs, as JSON.")

    def _start(self, kind: str, partition: str) -> Run:
        revision = read_revision(Path(self.folder))
        market = stored_market(revision, json.loads(self.changes), Path(self.warehouse))
        overlay = OVERLAY.validate_json(self.overlay)
        return Replay(market, market.rulebook.calculation(kind), revision.period, revision, overlay)


class PreviewResource(MarketResource):
    """It reads the market and its warehouse, and writes to `scratch`."""

    scratch: str = Field(description="An empty folder for the results.")
    until: str = Field(description="The last day to settle, as 2025-02-12.")

    def _start(self, kind: str, partition: str) -> Run:
        live = super()._start(kind, partition)
        market = replace(live.market, warehouse_folder=Path(self.scratch))
        period = replace(live.period, last_day=date.fromisoformat(self.until))
        return Preview(market, live.calculation, period, live.market)
