"""Bills a period's latest revision."""

import datetime as dt
import platform
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal
from zoneinfo import ZoneInfo

from liquida.api import Folder, folders
from liquida.api.naming import day_named
from liquida.billing.issuing import proposing
from liquida.errors import LiquidaError, UsageError
from liquida.findings import Finding
from liquida.inputs.market import Market, open_market
from liquida.language import english
from liquida.periods import DEFINITIVE, Period, settlement_named
from liquida.progress import warn
from liquida.rulebook.billing import BILLED_BEFORE, EXCHANGE_RATES
from liquida.run.editions import has_older_rules
from liquida.run.extracting import land_extracts
from liquida.run.origins import stated_reason, system_user
from liquida.run.webhook import notify_issue
from liquida.sql import named_rows
from liquida.warehouse.ledger import Issue, Signature

MAX_NAME_LENGTH = 200


@dataclass(frozen=True)
class Billing:
    """What an issue billed or would bill. `documents` are rows of the view of that name.

    One that is "unchanged" was issued before, and has no documents of its own. `follows` says what
    billed the period before, and `older_edition` is the revision's, if later rules correct it.
    """

    period: Period
    outcome: Literal["issued", "unchanged", "proposed"]
    revision: int
    issued_by: str
    issued_on: dt.date
    issue: int | None = None
    documents: Sequence[Mapping[str, Any]] = ()
    warnings: Sequence[Finding] = ()
    follows: str | None = None
    older_edition: int | None = None


def issue(
    market: Folder,
    period: str | int,
    *,
    by: str,
    reason: str | None = None,
    accept_warnings: bool = False,
    date: dt.date | str | None = None,
    dry_run: bool = False,
    warehouse: Folder | None = None,
    on_proposal: Callable[[Billing], object] | None = None,
) -> Billing:
    """Bill a month or a year. A refusal raises `RefusedError`.

    `on_proposal` sees what would be billed before it is signed, and may raise to stop that.
    """
    named, opened = settlement_named(str(period)), open_market(*folders(market, warehouse))
    if named.kind == DEFINITIVE:
        named = opened.rulebook.calculation(DEFINITIVE).period(named.name)
    signature = _signature(opened, by, stated_reason(reason), date)
    # A revision is billed only if its sources still hold what it was settled on.
    land_extracts(opened, [named], also=(BILLED_BEFORE.name, EXCHANGE_RATES.name))
    with proposing(opened, named, signature.issued_on) as found:
        if isinstance(found, Issue):
            signed = found.signature.issued_by, found.signature.issued_on
            billing = Billing(named, "unchanged", found.revision, *signed, found.number)
        else:
            revision = found.revision
            is_older = has_older_rules(revision, opened.rulebook, opened.warehouse.last_run(named))
            billing = Billing(
                named,
                "proposed",
                revision.number,
                signature.issued_by,
                signature.issued_on,
                documents=named_rows(found.con.sql("from documents order by number")),
                warnings=found.warnings,
                follows=found.follows,
                older_edition=revision.rules_edition if is_older else None,
            )
            if on_proposal:
                on_proposal(billing)
            if dry_run:
                return billing
            signature = replace(signature, issued_at=dt.datetime.now(dt.UTC))
            issued = found.sign(signature, accepts_warnings=accept_warnings)
            billing = replace(billing, outcome="issued", issue=issued.number)
    try:
        opened.warehouse.refresh()
    except LiquidaError as error:
        # The issue stands, so this must not pass for its failure.
        database = opened.warehouse.database
        warn(
            english("{database} is out of date: {cause}.", database=database, cause=error.__cause__)
        )
    if not isinstance(found, Issue):
        notify_issue(opened, issued)
    return billing


def _signature(market: Market, by: str, reason: str | None, day: dt.date | str | None) -> Signature:
    name, now = " ".join(by.split()), dt.datetime.now(dt.UTC)
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise UsageError(
            english(
                "Say who issues with --by NAME, in up to {most:d} characters.", most=MAX_NAME_LENGTH
            )
        )
    issued_on = now.astimezone(ZoneInfo(market.settings.timezone)).date()
    if day is not None:
        issued_on = day_named(f"{day:%Y-%m-%d}" if isinstance(day, dt.date) else day)
    return Signature(name, now, issued_on, reason, system_user(), platform.node())
