"""A calculation's steps as Dagster assets and blocking checks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import dagster as dg

from liquida.assets.graph.dbt_layer import dbt_layer
from liquida.assets.graph.ledger import Ingested
from liquida.assets.graph.metadata import findings_metadata, report_metadata, revision_metadata
from liquida.assets.graph.origins import origin_of, tags_of
from liquida.assets.graph.resources import MarketResource
from liquida.assets.graph.scope import ONE_PERIOD_A_RUN, Scope, partition_of
from liquida.assets.graph.unattended import SEEN_TAG, ingest_at_rest
from liquida.assets.rulebook import Computation, DbtLayer, Gate
from liquida.expectations.suite import describe_gate
from liquida.findings import errors_in
from liquida.periods import Period

CHECK_ONLY_TAG = "liquida/check_only"
# A study runs inside its month's task. Through this tag Dagster sees it die with that task.
_CELERY_TASK_TAG = "dagster-celery/task_id"

Results = Iterator[dg.MaterializeResult[None]]


@dataclass
class Graph:
    """`checking` is the part that `liquida check` runs: everything up to the first gate."""

    assets: list[dg.AssetsDefinition] = field(default_factory=list)
    checks: list[dg.AssetChecksDefinition] = field(default_factory=list)
    checking: list[dg.AssetKey] = field(default_factory=list)

    @property
    def keys(self) -> list[dg.AssetKey]:
        return sorted(key for definition in self.assets for key in definition.keys)


def build_graph(scope: Scope) -> Graph:
    graph = Graph(assets=[_ingest(scope)])
    judged: set[dg.AssetKey] = set()
    guarded: list[str] = []
    for step in scope.calculation.steps:
        match step:
            case DbtLayer():
                graph.assets.append(dbt_layer(scope, step))
            case Computation():
                graph.assets.append(_computation(scope, step, guarded))
            case Gate():
                graph.checks.append(_gate(scope, step, sorted(set(graph.keys) - judged)))
                judged, guarded = set(graph.keys), [step.guards]
                graph.checking = graph.checking or graph.keys
    graph.assets.append(_publication(scope, graph))
    return graph


def _ingest(scope: Scope) -> dg.AssetsDefinition:
    tables = {f"raw.{table.name}": table.description for table in scope.calculation.tables}
    tables["raw.calendar"] = "The period's intervals on the market's clock."
    for series in scope.calculation.tables:
        if series.end_table:
            tables[f"raw.{series.end_table}"] = f"How far the values of {series.name} reach."
    if scope.calculation.stages:
        tables["raw.calendar"] = "The programme's hours or weeks on the market's clock."
        tables["raw.programme"] = "The programme's name and stage."
    deps = {}
    for carried in scope.calculation.carried:
        tables[f"computed.{carried.name}"] = carried.description
        deps[f"computed.{carried.name}"] = [
            dg.AssetDep([kind, "revision"], partition_mapping=dg.AllPartitionMapping())
            for kind in carried.kinds
            if kind in scope.earlier_kinds
        ]

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name("ingest"),
        specs=[
            scope.spec(t, text, "ingest", "duckdb", deps.get(t, ())) for t, text in tables.items()
        ],
    )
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

    if seen := context.run.tags.get(SEEN_TAG):
        return ingest_at_rest(market, period, seen, settle)
    run = market.run(period.kind, period.name)
    if CHECK_ONLY_TAG not in context.run.tags:
        run.prepare(lambda needed: settle(needed, {}))
    return run.ingest()


def _computation(scope: Scope, step: Computation, guarded: list[str]) -> dg.AssetsDefinition:
    """A check holds back only what depends on the asset that it guards."""
    tables = {f"computed.{table}": text for table, text in step.writes.items()}
    deps = [scope.key(table) for table in dict.fromkeys([*step.reads, *guarded])]

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name(step.name),
        specs=[scope.spec(t, text, step.name, "python", deps) for t, text in tables.items()],
    )
    def computation(context: dg.AssetExecutionContext, market: MarketResource) -> Results:
        run = market.run(scope.kind, context.partition_key)
        run.compute(step)
        for table, rows in zip(tables, run.row_counts(list(tables)), strict=True):
            metadata = {"dagster/partition_row_count": rows}
            yield dg.MaterializeResult(asset_key=scope.key(table), metadata=metadata)

    return computation


def _gate(scope: Scope, gate: Gate, judged: list[dg.AssetKey]) -> dg.AssetChecksDefinition:
    guarded = scope.key(gate.guards)

    @dg.asset_check(
        asset=guarded,
        name=f"{gate.name}_gate",
        description=f"{gate.activity}. An error blocks the period; a warning is published with it.",
        metadata={"expectations": dg.MetadataValue.md(describe_gate(gate.suites))},
        additional_deps=[key for key in judged if key != guarded],
        blocking=True,
        compute_kind="great_expectations",
    )
    def check(
        context: dg.AssetCheckExecutionContext, market: MarketResource
    ) -> dg.AssetCheckResult:
        run = market.run(scope.kind, partition_of(context.run) or "")
        findings = run.judge(gate, is_last_step=CHECK_ONLY_TAG in context.run.tags)
        metadata = findings_metadata(run.period, findings) | report_metadata(run.quality_report)
        errors = errors_in(findings)
        cause = f"{run.period} is blocked. {errors[0]}" if errors else None
        return dg.AssetCheckResult(passed=not errors, description=cause, metadata=metadata)

    return check


def _publication(scope: Scope, graph: Graph) -> dg.AssetsDefinition:
    published = {view.name for view in scope.calculation.views}
    description = "The period's immutable revision, and warehouse.duckdb over all revisions."
    read = {dep.asset_key for each in graph.assets for spec in each.specs for dep in spec.deps}
    # What only the gates read, such as the waivers, reaches the revision through its findings.
    deps = [key for key in graph.keys if key.path[-1] in published or key not in read]

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name("publish"),
        specs=[scope.spec("revision", description, "publication", "parquet", deps)],
    )
    def publication(context: dg.AssetExecutionContext, market: MarketResource) -> Results:
        run = market.run(scope.kind, context.partition_key)
        revision = run.publish(origin_of(context.run.tags))
        yield dg.MaterializeResult(metadata=revision_metadata(revision))

    return publication
