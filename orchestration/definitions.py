"""Dagster's entry points: one market's assets, checks, jobs, schedules and sensors."""

import os
import re
from contextlib import suppress
from pathlib import Path

import dagster as dg

from liquida.assets.naming import ALONE, Namespace
from liquida.assets.resources import MarketResource
from liquida.errors import LiquidaError, UsageError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.market_file import MARKET_FILE
from liquida.inputs.names import fold
from liquida.language import english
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
    warehouse = os.environ.get("LIQUIDA_WAREHOUSE") or None
    if "LIQUIDA_MARKET" not in os.environ and not (folder / MARKET_FILE).exists():
        rulebook = load_rulebook(DEMO_RULES)
        return build_definitions(rulebook, rulebook.calculations, _resource(folder, warehouse))
    return _definitions_of(_resource(folder, warehouse), ALONE)


def market_definitions(
    market: str | os.PathLike[str],
    *,
    name: str | None = None,
    warehouse: str | os.PathLike[str] | None = None,
) -> dg.Definitions:
    """One market's definitions, to merge with those of other markets and with your own.

    `name` leads every asset key and the name of everything else. It defaults to the folder's.
    """
    folder = Path(market).resolve()
    name = fold(folder.name) if name is None else name
    if not re.fullmatch("[A-Za-z0-9_]+", name):
        raise UsageError(
            english(
                '"{name}" cannot name a market in Dagster. Give name= plain letters, digits or _.',
                name=name,
            )
        )
    return _definitions_of(_resource(folder, warehouse), Namespace(name))


def _resource(folder: Path, warehouse: str | os.PathLike[str] | None) -> MarketResource:
    results = str(Path(warehouse).resolve()) if warehouse else None
    return MarketResource(folder=str(folder), warehouse=results, lands_extracts=True)


def _definitions_of(resource: MarketResource, namespace: Namespace) -> dg.Definitions:
    market = resource.open()
    _offer_first_partitions(market, namespace)
    rulebook = market.rulebook
    remote = {source.table for source in market.remote_sources}
    graphs = build_definitions(rulebook, rulebook.calculations, resource, None, namespace, remote)
    automation = dg.Definitions(
        schedules=build_schedules(market, resource.open, namespace),
        sensors=build_sensors(market, resource.open, list(graphs.jobs or ()), namespace),
    )
    return dg.Definitions.merge(graphs, automation)


def _offer_first_partitions(market: Market, namespace: Namespace) -> None:
    """So that a new instance can backfill at once. From then on, the sensor adds them."""
    if os.environ.get("DAGSTER_HOME"):
        with suppress(LiquidaError), dg.DagsterInstance.get() as instance:
            names = (namespace.name(each.kind) for each in market.rulebook.calculations)
            if not any(map(instance.get_dynamic_partitions, names)):
                follow_market(instance, market, take_inventory(market), namespace)
