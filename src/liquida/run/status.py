"""Where each period of a market stands."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime

from filelock import Timeout

from liquida.billing.history import closing_issue, moved_usd
from liquida.errors import BlockedError, DamagedError, LiquidaError, UsageError
from liquida.findings import errors_in
from liquida.inputs.extracts.needs import extracts_note
from liquida.inputs.inventory import Inventory, take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.programme import open_programme, programme_folders
from liquida.language import N_, english
from liquida.periods import DEFINITIVE, PROGRAMME, Period, month_period
from liquida.run.editions import has_edited_rules, has_older_rules
from liquida.warehouse.attempts import Attempt
from liquida.warehouse.ledger import Issue, latest_issues
from liquida.warehouse.records import Revision, RunRecord


@dataclass(frozen=True)
class Standing:
    """`since` is when the period was published or last blocked, or when its run started."""

    period: Period
    state: str
    revision: Revision | None = None
    note: str = ""
    issued: str = ""
    since: datetime | None = None


def standings(market: Market) -> list[Standing]:
    """Every period that has readings or has had a run, and then every programme."""
    warehouse = market.warehouse
    inventory = take_inventory(market)
    runs = {run.period: run for run in warehouse.last_runs()}
    latest = {revision.period: revision for revision in warehouse.revisions()}
    attempts = _unfinished_attempts(market)
    periods = {*runs, *attempts, *map(month_period, inventory.months("readings"))}
    if market.rulebook.stages:
        folders = programme_folders(market.folder)
        periods |= {Period(PROGRAMME, name, date.max, date.max) for name in folders}
    found = []
    for period in sorted(periods, key=lambda p: (p.kind == PROGRAMME, p.last_day, p.name)):
        attempt, revision = attempts.get(period), latest.get(period)
        if attempt and _is_running(market, period, attempt):
            started = attempt.started_at and attempt.started_at.replace(tzinfo=UTC)
            found.append(Standing(period, N_("running"), revision, since=started))
        else:
            standing = _standing(market, inventory, period, runs.get(period), revision)
            found.append(_with_extracts(_with_failure(standing, attempt), market, inventory))
    try:
        issues = warehouse.ledger.issues()
    except DamagedError:
        return [replace(each, issued=N_("unknown: the ledger is damaged")) for each in found]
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
        if not inputs.have(tried.inputs_sha256):
            changed.append(inputs)
        if time.monotonic() > deadline:
            break
    return changed


def _unfinished_attempts(market: Market) -> dict[Period, Attempt]:
    """Each period's last attempt, if that has failed or has no end yet."""
    last = {(attempt.kind, attempt.period): attempt for attempt in market.warehouse.attempts()}
    kinds = {calculation.kind: calculation for calculation in market.rulebook.calculations}
    return {
        kinds[kind].period(name): attempt
        for (kind, name), attempt in last.items()
        if kind in kinds and attempt.outcome in ("running", "failed")
    }


def _is_running(market: Market, period: Period, attempt: Attempt) -> bool:
    """A run that was killed records no end either, but it has let go of the period's lock."""
    if attempt.outcome != "running":
        return False
    # In a warehouse that can only be read, the record is all there is to go by.
    with suppress(Timeout, LiquidaError, OSError):
        market.warehouse.period_lock(period).acquire(timeout=0).lock.release()
        return False
    return True


def _with_failure(standing: Standing, attempt: Attempt | None) -> Standing:
    if attempt is None or standing.state in ("published", "older rules", "damaged", "removed"):
        return standing
    if attempt.cause and attempt.cause in standing.note:
        return standing
    failure = english("Its last run was cut short.")
    if attempt.cause:
        failure = english("Its last run failed: {cause:t}", cause=" ".join(attempt.cause.split()))
    return replace(standing, note=f"{standing.note} {failure}".strip())


def _with_extracts(standing: Standing, market: Market, inventory: Inventory) -> Standing:
    """No source is asked, so the state is only as fresh as the extracts."""
    if market.remote_sources and (standing.revision or standing.note):
        with suppress(LiquidaError):
            note = extracts_note(_inputs(market, inventory, standing.period))
            if note not in standing.note:
                return replace(standing, note=f"{standing.note} {note}".strip())
    return standing


def _with_billing(standing: Standing, issues: Sequence[Issue]) -> Standing:
    period, revision = standing.period, standing.revision
    if closing := closing_issue(issues, period):
        return replace(standing, issued=english("closed by {year}", year=closing.period.name))
    if not (issue := latest_issues(issues).get(period)):
        return standing
    note = standing.note
    if revision and revision.number > issue.revision and standing.state != "damaged":
        moved = english(
            "Revision {number} moves {usd:,} US$, not yet billed.",
            number=revision.number,
            usd=moved_usd(issue, revision),
        )
        note = f"{moved} {note}".strip()
    day = issue.signature.issued_on
    issued = english("revision {number:d} on {day}", number=issue.revision, day=day)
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
    published_at = revision.published_at if revision else None
    if period.kind == PROGRAMME:
        if period.name not in programme_folders(market.folder):
            gone = english("Its folder is gone.")
            return Standing(period, N_("removed"), revision, gone, since=published_at)
        try:
            open_programme(market, period.name)
        except (BlockedError, UsageError) as error:
            return Standing(period, N_("blocked"), revision, str(error))
    if run is None:
        return Standing(period, N_("not settled"))
    try:
        market.warehouse.latest(period)
        inputs = _inputs(market, inventory, period)
        is_current = revision is not None and inputs.have(revision.inputs_sha256)
        was_tried = not is_current and inputs.have(run.inputs_sha256)
    except DamagedError as damaged:
        return Standing(period, N_("damaged"), revision, str(damaged), since=published_at)
    if revision and is_current:
        return replace(_published(market, revision, run), since=published_at)
    if run.outcome == "blocked":
        first, *others = errors_in(run.findings)
        notes = [f"{first.check_name}: {first}"]
        if others:
            notes.append(english("(and {count} more)", count=len(others)))
        if run.inputs_sha256 and not was_tried:
            notes.append(english("The inputs have changed since."))
        return Standing(period, "blocked", revision, " ".join(notes), since=run.finished_at)
    if revision:
        changed = english("The inputs have changed.")
        return Standing(period, N_("out of date"), revision, changed, since=published_at)
    passed = english("It passes the input gate.") if was_tried else ""
    return Standing(period, "not settled", note=passed)


def _published(market: Market, revision: Revision, run: RunRecord) -> Standing:
    edition = market.rulebook.edition
    if has_older_rules(revision, market.rulebook, run):
        note = english(
            "Computed by edition {older}; --restate applies edition {edition}.",
            older=revision.rules_edition,
            edition=edition,
        )
        return Standing(revision.period, N_("older rules"), revision, note)
    note = ""
    if revision.rules_edition == edition and revision.rules_sha256 and has_edited_rules(revision):
        note = english("The rules' files have changed since.")
    return Standing(revision.period, N_("published"), revision, note)
