"""diff and what-if: running them, and printing what differs."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from liquida.cli.figures import (
    LINES_SHOWN,
    TABLE,
    Output,
    findings_aside,
    period_named,
    revision_named,
    say_rest,
    show_rows,
)
from liquida.cli.gains import list_gains, show_gains
from liquida.cli.output import say, show_findings
from liquida.compare.amounts import Move, moves
from liquida.compare.gains import capacities_of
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
from liquida.errors import UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import N_, _, _n, english, retold
from liquida.periods import settlement_named
from liquida.progress import report
from liquida.rulebook.definition import load_rulebook
from liquida.rulebook.shared_views import STATEMENT_LINES, TRUE_UPS
from liquida.sql import connect, literal
from liquida.warehouse.lookup import one_revision
from liquida.warehouse.records import Revision

ROWS_SHOWN_PER_TABLE = 5

_CHANGE_COLUMNS = ("before_usd", "after_usd", "change_usd")
_CHANGES = (N_("added"), N_("changed"), N_("removed"))


@dataclass(frozen=True)
class Display:
    """How a comparison is printed. With `inputs` or a grouping `by`, only that is."""

    output: Output
    inputs: bool
    by_month: bool
    by: str | None = None

    def __post_init__(self) -> None:
        if self.by and (self.inputs or self.by_month):
            raise UsageError(english("--by goes with neither --inputs nor --by-month."))


def run_diff(
    market: Path, period: str, numbers: Sequence[int], warehouse: Path | None, display: Display
) -> None:
    store = open_warehouse(market, warehouse)
    before, after = two_revisions(store, settlement_named(period), numbers)
    title = _(
        "from {before} to {after}", before=revision_named(before), after=revision_named(after)
    )
    _show_comparison(before, after, title, display)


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
    capacities_of(published, display.by)  # Refuses a wrong grouping before the long run.
    with findings_aside(_("The scenario is blocked. Nothing was published.")):
        scenario = plan_scenario(published, assignments, overlay, market)
        for remark in scenario.remarks:
            say(remark, stderr=True)
        report(english("Loading Dagster, dbt and Great Expectations"))
        from liquida.orchestration.local.replaying import replayed

        base, title = published, N_("{revision} to the scenario, which is not published")
        with ExitStack() as scratch:
            if published.rules_edition < load_rulebook(published.rules).edition:
                # Otherwise what the corrections move would be put down to the scenario.
                base = scratch.enter_context(replayed(published, studies=scenario.studies))
                title = N_(
                    "{revision}, recomputed by today's rules, to the scenario, which is not "
                    "published"
                )
            tried = scratch.enter_context(
                replayed(published, scenario.changes, scenario.overlay, scenario.studies)
            )
            new = [each for each in tried.findings if each not in base.findings]
            show_findings(new, is_stored=False)
            _show_comparison(base, tried, _(title, revision=revision_named(published)), display)


def _show_comparison(before: Revision, after: Revision, title: str, display: Display) -> None:
    by = ("month", "agent", "concept")[0 if display.by_month else 1 :]
    if display.inputs:
        _list_inputs(before, after, display.output)
    elif display.by:
        list_gains(before, after, display.by, display.output)
    elif not display.output.is_table:
        _list_moves(by, moves(before, after, STATEMENT_LINES, by), display.output)
    else:
        say(title, lead=f"{period_named(before)}: ")
        if after.origin.reason:
            say(after.origin.reason, lead=_("Reason: "))
        _show_money(before, after, by)
        show_gains(before, after)
        _show_rules(before, after)
        _show_inputs(before, after)


def _show_money(before: Revision, after: Revision, by: Sequence[str]) -> None:
    lines = moves(before, after, STATEMENT_LINES, by)
    if not lines:
        by = ("month", "agent", "concept")
        lines = moves(before, after, STATEMENT_LINES, by)
    if not lines:
        say()
        say(_("No amount of the statements moved."))
    _show_moves(_("Statement lines"), by, lines, LINES_SHOWN)
    say_rest([line.change for line in lines])
    _show_moves(_("Net by agent"), ["agent"], moves(before, after, STATEMENT_LINES, ["agent"]))
    if TRUE_UPS.name in after.views:
        _show_moves(_("True-ups"), ["agent"], moves(before, after, TRUE_UPS, ["agent"]))


def _show_moves(
    title: str, by: Sequence[str], moved: Sequence[Move], most: int | None = None
) -> None:
    if moved:
        say()
        say(_("{count:,} moved. Positive is received.", count=len(moved)), lead=f"{title}: ")
        _list_moves(by, moved[:most], TABLE)


def _list_moves(by: Sequence[str], moved: Sequence[Move], output: Output) -> None:
    rows = ((*move.key, move.before, move.after, move.change) for move in moved)
    show_rows((*by, *_CHANGE_COLUMNS), rows, output)


@contextmanager
def _changed_tables(before: Revision, after: Revision) -> Iterator[list[TableChanges]]:
    with tempfile.TemporaryDirectory() as spill, connect() as con:
        con.execute(f"SET temp_directory = {literal(spill)}")
        yield table_changes(con, before, after)


def _list_inputs(before: Revision, after: Revision, output: Output) -> None:
    with _changed_tables(before, after) as tables:
        rows = chain(
            rule_changes(before, after),
            setting_changes(before, after),
            extension_changes(before, after),
            (row for t in tables for row in t.rows()),
        )
        show_rows(InputChange._fields, rows, output)


def _show_rules(before: Revision, after: Revision) -> None:
    if not (changes := rule_changes(before, after)):
        return
    say()
    say(lead=_("Rules"))
    for each in changes:
        say(f"{each.key}: {each.before} -> {each.after}", lead=f"{each.input}: ")
    first, last = sorted((before.rules_edition, after.rules_edition))
    for edition, correction in load_rulebook(after.rules).corrections.items():
        if first < edition <= last:
            say(retold(correction), lead=_("Edition {edition}: ", edition=edition))


def _show_inputs(before: Revision, after: Revision) -> None:
    settings = setting_changes(before, after) + extension_changes(before, after)
    with _changed_tables(before, after) as tables:
        say()
        if not settings and not tables:
            say(_("No input that counts has changed."))
            return
        say(lead=_("Inputs"))
        for each in settings:
            say(f"{each.key}: {each.before} -> {each.after}", lead=f"{each.input}: ")
        for table in tables:
            counts = (_counted(change, count) for change, count in table.counts.items())
            say(", ".join(counts), lead=f"{retold(table.label)}: ")
            for each in table.rows(ROWS_SHOWN_PER_TABLE):
                say(f"  {_sentence(each)}")
            if (more := sum(table.counts.values()) - ROWS_SHOWN_PER_TABLE) > 0:
                say("  " + _("And {count:,} more. Add --inputs for all.", count=more))


def _counted(change: str, count: int) -> str:
    if change == "added":
        return _n("{count:,} row added", "{count:,} rows added", count)
    if change == "removed":
        return _n("{count:,} row removed", "{count:,} rows removed", count)
    return _n("{count:,} row changed", "{count:,} rows changed", count)


def _sentence(row: InputChange) -> str:
    """
    >>> _sentence(InputChange("fuels", "changed", "gas", "price 1", "price 2", *"a2a2"))
    'changed  gas: price 1 -> price 2  (a, row 2)'
    """
    sides = ((row.before_file, row.before_row), (row.after_file, row.after_row))
    places = dict.fromkeys(
        _("{file}, row {row}", file=file, row=n) if n else file for file, n in sides if file
    )
    values = " -> ".join(filter(None, (row.before, row.after)))
    width = max(len(_(change)) for change in _CHANGES) + 2
    what = ": ".join(filter(None, (row.key, values)))
    text = f"{_(row.change):<{width}}{what}  ({' -> '.join(places)})"
    return text.replace("\n", " ")
