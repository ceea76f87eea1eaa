"""How one calculation's assets are named and partitioned."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import dagster as dg

from liquida.inputs.market import Market
from liquida.periods import Period
from liquida.rulebook.definition import Calculation, Gate

ONE_PERIOD_A_RUN = dg.BackfillPolicy.multi_run(1)

Results = Iterator[dg.MaterializeResult[None]]


def partition_of(run: dg.DagsterRun) -> str | None:
    """The partition that a run is for. A backfill gives it as a range of one partition."""
    return run.tags.get("dagster/partition") or run.tags.get("dagster/asset_partition_range_start")


@dataclass(frozen=True)
class Namespace:
    """Keeps a market's names apart from all others in a deployment. A lone market needs none.

    >>> Namespace("north").name("market"), Namespace("north").key("october", "revision").path
    ('north_market', ['north', 'october', 'revision'])
    """

    prefix: str = ""

    def name(self, name: str) -> str:
        """Of a job, op, schedule, sensor, resource or set of partitions."""
        return f"{self.prefix}_{name}" if self.prefix else name

    def path(self, *parts: str) -> list[str]:
        return [self.prefix, *parts] if self.prefix else list(parts)

    def key(self, kind: str, table: str) -> dg.AssetKey:
        return dg.AssetKey(self.path(kind, *table.split(".")))


ALONE = Namespace()


@dataclass(frozen=True)
class Scope:
    """What the assets of one calculation share: its rules, partitions and names.

    `earlier_kinds` are the calculations defined before this one, on whose revisions its assets
    may depend. `settle_first` runs a study that a period needs.
    """

    rules: str
    calculation: Calculation
    partitions: dg.PartitionsDefinition[str]
    earlier_kinds: tuple[str, ...]
    settle_first: Callable[[Market, Period, dg.DagsterInstance, Mapping[str, str]], None]
    namespace: Namespace = ALONE
    remote_tables: Collection[str] = ()

    @property
    def resource_key(self) -> str:
        return self.namespace.name("market")

    @property
    def kind(self) -> str:
        return self.calculation.kind

    def key(self, table: str) -> dg.AssetKey:
        """The asset of a table of the work database, such as `raw.readings` or `payments`."""
        return self.namespace.key(self.kind, table)

    def op_name(self, step: str) -> str:
        return self.namespace.name(f"{self.kind}_{self._short(step)}")

    def group_name(self, step: str) -> str:
        """Such as `preliminary/2_metering`. The UI nests the groups, and lists them in order."""
        steps = (each.name for each in self.calculation.steps if not isinstance(each, Gate))
        place = ["ingest", *steps, "publication"].index(step) + 1
        return "/".join(self.namespace.path(self.kind, f"{place}_{self._short(step)}"))

    def _short(self, step: str) -> str:
        return step.removeprefix(f"{self.kind}_")

    def spec(
        self,
        table: str,
        description: str,
        step: str,
        tool: str,
        deps: Sequence[dg.AssetKey | dg.AssetDep] = (),
    ) -> dg.AssetSpec:
        return dg.AssetSpec(
            self.key(table),
            description=description,
            deps=deps,
            group_name=self.group_name(step),
            kinds={tool},
            partitions_def=self.partitions,
        )
