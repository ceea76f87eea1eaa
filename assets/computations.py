"""The assets that Python computes between two dbt steps, such as prices or capacities."""

import dagster as dg

from liquida.assets.naming import ONE_PERIOD_A_RUN, Results, Scope
from liquida.assets.resources import MarketResource
from liquida.assets.steps import market_step
from liquida.rulebook.definition import Computation


def computation_assets(scope: Scope, step: Computation, guarded: list[str]) -> dg.AssetsDefinition:
    """The assets of one Python step.

    They also depend on the `guarded` assets, because a failed check in Dagster stops only what
    depends on the asset that it checks.
    """
    tables = {f"computed.{table}": text for table, text in step.writes.items()}
    deps = [scope.key(table) for table in dict.fromkeys([*step.reads, *guarded])]

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name(step.name),
        specs=[scope.spec(t, text, step.name, "python", deps) for t, text in tables.items()],
        required_resource_keys={scope.resource_key},
    )
    @market_step(scope)
    def computation(context: dg.AssetExecutionContext, market: MarketResource) -> Results:
        run = market.run(scope.kind, context.partition_key)
        run.compute(step)
        for table, rows in zip(tables, run.row_counts(list(tables)), strict=True):
            metadata = {"dagster/partition_row_count": rows}
            yield dg.MaterializeResult(asset_key=scope.key(table), metadata=metadata)

    return computation
