"""Where each period of a market stands."""

from dataclasses import dataclass

from liquida.assets.ingest.inputs import Inputs
from liquida.assets.ingest.inventory import Inventory, take_inventory
from liquida.assets.market import Market
from liquida.assets.warehouse.records import Revision, RunRecord
from liquida.findings import errors_in
from liquida.periods import Period, month_period


@dataclass(frozen=True)
class Standing:
    period: Period
    state: str
    revision: Revision | None = None
    note: str = ""


def standings(market: Market) -> list[Standing]:
    """Every period that has readings or has had a run."""
    warehouse = market.warehouse
    inventory = take_inventory(market)
    runs = {run.period: run for run in warehouse.last_runs()}
    latest = {revision.period: revision for revision in warehouse.revisions()}
    periods = {*runs, *map(month_period, inventory.months("readings"))}
    return [
        _standing(market, inventory, period, runs.get(period), latest.get(period))
        for period in sorted(periods, key=lambda period: (period.last_day, period.name))
    ]


def _standing(
    market: Market,
    inventory: Inventory,
    period: Period,
    run: RunRecord | None,
    revision: Revision | None,
) -> Standing:
    if run is None:
        return Standing(period, "not settled")
    sha256 = Inputs(market, inventory, period).sha256()
    if revision and revision.inputs_sha256 == sha256:
        return Standing(period, "published", revision)
    if run.outcome == "blocked":
        first, *others = errors_in(run.findings)
        note = f"{first.check_name}: {first}" + (f" (and {len(others)} more)" if others else "")
        if run.inputs_sha256 != sha256:
            note += " The inputs have changed since."
        return Standing(period, "blocked", revision, note)
    if revision:
        return Standing(period, "out of date", revision, "The inputs have changed.")
    passed = "It passes the input gate." if run.inputs_sha256 == sha256 else ""
    return Standing(period, "not settled", note=passed)
