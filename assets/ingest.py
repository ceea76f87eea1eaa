"""The first assets of every calculation: the input tables, read from the market's files."""

from collections.abc import Mapping

import dagster as dg

from liquida.assets.extracts import extracted_tables
from liquida.assets.gates import CHECK_ONLY_TAG
from liquida.assets.naming import ONE_PERIOD_A_RUN, Results, Scope
from liquida.assets.resources import MarketResource
from liquida.assets.steps import market_step
from liquida.assets.unattended import files_seen, ingest_at_rest
from liquida.periods import Period
from liquida.run.origins import origin_of, tags_of
from liquida.run.verdicts import Ingested

# A study runs inside its month's Celery task. This tag lets Dagster fail it if that task dies.
_CELERY_TASK_TAG = "dagster-celery/task_id"


def ingest_assets(scope: Scope) -> dg.AssetsDefinition:
    tables = scope.calculation.ingested
    deps = {
        f"raw.{table}": [dg.AssetDep(scope.key(f"extracts.{table}"))]
        for table in extracted_tables(scope)
    }
    for carried in scope.calculation.carried:
        deps[f"computed.{carried.name}"] = [
            dg.AssetDep(
                scope.namespace.key(kind, "revision"), partition_mapping=dg.AllPartitionMapping()
            )
            for kind in carried.kinds
            if kind in scope.earlier_kinds
        ]

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name("ingest"),
        specs=[
            scope.spec(t, text, "ingest", "duckdb", deps.get(t, ())) for t, text in tables.items()
        ],
        required_resource_keys={scope.resource_key},
    )
    @market_step(scope)
    def ingest(context: dg.AssetExecutionContext, market: MarketResource) -> Results:
        ingested = _load(scope, context, market)
        run, sha256 = market.run(scope.kind, context.partition_key), ingested.inputs_sha256
        for table, rows in zip(tables, run.row_counts(list(tables)), strict=True):
            yield dg.MaterializeResult(
                asset_key=scope.key(table),
                metadata={"dagster/partition_row_count": rows, "inputs_sha256": sha256},
            )

    return ingest


def _load(scope: Scope, context: dg.AssetExecutionContext, market: MarketResource) -> Ingested:
    period = scope.calculation.period(context.partition_key)

    def settle(needed: Period, tags: Mapping[str, str]) -> None:
        opened = market.run(period.kind, period.name).market
        task = {key: value for key, value in context.run.tags.items() if key == _CELERY_TASK_TAG}
        origin = tags_of(origin_of(context.run.tags))
        scope.settle_first(opened, needed, context.instance, {**tags, **task, **origin})

    seen = files_seen(context.run)
    # A run may have been launched without the extracts' assets, and must not read stale ones.
    market.land(period.kind, period.name, is_unattended=bool(seen))
    if seen:
        return ingest_at_rest(market, period, seen, settle)
    run = market.run(period.kind, period.name)
    if CHECK_ONLY_TAG not in context.run.tags:
        run.prepare(lambda needed: settle(needed, {}))
    return run.ingest()
