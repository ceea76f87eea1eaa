"""Imports Dagster, dbt and Great Expectations only when a run is due, and beside other work."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from typing import TYPE_CHECKING

from liquida.expectations import gx_process
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.language import N_
from liquida.periods import Period
from liquida.progress import report
from liquida.run.dbt_runner import parsing_meanwhile

if TYPE_CHECKING:
    from liquida.orchestration.jobs import Launcher

_READER = "liquida.inputs.reader"
_OTHERS = (
    "liquida.orchestration.jobs",
    "pyarrow.dataset",
    "dbt.cli.main",
    "dbt.adapters.duckdb",
    "liquida.expectations.validator",
)

LOADING = N_("Loading Dagster, dbt and Great Expectations")


def import_libraries() -> None:
    """Import Dagster, dbt and Great Expectations now, as a worker needs them all."""
    for module in (_READER, *_OTHERS):
        import_module(module)


def load_launcher(market: Market, months: Sequence[str], period: Period) -> "Launcher":
    report(LOADING)
    gx_process.start()
    with parsing_meanwhile(market.rulebook.name), ThreadPoolExecutor(1) as pool:
        import_module(_READER)
        # This only fills the cache. The run takes its own inventory, and reports any fault.
        pool.submit(take_inventory, market, period)
        from liquida.orchestration.jobs import Launcher
    return Launcher(market, months)
