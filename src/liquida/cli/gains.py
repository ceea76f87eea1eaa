"""Prints who gains and who loses capacity between two revisions."""

from liquida.cli.figures import LINES_SHOWN, TABLE, Cell, Output, show_rows
from liquida.cli.output import say
from liquida.compare.gains import FIGURES, capacities_of, gains
from liquida.explain.terms import term
from liquida.language import _
from liquida.warehouse.records import Revision


def list_gains(before: Revision, after: Revision, by: str, output: Output) -> None:
    capacities = capacities_of(after, by)
    assert capacities, "a grouping that the rules lack is refused"
    show_rows((by, *FIGURES), gains(before, after, capacities, by), output)


def show_gains(before: Revision, after: Revision) -> None:
    """Each of the market's groupings. A long one shows its largest gains and losses."""
    if not (capacities := capacities_of(after)):
        return
    for by, title in capacities.titles.items():
        if not (rows := gains(before, after, capacities, by)):
            continue
        say()
        say(_("{count:,} moved, from the largest gain.", count=len(rows)), lead=f"{_(title)}: ")
        half, left_out = LINES_SHOWN // 2, len(rows) - LINES_SHOWN
        shown = rows[:half] + rows[-half:] if left_out > 0 else rows
        is_paid = any(before_usd or after_usd for *_mw, before_usd, after_usd, _change in rows)
        width = len(FIGURES) if is_paid else FIGURES.index("before_usd")
        worded: list[list[Cell]] = [
            [term(key) if by == "technology" else key, *figures[:width]] for key, *figures in shown
        ]
        show_rows((by, *FIGURES[:width]), worded, TABLE)
        if left_out > 0:
            say(_("And {count:,} more between them. Add --by {by} for all.", count=left_out, by=by))
