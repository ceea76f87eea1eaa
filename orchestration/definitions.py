"""Dagster's entry point: one market's assets, checks, jobs, schedules and sensors."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path

import dagster as dg

from liquida.assets.resources import MarketResource
from liquida.errors import LiquidaError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market, open_market
from liquida.inputs.market_file import MARKET_FILE
from liquida.orchestration.defaults import DEMO_FOLDER, DEMO_RULES
from liquida.orchestration.jobs import build_definitions
from liquida.orchestration.partitions import follow_market
from liquida.orchestration.schedules import build_schedules
from liquida.orchestration.sensors import build_sensors
from liquida.rulebook.definition import load_rulebook


@dg.definitions
def definitions() -> dg.Definitions:
    """The market in LIQUIDA_MARKET; else the demo's, which need not have been written yet."""
    folder = Path(os.environ.get("LIQUIDA_MARKET", DEMO_FOLDER)).resolve()
    warehouse = os.environ.get("LIQUIDA_WAREHOUSE")
    warehouse_folder = Path(warehouse).resolve() if warehouse else None
    resource = MarketResource(folder=str(folder), warehouse=warehouse and str(warehouse_folder))
    if "LIQUIDA_MARKET" not in os.environ and not (folder / MARKET_FILE).exists():
        rulebook = load_rulebook(DEMO_RULES)
        return build_definitions(rulebook, rulebook.calculations, resource)
    reopen = partial(open_market, folder, warehouse_folder)
    market = reopen()
    _offer_first_partitions(market)
    graphs = build_definitions(market.rulebook, market.rulebook.calculations, resource)
    automation = dg.Definitions(
        schedules=build_schedules(market, reopen),
        sensors=build_sensors(market, reopen, list(graphs.jobs or ())),
    )
    return dg.Definitions.merge(graphs, automation)


def _offer_first_partitions(market: Market) -> None:
    """So that a new instance can backfill at once. From then on, the sensor adds them."""
    if os.environ.get("DAGSTER_HOME"):
        with suppress(LiquidaError), dg.DagsterInstance.get() as instance:
            kinds = (calculation.kind for calculation in market.rulebook.calculations)
            if not any(map(instance.get_dynamic_partitions, kinds)):
                follow_market(instance, market, take_inventory(market))
