"""Dagster's entry point: one market's assets, checks and jobs."""

import os
from collections.abc import Sequence
from pathlib import Path

import dagster as dg

from liquida.assets.graph.builder import CHECK_ONLY_TAG, build_graph
from liquida.assets.graph.resources import MarketResource
from liquida.assets.graph.scope import Scope
from liquida.assets.ingest.inventory import take_inventory
from liquida.assets.market import open_market
from liquida.assets.market_file import MARKET_FILE
from liquida.assets.rulebook import Rulebook, load_rulebook
from liquida.orchestration.defaults import DEMO_FOLDER, DEMO_RULES
from liquida.orchestration.partitions import monthly_partitions


def build_definitions(
    rulebook: Rulebook, market: MarketResource, months: Sequence[str]
) -> dg.Definitions:
    """The graph of every calculation, partitioned from the first of `months` to the last."""
    assets: list[dg.AssetsDefinition] = []
    checks: list[dg.AssetChecksDefinition] = []
    jobs = []
    for calculation in rulebook.calculations:
        graph = build_graph(Scope(rulebook.name, calculation, monthly_partitions(months)))
        assets += graph.assets
        checks += graph.checks
        jobs += [
            dg.define_asset_job(
                f"settle_{calculation.kind}", graph.keys, description="From files to a revision."
            ),
            dg.define_asset_job(
                f"check_{calculation.kind}",
                graph.checking,
                description="The input gate alone.",
                run_tags={CHECK_ONLY_TAG: "true"},
            ),
        ]
    return dg.Definitions(
        assets=assets,
        asset_checks=checks,
        jobs=jobs,
        resources={"market": market},
        # DuckDB has one writer, and the period's lock belongs to one process.
        executor=dg.in_process_executor,
    )


@dg.definitions
def definitions() -> dg.Definitions:
    """The market in LIQUIDA_MARKET; else the demo's, which need not have been written yet."""
    folder = Path(os.environ.get("LIQUIDA_MARKET", DEMO_FOLDER)).resolve()
    warehouse = os.environ.get("LIQUIDA_WAREHOUSE")
    warehouse_folder = Path(warehouse).resolve() if warehouse else None
    resource = MarketResource(folder=str(folder), warehouse=warehouse and str(warehouse_folder))
    if "LIQUIDA_MARKET" not in os.environ and not (folder / MARKET_FILE).exists():
        return build_definitions(load_rulebook(DEMO_RULES), resource, [])
    market = open_market(folder, warehouse_folder)
    return build_definitions(market.rulebook, resource, take_inventory(market).months("readings"))
