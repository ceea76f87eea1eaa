"""Imports Dagster, dbt and Great Expectations only when a run is due, and beside other work."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from threading import Thread
from typing import TYPE_CHECKING

from liquida.assets.graph.dbt_runner import parsing_meanwhile
from liquida.assets.ingest.inventory import take_inventory
from liquida.assets.market import Market
from liquida.progress import report

if TYPE_CHECKING:
    from liquida.orchestration.jobs import Launcher

# What a run imports before its first gate. These come first, so that none is met half imported.
_NEEDED_MEANWHILE = ("pyarrow.dataset", "dbt.cli.main", "dbt.adapters.duckdb")
_READER, _GATE = "liquida.assets.ingest.reader", "liquida.expectations.gate"

LOADING = "Loading Dagster, dbt and Great Expectations"


def import_libraries() -> None:
    """All of them at once, for a worker."""
    for module in (_READER, "liquida.orchestration.jobs", *_NEEDED_MEANWHILE, _GATE):
        import_module(module)


def load_launcher(market: Market, months: Sequence[str]) -> "Launcher":
    report(LOADING)
    with parsing_meanwhile(market.rulebook.name), ThreadPoolExecutor(1) as pool:
        import_module(_READER)
        # This only fills the cache. The run takes its own inventory, and reports any fault.
        pool.submit(take_inventory, market)
        from liquida.orchestration.jobs import Launcher

        for module in _NEEDED_MEANWHILE:
            import_module(module)
        # Great Expectations takes seconds, for which DuckDB's first queries leave Python idle.
        Thread(target=import_module, args=[_GATE]).start()
    return Launcher(market, months)
