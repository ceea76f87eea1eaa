"""One layer of the dbt project as Dagster assets, with its data tests as checks."""

import json
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator, dbt_assets

from liquida.assets.naming import ONE_PERIOD_A_RUN, Scope
from liquida.assets.resources import MarketResource
from liquida.assets.steps import market_step
from liquida.rulebook.definition import DbtLayer
from liquida.run import dbt_runner


class _Translator(DagsterDbtTranslator):
    def __init__(self, scope: Scope, layer: DbtLayer) -> None:
        super().__init__()
        self._scope, self._layer = scope, layer

    def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
        source = dbt_resource_props.get("source_name")
        table = dbt_resource_props["name"]
        return self._scope.key(f"{source}.{table}" if source else table)

    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        return self._scope.group_name(self._layer.name)


@cache
def _manifest(rules: str) -> dict[str, Any]:
    manifest: dict[str, Any] = json.loads(dbt_runner.manifest_json(rules).read_bytes())
    # The models that stand for Python steps serve dbt's lineage. Here those steps are assets.
    nodes = manifest["nodes"]
    stand_ins = {key for key in nodes if nodes[key]["config"]["materialized"] == "ephemeral"}
    for node in nodes.values():
        node["depends_on"]["nodes"] = [k for k in node["depends_on"]["nodes"] if k not in stand_ins]
    return manifest


def dbt_layer(scope: Scope, layer: DbtLayer) -> dg.AssetsDefinition:
    """The assets of one dbt step. A model that two steps select is built by the first."""
    steps = scope.calculation.steps
    earlier = [step for step in steps[: steps.index(layer)] if isinstance(step, DbtLayer)]

    @dbt_assets(
        manifest=_manifest(scope.rules),
        select=f"tag:{layer.name}",
        exclude=" ".join(f"tag:{step.name}" for step in earlier),
        name=scope.op_name(layer.name),
        partitions_def=scope.partitions,
        dagster_dbt_translator=_Translator(scope, layer),
        backfill_policy=ONE_PERIOD_A_RUN,
        required_resource_keys={scope.resource_key},
    )
    @market_step(scope)
    def models(
        context: dg.AssetExecutionContext, market: MarketResource
    ) -> Iterator[dg.MaterializeResult[None] | dg.AssetCheckResult]:
        run = market.run(scope.kind, context.partition_key)
        checks = {key.name: key for key in context.selected_asset_check_keys}
        names = [key.path[-1] for key in context.selected_asset_keys]
        results = dbt_runner.build(scope.rules, [*names, *checks], run.database, run.begin(layer))
        built = [r for r in results if r.node.name in names and r.status == "success"]
        for result, rows in zip(built, run.row_counts([r.node.name for r in built]), strict=True):
            metadata = {"dagster/partition_row_count": rows, "seconds": result.execution_time}
            yield dg.MaterializeResult(asset_key=scope.key(result.node.name), metadata=metadata)
        for result in results:
            if (key := checks.get(result.node.name)) and result.status != "skipped":
                yield dg.AssetCheckResult(
                    asset_key=key.asset_key,
                    check_name=key.name,
                    passed=result.status == "pass",
                    metadata={"failing_rows": result.failures},
                )
        dbt_runner.require_success(results)

    return models
