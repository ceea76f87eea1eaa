"""Reads a statement that is a plain table, and holds a revision against it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from liquida.compare.amounts import Move, amounts, largest_first, to_cents
from liquida.compare.names import Names, agent_named
from liquida.compare.official import DecimalMark
from liquida.errors import BlockedError
from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.market_file import MARKET_FILE
from liquida.inputs.reader import read_file
from liquida.inputs.reader.non_data_rows import is_total
from liquida.inputs.sources import InputFile, Source
from liquida.language import N_, _, english, retold
from liquida.rulebook.definition import load_rulebook
from liquida.rulebook.shared_tables import AGENT, MONTH, identifier, number
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.rulebook.tables import Shape, Table
from liquida.warehouse.records import Revision

Line = Mapping[str, Any]

STATEMENT = Table(
    "statement",
    N_("What the operator says that agents receive or pay."),
    Shape.MONTHLY,
    folder="",
    key=("agent", "concept", "month"),
    synonyms=("statement_lines", "liquidacion"),
    own_columns=(
        AGENT,
        identifier("concept", N_("What the money is for."), "concepto"),
        number(
            "amount_usd",
            N_("Positive is received, and negative is paid."),
            *(f"{word}{unit}" for word in ("monto", "importe") for unit in ("_usd", "_us", "")),
            *("amount_us", "amount", "usd"),
            bounds=None,
            required=True,
        ),
        MONTH.optional(),
    ),
)


@dataclass(frozen=True)
class Reconciliation:
    """In a line, `before` is the statement's amount and `after` the revision's.

    `by` names the parts of a line's key, and `rows` has its rows in the files. `agent` is the only
    one compared, if it was asked for or the statement names no other.
    """

    by: tuple[str, ...]
    lines: list[Move]
    rows: Mapping[tuple[str, ...], Sequence[str]]
    agent: str | None
    warnings: list[Finding]


def read_table(
    path: Path, decimal: DecimalMark = None, sheet: str | None = None
) -> tuple[list[Line], list[Finding]]:
    source = Source.model_validate(
        {"table": STATEMENT.name, "files": "*", "decimal": decimal, "sheet": sheet}
    )
    parsed = read_file(InputFile(path, path.name, STATEMENT.name, source), STATEMENT, "UTC")
    findings = [_advising_of_the_option(fault.finding) for fault in parsed.faults]
    if not parsed.rows and not errors_in(findings):
        message = english(
            "The statement has no lines. It needs rows of agent, concept and amount_usd."
        )
        findings.append(Finding("unreadable", Severity.ERROR, message, file=path.name))
    return list(parsed.rows.to_pylist()), findings


def _advising_of_the_option(finding: Finding) -> Finding:
    """The reader's advice on decimal marks is for a market's own files. This is never stored."""
    if "decimal" not in finding.message or MARKET_FILE not in finding.message:
        return finding
    sentences = retold(finding.message).removesuffix(".").split(". ")
    kept = "".join(f"{sentence}. " for sentence in sentences if MARKET_FILE not in sentence)
    return replace(finding, message=kept + _("Set --decimal, or correct the cell."))


def reconcile(revision: Revision, given: Sequence[Line], only: str | None = None) -> Reconciliation:
    lines, warnings = _of_period(given, revision)
    is_by_month = len(revision.period.months) > 1 and bool(lines[0]["month"])
    by = ("month", "agent", "concept")[0 if is_by_month else 1 :]
    ours = amounts(revision, STATEMENT_LINES, by)
    agents, concepts = Names((key[-2], key[-2]) for key in ours), _concepts(revision)

    parts: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    for line in lines:
        agent, concept = agents.find(line["agent"]), concepts.find(line["concept"])
        if (not agent and is_total(line["agent"])) or (not concept and is_total(line["concept"])):
            warnings.append(_about(line, english("This looks like a total, and is left out.")))
            continue
        key = (line["month"], agent or line["agent"], concept or line["concept"])
        parts[key[-len(by) :]].append(line)
    if not parts:
        message = english("The statement has only totals. It needs a row for each concept.")
        raise BlockedError([_about(lines[0], message, Severity.ERROR)])
    if only is not None:
        only = agent_named(only, {key[-2] for key in (*ours, *parts)})
        parts = {key: own for key, own in parts.items() if key[-2] == only}
    for names, own in parts.items():
        if len(own) > 1:
            message = english(
                "{line} is on {count:,} rows, which are added up.",
                line=" ".join(names),
                count=len(own),
            )
            warnings.append(_about(own[1], message))

    named = {key[-2] for key in parts}
    alone = named.pop() if len(named) == 1 else only
    ours = {key: usd for key, usd in ours.items() if alone in (None, key[-2])}
    theirs = {key: _sum(own) for key, own in parts.items()}
    if alone and not ours:
        warnings.append(_about(lines[0], agents.absent(alone)))
    if _has_opposite_signs(theirs, ours):
        message = english(
            "The signs seem to be reversed. Positive is received, and negative is paid."
        )
        warnings.append(replace(_about(lines[0], message), row_number=None))
    moves = [Move(key, theirs.get(key), ours.get(key)) for key in theirs | ours]
    place = "{file}:{row_number}" if len({line["file"] for line in lines}) > 1 else "{row_number}"
    rows = {key: [place.format_map(line) for line in own] for key, own in parts.items()}
    return Reconciliation(by, largest_first(moves), rows, alone, warnings)


def _concepts(revision: Revision) -> Names:
    return Names(
        (spelling, concept.name)
        for concept in load_rulebook(revision.rules).concepts
        for spelling in (concept.name, concept.label.en, concept.label.es)
    )


def _of_period(lines: Sequence[Line], revision: Revision) -> tuple[list[Line], list[Finding]]:
    months, period = revision.period.months, revision.period.name
    undated = [line for line in lines if not line["month"]]
    # Where all that is dated is of the month settled, an empty cell can mean no other.
    if undated and {line["month"] for line in lines} - {None, period}:
        message = english("The month is empty, though other rows have one. Fill it in.")
        raise BlockedError([_about(undated[0], message, Severity.ERROR)])
    inside = [line for line in lines if line["month"] in (None, *months)]
    outside = [line for line in lines if line["month"] not in (None, *months)]
    if not inside:
        message = english(
            "No line is of {period}: this one is of {month}.",
            period=period,
            month=lines[0]["month"],
        )
        raise BlockedError([_about(lines[0], message, Severity.ERROR)])
    message = english(
        "Rows that are not of {period} are left out: {count:,}, from this one on.",
        period=period,
        count=len(outside),
    )
    return inside, [_about(line, message) for line in outside[:1]]


def _sum(lines: Iterable[Line]) -> Decimal:
    return to_cents(sum((Decimal(repr(line["amount_usd"])) for line in lines), Decimal(0)))


def _has_opposite_signs(
    theirs: Mapping[tuple[str, ...], Decimal], ours: Mapping[tuple[str, ...], Decimal]
) -> bool:
    products = [usd * ours[key] for key, usd in theirs.items() if usd and ours.get(key)]
    return sum(product < 0 for product in products) > len(products) / 2


def _about(line: Line, message: str, severity: Severity = Severity.WARNING) -> Finding:
    return Finding("statement", severity, message, "", line["file"], line["row_number"])
