"""Where each period of a market stands."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from liquida.billing.history import closing_issue, moved_usd
from liquida.errors import BlockedError, DamagedError, UsageError
from liquida.findings import errors_in
from liquida.inputs.inventory import Inventory, take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.programme import open_programme, programme_folders
from liquida.periods import DEFINITIVE, PROGRAMME, Period, month_period
from liquida.run.editions import has_edited_rules, has_older_rules
from liquida.warehouse.ledger import Issue, latest_issues
from liquida.warehouse.records import Revision, RunRecord


@dataclass(frozen=True)
class Standing:
    period: Period
    state: str
    revision: Revision | None = None
    note: str = ""
    issued: str = ""


def standings(market: Market) -> list[Standing]:
    """Every period that has readings or has had a run, and then every programme."""
    warehouse = market.warehouse
    inventory = take_inventory(market)
    runs = {run.period: run for run in warehouse.last_runs()}
    latest = {revision.period: revision for revision in warehouse.revisions()}
    periods = {*runs, *map(month_period, inventory.months("readings"))}
    if market.rulebook.stages:
        folders = programme_folders(market.folder)
        periods |= {Period(PROGRAMME, name, date.max, date.max) for name in folders}
    found = [
        _standing(market, inventory, period, runs.get(period), latest.get(period))
        for period in sorted(periods, key=lambda p: (p.kind == PROGRAMME, p.last_day, p.name))
    ]
    try:
        issues = warehouse.ledger.issues()
    except DamagedError:
        return [replace(each, issued="unknown: the ledger is damaged") for each in found]
    return [_with_billing(each, issues) for each in found]


def changed_periods(market: Market, inventory: Inventory, deadline: float) -> list[Inputs]:
    """The periods, published or blocked, that have not been settled on today's inputs.

    Nothing of a year that has a definitive settlement is among them, and no definitive is: those
    are for a person to reopen. The search ends early at `deadline`, on the monotonic clock.
    """
    warehouse, rulebook = market.warehouse, market.rulebook
    latest = {revision.period: revision for revision in warehouse.revisions()}
    closed = {month for period in latest if period.kind == DEFINITIVE for month in period.months}
    order = [calculation.kind for calculation in rulebook.calculations]
    changed = []
    for run in sorted(warehouse.last_runs(), key=lambda run: order.index(run.period.kind)):
        period = run.period
        tried = run if run.outcome == "blocked" else latest.get(period)
        if tried is None or period.kind == DEFINITIVE or closed.issuperset(period.months):
            continue
        try:
            inputs = _inputs(market, inventory, period)
        except (BlockedError, UsageError):
            # A programme that is gone, or whose programme.toml is broken, holds up nothing else.
            continue
        if inputs.sha256() != tried.inputs_sha256:
            changed.append(inputs)
        if time.monotonic() > deadline:
            break
    return changed


def _with_billing(standing: Standing, issues: Sequence[Issue]) -> Standing:
    period, revision = standing.period, standing.revision
    if closing := closing_issue(issues, period):
        return replace(standing, issued=f"closed by {closing.period.name}")
    if not (issue := latest_issues(issues).get(period)):
        return standing
    note = standing.note
    if revision and revision.number > issue.revision and standing.state != "damaged":
        moved = (
            f"Revision {revision.number} moves {moved_usd(issue, revision):,} US$, not yet billed."
        )
        note = f"{moved} {note}".strip()
    issued = f"revision {issue.revision} on {issue.signature.issued_on}"
    return replace(standing, issued=issued, note=note)


def _inputs(market: Market, inventory: Inventory, period: Period) -> Inputs:
    own = take_inventory(market, period) if period.kind == PROGRAMME else inventory
    return Inputs(market, own, period)


def _standing(
    market: Market,
    inventory: Inventory,
    period: Period,
    run: RunRecord | None,
    revision: Revision | None,
) -> Standing:
    if period.kind == PROGRAMME:
        if period.name not in programme_folders(market.folder):
            return Standing(period, "removed", revision, "Its folder is gone.")
        try:
            open_programme(market, period.name)
        except (BlockedError, UsageError) as error:
            return Standing(period, "blocked", revision, str(error))
    if run is None:
        return Standing(period, "not settled")
    try:
        market.warehouse.latest(period)
        sha256 = _inputs(market, inventory, period).sha256()
    except DamagedError as damaged:
        return Standing(period, "damaged", revision, str(damaged))
    if revision and revision.inputs_sha256 == sha256:
        return _published(market, revision, run)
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


def _published(market: Market, revision: Revision, run: RunRecord) -> Standing:
    edition = market.rulebook.edition
    if has_older_rules(revision, market.rulebook, run):
        note = f"Computed by edition {revision.rules_edition}; --restate applies edition {edition}."
        return Standing(revision.period, "older rules", revision, note)
    is_edited = revision.rules_edition == edition and revision.rules_sha256
    note = (
        "The rules' files have changed since." if is_edited and has_edited_rules(revision) else ""
    )
    return Standing(revision.period, "published", revision, note)
