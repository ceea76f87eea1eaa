"""`liquida compare`: why the bills moved from one period to another."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from liquida.cli.figures import (
    LINES_SHOWN,
    Cell,
    Output,
    measures,
    period_named,
    say_rest,
    show_rows,
    show_section,
)
from liquida.cli.output import say
from liquida.compare.items import Key, billed_items
from liquida.compare.names import agent_named
from liquida.compare.periods import ItemChange, item_changes, totals
from liquida.compare.split import Split, added
from liquida.errors import UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import _, english
from liquida.periods import settlements_named
from liquida.rulebook.definition import load_rulebook
from liquida.warehouse.lookup import definitive_over, one_revision
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse

_MEASURES = ("quantity_unit", "before_quantity", "after_quantity", "before_rate", "after_rate")


def run_compare(
    market: Path, periods: Sequence[str], agent: str | None, warehouse: Path | None, output: Output
) -> None:
    store = open_warehouse(market, warehouse)
    before, after = ([one_revision(store, p) for p in settlements_named(text)] for text in periods)
    if before == after:
        raise UsageError(
            english("Name two different periods. `liquida diff` compares the revisions of one.")
        )
    concepts = load_rulebook(after[0].rules).concepts
    changes = item_changes(billed_items(before), billed_items(after), concepts)
    if agent is not None:
        agent = agent_named(agent, {change.key.agent for change in changes})
        changes = [change for change in changes if change.key.agent == agent]
    for note in _notes(store, before, after):
        say(note, lead=_("Note: "), style="yellow", stderr=True)
    if not output.is_table:
        rows = ((*each.key, *_measured(each), *each.split) for each in changes)
        show_rows((*Key._fields, *_MEASURES, *Split._fields), rows, output)
        return
    title = _("From {before} to {after}", before=_named(before), after=_named(after))
    say(lead=f"{agent}: {title}" if agent else title)
    if not any(change.split.change_usd for change in changes):
        say(_("No amount of the statements moved."))
        return
    if agent:
        _show_bill(changes)
    else:
        _show_market(changes)
    _show_items(changes, skipped=1 if agent else 0)
    say()
    say(
        _(
            "Positive is received. volume_usd is the change in quantity at the earlier price, and "
            "price_usd the change in price on the later quantity. other_usd has no quantity."
        )
    )


def _notes(store: Warehouse, before: Sequence[Revision], after: Sequence[Revision]) -> list[str]:
    notes = []
    if len({each.rules_edition for each in (*before, *after)}) > 1:
        notes.append(_("The periods were settled by different editions of the rules."))
    years = (definitive_over(store, each.period) for each in (*before, *after))
    return notes + [
        _(
            "The months are as their preliminaries had them. The definitive settlement of {year} "
            "has replaced them.",
            year=name,
        )
        for name in sorted({year.name for year in years if year})
    ]


def _named(revisions: Sequence[Revision]) -> str:
    first, last = revisions[0], revisions[-1]
    if len(revisions) > 1:
        return f"{first.period.name}..{last.period.name}"
    return _("{period}, revision {number}", period=period_named(first), number=first.number)


def _show_bill(changes: Sequence[ItemChange]) -> None:
    bill = added(change.split for change in changes)
    rows = _rows(totals(changes, ["concept"]))
    remark = _(
        "The net moved by {change:+,.2f} US$, of which {volume:+,.2f} is volume and {price:+,.2f} "
        "is price.",
        change=bill.change_usd,
        volume=bill.volume_usd,
        price=bill.price_usd,
    )
    show_section(_("By concept"), remark, ("concept", *Split._fields), [*rows, (_("Total"), *bill)])


def _show_market(changes: Sequence[ItemChange]) -> None:
    """A concept's lines add up to about zero over the market, so each agent's are kept apart."""
    nets = _rows(totals(changes, ["agent"]))
    show_section(_("Net by agent"), _("Add --agent for one."), ("agent", *Split._fields), nets)
    by = ("agent", "concept")
    lines = {key: each for key, each in totals(changes, by).items() if each.change_usd}
    if rows := _rows(lines):
        show_section(_("By concept"), _moved(len(rows)), (*by, *Split._fields), rows[:LINES_SHOWN])
        say_rest([each.change_usd for each in lines.values()])


def _show_items(changes: Sequence[ItemChange], skipped: int) -> None:
    moved = [change for change in changes if change.split.change_usd]
    names = ("agent", "concept", "item", "counterparty", "detail", *_MEASURES, *Split._fields[2:])
    rows = [
        (*each.key[:2], *each.key[3:], *_measured(each), *each.split[2:])[skipped:]
        for each in moved[:LINES_SHOWN]
    ]
    show_section(_("By plant or point"), _moved(len(moved)), names[skipped:], rows)
    say_rest([change.split.change_usd for change in moved])


def _rows(sums: Mapping[tuple[str, ...], Split]) -> list[Sequence[Cell]]:
    return [[*key, *parts] for key, parts in sums.items()]


def _moved(count: int) -> str:
    return _("{count:,} moved.", count=count)


def _measured(change: ItemChange) -> list[Cell]:
    return [change.unit, *measures([change.before, change.after], change.is_charge)]
