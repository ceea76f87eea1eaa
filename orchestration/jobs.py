"""A market's jobs, and running one of them in this process."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import partial
from typing import Literal

import dagster as dg

from liquida.assets.gates import CHECK_ONLY_TAG
from liquida.assets.graph import build_graph
from liquida.assets.naming import ALONE, Namespace, Scope
from liquida.assets.resources import MarketResource
from liquida.errors import BlockedError
from liquida.inputs.market import Market
from liquida.orchestration.partitions import partitions_of
from liquida.periods import Period
from liquida.progress import warn
from liquida.rulebook.definition import Calculation, Rulebook
from liquida.run.environment import without_variables
from liquida.run.origins import tags_of
from liquida.run.webhook import WebhookError, notify_failure
from liquida.warehouse.records import Origin

Action = Literal["settle", "check"]

# Progress and findings are reported apart from Dagster's own log.
_SILENT = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def build_definitions(
    rulebook: Rulebook,
    calculations: Sequence[Calculation],
    market: MarketResource,
    months: Sequence[str] | None = None,
    namespace: Namespace = ALONE,
    remote_tables: Collection[str] = (),
) -> dg.Definitions:
    """The graphs of some calculations, with the partitions of `months` or of the instance."""
    assets: list[dg.AssetsDefinition] = []
    checks: list[dg.AssetChecksDefinition] = []
    jobs = []
    settle_first = partial(_settle_first, namespace)
    # DuckDB has one writer, and the period's lock belongs to one process.
    define_job = partial(dg.define_asset_job, executor_def=dg.in_process_executor)
    for place, calculation in enumerate(calculations):
        partitions = partitions_of(calculation, months, namespace)
        earlier = tuple(each.kind for each in calculations[:place])
        scope = Scope(
            rulebook.name, calculation, partitions, earlier, settle_first, namespace, remote_tables
        )
        graph = build_graph(scope)
        assets += graph.assets
        checks += graph.checks
        jobs += [
            define_job(
                namespace.name(f"settle_{calculation.kind}"),
                graph.keys,
                description="From files to a revision. It first runs any study that it needs.",
            ),
            define_job(
                namespace.name(f"check_{calculation.kind}"),
                graph.checking,
                description="The input gate alone.",
                run_tags={CHECK_ONLY_TAG: "true"},
            ),
        ]
    resources: dict[str, object] = {namespace.name("market"): market}
    if namespace != ALONE:
        # The default executor and I/O manager are those of the deployment that it joins.
        return dg.Definitions(assets=assets, asset_checks=checks, jobs=jobs, resources=resources)
    return dg.Definitions(
        assets=assets,
        asset_checks=checks,
        jobs=jobs,
        # Left unnamed, the I/O manager would be whichever the environment names.
        resources=resources | {"io_manager": dg.FilesystemIOManager()},
        executor=dg.in_process_executor,
    )


def scratch_instance() -> dg.DagsterInstance:
    return dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}})


def execute_job(
    definitions: dg.Definitions,
    action: Action,
    period: Period,
    instance: dg.DagsterInstance,
    tags: Mapping[str, str],
    namespace: Namespace = ALONE,
) -> None:
    """Run one period's job in this process. A gate that blocks raises BlockedError."""
    job = definitions.resolve_job_def(namespace.name(f"{action}_{period.kind}"))
    # A masked error could not be told from a gate that blocks.
    with without_variables("DAGSTER_REDACT_USER_CODE_ERRORS"):
        job.execute_in_process(_SILENT, instance, partition_key=period.name, tags=tags)


class Launcher:
    """Builds a calculation's Dagster definitions on first use, and runs its jobs."""

    def __init__(
        self,
        market: Market,
        months: Sequence[str],
        resource: type[MarketResource] = MarketResource,
        namespace: Namespace = ALONE,
    ) -> None:
        self._namespace = namespace
        self._market, self._months, self._resource = market, months, resource
        self._definitions: dict[str, dg.Definitions] = {}

    def launch(self, action: Action, period: Period, origin: Origin) -> None:
        """Run to the end or to a gate that blocks. The warehouse records which it was."""
        started = datetime.now(UTC)
        try:
            with scratch_instance() as own:
                self.execute(action, period, own, tags_of(origin))
        except Exception as error:
            if action == "settle":
                self._notify(period, started)
            if not isinstance(error, BlockedError):
                raise

    def execute(
        self, action: Action, period: Period, instance: dg.DagsterInstance, tags: Mapping[str, str]
    ) -> None:
        definitions = self._definitions_of(period.kind)
        execute_job(definitions, action, period, instance, tags, self._namespace)

    def _notify(self, period: Period, started: datetime) -> None:
        try:
            notify_failure(self._market, period, started)
        except WebhookError as error:
            warn(str(error))

    def _definitions_of(self, kind: str) -> dg.Definitions:
        if kind not in self._definitions:
            market, rulebook = self._market, self._market.rulebook
            resource = self._resource(
                folder=str(market.folder), warehouse=str(market.warehouse_folder)
            )
            self._definitions[kind] = build_definitions(
                rulebook, [rulebook.calculation(kind)], resource, self._months, self._namespace
            )
        return self._definitions[kind]


def _settle_first(
    namespace: Namespace,
    market: Market,
    period: Period,
    instance: dg.DagsterInstance,
    tags: Mapping[str, str],
) -> None:
    """A prerequisite has partitions of its own, so it is a run of its own."""
    with suppress(BlockedError):
        launcher = Launcher(market, period.parts, namespace=namespace)
        launcher.execute("settle", period, instance, tags)
