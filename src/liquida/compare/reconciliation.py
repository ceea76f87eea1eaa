"""Reads an operator's statement, and holds a revision against it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal

from liquida.compare.amounts import Move, amounts, largest_first
from liquida.errors import BlockedError
from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.names import fold
from liquida.inputs.reader import read_file
from liquida.inputs.reader.non_data_rows import is_total
from liquida.inputs.sources import InputFile, Source
from liquida.rulebook.definition import load_rulebook
from liquida.rulebook.shared_tables import AGENT, MONTH, identifier, number
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.rulebook.tables import Shape, Table
from liquida.warehouse.records import Revision

Line = Mapping[str, Any]

STATEMENT = Table(
    "statement",
    "What the operator says that agents receive or pay.",
    Shape.MONTHLY,
    folder="",
    key=("agent", "concept", "month"),
    synonyms=("statement_lines", "liquidacion"),
    own_columns=(
        AGENT,
        identifier("concept", "What the money is for.", "concepto"),
        number(
            "amount_usd",
            "Positive is received, negative is paid.",
            *(f"{word}{unit}" for word in ("monto", "importe") for unit in ("_usd", "_us", "")),
            *("amount_us", "amount", "usd"),
            bounds=None,
            required=True,
        ),
        MONTH.optional(),
    ),
)

_CENT = Decimal("0.01")
# The reader's advice is for a market's own files.
_DECIMAL_ADVICE = re.compile(r"([Ss])et decimal (for it under \[\[sources\]\] )?in market\.toml")


@dataclass(frozen=True)
class Reconciliation:
    """In a line, `before` is the statement's amount and `after` the revision's.

    `by` names the parts of a line's key, and `rows` has its rows in the file. `agent` is the only
    one compared, if the statement names no other.
    """

    by: tuple[str, ...]
    lines: list[Move]
    rows: Mapping[tuple[str, ...], Sequence[int]]
    agent: str | None
    warnings: list[Finding]


def read_statement(
    path: Path, decimal: Literal[".", ","] | None = None, sheet: str | None = None
) -> tuple[list[Line], list[Finding]]:
    """Its lines and the reader's warnings. Any error blocks."""
    source = Source.model_validate(
        {"table": STATEMENT.name, "files": "*", "decimal": decimal, "sheet": sheet}
    )
    parsed = read_file(InputFile(path, path.name, STATEMENT.name, source), STATEMENT, "UTC")
    findings = [
        replace(f.finding, message=_DECIMAL_ADVICE.sub(r"\1et --decimal", f.finding.message))
        for f in parsed.faults
    ]
    if errors := errors_in(findings):
        raise BlockedError(errors)
    if not parsed.rows:
        message = "The statement has no lines. It needs rows of agent, concept and amount_usd."
        raise BlockedError([Finding("unreadable", Severity.ERROR, message, file=path.name)])
    return list(parsed.rows.to_pylist()), findings


def reconcile(revision: Revision, given: Sequence[Line]) -> Reconciliation:
    lines, warnings = _of_period(given, revision)
    is_by_month = len(revision.period.months) > 1 and bool(lines[0]["month"])
    by = ("month", "agent", "concept")[0 if is_by_month else 1 :]
    ours = amounts(revision, STATEMENT_LINES, by)
    agents, concepts = _Names((key[-2], key[-2]) for key in ours), _concepts(revision)

    parts: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    for line in lines:
        agent, concept = agents.find(line["agent"]), concepts.find(line["concept"])
        if (not agent and is_total(line["agent"])) or (not concept and is_total(line["concept"])):
            warnings.append(_about(line, "This looks like a total, and is left out."))
            continue
        key = (line["month"], agent or line["agent"], concept or line["concept"])
        parts[key[-len(by) :]].append(line)
    if not parts:
        message = "The statement has only totals. It needs a row for each concept."
        raise BlockedError([_about(lines[0], message, Severity.ERROR)])
    warnings += [
        _about(own[1], f"{' '.join(key)} is on {len(own)} rows, which are added up.")
        for key, own in parts.items()
        if len(own) > 1
    ]

    named = {key[-2] for key in parts}
    alone = named.pop() if len(named) == 1 else None
    ours = {key: usd for key, usd in ours.items() if alone in (None, key[-2])}
    theirs = {key: _sum(own) for key, own in parts.items()}
    if alone and not ours:
        message = f'The settlement has no line of "{alone}".{agents.advice(alone)}'
        warnings.append(_about(lines[0], message))
    if _has_opposite_signs(theirs, ours):
        message = "The signs seem to be reversed. Positive is received, and negative is paid."
        warnings.append(replace(_about(lines[0], message), row_number=None))
    moves = [Move(key, theirs.get(key), ours.get(key)) for key in theirs | ours]
    rows = {key: [line["row_number"] for line in own] for key, own in parts.items()}
    return Reconciliation(by, largest_first(moves), rows, alone, warnings)


class _Names:
    """Identifiers by any of their spellings, whatever the case and accents, where only one fits."""

    def __init__(self, spellings: Iterable[tuple[str, str]]) -> None:
        self._known: set[str] = set()
        self._folded: dict[str, set[str]] = defaultdict(set)
        for spelling, known in spellings:
            self._known.add(known)
            self._folded[fold(spelling)].add(known)

    def find(self, text: str) -> str | None:
        fitting = {text} if text in self._known else self._folded.get(fold(text), set())
        return next(iter(fitting)) if len(fitting) == 1 else None

    def advice(self, text: str) -> str:
        nearest = get_close_matches(fold(text), self._folded, n=1)
        return f" Did you mean {min(self._folded[nearest[0]])}?" if nearest else ""


def _concepts(revision: Revision) -> _Names:
    return _Names(
        (spelling, concept.name)
        for concept in load_rulebook(revision.rules).concepts
        for spelling in (concept.name, concept.label.en, concept.label.es)
    )


def _of_period(lines: Sequence[Line], revision: Revision) -> tuple[list[Line], list[Finding]]:
    months, period = revision.period.months, revision.period.name
    undated = [line for line in lines if not line["month"]]
    # Where all that is dated is of the month settled, an empty cell can mean no other.
    if undated and {line["month"] for line in lines} - {None, period}:
        message = "The month is empty, though other rows have one. Fill it in."
        raise BlockedError([_about(undated[0], message, Severity.ERROR)])
    inside = [line for line in lines if line["month"] in (None, *months)]
    outside = [line for line in lines if line["month"] not in (None, *months)]
    if not inside:
        message = f"No line is of {period}: this one is of {lines[0]['month']}."
        raise BlockedError([_about(lines[0], message, Severity.ERROR)])
    message = f"Rows that are not of {period} are left out: {len(outside):,}, from this one on."
    return inside, [_about(line, message) for line in outside[:1]]


def _sum(lines: Iterable[Line]) -> Decimal:
    total = sum((Decimal(repr(line["amount_usd"])) for line in lines), Decimal(0))
    return total.quantize(_CENT, ROUND_HALF_UP) + 0


def _has_opposite_signs(
    theirs: Mapping[tuple[str, ...], Decimal], ours: Mapping[tuple[str, ...], Decimal]
) -> bool:
    products = [usd * ours[key] for key, usd in theirs.items() if usd and ours.get(key)]
    return sum(product < 0 for product in products) > len(products) / 2


def _about(line: Line, message: str, severity: Severity = Severity.WARNING) -> Finding:
    return Finding("statement", severity, message, "", line["file"], line["row_number"])
