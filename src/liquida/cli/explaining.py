"""`liquida explain`: finds the revision, and prints the answer with the commands that follow it."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from liquida.cli.output import command, say, show_table
from liquida.explain.answer import Block, Next, Table, spelled
from liquida.explain.questions import Question, explain
from liquida.inputs.market import open_warehouse
from liquida.periods import (
    settlement_named,
)
from liquida.warehouse.lookup import definitive_over, one_revision


def run_explain(
    market: Path, period: str, question: Question, number: int | None, warehouse: Path | None
) -> None:
    store = open_warehouse(market, warehouse)
    wanted = settlement_named(period)
    name = wanted.name
    closing = definitive_over(store, wanted)
    if closing and not store.latest_number(wanted) and question.month in (None, name):
        wanted, question, closing = closing, replace(question, month=name), None
    revision = one_revision(store, wanted, number, command("settle", market, name))
    blocks = explain(revision, question)

    scope = f", month {question.month.strip()}" if question.month else ""
    say(lead=f"{revision.period}, revision {revision.number}{scope}")
    if closing:
        say(f"The definitive settlement of {closing.name} has since replaced this month.")
    _show(blocks)
    kept = {"month": question.month, "revision": number, "warehouse": warehouse}
    # Several tables may lead to the same question.
    following = {tuple(b.options.items()): b for b in reversed(blocks) if isinstance(b, Next)}
    for step in sorted(following.values(), key=blocks.index):
        options = {**step.options, **{key: value for key, value in kept.items() if value}}
        if "at" in options:
            options.pop("month", None)
        words = [word for key, value in options.items() for word in (f"--{key}", str(value))]
        say(f"\n{_plain(step.purpose)}:")
        # Names are found whatever their separators, so a space can stand for a control character.
        line = command("explain", market, revision.period.name, *words)
        say("  " + "".join(letter if letter.isprintable() else " " for letter in line))


def _show(blocks: Sequence[Block]) -> None:
    follows_table = False
    for block in blocks:
        if isinstance(block, str):
            say("\n" * follows_table + _plain(block))
            follows_table = False
        elif isinstance(block, Table) and block.rows:
            _show_table(block)
            follows_table = True


def _show_table(table: Table) -> None:
    say(f"\n{table.title}")
    columns = zip(table.header, zip(*table.rows, strict=True), strict=True)
    sides = (
        ">" if name == "value" or any(type(v) in (int, float, Decimal) for v in values) else "<"
        for name, values in columns
    )
    rows = [[_plain(cell) for cell in map(spelled, table.header, row)] for row in table.rows]
    show_table(table.header, rows, "".join(sides))
    if table.left_out:
        say(f"and {table.left_out:,} more, which --top {len(rows) + table.left_out} lists.")


def _plain(text: str) -> str:
    r"""Users' text on one line, with nothing that a terminal would obey.

    >>> print(_plain("a\n\x1b[2Jñ\u202e"))
    a\n\x1b[2Jñ\u202e
    """
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
