"""The last asset of every calculation: its immutable revision in the warehouse."""

from collections.abc import Sequence

import dagster as dg

from liquida.assets.metadata import revision_metadata
from liquida.assets.naming import ONE_PERIOD_A_RUN, Results, Scope
from liquida.assets.resources import MarketResource
from liquida.assets.steps import market_step, resumed
from liquida.progress import warn
from liquida.run.origins import origin_of
from liquida.run.webhook import WebhookError, notify_publication


def revision_asset(scope: Scope, earlier: Sequence[dg.AssetsDefinition]) -> dg.AssetsDefinition:
    published = {view.name for view in scope.calculation.views}
    description = "The period's immutable revision, and warehouse.duckdb over all revisions."
    read = {dep.asset_key for each in earlier for spec in each.specs for dep in spec.deps}
    keys = sorted(key for each in earlier for key in each.keys)
    # What only the gates read, such as the waivers, reaches the revision through its findings.
    deps = [key for key in keys if key.path[-1] in published or key not in read]

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name("publish"),
        specs=[scope.spec("revision", description, "publication", "parquet", deps)],
        required_resource_keys={scope.resource_key},
    )
    @market_step(scope)
    def publication(context: dg.AssetExecutionContext, market: MarketResource) -> Results:
        run = resumed(scope, context, market, len(scope.calculation.steps))
        revision = run.publish(origin_of(context.run.tags))
        if run.has_news:
            try:
                is_kept = not context.instance.is_ephemeral
                notify_publication(run.market, revision, context.run.run_id if is_kept else None)
            except WebhookError as error:
                # The revision stands. Dagster's log is the UI's, and the other the terminal's.
                context.log.warning(str(error))
                warn(str(error))
        yield dg.MaterializeResult(metadata=revision_metadata(revision))

    return publication
