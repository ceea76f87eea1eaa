"""Sensors that follow the market's files, and one that reports failures."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

import dagster as dg
from dagster._core.definitions.target import ExecutableDefinition

from liquida.assets.naming import ALONE, Namespace, partition_of
from liquida.assets.unattended import SEEN_TAG
from liquida.errors import BlockedError, LiquidaError
from liquida.inputs.extracts.needs import are_extracts_sound, extracts_since
from liquida.inputs.file_stability import contents_digest, stamps_digest
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.orchestration.instance import unfinished_runs
from liquida.orchestration.outside_runs import report_outside_runs
from liquida.orchestration.partitions import follow_market
from liquida.periods import Period
from liquida.run.extracting import poll
from liquida.run.status import changed_periods
from liquida.run.webhook import notify_failure

TICK_SECONDS = 15
# Dagster abandons a tick after a minute. Hashes are kept, so the next tick gets further.
_TICK_BUDGET_SECONDS = 30
_REPORT_BUDGET_SECONDS = 10


def build_sensors(
    market: Market,
    reopen: Callable[[], Market],
    jobs: Sequence[ExecutableDefinition],
    namespace: Namespace,
) -> list[dg.SensorDefinition]:
    """Each tick reads market.toml anew, through `reopen`."""

    @dg.sensor(
        name=namespace.name("changed_inputs"),
        jobs=jobs,
        minimum_interval_seconds=TICK_SECONDS,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Shows what the command line has settled, adds partitions for new files, and"
        " settles again what their changes affect.",
    )
    def changed_inputs(context: dg.SensorEvaluationContext) -> list[dg.RunRequest] | dg.SkipReason:
        try:
            _follow_warehouse(context, reopen(), namespace)
            return _follow_files(context, reopen, namespace)
        except BlockedError as blocked:
            return dg.SkipReason(f"The market cannot be read. {blocked}")

    @dg.run_failure_sensor(
        name=namespace.name("failed_runs"),
        minimum_interval_seconds=TICK_SECONDS,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Calls the webhook of market.toml, if it has one, for a failed or blocked run.",
    )
    def failed_runs(context: dg.RunStatusSensorContext) -> None:
        run, current = context.dagster_run, market
        if namespace != ALONE and not _kind_of(run, market, namespace):
            return
        # A broken market.toml may be the very cause of the failure.
        with suppress(LiquidaError):
            current = reopen()
        record = context.instance.get_run_record_by_id(run.run_id)
        assert record, "the run has just failed"
        period = _period_of(run, current, namespace)
        notify_failure(current, period, record.create_timestamp, run.run_id)

    return [changed_inputs, failed_runs]


def _follow_warehouse(
    context: dg.SensorEvaluationContext, market: Market, namespace: Namespace
) -> None:
    assert context.repository_def, "a sensor is evaluated in its repository"
    assets = context.repository_def.asset_graph.toposorted_asset_keys
    busy = _busy(context.instance, market, namespace)
    deadline = time.monotonic() + _REPORT_BUDGET_SECONDS
    report_outside_runs(context.instance, market, namespace, assets, busy, deadline)


def _follow_files(
    context: dg.SensorEvaluationContext, reopen: Callable[[], Market], namespace: Namespace
) -> list[dg.RunRequest] | dg.SkipReason:
    now, stamps = time.time(), stamps_digest(reopen())
    # Read after its stamp, so that the last comparison vouches for market.toml too.
    market = reopen()
    seen, since = json.loads(context.cursor) if context.cursor else (None, now)
    if seen != stamps:
        context.update_cursor(json.dumps([stamps, now]))
    waiting = dg.SkipReason("Waiting for the files to stay the same.")
    if seen != stamps or now - since < market.automation.sensor.quiet_seconds:
        return waiting
    deadline = time.monotonic() + _TICK_BUDGET_SECONDS
    # A poll would change the extracts under a run that is reading them.
    is_idle = not any(_busy(context.instance, market, namespace))
    failures = poll(market, deadline) if market.automation.sensor.enabled and is_idle else []
    inventory = take_inventory(market)
    follow_market(context.instance, market, inventory, namespace)
    if not market.automation.sensor.enabled:
        return dg.SkipReason("Settling again is switched off in market.toml.")
    busy = _busy(context.instance, market, namespace)
    changed = changed_periods(market, inventory, deadline)
    requests = list(_requests(changed, busy, stamps, namespace))
    if stamps_digest(market) != stamps:
        return waiting
    return requests or dg.SkipReason(" ".join(failures) or "No period is due.")


def _requests(
    changed: list[Inputs], busy: set[Period | None], stamps: str, namespace: Namespace
) -> Iterator[dg.RunRequest]:
    """A period waits for its studies, whose new results may leave it as it is."""
    pending = busy | {inputs.period for inputs in changed}
    for inputs in filter(are_extracts_sound, changed):
        period = inputs.period
        if period not in busy and not any(each.period in pending for each in inputs.prerequisites):
            sources = inputs.memo.sources_digest
            yield dg.RunRequest(
                # Dagster launches a key once, so a run that crashes is not repeated for ever.
                run_key=f"{period} {sources[:16]} {stamps[:16]}{extracts_since(inputs)}",
                job_name=namespace.name(f"settle_{period.kind}"),
                partition_key=period.name,
                tags={SEEN_TAG: contents_digest(inputs)},
            )


def _busy(instance: dg.DagsterInstance, market: Market, namespace: Namespace) -> set[Period | None]:
    return {_period_of(run, market, namespace) for run in unfinished_runs(instance)}


def _period_of(run: dg.DagsterRun, market: Market, namespace: Namespace) -> Period | None:
    kind, partition = _kind_of(run, market, namespace), partition_of(run)
    return market.rulebook.calculation(kind).period(partition) if kind and partition else None


def _kind_of(run: dg.DagsterRun, market: Market, namespace: Namespace) -> str | None:
    """A run is of one of the market's jobs, of assets picked in the UI, or of something else."""
    for kind in (calculation.kind for calculation in market.rulebook.calculations):
        jobs = (namespace.name(f"{action}_{kind}") for action in ("settle", "check"))
        assets = run.asset_selection or ()
        if run.job_name in jobs or any(key.has_prefix(namespace.path(kind)) for key in assets):
            return kind
    return None
