"""Partitions that follow a market's own dates.

They are kept in Dagster's instance and not in the definitions, so that a new one needs no reload.
"""

from collections.abc import Iterable, Sequence

import dagster as dg

from liquida.assets.naming import Namespace
from liquida.inputs.inventory import Inventory
from liquida.inputs.market import Market
from liquida.inputs.programme import programme_names
from liquida.orchestration.instance import unfinished_runs
from liquida.rulebook.definition import Calculation


def partitions_of(
    calculation: Calculation, months: Sequence[str] | None, namespace: Namespace
) -> dg.PartitionsDefinition[str]:
    """A calculation's partitions: the instance's, or for a command only those of `months`."""
    if months is None:
        return dg.DynamicPartitionsDefinition(name=namespace.name(calculation.kind))
    return dg.StaticPartitionsDefinition(_names(calculation, months))


def follow_market(
    instance: dg.DagsterInstance, market: Market, inventory: Inventory, namespace: Namespace
) -> None:
    """Offer every period that has readings or has had a run, and every programme."""
    months = inventory.months("readings")
    known = [run.period for run in market.warehouse.last_runs()]
    for calculation in market.rulebook.calculations:
        ran = (period.name for period in known if period.kind == calculation.kind)
        due = programme_names(market.folder) if calculation.stages else _names(calculation, months)
        add_partitions(instance, namespace.name(calculation.kind), [*due, *ran])


def add_partitions(instance: dg.DagsterInstance, kind: str, names: Iterable[str]) -> None:
    present = list(instance.get_dynamic_partitions(kind))
    wanted = sorted({*present, *names})
    # Dagster lists them as they were added. Adding them anew is safe only while no run needs one.
    if wanted[: len(present)] != present and not unfinished_runs(instance):
        for name in present:
            instance.delete_dynamic_partition(kind, name)
    if wanted != present:
        instance.add_dynamic_partitions(kind, wanted)


def _names(calculation: Calculation, months: Sequence[str]) -> list[str]:
    if not (calculation.year_of and months):
        return sorted(set(months))
    # A study looks a year ahead.
    years = range(calculation.year_of(min(months)), calculation.year_of(max(months)) + 2)
    return [str(year) for year in years]
