"""The assets ahead of ingest: what the market's databases and servers hold, landed as files."""

import dagster as dg

from liquida.assets.naming import ONE_PERIOD_A_RUN, Results, Scope
from liquida.assets.resources import MarketResource
from liquida.assets.steps import market_step
from liquida.assets.unattended import files_seen


def extracted_tables(scope: Scope) -> list[str]:
    tables = (table for table in scope.calculation.tables if table.end_table or not table.is_unread)
    return [table.name for table in tables if table.name in scope.remote_tables]


def extract_assets(scope: Scope) -> dg.AssetsDefinition:
    tables = extracted_tables(scope)
    description = "What the sources of {} held when they were last read, as files in the warehouse."

    @dg.multi_asset(
        backfill_policy=ONE_PERIOD_A_RUN,
        name=scope.op_name("extract"),
        specs=[
            scope.spec(f"extracts.{t}", description.format(t), "ingest", "file") for t in tables
        ],
        required_resource_keys={scope.resource_key},
    )
    @market_step(scope)
    def extract(context: dg.AssetExecutionContext, market: MarketResource) -> Results:
        is_unattended = bool(files_seen(context.run))
        landed = market.land(scope.kind, context.partition_key, is_unattended=is_unattended)
        for table in tables:
            own = [each for each in landed if each.source.table == table]
            files = sorted(f.stored for each in own for f in (each.landed().files or {}).values())
            yield dg.MaterializeResult(
                asset_key=scope.key(f"extracts.{table}"),
                metadata={
                    "sources": ", ".join(dict.fromkeys(each.source.label for each in own)),
                    "folders": [str(each.folder) for each in own],
                    "files": len(files),
                },
            )

    return extract
