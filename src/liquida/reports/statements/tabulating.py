"""Turns a listing's rows into a table, keeping only what one reader may see."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from liquida.reports.statements.columns import AGENT, TOTAL
from liquida.reports.statements.layout import Column, Listing, Readers, Row
from liquida.reports.statements.model import Cell, Heading, Number, Table, filled
from liquida.reports.statements.revision_data import Books

# A smaller quantity is floating-point error, and no price is worked out on it.
_SMALLEST_DIVISOR = 0.0005


@dataclass(frozen=True)
class _Cells:
    column: Column
    heading: Heading
    cells: list[Cell]


def tabulate(books: Books, listing: Listing, agent: str | None) -> Table | None:
    """The table for an agent, or for the operator. None if it would be empty."""
    rows = _readable(books, listing, agent)
    columns = listing.columns
    if agent is None and listing.readers is Readers.OWNER_AND_OPERATOR and not listing.pools_agents:
        columns = (AGENT, *columns)
    texts = [column for column in columns if column.decimals is None]
    grouped = defaultdict(list)
    for row in rows:
        grouped[tuple(_text(column, row) for column in texts)].append(row)
    groups = list(grouped.values())
    made = [each for column in columns for each in _columns(column, groups)]
    made = [each for each in made if any(cell is not None for cell in each.cells)]
    numbers = [each for each in made if each.heading.decimals is not None]
    if not made or (listing.picture and not any(any(each.cells) for each in numbers)):
        return None
    total = [_total(each, rows) for each in made]
    has_total = len(groups) > 1 and any(cell is not None for cell in total)
    return Table(
        listing.title,
        listing.tab,
        tuple(each.heading for each in made),
        tuple(zip(*(each.cells for each in made), strict=True)),
        (TOTAL, *total[1:]) if has_total else (),
        listing.note,
        listing.picture,
        listing.is_on_page,
    )


def _readable(books: Books, listing: Listing, agent: str | None) -> list[Row]:
    if listing.readers is (Readers.OPERATOR if agent is not None else Readers.OWNER):
        return []
    if agent is None or listing.readers is Readers.EVERYONE:
        return books.rows(listing.query)
    own = books.rows(listing.query, agent)
    if not (own and listing.others):
        return own
    unnamed = {column.key: listing.others for column in listing.columns if column.decimals is None}
    return [
        *own,
        *({**row, **unnamed} for row in books.rows(listing.query) if row["agent"] != agent),
    ]


def _text(column: Column, row: Row) -> Cell:
    value: Cell = column.show(row) if column.show else row[column.key]
    return column.words.get(value, value) if isinstance(value, str) else value


def _columns(column: Column, groups: Sequence[Sequence[Row]]) -> Iterator[_Cells]:
    heading = partial(Heading, unit=column.unit, decimals=column.decimals)
    if column.decimals is None:
        yield _Cells(column, heading(column.label), [_text(column, rows[0]) for rows in groups])
    elif (by := column.by) is None:
        yield _Cells(column, heading(column.label), [_number(column, rows) for rows in groups])
    else:
        names = {row[by] for rows in groups for row in rows if row[by] is not None}
        for name in sorted(names, key=_declared_first(list(column.words))):
            cells: list[Cell] = [
                _number(column, [row for row in rows if row[by] == name]) for rows in groups
            ]
            label = filled(column.label, name=column.words.get(name, name))
            yield _Cells(column, heading(label), cells)


def _declared_first(declared: list[str]) -> Callable[[str], tuple[int, str]]:
    return lambda name: (declared.index(name) if name in declared else len(declared), name)


def _number(column: Column, rows: Sequence[Row]) -> Number | None:
    if column.concepts:
        rows = [row for row in rows if row["concept"] in column.concepts]
    values = [row[column.key] for row in rows if row[column.key] is not None]
    if not values:
        return None
    number = sum(values)
    if column.per:
        divisor = sum(row[column.per] or 0 for row in rows)
        if abs(divisor) < _SMALLEST_DIVISOR:
            return None
        number = float(number) / divisor
    rounded: Number = round(number, column.decimals) + 0
    return rounded


def _total(made: _Cells, rows: Sequence[Row]) -> Number | None:
    """A sum is that of the cells as they are shown."""
    column = made.column
    if column.decimals is None or not column.has_total:
        return None
    if column.per:
        return _number(column, rows)
    return _number(Column("cell", TOTAL, "", column.decimals), [{"cell": c} for c in made.cells])
