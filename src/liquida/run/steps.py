"""One run of one period: what each kind of step does in the period's work database."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.billing.billed_before import billed_before_errors
from liquida.errors import BlockedError, UsageError
from liquida.expectations.gate import run_gate
from liquida.expectations.suite import CHECKS_EDITION
from liquida.findings import Finding, errors_in, worst_first
from liquida.inputs.clock import Window
from liquida.inputs.context import load_context
from liquida.inputs.extensions import loaded_extensions
from liquida.inputs.integrity import profile_inputs
from liquida.inputs.inventory import take_inventory
from liquida.inputs.loading import record_faults
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.sources import Fault
from liquida.language import N_, english
from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.progress import report
from liquida.reports.market_pages import write_reports
from liquida.reports.quality import quality_report_path, write_quality_report
from liquida.rulebook.billing import BILLED_BEFORE
from liquida.rulebook.definition import Calculation, Computation, DbtLayer, Gate, Step
from liquida.rulebook.settings import Settings
from liquida.run import dbt_runner
from liquida.run.editions import rules_sha256
from liquida.run.extensions.plan import Extensions
from liquida.run.origins import REASON_TAG
from liquida.run.prerequisites import run_prerequisites, why_lacking
from liquida.run.spans import findings_by_span
from liquida.run.verdicts import Ingested, Verdicts
from liquida.sql import connect, name
from liquida.warehouse.attempts import Attempt, Ending
from liquida.warehouse.checksums import refuse
from liquida.warehouse.disk import writing_to
from liquida.warehouse.records import Origin, Outcome, Revision, RunRecord

PUBLISHING = N_("Publishing")


@dataclass
class Run:
    """One period's run: `ingest`, its steps in order, and `publish`.

    A step is `compute` for Python, `judge` for a gate, or `begin` and then `dbt_runner.build`
    for dbt. The caller holds the period's lock, and closes the run before releasing it.
    """

    market: Market
    calculation: Calculation
    period: Period
    rebuilds_database: bool = field(default=True, kw_only=True)
    _open: DuckDBPyConnection | None = field(default=None, init=False)
    _attempt: Attempt | None = field(default=None, init=False)
    _has_read_files: bool = field(default=False, init=False)
    _has_published: bool = field(default=False, init=False)

    @property
    def database(self) -> Path:
        # The cached dbt manifest fixes the database's name, which is the file's.
        return self.market.warehouse.work_folder(self.period) / "work.duckdb"

    @property
    def window(self) -> Window:
        market, days = self.market, self.calculation.days_read(self.period)
        minutes = market.rulebook.interval_minutes
        return Window(days, market.settings.timezone, minutes, billed=self.period)

    @property
    def quality_report(self) -> Path:
        """Written whenever the run ends: blocked, checked or published."""
        return quality_report_path(self.market, self.period)

    @property
    def strictness(self) -> str:
        """The kind whose severities apply. A study is held to those of a preliminary."""
        return DEFINITIVE if self.period.kind == DEFINITIVE else PRELIMINARY

    @property
    def has_news(self) -> bool:
        """Whether it has published a revision that others may want to hear of."""
        return self._has_published

    def begin_attempt(self, origin: Origin) -> None:
        self._attempt = self.market.warehouse.begin_attempt(self.period, origin)

    def end_attempt(
        self,
        outcome: Ending,
        revision: int | None = None,
        errors: int = 0,
        cause: str | None = None,
    ) -> None:
        """Only the first ending counts, as Dagster takes a blocked run for a failed one."""
        if self._attempt:
            ended, self._attempt = self._attempt.ended(outcome, revision, errors, cause), None
            self.market.warehouse.record_attempt(self.period, ended)

    def prepare(self, settle: Callable[[Period], None]) -> None:
        """Have the studies that the period needs settled. Ingest reports any that is not."""
        with suppress(BlockedError):
            run_prerequisites(self.market, self.period, settle)

    def ingest(self) -> Ingested:
        """Start the work database afresh, so that nothing in it stems from other inputs."""
        self._announce(N_("Reading the files"))
        self.close()
        for stale in self.database.parent.glob("work.duckdb*"):
            if stale.is_file():
                stale.unlink()
        # Later steps' code loads while DuckDB works. If that fails, the step itself says why.
        with ThreadPoolExecutor(1) as meanwhile, self.connection() as con:
            meanwhile.submit(self._warm_up)
            try:
                ingested = self._load(con)
            except BlockedError as blocked:
                self._record("blocked", None, blocked.findings)
                raise
            self.period = ingested.period or self.period
            profile_inputs(con, self.calculation.tables, self.window)
            Verdicts(con).open(ingested)
        self._has_read_files = True
        return ingested

    def is_behind_its_files(self) -> bool:
        """Whether an earlier run loaded the work database, from inputs that have changed since."""
        if self._has_read_files:
            return False
        self._has_read_files = True
        with self.connection() as con:
            return Verdicts(con).ingested().inputs_sha256 != self._inputs().sha256()

    def start_again(self, steps: Sequence[Step]) -> None:
        """Ingest, and take the calculation's first steps."""
        self.ingest()
        for step in steps:
            if isinstance(step, Computation):
                self.compute(step)
            elif isinstance(step, DbtLayer):
                rules, tag = self.market.rulebook.name, f"tag:{step.name}"
                built = dbt_runner.build(rules, [tag], self.database, self.begin(step))
                dbt_runner.require_success(built)
            elif errors := errors_in(self.judge(step)):
                raise BlockedError(errors)

    def begin(self, step: Step) -> dict[str, Any]:
        """Refuse a step behind a gate that has not passed. Return the run's parameters."""
        if not self._is_idle(step):
            self._announce(step.activity)
        with self.connection() as con:
            Verdicts(con).cleared(self._gates_before(step))
        return self.parameters()

    def parameters(self) -> dict[str, Any]:
        """The variables of the run's dbt models and suites."""
        with self.connection() as con:
            settings = self._resume(con).settings
        minutes = self.market.rulebook.interval_minutes
        own = self.calculation.parameters(self.period)
        return {**settings, **own, "interval_minutes": minutes, "kind": self.period.kind}

    def extensions(self) -> Extensions | None:
        """The market's own checks and models, as ingest found them."""
        with self.connection() as con:
            if not (files := loaded_extensions(con)):
                return None
        variables = self.parameters() | {"period": self.period.name}
        return Extensions(files, self.market.rulebook, self.calculation, variables)

    def compute(self, step: Computation) -> None:
        self.begin(step)
        with self.connection() as con:
            rows = "false" if self._is_idle(step) else "true"
            frames = {t.rpartition(".")[2]: con.table(t).filter(rows).df() for t in step.reads}
            results = resolve_name(step.function)(self._settings(con), **frames)
            con.execute("create schema if not exists computed")
            for table in step.writes:
                con.register("result", results[table])
                # Categories arrive as enums, which would sort and join unlike the text they are.
                columns = ", ".join(
                    f"{name(column)}::varchar as {name(column)}" if "ENUM" in kind else name(column)
                    for column, kind, *_ in con.execute("describe result").fetchall()
                )
                target = f"computed.{name(table)}"
                con.execute(f"create or replace table {target} as select {columns} from result")
                con.unregister("result")

    def judge(self, gate: Gate, *, is_last_step: bool = False) -> list[Finding]:
        """Run a gate and store its verdict. Return its own findings."""
        parameters = self.begin(gate) | {"kind": self.strictness}
        with self.connection() as con:
            verdicts = Verdicts(con)
            verdicts.withdraw_verdict(gate)
            edition = self._passed_edition(verdicts.ingested())
            judge = partial(run_gate, con, gate.suites, passed_edition=edition)
            findings = list(findings_by_span(parameters, judge))
            if own := self.extensions():
                # Each of its checks may remark that it was withheld, and once is enough.
                found = dict.fromkeys(own.judge(con, gate, edition))
                findings += [each for each in found if each not in findings]
            if not is_last_step:
                findings += verdicts.ingested().lacking
            verdicts.record_verdict(gate, findings)
            so_far = findings + verdicts.cleared(self._gates_before(gate))
            sha256 = verdicts.ingested().inputs_sha256
        if errors_in(findings):
            self._record("blocked", sha256, so_far)
        elif is_last_step:
            latest = self.market.warehouse.latest(self.period)
            if latest and latest.inputs_sha256 == sha256:
                # The revision's findings hold this gate's, and those of the later gates too.
                self._record("checked", sha256, latest.findings, latest.number)
            else:
                self._record("checked", sha256, so_far)
        return findings

    def publish(self, origin: Origin) -> Revision:
        """Publish the next revision, unless the latest one has the same inputs.

        A run that restates those same inputs publishes if any result differs.
        """
        if origin.restates and not origin.reason:
            raise UsageError(
                english("A restatement needs its reason, in the tag {tag}.", tag=REASON_TAG)
            )
        self._announce(PUBLISHING)
        warehouse, rulebook = self.market.warehouse, self.market.rulebook
        with self.connection() as con:
            findings = Verdicts(con).cleared(self.calculation.gates)
            ingested = self._resume(con)
            if ingested.lacking:
                raise BlockedError(ingested.lacking)
            views = list(self.calculation.views)
            if own := self.extensions():
                findings += own.judge(con, None, self._passed_edition(ingested))
                if errors := errors_in(findings):
                    self._record("blocked", ingested.inputs_sha256, findings)
                    raise BlockedError(errors)
                views += own.views(con)
            current = self._current(ingested)
            if current and not origin.restates:
                revision = current
            else:
                revision = warehouse.publish(
                    con,
                    self.period,
                    views=views,
                    inputs_sha256=ingested.inputs_sha256,
                    settings=ingested.settings,
                    rules=rulebook.name,
                    files=ingested.files,
                    findings=findings,
                    rules_edition=rulebook.edition,
                    rules_sha256=rules_sha256(rulebook.name),
                    checks_edition=current.checks_edition if current else CHECKS_EDITION,
                    origin=origin,
                    unless_same_as=current,
                )
        self._has_published = revision is not current
        self.end_attempt("published" if self._has_published else "unchanged", revision.number)
        confirmed = rulebook.edition if origin.restates else 0
        self._record("published", ingested.inputs_sha256, findings, revision.number, confirmed)
        return revision

    def row_counts(self, tables: Sequence[str]) -> list[int]:
        with self.connection() as con:
            return [con.table(table).count("*").fetchall()[0][0] for table in tables]

    @contextmanager
    def connection(self) -> Iterator[DuckDBPyConnection]:
        """The database stays open between steps, which keeps its tables in memory."""
        with writing_to(self.market.warehouse_folder):
            if self._open is None:
                self._open = connect(self.database)
            yield self._open

    def close(self) -> None:
        if self._open is not None:
            self._open.close()
            self._open = None

    def _warm_up(self) -> None:
        dbt_runner.warm_up(self.market.rulebook.name)
        for step in self.calculation.steps:
            if isinstance(step, Computation):
                resolve_name(step.function)

    def _resume(self, con: DuckDBPyConnection) -> Ingested:
        """A step may run apart from ingest, and must go by the days that it found."""
        ingested = Verdicts(con).ingested()
        self.period = ingested.period or self.period
        return ingested

    def _inputs(self) -> Inputs:
        return Inputs(self.market, take_inventory(self.market, self.period), self.period)

    def _load(self, con: DuckDBPyConnection) -> Ingested:
        """Fill the schema `raw`."""
        # A lost study is run again, but other lost revisions would silently be left out.
        taken = (each for each in self.calculation.carried if not each.is_prerequisite)
        inputs = self._inputs()
        refuse(inputs.market.warehouse.lost(p for each in taken for p in each.periods(self.period)))
        sha256 = inputs.load(con)
        if BILLED_BEFORE in self.calculation.tables:
            issues = self.market.warehouse.ledger.issues()
            found = billed_before_errors(con, self.market.rulebook, issues, self.period.months)
            record_faults(con, [Fault(finding) for finding in found])
        load_context(con, inputs)
        files, settings = inputs.file_hashes, inputs.settings.document()
        return Ingested(sha256, settings, files, list(why_lacking(inputs)), inputs.dated_period)

    def _passed_edition(self, ingested: Ingested) -> int | None:
        recomputed = self._recomputed(ingested)
        return recomputed.checks_edition if recomputed else None

    def _recomputed(self, ingested: Ingested) -> Revision | None:
        """The revision that this run computes again, if it does."""
        return self._current(ingested)

    def _current(self, ingested: Ingested) -> Revision | None:
        """The revision that was published on these very inputs, if there is one."""
        latest = self.market.warehouse.latest(self.period)
        return latest if latest and latest.inputs_sha256 == ingested.inputs_sha256 else None

    def _settings(self, con: DuckDBPyConnection) -> Settings:
        return self.market.rulebook.settings.from_document(Verdicts(con).ingested().settings)

    def _is_idle(self, step: Step) -> bool:
        unless = step.unless if isinstance(step, Computation) else ()
        return any(self.parameters()[setting] == value for setting, value in unless)

    def _gates_before(self, step: Step) -> list[Gate]:
        steps = self.calculation.steps
        return [earlier for earlier in steps[: steps.index(step)] if isinstance(earlier, Gate)]

    def _announce(self, activity: str) -> None:
        report(f"{self.period.name}: {activity}")

    def _record(
        self,
        outcome: Outcome,
        sha256: str | None,
        findings: Sequence[Finding],
        revision: int | None = None,
        confirmed_edition: int = 0,
    ) -> None:
        warehouse, errors = self.market.warehouse, errors_in(worst_first(findings))
        self.end_attempt(outcome, revision, len(errors), str(errors[0]) if errors else None)
        warehouse.record_run(
            self.period,
            outcome=outcome,
            inputs_sha256=sha256,
            findings=findings,
            revision=revision,
            confirmed_edition=confirmed_edition,
        )
        if recorded := warehouse.last_run(self.period):
            self._present(recorded)

    def _present(self, recorded: RunRecord) -> None:
        if self.rebuilds_database:
            self.market.warehouse.refresh()
        with self.connection() as con:
            write_quality_report(con, self.market, recorded)
        if recorded.outcome == "published":
            write_reports(self.market, self.period)
