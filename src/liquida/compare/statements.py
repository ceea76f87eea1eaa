"""The files that `reconcile` is given: tells their forms apart, and gives each its month."""

import glob
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from liquida.compare.aliases import Aliases, registries_on_file, stored_registries
from liquida.compare.items import PLANT, POINT, exact_items
from liquida.compare.names import agent_named
from liquida.compare.official import (
    DecimalMark,
    OfficialLayout,
    OfficialStatement,
    official_layout,
    read_official,
)
from liquida.compare.points import PointComparison, PointLine
from liquida.compare.reconciliation import Line, read_table
from liquida.errors import BlockedError, UsageError
from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.discovery import is_clutter
from liquida.inputs.market import Market
from liquida.language import english
from liquida.rulebook.definition import Rulebook
from liquida.warehouse.records import Revision


@dataclass
class Statements:
    """Either the `lines` of plain tables, or `official` statements in the market's `layout`."""

    layout: OfficialLayout | None
    lines: list[Line] = field(default_factory=list)
    official: list[OfficialStatement] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def files_named(given: Sequence[Path]) -> list[Path]:
    """Each once. Windows' shells leave a pattern such as *.xlsx to the program."""
    files: dict[Path, Path] = {}
    for path in given:
        matches = [path] if path.exists() else map(Path, sorted(glob.glob(str(path))))  # noqa: PTH207
        found = [
            each
            for each in matches
            if each.is_file() and (each == path or not is_clutter(each.name))
        ]
        if not found:
            raise UsageError(
                english(
                    "{file} is not a file. Name the operator's statement, as CSV or Excel.",
                    file=path,
                )
            )
        files |= {each.resolve(): each for each in found}
    return list(files.values())


def read_statements(
    paths: Sequence[Path], rulebook: Rulebook, decimal: DecimalMark, sheet: str | None
) -> Statements:
    """An error in any file blocks them all."""
    given = Statements(official_layout(rulebook))
    for path in paths:
        if given.layout and (read := read_official(path, given.layout, decimal, sheet)):
            given.official += read[0]
            given.findings += read[1]
        else:
            lines, findings = read_table(path, decimal, sheet)
            given.lines += lines
            given.findings += findings
    if errors_in(given.findings):
        raise BlockedError(given.findings)
    if given.lines and given.official:
        raise UsageError(
            english(
                "{table} is a plain table, and {official} is in the operator's own layout. "
                "Reconcile them one at a time.",
                table=given.lines[0]["file"],
                official=given.official[0].file,
            )
        )
    return given


def compare_points(
    revisions: Sequence[Revision], given: Statements, market: Market | None, agent: str | None
) -> tuple[list[PointLine], list[Finding]]:
    """Every line, from the largest difference, and what could not be matched."""
    assert given.layout
    settled = {month: revision for revision in revisions for month in revision.period.months}
    if errors := list(_misplaced(given.official, list(settled))):
        raise BlockedError(errors)
    items = {
        month: exact_items([settled[month]], month)
        for month in sorted({statement.month for statement in given.official})
    }
    keys = [item.key for each in items.values() for item in each]
    metered = {key.agent for key in keys if key.item_kind in (PLANT, POINT)}
    if agent is not None:
        agent = agent_named(agent, {key.agent for key in keys})
    elif revisions[0].is_shadow and len(metered) == 1:
        # The rest of the statement is about agents that a shadow market does not settle.
        agent = metered.pop()
    on_file, warnings = registries_on_file(market) if market else ({}, [])
    lines = []
    for month, own in items.items():
        aliases = Aliases(stored_registries(settled[month]), on_file, given.layout.spelling)
        for statement in (each for each in given.official if each.month == month):
            compared = PointComparison(statement, own, aliases, agent)
            lines += compared.lines
            said = {each.message for each in warnings}
            warnings += [each for each in compared.warnings if each.message not in said]
    if not lines:
        raise UsageError(
            english("Neither the statements nor the settlement have any such plant or point.")
        )
    if lacking := [month for month in settled if month not in items]:
        message = english("No statement is of {months}.", months=", ".join(lacking))
        warnings.append(Finding("statement", Severity.WARNING, message))
    return sorted(lines, key=lambda line: -abs(line.split.change_usd)), warnings


def _misplaced(statements: Sequence[OfficialStatement], months: Sequence[str]) -> Iterator[Finding]:
    period = "..".join(dict.fromkeys((months[0], months[-1])))
    seen: dict[tuple[str, str], OfficialStatement] = {}
    for statement in statements:
        first = seen.setdefault((statement.month, statement.item_kind), statement)
        if statement.month not in months:
            message = english(
                "The statement is of {month}, and not of {period}. Name its month, or leave the "
                "file out.",
                month=statement.month,
                period=period,
            )
        elif first is not statement:
            message = english(
                "{file} is the same statement of {month}. Leave one of them out.",
                file=first.file,
                month=statement.month,
            )
        else:
            continue
        yield Finding("statement", Severity.ERROR, message, file=statement.file)
