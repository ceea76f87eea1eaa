"""`liquida explain`: finds the revision, and prints the answer with the commands that follow it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from liquida.cli.output import aligned, command, say
from liquida.errors import UsageError
from liquida.explain.answer import Block, Next, Table, spelled
from liquida.explain.questions import Question, explain
from liquida.explain.terms import heading, period_name
from liquida.inputs.market import open_warehouse
from liquida.language import _, current, speaking
from liquida.periods import settlement_named
from liquida.warehouse.lookup import definitive_over, one_revision
from liquida.warehouse.records import Revision


class _Line(NamedTuple):
    text: str = ""
    bold: str = ""


def run_explain(
    market: Path,
    period: str,
    question: Question,
    number: int | None,
    warehouse: Path | None,
    out: Path | None = None,
) -> None:
    store = open_warehouse(market, warehouse)
    if out and out.resolve().is_relative_to((store.folder / "revisions").resolve()):
        raise UsageError(_("--out is among the published revisions. Name a file elsewhere."))
    wanted = settlement_named(period)
    name = wanted.name
    closing = definitive_over(store, wanted)
    if closing and not store.latest_number(wanted) and question.month in (None, name):
        wanted, question, closing = closing, replace(question, month=name), None
    revision = one_revision(store, wanted, number, command("settle", market, name))
    # The revision knows its country's decimal marks, even when only a warehouse is named.
    with speaking(current(), revision.rulebook.spanish):
        blocks = explain(revision, question)
        body = list(_lines(blocks))

    lines = [_Line(bold=_title(revision, question.month))]
    if closing:
        replaced = _(
            "The definitive settlement of {year} has since replaced this month.", year=closing.name
        )
        lines.append(_Line(replaced))
    lines += body
    if out:
        _write(lines, out, question)
    else:
        for line in lines:
            say(line.text, lead=line.bold)
    kept = {"month": question.month, "revision": number, "warehouse": warehouse}
    _offer(blocks, (market, revision.period.name), question, kept)


def _title(revision: Revision, month: str | None) -> str:
    which = {"period": period_name(revision.period), "number": revision.number}
    if month:
        return _("{period}, revision {number}, month {month}", month=month.strip(), **which)
    return _("{period}, revision {number}", **which)


def _write(lines: Sequence[_Line], out: Path, question: Question) -> None:
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_text("".join(f"{line.bold}{line.text}\n" for line in lines), encoding="utf-8")
    if question.for_agent:
        say(_("Wrote {file}. It can be forwarded to that agent.", file=out))
    else:
        say(_("Wrote {file}. It shows any agent's data: to forward it, add --for-agent.", file=out))


def _offer(
    blocks: Sequence[Block],
    arguments: tuple[Path, str],
    question: Question,
    kept: Mapping[str, object],
) -> None:
    """The commands that go deeper. They name the operator's folders, so no file has them."""
    # Several tables may lead to the same question.
    following = {tuple(b.options.items()): b for b in reversed(blocks) if isinstance(b, Next)}
    for step in sorted(following.values(), key=blocks.index):
        options = {**step.options, **{key: value for key, value in kept.items() if value}}
        if "at" in options:
            options.pop("month", None)
        if question.for_agent:
            options.setdefault("agent", question.agent)
        words = [word for key, value in options.items() for word in (f"--{key}", str(value))]
        say(f"\n{_plain(step.purpose)}:")
        # Names are found whatever their separators, so a space can stand for a control character.
        line = command("explain", *arguments, *words, *["--for-agent"] * question.for_agent)
        say("  " + "".join(letter if letter.isprintable() else " " for letter in line))


def _lines(blocks: Sequence[Block]) -> Iterator[_Line]:
    follows_table = False
    for block in blocks:
        if isinstance(block, str):
            yield _Line("\n" * follows_table + _plain(block))
            follows_table = False
        elif isinstance(block, Table) and block.rows:
            yield from _table_lines(block)
            follows_table = True


def _table_lines(table: Table) -> Iterator[_Line]:
    columns = zip(table.header, zip(*table.rows, strict=True), strict=True)
    sides = (
        ">" if name == "value" or any(type(v) in (int, float, Decimal) for v in values) else "<"
        for name, values in columns
    )
    rows = [[_plain(cell) for cell in map(spelled, table.header, row)] for row in table.rows]
    header, *lines = aligned([list(map(heading, table.header)), *rows], "".join(sides))
    yield _Line(f"\n{_plain(table.title)}")
    yield _Line(bold=header)
    yield from map(_Line, lines)
    if more := table.left_out:
        yield _Line(
            _("and {more:,} more, which --top {top} lists.", more=more, top=len(rows) + more)
        )


def _plain(text: str) -> str:
    r"""Users' text on one line, with nothing that a terminal would obey.

    >>> print(_plain("a\n\x1b[2Jñ\u202e"))
    a\n\x1b[2Jñ\u202e
    """
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
