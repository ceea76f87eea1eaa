"""Runs one of the graph's jobs in this process, as the command line does."""

from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from threading import Thread
from typing import Literal

import dagster as dg
from dagster._core.errors import DagsterAssetCheckFailedError

from liquida.assets.graph.resources import MarketResource
from liquida.assets.market import Market
from liquida.errors import BlockedError
from liquida.orchestration.definitions import build_definitions
from liquida.periods import Period

Action = Literal["settle", "check"]

# Progress and findings are reported apart from Dagster's own log.
_SILENT = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def import_gates_meanwhile() -> None:
    """Great Expectations takes seconds to import, which DuckDB's queries leave Python idle for."""
    # What the run would import meanwhile comes first, so that no module is met half imported.
    for module in ("pandas", "pyarrow.dataset", "dbt.cli.main", "dbt.adapters.duckdb"):
        import_module(module)
    Thread(target=import_module, args=["liquida.expectations.gate"]).start()


class Launcher:
    def __init__(self, market: Market, months: Sequence[str]) -> None:
        resource = MarketResource(folder=str(market.folder), warehouse=str(market.warehouse_folder))
        self._definitions = build_definitions(market.rulebook, resource, months)

    def launch(self, action: Action, period: Period) -> None:
        """Run to the end or to a gate that blocks. The warehouse records which it was."""
        job = self._definitions.resolve_job_def(f"{action}_{period.kind}")
        with (
            dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}}) as instance,
            suppress(BlockedError, DagsterAssetCheckFailedError),
        ):
            job.execute_in_process(_SILENT, instance, partition_key=period.name)
