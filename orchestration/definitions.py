"""Dagster's entry point: one market's assets, checks and jobs."""

import os
from pathlib import Path

import dagster as dg

from liquida.assets.graph.resources import MarketResource
from liquida.assets.ingest.inventory import take_inventory
from liquida.assets.market import open_market
from liquida.assets.market_file import MARKET_FILE
from liquida.assets.rulebook import load_rulebook
from liquida.orchestration.defaults import DEMO_FOLDER, DEMO_RULES
from liquida.orchestration.jobs import build_definitions


@dg.definitions
def definitions() -> dg.Definitions:
    """The market in LIQUIDA_MARKET; else the demo's, which need not have been written yet."""
    folder = Path(os.environ.get("LIQUIDA_MARKET", DEMO_FOLDER)).resolve()
    warehouse = os.environ.get("LIQUIDA_WAREHOUSE")
    warehouse_folder = Path(warehouse).resolve() if warehouse else None
    resource = MarketResource(folder=str(folder), warehouse=warehouse and str(warehouse_folder))
    if "LIQUIDA_MARKET" not in os.environ and not (folder / MARKET_FILE).exists():
        rulebook, months = load_rulebook(DEMO_RULES), []
    else:
        market = open_market(folder, warehouse_folder)
        rulebook, months = market.rulebook, take_inventory(market).months("readings")
    return build_definitions(rulebook, rulebook.calculations, resource, months)
