"""What the commands that compare have in common: rows of figures, and findings set aside."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal

import typer

from liquida.cli.output import say, show_findings
from liquida.cli.rows import Column, Format, write_rows
from liquida.compare.split import Side
from liquida.errors import BlockedError
from liquida.language import _, with_marks
from liquida.periods import DEFINITIVE
from liquida.warehouse.records import Revision

LINES_SHOWN = 30

Cell = str | Decimal | int | None

_NUMBERS = ("_usd", "_mw", "_quantity", "_rate", "_pct", "_row", "compared")
_SIGNED = (
    "change_usd",
    "difference_usd",
    "volume_usd",
    "quantity_usd",
    "price_usd",
    "other_usd",
    "change_mw",
)


@dataclass(frozen=True)
class Output:
    """With `raw`, CSV has no guard against a spreadsheet's formulas."""

    format: Format = "table"
    raw: bool = False

    @property
    def is_table(self) -> bool:
        return self.format == "table"


TABLE = Output()


def show_rows(names: Sequence[str], rows: Iterable[Sequence[Cell]], output: Output = TABLE) -> None:
    """Only a table has the reader's decimal marks, and a sign on each change."""

    def text(name: str, cell: Cell) -> str | None:
        if cell is None or isinstance(cell, str):
            return (cell or "") if output.is_table else cell
        if not output.is_table:
            return f"{Decimal(cell):zf}"
        return with_marks(f"{Decimal(cell):{'+' if cell and name in _SIGNED else ''}z,f}")

    columns = [Column(name, "decimal" if name.endswith(_NUMBERS) else "varchar") for name in names]
    texts = ([text(*each) for each in zip(names, row, strict=True)] for row in rows)
    write_rows(columns, texts, output.format, raw=output.raw)


def show_section(
    title: str, remark: str, names: Sequence[str], rows: Sequence[Sequence[Cell]]
) -> None:
    """A table under its title, without the columns that have nothing in them."""
    kept = [at for at in range(len(names)) if any(row[at] for row in rows)]
    say()
    say(remark, lead=f"{title}: ")
    show_rows([names[at] for at in kept], ([row[at] for at in kept] for row in rows))


def say_rest(changes: Sequence[Decimal]) -> None:
    """Of a list, largest first, whose first lines have been shown."""
    if rest := changes[LINES_SHOWN:]:
        say(
            _(
                "And {count:,} more, of at most {usd:,.2f} US$. Add --format csv for all.",
                count=len(rest),
                usd=abs(rest[0]),
            )
        )


def measures(sides: Sequence[Side | None], is_charge: bool) -> list[Cell]:
    """Each side's quantity, and then its rate, which is positive whether it is earned or paid."""
    quantities = (side.quantity if side else None for side in sides)
    rates = (side.rate if side else None for side in sides)
    return [
        *(None if each is None else round(each, 3) for each in quantities),
        *(None if each is None else round(-each if is_charge else each, 5) for each in rates),
    ]


def revision_named(revision: Revision) -> str:
    published = f"{revision.published_at:%Y-%m-%d %H:%M}"
    return _("revision {number} ({time} UTC)", number=revision.number, time=published)


def period_named(revision: Revision) -> str:
    if revision.period.kind == DEFINITIVE:
        return _("{year} definitive", year=revision.period.name)
    return _("{month} preliminary", month=revision.period.name)


@contextmanager
def findings_aside(verdict: str) -> Iterator[None]:
    """No warehouse holds these findings, and they must not pass for rows of a result."""
    try:
        yield
    except BlockedError as blocked:
        show_findings(blocked.findings, is_stored=False)
        say(verdict, stderr=True)
        raise typer.Exit(blocked.exit_status) from None
