"""`liquida reconcile`: a settlement against a plain table, or the operator's own statements."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from liquida.cli.figures import (
    LINES_SHOWN,
    Cell,
    Output,
    findings_aside,
    measures,
    period_named,
    revision_named,
    say_rest,
    show_rows,
    show_section,
)
from liquida.cli.output import say, show_findings
from liquida.compare.items import POINT
from liquida.compare.official import DecimalMark
from liquida.compare.points import ConceptError, PointLine, errors_by_concept
from liquida.compare.reconciliation import reconcile
from liquida.compare.statements import Statements, compare_points, files_named, read_statements
from liquida.errors import BlockedError, UsageError
from liquida.inputs.market import Market, open_market, open_warehouse
from liquida.language import N_, _, _n, english
from liquida.periods import settlements_named
from liquida.rulebook.definition import load_rulebook
from liquida.warehouse.lookup import one_revision
from liquida.warehouse.records import Revision

_AMOUNTS = ("statement_usd", "liquida_usd", "difference_usd")
_PARTS = ("quantity_usd", "price_usd", "other_usd")
_MEASURES = ("statement_quantity", "liquida_quantity", "statement_rate", "liquida_rate")
_POINT_COLUMNS = (
    *("month", "agent", "item_kind", "point", "item", "concept", "counterparty"),
    *_AMOUNTS,
    *_PARTS,
    "quantity_unit",
    *_MEASURES,
    *("status", "matched_by", "file", "rows"),
)
_NAMES_IN_A_CELL = 2


def run_reconcile(
    folder: Path,
    period: str,
    files: Sequence[Path],
    agent: str | None,
    number: int | None,
    decimal: DecimalMark,
    sheet: str | None,
    warehouse: Path | None,
    output: Output,
) -> None:
    store = open_warehouse(folder, warehouse)
    revisions = [one_revision(store, each, number) for each in settlements_named(period)]
    paths = files_named(files)
    with findings_aside(_("The statement cannot be compared.")):
        given = read_statements(paths, load_rulebook(revisions[0].rules), decimal, sheet)
        if given.official:
            lines, warnings = compare_points(revisions, given, _market(folder, warehouse), agent)
            show_findings([*given.findings, *warnings], is_stored=False)
            _show_points(lines, revisions, paths, output)
        elif len(revisions) > 1:
            raise UsageError(english("A plain table is held against one month or one year."))
        else:
            _reconcile_table(revisions[0], given, paths, agent, output)


def _market(folder: Path, warehouse: Path | None) -> Market | None:
    """A warehouse can be read without its market."""
    try:
        return open_market(folder, warehouse)
    except (BlockedError, UsageError):
        return None


def _reconcile_table(
    revision: Revision, given: Statements, paths: Sequence[Path], agent: str | None, output: Output
) -> None:
    found = reconcile(revision, given.lines, agent)
    show_findings([*given.findings, *found.warnings], is_stored=False)
    differing = [line for line in found.lines if line.change]
    names = (*found.by, *_AMOUNTS, "status", "rows")
    rows = (
        (
            *line.key,
            line.before,
            line.after,
            line.change,
            _status(line.before, line.after, line.change, output),
            " ".join(found.rows.get(line.key, ())),
        )
        for line in (differing if output.is_table else found.lines)
    )
    if not output.is_table:
        show_rows(names, rows, output)
        return
    _say_title([revision], paths, found.agent)
    if differing:
        say()
        show_rows(names, rows)
        say()
    _say_verdict([line.change for line in found.lines])


def _show_points(
    lines: Sequence[PointLine], revisions: Sequence[Revision], paths: Sequence[Path], output: Output
) -> None:
    if not output.is_table:
        show_rows(_POINT_COLUMNS, (_point_cells(line, output) for line in lines), output)
        return
    _say_title(revisions, paths, None)
    if differing := [line for line in lines if line.split.change_usd]:
        show_section(
            _("By concept"),
            _("The mean error is by plant or point and month, whatever its sign."),
            ("item_kind", "concept", "compared", *_AMOUNTS, *_PARTS, "error_usd", "error_pct"),
            [_concept_cells(error) for error in errors_by_concept(lines)],
        )
        is_one_month = len({line.place.month for line in lines}) == 1
        left_out = {"item_kind", "quantity_unit", *_MEASURES, "matched_by", "file"}
        left_out |= {"month"} if is_one_month else set()
        kept = [at for at, name in enumerate(_POINT_COLUMNS) if name not in left_out]
        rows = (_point_cells(line, output) for line in differing[:LINES_SHOWN])
        show_section(
            _("By plant or point"),
            _("Positive is received. point is the statement's name, and item is Liquida's."),
            [_POINT_COLUMNS[at] for at in kept],
            [[row[at] for at in kept] for row in rows],
        )
        say_rest([line.split.change_usd for line in differing])
        say()
    _say_verdict([line.split.change_usd for line in lines])


def _concept_cells(error: ConceptError) -> list[Cell]:
    mean = round(error.absolute_usd / error.points, 2)
    share = round(100 * error.absolute_usd / error.stated_usd, 2) if error.stated_usd else None
    return [error.item_kind, error.concept, error.points, *error.total, mean, share]


def _point_cells(line: PointLine, output: Output) -> list[Cell]:
    def listed(names: Sequence[str]) -> str | None:
        if output.is_table and len(names) > _NAMES_IN_A_CELL:
            return _("{first} and {count:,} more", first=names[0], count=len(names) - 1)
        return " | ".join(names) or None

    place, sides = line.place, (line.theirs, line.ours)
    is_charge = place.item_kind == POINT or bool(line.counterparties)
    return [
        *(place.month, place.agent, place.item_kind, listed(place.points), listed(place.items)),
        *(line.concept, listed(line.counterparties)),
        *(side.amount_usd if side else None for side in sides),
        *line.split[2:],
        line.unit,
        *measures(sides, is_charge),
        _status(line.theirs, line.ours, line.split.change_usd, output),
        *(place.matched_by, place.file, " ".join(map(str, place.rows))),
    ]


def _status(theirs: object, ours: object, difference: Decimal, output: Output) -> str:
    if theirs is None or ours is None:
        status = N_("only in Liquida") if theirs is None else N_("only in the statement")
    else:
        status = N_("differs") if difference else N_("agrees")
    return _(status) if output.is_table else status


def _say_title(revisions: Sequence[Revision], paths: Sequence[Path], agent: str | None) -> None:
    first, last = revisions[0], revisions[-1]
    files = ", ".join(path.name for path in paths)
    if len(paths) > _NAMES_IN_A_CELL:
        files = _("{count:,} files", count=len(paths))
    period, ours = period_named(first), revision_named(first)
    if len(revisions) > 1:
        period, ours = f"{first.period.name}..{last.period.name}", _("the preliminaries")
    if agent:
        title = _("{ours} against {files}, for {agent} alone", ours=ours, files=files, agent=agent)
    else:
        title = _("{ours} against {files}", ours=ours, files=files)
    say(title, lead=f"{period}: ")


def _say_verdict(differences: Sequence[Decimal]) -> None:
    if not any(differences):
        say(
            _n(
                "{count:,} line compared, with no difference.",
                "{count:,} lines compared, with no difference.",
                len(differences),
            )
        )
        return
    counts = _n(
        "Differences in {differing:,} of {count:,} line.",
        "Differences in {differing:,} of {count:,} lines.",
        len(differences),
        differing=sum(map(bool, differences)),
    )
    sums = _(
        "Liquida less the statement: {net:+,.2f} US$ net, {gross:,.2f} whatever the sign.",
        net=sum(differences),
        gross=sum(map(abs, differences)),
    )
    say(f"{counts} {sums}")
