"""Reads one of CNDC's statements, and holds it to its own totals.

A row such as `TOTAL - X` closes the plants or points of X. An agent with a single row has no such
total, and nothing sets that row apart from the next agent's but that the total leaves it out.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from liquida.assets.markets.bolivia.cndc_statements.columns import (
    Column,
    Form,
    columns_of,
    spelling,
    subject_of,
    unknown_column,
)
from liquida.compare.official import DecimalMark, Figure, OfficialRow, OfficialStatement
from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.dates import from_serial, parse_day, parse_month
from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Field
from liquida.inputs.reader.numbers import NumberReader
from liquida.inputs.reader.sheet import Sheet, UnreadableError, is_empty, shown
from liquida.language import english
from liquida.rulebook.shared_tables import number

_GRAND_TOTALS = ("totales", "total", "total_general")
_SUBTOTAL = re.compile(r"total\b[\s:–—-]*(.+)", re.IGNORECASE)
_NAMED_MONTH = re.compile(r"c_(?:ret|iny)_(0[1-9]|1[0-2])(\d\d)(?!\d)", re.IGNORECASE)
_BLANK = re.compile(r"[-–—]*")
_HALF_CENT = Decimal("0.005")
# The exchange rate stands under the table, with its unit.
_MOST_CELLS_OF_A_NOTE = 2

_DOLLARS = number("amount_usd", "", bounds=None)


@dataclass(frozen=True)
class _Row:
    """`cells` has the number of each column that is read, by its place."""

    number: int
    label: str
    cells: Mapping[int, Decimal]


def read_statement(
    sheet: Sheet, file: str, decimal: DecimalMark
) -> tuple[OfficialStatement | None, list[Finding]]:
    reader = _Reader(sheet, file)
    return reader.statement(decimal), reader.findings


class _Reader:
    def __init__(self, sheet: Sheet, file: str) -> None:
        self._file, self._title = file, sheet
        self.findings: list[Finding] = []
        is_filled = ~np.all([is_empty(cells) for cells in sheet.columns], axis=0)
        self._sheet = sheet.where(is_filled)
        self._subject, self._form = self._form_of(sheet)
        try:
            columns = columns_of(self._form, sheet.header, self._sheet.row(0), self._subject)
        except UnreadableError as error:
            raise UnreadableError(str(error), sheet.header_row) from None
        self._columns = [column for column in columns if column.role]
        self._body = self._table()
        for column in columns:
            if not column.is_known and not is_empty(self._body.columns[column.place]).all():
                self._warn_of(column)

    def statement(self, decimal: DecimalMark) -> OfficialStatement | None:
        month = self._month()
        *rows, grand_total = self._rows(decimal)
        if errors_in(self.findings):
            return None
        details = [row for row in rows if not _SUBTOTAL.fullmatch(row.label)]
        for row in (*rows, grand_total):
            self._hold_across(row)
        self._hold_down(grand_total, details)
        official = tuple(self._by_agent(rows))
        if errors_in(self.findings):
            return None
        return OfficialStatement(self._file, month, self._form.item_kind, official)

    def _form_of(self, sheet: Sheet) -> tuple[int, Form]:
        if not (found := subject_of(sheet.header)) or not len(self._sheet):
            raise UnreadableError(english("The statement has no rows."), sheet.header_row)
        return found

    def _table(self) -> Sheet:
        """The rows from the header down to TOTALES."""
        sheet = self._sheet
        labels = [fold(shown(cell)) for cell in sheet.columns[self._subject].to_pylist()]
        last = next((labels.index(label) for label in _GRAND_TOTALS if label in labels), 0)
        if not last:
            raise UnreadableError(
                english("The table has no TOTALES row at its foot, so it may be cut off.")
            )
        for index in range(last + 1, len(sheet)):
            cells = sheet.row(index)
            if sum(bool(cells[each.place]) for each in self._columns) > _MOST_CELLS_OF_A_NOTE:
                message = english("This row has figures, but is below TOTALES. Move or remove it.")
                raise UnreadableError(message, int(sheet.row_numbers[index]))
        places = np.arange(len(sheet))
        return sheet.where((places > 0) & (places <= last))

    def _warn_of(self, column: Column) -> None:
        effect = (
            english("It is held against the other charges that have its heading as their label.")
            if column.role
            else english("It is not compared.")
        )
        message = f"{unknown_column(column)} {effect}"
        self._find("unknown_column", message, self._title.header_row, Severity.WARNING)

    def _month(self) -> str:
        """The title has it in words, or as its first day."""
        titles = [cell for row in self._title.above for cell in row if cell]
        if any("con_iva" in fold(title) for title in titles):
            message = english("The title says that the amounts include VAT. Liquida's do not.")
            self._find("statement", message, None, Severity.WARNING)
        dates = (from_serial(title, self._title.counts_from_1904) or title for title in titles)
        days = (parse_day(text.removesuffix(" 00:00:00")) for text in dates)
        firsts = {day for day in (*map(parse_month, titles), *days) if day and day.day == 1}
        if len(firsts) != 1:
            raise UnreadableError(
                english("The title must give one month, like: enero de 2025."),
                self._title.header_row,
            )
        month = f"{firsts.pop():%Y-%m}"
        if (named := _NAMED_MONTH.search(self._file)) and month != f"20{named[2]}-{named[1]}":
            message = english(
                "The file is named after another month. Its title says {month}, which is used.",
                month=month,
            )
            self._find("statement", message, None, Severity.WARNING)
        return month

    def _rows(self, decimal: DecimalMark) -> list[_Row]:
        """An empty cell or a dash is zero, which the totals then have to bear out."""
        body = self._body
        fields = [Field(_DOLLARS, each.title, body.columns[each.place]) for each in self._columns]
        reader = NumberReader(fields, body.columns, decimal, body.decimal)
        numbers = body.row_numbers.tolist()
        labels = [" ".join(shown(cell).split()) for cell in body.columns[self._subject].to_pylist()]
        cells: list[dict[int, Decimal]] = [{} for _row in numbers]
        for column, field in zip(self._columns, fields, strict=True):
            values = reader.read(field, is_measure=False).values.to_pylist()
            for index, text in enumerate(map(shown, field.cells.to_pylist())):
                if values[index] is None and not _BLANK.fullmatch(text):
                    message = english(
                        '"{text}" under {column} is no number, or its decimal mark is in doubt. '
                        "Correct it, or set --decimal.",
                        text=text[:40],
                        column=column.title,
                    )
                    self._find("unreadable", message, numbers[index])
                cells[index][column.place] = Decimal(repr(values[index] or 0))
        rows = list(map(_Row, numbers, labels, cells))
        for row in rows:
            if not row.label and any(row.cells.values()):
                self._find("unreadable", english("The row has figures, but no name."), row.number)
        return [row for row in rows if row.label]

    def _by_agent(self, rows: Sequence[_Row]) -> Iterator[OfficialRow]:
        waiting: list[_Row] = []
        for row in rows:
            if not (subtotal := _SUBTOTAL.fullmatch(row.label)):
                waiting.append(row)
                continue
            start = self._first_row_of(row, waiting)
            self._hold_down(row, waiting[start:])
            yield from (self._official(each, each.label, None) for each in waiting[:start])
            seen: Counter[str] = Counter()
            for each in waiting[start:]:
                seen[spelling(each.label)] += 1
                nth = seen[spelling(each.label)]
                point = each.label if nth == 1 else f"{each.label} ({nth})"
                yield self._official(each, subtotal[1], point)
            waiting = []
        yield from (self._official(each, each.label, None) for each in waiting)

    def _first_row_of(self, total: _Row, rows: Sequence[_Row]) -> int:
        """From where the rows come nearest to adding up to it."""
        left = dict(total.cells)
        gaps = {}
        for start in reversed(range(len(rows))):
            left = {place: value - rows[start].cells[place] for place, value in left.items()}
            gaps[start] = round(sum(abs(value) for value in left.values()), 2)
        return min(gaps, key=lambda start: (gaps[start], start), default=0)

    def _official(self, row: _Row, agent: str, point: str | None) -> OfficialRow:
        quantities, figures = {}, []
        for column in self._columns:
            value = round(row.cells[column.place] * column.factor, 9)
            if column.group and column.role == "quantity":
                quantities[column.group.name] = value
            elif column.group:
                figures.append(Figure(column.group, value, column.counterparty))
        return OfficialRow(row.number, agent, point, quantities, tuple(figures))

    def _hold_across(self, row: _Row) -> None:
        [total] = (column for column in self._columns if column.role == "total")
        amounts = (column for column in self._columns if column.role == "amount")
        parts = [row.cells[each.place] * each.factor * total.factor for each in amounts]
        if not _adds_up(parts, row.cells[total.place]):
            message = english(
                'The total of "{name}" is {stated:,.2f}, but its amounts add up to {added:,.2f}.',
                name=row.label,
                stated=row.cells[total.place],
                added=sum(parts),
            )
            self._find("statement_total", f"{message} {_advice()}", row.number)

    def _hold_down(self, total: _Row, rows: Sequence[_Row]) -> None:
        for column in self._columns:
            parts = [row.cells[column.place] for row in rows]
            if not _adds_up(parts, total.cells[column.place]):
                message = english(
                    '"{name}" has {stated:,.2f} under {column}, but its rows add up to '
                    "{added:,.2f}.",
                    name=total.label,
                    stated=total.cells[column.place],
                    column=column.title,
                    added=sum(parts),
                )
                self._find("statement_total", f"{message} {_advice()}", total.number)

    def _find(
        self, check: str, message: str, row: int | None, severity: Severity = Severity.ERROR
    ) -> None:
        self.findings.append(Finding(check, severity, message, "", self._file, row))


def _advice() -> str:
    return english("Use the file as CNDC published it.")


def _adds_up(parts: Sequence[Decimal], total: Decimal) -> bool:
    """To half a cent, and to what figures that were saved with few decimals may have lost."""
    exponents = (int(part.normalize().as_tuple().exponent) for part in parts)
    lost = sum(min(_HALF_CENT, Decimal(5).scaleb(each - 1)) for each in exponents if each < 0)
    return abs(sum(parts) - total) <= _HALF_CENT + lost
