"""`liquida issue`: showing what would be billed, and what was."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from liquida.api.issuing import Billing, issue
from liquida.cli.answers import answering
from liquida.cli.output import command, say, show_findings, show_table, title_of
from liquida.errors import BlockedError, RefusedError
from liquida.language import _, _n, english, with_marks
from liquida.periods import settlement_named

DOCUMENTS_SHOWN = 10

Rows = Sequence[Mapping[str, Any]]


@dataclass(frozen=True)
class Request:
    by: str
    reason: str | None = None
    day: str | None = None
    accepts_warnings: bool = False
    is_dry_run: bool = False
    output_format: str = "table"
    is_brief: bool = False


def run_issue(folder: Path, text: str, warehouse: Path | None, request: Request) -> None:
    start = {"kind": None, "period": text, "revision": None, "issue": None}
    with answering(request.output_format, **start, documents=[], warnings=[]) as answer:
        period = settlement_named(text)
        answer |= {"kind": period.kind, "period": period.name}

        def note(billing: Billing) -> None:
            fields = ("outcome", "revision", "issue", "documents", "warnings")
            answer.update({field: getattr(billing, field) for field in fields})
            if billing.outcome == "proposed" and not request.is_brief:
                _show(billing)

        try:
            billing = issue(
                folder,
                text,
                by=request.by,
                reason=request.reason,
                accept_warnings=request.accepts_warnings,
                date=request.day,
                dry_run=request.is_dry_run,
                warehouse=warehouse,
                on_proposal=note,
            )
        except BlockedError as blocked:
            answer["findings"] = blocked.findings
            show_findings(blocked.findings, is_stored=False)
            raise RefusedError(english("{period} was not issued.", period=period.name)) from None
        if billing.outcome != "proposed":
            note(billing)
        say(_verdict(billing), lead=f"{title_of(period)}: ")
        if billing.issue and not request.is_brief:
            elsewhere = ("--warehouse", warehouse) if warehouse else ()
            report = command("report", folder, period.name, *elsewhere)
            say(_("To write its documents and statements: {command}", command=report))


def _verdict(billing: Billing) -> str:
    if billing.outcome == "proposed":
        return _("nothing was issued, as this is a dry run.")
    if billing.outcome == "unchanged":
        return _(
            "nothing has changed. Revision {revision:d} was already issued on {day}, by {who}.",
            revision=billing.revision,
            day=billing.issued_on,
            who=billing.issued_by,
        )
    match [row["number"] for row in billing.documents]:
        case []:
            documents = _("no document, as no amount differs from what was billed")
        case [only]:
            documents = _("document {number}", number=only)
        case numbers:
            documents = _("documents {first} to {last}", first=numbers[0], last=numbers[-1])
    issued = {"revision": billing.revision, "documents": documents}
    return _("issued revision {revision:d}, with {documents}.", **issued)


def _show(billing: Billing) -> None:
    text = _n(
        "revision {revision:d} comes to {count:,} document.",
        "revision {revision:d} comes to {count:,} documents.",
        len(billing.documents),
        revision=billing.revision,
    )
    if billing.follows:
        text += " " + _("It was billed {when:t}.", when=billing.follows)
    say(text, lead=f"{title_of(billing.period)}: ")
    if billing.documents:
        _show_documents(billing.documents)
    if billing.older_edition:
        older = _(
            "It was computed by older rules, edition {edition:d}."
            " `liquida settle --restate` applies today's.",
            edition=billing.older_edition,
        )
        say(older, lead=_("Note: "), style="yellow")
    show_findings(billing.warnings)


def _show_documents(documents: Rows) -> None:
    first = documents[0]
    amounts = {"amount_usd": _("US$ without tax")}
    if first["currency"] != "USD" or first["tax_rate"]:
        amounts["total"] = f"total {first['currency']}"

    def added(rows: Rows) -> list[str]:
        return [with_marks(f"{sum(row[key] for row in rows):,}") for key in amounts]

    largest = sorted(documents, key=lambda row: -abs(row["amount_usd"]))[:DOCUMENTS_SHOWN]
    lines = [(row["type"], row["payer"], row["payee"], *added([row])) for row in largest]
    if len(documents) > len(largest):
        lines.append(("...", "", "", *[""] * len(amounts)))
    for kind in sorted({row["type"] for row in documents}):
        rows = [row for row in documents if row["type"] == kind]
        lines.append((_counted(kind, len(rows)), "", "", *added(rows)))
    say()
    header = (_("type"), _("payer"), _("payee"), *amounts.values())
    show_table(header, lines, "<<<" + ">" * len(amounts))
    terms = {key: first[key] for key in ("issued_on", "due_on", "exchange_rate", "currency")}
    if first["currency"] == "USD":
        say(_("Dated {issued_on} and due on {due_on}.", **terms))
    else:
        say(
            _(
                "Dated {issued_on} and due on {due_on}, at {exchange_rate:.12g} {currency} to"
                " the US$.",
                **terms,
            )
        )
    say()


def _counted(kind: str, count: int) -> str:
    return {
        "invoice": _n("{count:,} invoice", "{count:,} invoices", count),
        "debit_note": _n("{count:,} debit note", "{count:,} debit notes", count),
        "credit_note": _n("{count:,} credit note", "{count:,} credit notes", count),
    }[kind]
