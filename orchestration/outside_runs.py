"""Tells Dagster of the revisions that it did not publish, such as those of the command line."""

import time
from collections.abc import Collection, Iterable

import dagster as dg

from liquida.assets.metadata import revision_metadata
from liquida.assets.naming import Namespace
from liquida.errors import DamagedError
from liquida.inputs.market import Market
from liquida.orchestration.partitions import add_partitions
from liquida.periods import Period
from liquida.warehouse.records import Revision, RunRecord

_RUN_ENDED = "run_ended"


def report_outside_runs(
    instance: dg.DagsterInstance,
    market: Market,
    namespace: Namespace,
    assets: Iterable[dg.AssetKey],
    busy: Collection[Period | None],
    deadline: float,
) -> None:
    """Mark their assets as materialized. It ends early at `deadline`, on the monotonic clock."""
    warehouse = market.warehouse
    latest = {revision.period: revision for revision in warehouse.revisions()}
    for run in warehouse.last_runs():
        period = run.period
        last = namespace.key(period.kind, "revision")
        revision = latest.get(period)
        if not revision or period in busy or _is_known(instance, last, revision, run):
            continue
        try:
            metadata = revision_metadata(revision) | {_RUN_ENDED: run.finished_at.isoformat()}
        except DamagedError:
            continue
        add_partitions(instance, namespace.name(period.kind), [period.name])
        description = f"Revision {revision.number} was published outside this Dagster instance."
        earlier = [key for key in assets if key.has_prefix(last.path[:-1]) and key != last]
        # The revision goes last, so that a report that is cut short is made again.
        for key in (*earlier, last):
            shown = metadata if key == last else None
            event = dg.AssetMaterialization(key, description, shown, period.name)
            instance.report_runless_asset_event(event)
        if time.monotonic() > deadline:
            return


def _is_known(
    instance: dg.DagsterInstance, key: dg.AssetKey, revision: Revision, run: RunRecord
) -> bool:
    """A run that only confirms the revision counts too, as it clears an earlier failure."""
    wanted = dg.AssetRecordsFilter(key, asset_partitions=[revision.period.name])
    for record in instance.fetch_materializations(wanted, limit=1).records:
        assert record.asset_materialization, "only materializations were asked for"
        shown = {label: each.value for label, each in record.asset_materialization.metadata.items()}
        return shown.get("revision") == revision.number and (
            run.outcome != "published"
            or record.timestamp >= run.finished_at.timestamp()
            or shown.get(_RUN_ENDED) == run.finished_at.isoformat()
        )
    return False
