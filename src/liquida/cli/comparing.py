"""diff, what-if and reconcile: running them, and printing what differs."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from pathlib import Path
from typing import Literal

import typer

from liquida.cli.output import say, show_findings
from liquida.cli.rows import Column, Format, Row, write_rows
from liquida.compare.amounts import Move, moves
from liquida.compare.inputs import (
    InputChange,
    TableChanges,
    extension_changes,
    rule_changes,
    setting_changes,
    table_changes,
)
from liquida.compare.revisions import two_revisions
from liquida.compare.scenario import plan_scenario
from liquida.errors import BlockedError, UsageError
from liquida.inputs.market import open_warehouse
from liquida.periods import settlement_named
from liquida.progress import report
from liquida.rulebook.definition import load_rulebook
from liquida.rulebook.shared_views import STATEMENT_LINES, TRUE_UPS
from liquida.sql import connect, literal
from liquida.warehouse.lookup import one_revision
from liquida.warehouse.records import Revision
from liquida.wording import counted

LINES_SHOWN = 30
ROWS_SHOWN_PER_TABLE = 5

_CHANGE_COLUMNS = ("before_usd", "after_usd", "change_usd")


@dataclass(frozen=True)
class Display:
    """How a comparison is printed. With `inputs`, its changed inputs are all that is."""

    output_format: Format
    inputs: bool
    by_month: bool


def run_diff(
    market: Path, period: str, numbers: Sequence[int], warehouse: Path | None, display: Display
) -> None:
    store = open_warehouse(market, warehouse)
    before, after = two_revisions(store, settlement_named(period), numbers)
    _show_comparison(before, after, f"{_named(before)} to {_named(after)}", display)


def run_what_if(
    market: Path,
    period: str,
    assignments: Sequence[str],
    overlay: Path | None,
    number: int | None,
    warehouse: Path | None,
    display: Display,
) -> None:
    published = one_revision(open_warehouse(market, warehouse), settlement_named(period), number)
    with _findings_aside("The scenario is blocked. Nothing was published."):
        scenario = plan_scenario(published, assignments, overlay, market)
        for remark in scenario.remarks:
            say(remark, stderr=True)
        report("Loading Dagster, dbt and Great Expectations")
        from liquida.orchestration.local.replaying import replayed

        base, title = published, _named(published)
        with ExitStack() as scratch:
            if published.rules_edition < load_rulebook(published.rules).edition:
                # Otherwise what the corrections move would be put down to the scenario.
                base = scratch.enter_context(replayed(published, studies=scenario.studies))
                title += ", recomputed by today's rules,"
            tried = scratch.enter_context(
                replayed(published, scenario.changes, scenario.overlay, scenario.studies)
            )
            new = [each for each in tried.findings if each not in base.findings]
            show_findings(new, is_stored=False)
            _show_comparison(
                base, tried, f"{title} to the scenario, which is not published", display
            )


def run_reconcile(
    market: Path,
    period: str,
    file: Path,
    number: int | None,
    decimal: Literal[".", ","] | None,
    sheet: str | None,
    warehouse: Path | None,
    output_format: Format,
) -> None:
    revision = one_revision(open_warehouse(market, warehouse), settlement_named(period), number)
    if not file.is_file():
        raise UsageError(f"{file} is not a file. Name the operator's statement, as CSV or Excel.")
    from liquida.compare.reconciliation import read_statement, reconcile  # Loads pandas.

    with _findings_aside("The statement cannot be compared."):
        lines, doubts = read_statement(file, decimal, sheet)
        found = reconcile(revision, lines)
    show_findings([*doubts, *found.warnings], is_stored=False)

    is_table = output_format == "table"
    differing = [line for line in found.lines if line.change]
    columns = _columns(found.by, ("statement_usd", "liquida_usd", "difference_usd"))
    columns += [Column("status", "varchar"), Column("rows", "varchar")]
    rows = (
        (*_cells(line, is_table), _status(line), " ".join(map(str, found.rows.get(line.key, ()))))
        for line in (differing if is_table else found.lines)
    )
    if not is_table:
        write_rows(columns, rows, output_format)
        return
    whose = f", for {found.agent} alone" if found.agent else ""
    say(f"{_named(revision)} against {file.name}{whose}", lead=f"{revision.period}: ")
    if not differing:
        say(f"{counted(len(found.lines), 'line')} compared, with no difference.")
        return
    say()
    write_rows(columns, rows)
    say()
    say(
        f"Differences in {len(differing):,} of {counted(len(found.lines), 'line')}. "
        f"Liquida less the statement: {sum(line.change for line in differing):+,} US$ net, "
        f"{sum(abs(line.change) for line in differing):,} whatever the sign."
    )


@contextmanager
def _findings_aside(verdict: str) -> Iterator[None]:
    """No warehouse holds these findings, and they must not pass for rows of a result."""
    try:
        yield
    except BlockedError as blocked:
        show_findings(blocked.findings, is_stored=False)
        say(verdict, stderr=True)
        raise typer.Exit(blocked.exit_status) from None


def _show_comparison(before: Revision, after: Revision, title: str, display: Display) -> None:
    by = ("month", "agent", "concept")[0 if display.by_month else 1 :]
    if display.inputs:
        _list_inputs(before, after, display.output_format)
    elif display.output_format != "table":
        rows = (_cells(move, False) for move in moves(before, after, STATEMENT_LINES, by))
        write_rows(_columns(by, _CHANGE_COLUMNS), rows, display.output_format)
    else:
        say(title, lead=f"{before.period}: ")
        if after.origin.reason:
            say(after.origin.reason, lead="Reason: ")
        _show_money(before, after, by)
        _show_rules(before, after)
        _show_inputs(before, after)


def _show_money(before: Revision, after: Revision, by: Sequence[str]) -> None:
    lines = moves(before, after, STATEMENT_LINES, by)
    if not lines:
        by = ("month", "agent", "concept")
        lines = moves(before, after, STATEMENT_LINES, by)
    if not lines:
        say()
        say("No amount of the statements moved.")
    _show_moves("Statement lines", by, lines, " Add --format csv for all.")
    _show_moves("Net by agent", ["agent"], moves(before, after, STATEMENT_LINES, ["agent"]))
    if TRUE_UPS.name in after.views:
        _show_moves("True-ups", ["agent"], moves(before, after, TRUE_UPS, ["agent"]))


def _show_moves(title: str, by: Sequence[str], moved: Sequence[Move], advice: str = "") -> None:
    """Only a list that has `advice` on how to see all of it is cut."""
    if not moved:
        return
    say()
    say(f"{len(moved):,} moved. Positive is received.", lead=f"{title}: ")
    shown = moved[:LINES_SHOWN] if advice else moved
    write_rows(_columns(by, _CHANGE_COLUMNS), (_cells(move, True) for move in shown))
    if rest := moved[len(shown) :]:
        say(f"And {len(rest):,} more, of at most {abs(rest[0].change):,} US$.{advice}")


@contextmanager
def _changed_tables(before: Revision, after: Revision) -> Iterator[list[TableChanges]]:
    with tempfile.TemporaryDirectory() as spill, connect() as con:
        con.execute(f"SET temp_directory = {literal(spill)}")
        yield table_changes(con, before, after)


def _list_inputs(before: Revision, after: Revision, output_format: Format) -> None:
    columns = [Column(f, "bigint" if f.endswith("_row") else "text") for f in InputChange._fields]
    with _changed_tables(before, after) as tables:
        rows = chain(
            rule_changes(before, after),
            setting_changes(before, after),
            extension_changes(before, after),
            (row for t in tables for row in t.rows()),
        )
        write_rows(columns, _blanked(rows) if output_format == "table" else rows, output_format)


def _show_rules(before: Revision, after: Revision) -> None:
    if not (changes := rule_changes(before, after)):
        return
    say()
    say(lead="Rules")
    for each in changes:
        say(f"{each.key}: {each.before} -> {each.after}", lead=f"{each.input}: ")
    first, last = sorted((before.rules_edition, after.rules_edition))
    for edition, correction in load_rulebook(after.rules).corrections.items():
        if first < edition <= last:
            say(correction, lead=f"Edition {edition}: ")


def _show_inputs(before: Revision, after: Revision) -> None:
    settings = setting_changes(before, after) + extension_changes(before, after)
    with _changed_tables(before, after) as tables:
        say()
        if not settings and not tables:
            say("No input that counts has changed.")
            return
        say(lead="Inputs")
        for each in settings:
            say(f"{each.key}: {each.before} -> {each.after}", lead=f"{each.input}: ")
        for table in tables:
            counts = (f"{counted(n, 'row')} {change}" for change, n in table.counts.items())
            say(", ".join(counts), lead=f"{table.label}: ")
            for each in table.rows(ROWS_SHOWN_PER_TABLE):
                say(f"  {_sentence(each)}")
            if (more := sum(table.counts.values()) - ROWS_SHOWN_PER_TABLE) > 0:
                say(f"  And {more:,} more. Add --inputs for all.")


def _sentence(row: InputChange) -> str:
    """
    >>> _sentence(InputChange("fuels", "changed", "gas", "price 1", "price 2", *"a2a2"))
    'changed  gas: price 1 -> price 2  (a, row 2)'
    """
    sides = ((row.before_file, row.before_row), (row.after_file, row.after_row))
    places = dict.fromkeys(f"{file}, row {n}" if n else file for file, n in sides if file)
    values = " -> ".join(filter(None, (row.before, row.after)))
    text = f"{row.change:<9}{': '.join(filter(None, (row.key, values)))}  ({' -> '.join(places)})"
    return text.replace("\n", " ")


def _named(revision: Revision) -> str:
    return f"revision {revision.number} ({revision.published_at:%Y-%m-%d %H:%M} UTC)"


def _status(line: Move) -> str:
    if line.before is None or line.after is None:
        return "only in Liquida" if line.before is None else "only in the statement"
    return "differs" if line.change else "agrees"


def _columns(keys: Sequence[str], figures: Sequence[str]) -> list[Column]:
    return [Column(key, "varchar") for key in keys] + [Column(f, "decimal") for f in figures]


def _cells(move: Move, is_table: bool) -> Row:
    def text(usd: Decimal | None) -> str | None:
        if usd is None:
            return "" if is_table else None
        return f"{usd:,}" if is_table else str(usd)

    change = f"{move.change:+,}" if is_table else str(move.change)
    return (*move.key, text(move.before), text(move.after), change)


def _blanked(rows: Iterable[Row]) -> Iterator[Row]:
    return ([cell or "" for cell in row] for row in rows)
