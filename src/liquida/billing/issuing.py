"""Issuing a period: when it may be done, what it would bill, and entering that in the ledger."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date

from duckdb import DuckDBPyConnection

from liquida.billing.billed_before import KEPT_ROWS, billed_before_errors, take_billed_before
from liquida.billing.documents import draw_up
from liquida.billing.history import closing_issue
from liquida.billing.terms import load_billing_inputs, terms_of, unused_terms
from liquida.billing.transfers import find_differences
from liquida.errors import BlockedError, RefusedError
from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.language import english
from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.rulebook.billing import DOCUMENT_LINES, DOCUMENTS, OUTSIDE_TRANSFERS
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.rulebook.views import View
from liquida.sql import connect
from liquida.warehouse import checksums, disk
from liquida.warehouse.catalog import issued_rows
from liquida.warehouse.ledger import Issue, Signature, latest_issues
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables
from liquida.warehouse.store import Warehouse
from liquida.wording import counted

_NEVER_BILLED = """
    select month, sum(greatest(amount_usd, 0)) from statement_lines
    where month in $months::varchar[] and month not in (select month from billed_before)
    group by month order by month
"""


@dataclass(frozen=True)
class Proposal:
    """What an issue would bill. `con` holds it, as the tables `documents` and `document_lines`.

    `follows` says what billed the period before, if anything did.
    """

    warehouse: Warehouse
    revision: Revision
    con: DuckDBPyConnection
    views: Sequence[View]
    warnings: Sequence[Finding]
    follows: str | None
    earlier: Sequence[Issue]

    def sign(self, signature: Signature, *, accepts_warnings: bool) -> Issue:
        period, lacking = self.revision.period, []
        if self.warnings and not accepts_warnings:
            warnings = counted(len(self.warnings), "open warning")
            lacking.append(
                english(
                    "It has {warnings:t}. To bill it all the same, add --accept-warnings.",
                    warnings=warnings,
                )
            )
        if self.follows and not signature.reason:
            lacking.append(
                english(
                    'It was billed {how:t}. Say why it changes, with --reason "TEXT".',
                    how=self.follows,
                )
            )
        if lacking:
            refusal = english("{period} was not issued.", period=period.name)
            raise RefusedError(" ".join([refusal, *lacking]))
        signature = replace(signature, accepted=tuple(self.warnings))
        with disk.writing_to(self.warehouse.folder):
            ledger = self.warehouse.ledger
            return ledger.append(self.con, self.views, self.revision, signature, self.earlier)


@contextmanager
def proposing(market: Market, period: Period, issued_on: date) -> Iterator[Proposal | Issue]:
    """What the period's latest revision would bill, or else the issue that has billed it.

    Until the block ends, nobody else can settle the period, or issue any.
    """
    warehouse = market.warehouse
    if market.settings.document().get("shadow"):
        raise RefusedError(english("This is a shadow market, so nothing in it can be issued."))
    if not warehouse.latest_number(period):
        _refuse_if_blocked(warehouse, period, None)
        raise RefusedError(
            english("{period} is not published. Settle it first.", period=period.name)
        )
    with warehouse.turn(period), warehouse.ledger_lock(), connect() as con:
        issues = warehouse.ledger.issues()
        if closing := closing_issue(issues, period):
            raise RefusedError(
                english(
                    "{period} is closed: the definitive of {year} has been issued. To bill a"
                    " correction, settle {year} again and issue that.",
                    period=period.name,
                    year=closing.period.name,
                )
            )
        inputs = Inputs(market, take_inventory(market, period), period)
        revision = _issuable(inputs)
        findings = load_billing_inputs(con, inputs, issued_on)
        if errors := errors_in(findings) or billed_before_errors(con, market.rulebook, issues):
            raise BlockedError(errors)
        last = latest_issues(issues).get(period)
        if last and last.is_of(revision):
            warehouse.ledger.note_head(issues[-1])
            yield last
        else:
            yield _proposal(con, inputs, revision, issues, issued_on, findings)


def _issuable(inputs: Inputs) -> Revision:
    warehouse, period = inputs.market.warehouse, inputs.period
    checksums.refuse(warehouse.lost([period]))
    _refuse_if_blocked(warehouse, period, inputs.sha256())
    if inputs.current is None:
        cause = english("its inputs have changed")
        if period.kind == DEFINITIVE:
            cause = english(
                "its inputs have changed, or one of its months has been settled or issued,"
            )
        raise RefusedError(
            english(
                "{period} is out of date: {cause:t} since revision {revision}. Settle it again, and"
                " then issue it.",
                period=period.name,
                cause=cause,
                revision=warehouse.latest_number(period),
            )
        )
    return inputs.current


def _refuse_if_blocked(warehouse: Warehouse, period: Period, inputs_sha256: str | None) -> None:
    """A block no longer counts once the inputs that caused it are gone."""
    run = warehouse.last_run(period)
    if run and run.outcome == "blocked" and inputs_sha256 in (None, run.inputs_sha256):
        refusal = english(
            "{period} is blocked. Correct that, settle it, and then issue it.", period=period.name
        )
        raise RefusedError(f"{refusal} {errors_in(run.findings)[0]}")


def _proposal(
    con: DuckDBPyConnection,
    inputs: Inputs,
    revision: Revision,
    issues: Sequence[Issue],
    issued_on: date,
    findings: Sequence[Finding],
) -> Proposal:
    period, terms = revision.period, terms_of(con, inputs)
    issued = {month for issue in issues for month in issue.period.months}
    new_months = [month for month in period.months if month not in issued]
    RevisionTables(revision).create(con, STATEMENT_LINES.name)
    take_billed_before(con, new_months)
    find_differences(con, revision, issues, OUTSIDE_TRANSFERS.name)
    [(last_number,)] = con.sql(
        f"select count(*) from ({issued_rows(DOCUMENTS, issues)})"
    ).fetchall()
    documents = draw_up(con, terms, issued_on, len(issues) + 1, last_number)

    found = [*revision.findings, *findings, *unused_terms(con, terms)]
    follows = None
    if period.kind == DEFINITIVE:
        found += _never_billed(con, new_months)
    if last := latest_issues(issues).get(period):
        follows = english(
            "as revision {revision}, on {day}", revision=last.revision, day=last.signature.issued_on
        )
    elif period.kind == PRELIMINARY and con.sql("from billed_before limit 1").fetchall():
        follows = english("outside Liquida, as billed_before says")
    return Proposal(
        inputs.market.warehouse,
        revision,
        con,
        (documents, DOCUMENT_LINES, STATEMENT_LINES, KEPT_ROWS, OUTSIDE_TRANSFERS),
        [finding for finding in found if finding.severity is Severity.WARNING],
        follows,
        issues,
    )


def _never_billed(con: DuckDBPyConnection, months: Sequence[str]) -> Iterator[Finding]:
    if amounts := dict(con.execute(_NEVER_BILLED, {"months": months}).fetchall()):
        message = english(
            "Nothing was ever billed for {months}, so this issue bills each in full."
            " If any was billed outside Liquida, list that in billed_before and settle the year"
            " again.",
            months=", ".join(amounts),
        )
        at_stake = float(sum(amounts.values()))
        yield Finding("never_billed", Severity.WARNING, message, at_stake_usd=at_stake)
