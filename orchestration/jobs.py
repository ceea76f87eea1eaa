"""A market's jobs, and running one of them in this process."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Literal

import dagster as dg
from dagster._core.errors import DagsterAssetCheckFailedError

from liquida.assets.graph.builder import CHECK_ONLY_TAG, build_graph
from liquida.assets.graph.resources import MarketResource
from liquida.assets.graph.scope import Scope
from liquida.assets.market import Market
from liquida.assets.rulebook import Calculation, Rulebook
from liquida.errors import BlockedError
from liquida.orchestration.partitions import partitions_of
from liquida.periods import Period

Action = Literal["settle", "check"]

# Progress and findings are reported apart from Dagster's own log.
_SILENT = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def build_definitions(
    rulebook: Rulebook,
    calculations: Sequence[Calculation],
    market: MarketResource,
    months: Sequence[str],
) -> dg.Definitions:
    """The graphs of some calculations, partitioned from the first of `months` to the last."""
    assets: list[dg.AssetsDefinition] = []
    checks: list[dg.AssetChecksDefinition] = []
    jobs = []
    for place, calculation in enumerate(calculations):
        partitions = partitions_of(calculation, months)
        earlier = tuple(each.kind for each in calculations[:place])
        graph = build_graph(Scope(rulebook.name, calculation, partitions, earlier, _settle_first))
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


class Launcher:
    def __init__(self, market: Market, months: Sequence[str]) -> None:
        self._market, self._months = market, months
        self._definitions: dict[str, dg.Definitions] = {}

    def launch(
        self, action: Action, period: Period, instance: dg.DagsterInstance | None = None
    ) -> None:
        """Run to the end or to a gate that blocks. The warehouse records which it was."""
        if instance is None:
            with dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}}) as own:
                return self.launch(action, period, own)
        job = self._definitions_of(period.kind).resolve_job_def(f"{action}_{period.kind}")
        with suppress(BlockedError, DagsterAssetCheckFailedError):
            job.execute_in_process(_SILENT, instance, partition_key=period.name)
        return None

    def _definitions_of(self, kind: str) -> dg.Definitions:
        if kind not in self._definitions:
            market, rulebook = self._market, self._market.rulebook
            resource = MarketResource(
                folder=str(market.folder), warehouse=str(market.warehouse_folder)
            )
            self._definitions[kind] = build_definitions(
                rulebook, [rulebook.calculation(kind)], resource, self._months
            )
        return self._definitions[kind]


def _settle_first(market: Market, period: Period, instance: dg.DagsterInstance) -> None:
    """A prerequisite has partitions of its own, so it is a run of its own."""
    Launcher(market, period.months).launch("settle", period, instance)
