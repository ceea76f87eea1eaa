"""`liquida issue`: showing what would be billed, and billing it."""

import json
import platform
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from liquida.billing.issuing import Proposal, proposing
from liquida.cli.output import command, say, show_findings, show_table
from liquida.errors import BlockedError, LiquidaError, RefusedError, UsageError
from liquida.inputs.market import Market, open_market
from liquida.periods import DEFINITIVE, Period, settlement_named, year_number
from liquida.run.editions import has_older_rules
from liquida.run.origins import system_user
from liquida.sql import named_rows
from liquida.warehouse.ledger import Issue, Signature
from liquida.wording import counted

DOCUMENTS_SHOWN = 10
MAX_NAME_LENGTH = 200

Row = dict[str, Any]


@dataclass(frozen=True)
class Request:
    by: str
    reason: str | None = None
    day: str | None = None
    accepts_warnings: bool = False
    is_dry_run: bool = False
    is_json: bool = False
    is_brief: bool = False


def run_issue(folder: Path, text: str, warehouse: Path | None, request: Request) -> None:
    period = settlement_named(text)
    answer: Row = {"kind": period.kind, "period": period.name, "outcome": "refused"}
    answer |= {"revision": None, "issue": None, "documents": [], "warnings": [], "cause": None}
    try:
        verdict = _issue(open_market(folder, warehouse), period, request, answer)
    except BlockedError as blocked:
        answer["cause"] = str(blocked)
        show_findings(blocked.findings, is_stored=False)
        raise RefusedError(f"{period.name} was not issued.") from None
    except LiquidaError as error:
        outcome = "refused" if error.exit_status == RefusedError.exit_status else "failed"
        answer |= {"outcome": outcome, "cause": str(error)}
        raise
    finally:
        if request.is_json:
            print(json.dumps(answer, default=_in_json))
    if not request.is_json:
        say(verdict, lead=f"{period}: ")
        if answer["issue"] and not request.is_brief:
            elsewhere = ("--warehouse", warehouse) if warehouse else ()
            report = command("report", folder, period.name, *elsewhere)
            say(f"To write its documents and statements: {report}")


def _issue(market: Market, period: Period, request: Request, answer: Row) -> str:
    """Fill in `answer` as far as it gets, and return the verdict."""
    if period.kind == DEFINITIVE:
        period = market.rulebook.calculation(DEFINITIVE).period(period.name)
    signature = _signature(market, request)
    with proposing(market, period, signature.issued_on) as found:
        if isinstance(found, Issue):
            answer |= {"outcome": "unchanged", "revision": found.revision, "issue": found.number}
            verdict = (
                f"nothing has changed. Revision {found.revision} was already issued on"
                f" {found.signature.issued_on}, by {found.signature.issued_by}."
            )
        else:
            documents = named_rows(found.con.sql("from documents order by number"))
            answer |= {"revision": found.revision.number, "documents": documents}
            answer |= {"warnings": [asdict(each) for each in found.warnings]}
            if not (request.is_json or request.is_brief):
                _show(market, found, documents)
            if request.is_dry_run:
                answer["outcome"] = "proposed"
                return "nothing was issued, as this is a dry run."
            signature = replace(signature, issued_at=datetime.now(UTC))
            issue = found.sign(signature, accepts_warnings=request.accepts_warnings)
            answer |= {"outcome": "issued", "issue": issue.number}
            verdict = f"issued revision {issue.revision}, with {_numbers(documents)}."
    try:
        market.warehouse.refresh()
    except LiquidaError as error:
        # The issue stands, so this must not pass for its failure.
        say(f"{market.warehouse.database} is out of date: {error.__cause__}.", stderr=True)
    return verdict


def _signature(market: Market, request: Request) -> Signature:
    name, now = " ".join(request.by.split()), datetime.now(UTC)
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise UsageError(f"Say who issues with --by NAME, in up to {MAX_NAME_LENGTH} characters.")
    day = now.astimezone(ZoneInfo(market.settings.timezone)).date()
    if request.day is not None:
        try:
            day = date.fromisoformat(request.day.strip())
            year_number(str(day.year))
        except (ValueError, UsageError):
            raise UsageError(f'"{request.day}" is not a day. Write it like 2025-02-05.') from None
    return Signature(name, now, day, request.reason, system_user(), platform.node())


def _show(market: Market, proposal: Proposal, documents: Sequence[Row]) -> None:
    revision = proposal.revision
    follows = f" It was billed {proposal.follows}." if proposal.follows else ""
    bills = counted(len(documents), "document")
    say(f"revision {revision.number} comes to {bills}.{follows}", lead=f"{revision.period}: ")
    if documents:
        _show_documents(documents)
    if has_older_rules(revision, market.rulebook, market.warehouse.last_run(revision.period)):
        older = f"It was computed by older rules, edition {revision.rules_edition}."
        say(f"{older} `liquida settle --restate` applies today's.", lead="Note: ", style="yellow")
    show_findings(proposal.warnings)


def _show_documents(documents: Sequence[Row]) -> None:
    first = documents[0]
    amounts = {"amount_usd": "US$ without tax"}
    if first["currency"] != "USD" or first["tax_rate"]:
        amounts["total"] = f"total {first['currency']}"

    def added(rows: Sequence[Row]) -> list[str]:
        return [f"{sum(row[key] for row in rows):,}" for key in amounts]

    largest = sorted(documents, key=lambda row: -abs(row["amount_usd"]))[:DOCUMENTS_SHOWN]
    lines = [(row["type"], row["payer"], row["payee"], *added([row])) for row in largest]
    if len(documents) > len(largest):
        lines.append(("...", "", "", *[""] * len(amounts)))
    for kind in sorted({row["type"] for row in documents}):
        rows = [row for row in documents if row["type"] == kind]
        lines.append((counted(len(rows), kind.replace("_", " ")), "", "", *added(rows)))
    say()
    show_table(("type", "payer", "payee", *amounts.values()), lines, "<<<" + ">" * len(amounts))
    rate = f", at {first['exchange_rate']:.12g} {first['currency']} to the US$"
    dates = f"Dated {first['issued_on']} and due on {first['due_on']}"
    say(f"{dates}{rate if first['currency'] != 'USD' else ''}.\n")


def _numbers(documents: Sequence[Row]) -> str:
    match [row["number"] for row in documents]:
        case []:
            return "no document, as no amount differs from what was billed"
        case [only]:
            return f"document {only}"
        case numbers:
            return f"documents {numbers[0]} to {numbers[-1]}"


def _in_json(value: Any) -> str | float:
    return value.isoformat() if isinstance(value, date) else float(value)
