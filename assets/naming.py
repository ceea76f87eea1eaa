"""How one calculation's assets are named and partitioned."""

from collections.abc import Callable, Iterator, Mapping, Sequence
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

    @property
    def kind(self) -> str:
        return self.calculation.kind

    def key(self, table: str) -> dg.AssetKey:
        """The asset of a table of the work database, such as `raw.readings` or `payments`."""
        return dg.AssetKey([self.kind, *table.split(".")])

    def op_name(self, step: str) -> str:
        return f"{self.kind}_{self._short(step)}"

    def group_name(self, step: str) -> str:
        """Such as `preliminary/2_metering`. The UI nests the groups, and lists them in order."""
        steps = (each.name for each in self.calculation.steps if not isinstance(each, Gate))
        place = ["ingest", *steps, "publication"].index(step) + 1
        return f"{self.kind}/{place}_{self._short(step)}"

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
