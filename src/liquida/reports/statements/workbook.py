"""A statement as an Excel workbook: a sheet for each table, with values and no formulas."""

import io
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import Any

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from liquida.language import Language
from liquida.reports.statements.drawing import COLOURS, MAX_BARS, SHADES
from liquida.reports.statements.long_sheets import LongSheet, with_rows
from liquida.reports.statements.model import Cell, Heading, Statement, Table, said
from liquida.reports.statements.wording import Wording
from liquida.rulebook.concepts import Words

# XlsxWriter has no type annotations.
Sheet = Any

MAX_WIDTH = 48
_A4 = 9
_INK, _MUTED, _RULE = "#1f3a53", "#566170", "#d9dee5"
_DAY = {"en": "yyyy-mm-dd", "es": "dd/mm/yyyy"}
_PAGE = Words("Page &P of &N", "Página &P de &N")
_REVISION = Words("Revision", "Revisión")
_SUMMARY = Words("Summary", "Resumen")


def statement_workbook(statement: Statement, language: Language) -> bytes:
    content, say = io.BytesIO(), Wording(language, statement.spanish)
    with Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, statement, say)
        writer.write()
    if writer.long_sheets:
        return with_rows(content.getvalue(), writer.long_sheets, say)
    return content.getvalue()


def plain_workbook(tables: Sequence[Table], say: Wording, created: datetime) -> bytes:
    """Each table from its sheet's first cell, with nothing around it, for a program to read."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": created})
        writer = _TableWriter(book, say)
        for table in tables:
            writer.write_plain(table)
    return content.getvalue()


class _TableWriter:
    def __init__(self, book: Any, say: Wording) -> None:
        self._book, self._say = book, say
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def write_plain(self, table: Table) -> None:
        sheet = self._book.add_worksheet(self._say(table.tab))
        self._write_table(sheet, table, 0)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(table.rows), len(table.headings) - 1)

    def _write_table(
        self, sheet: Sheet, table: Table, top: int, narrowest: Sequence[int] = ()
    ) -> None:
        lines = 1
        for column, heading in enumerate(table.headings):
            label = self._label(heading, has_unit=table.picture != "heat")
            cells = [row[column] for row in (*table.rows, table.total) if row]
            longest = max((len(self._say(cell, heading.decimals)) for cell in cells), default=0)
            least = max(
                [*map(len, label.split()), len(label) // 2, *narrowest[column : column + 1]]
            )
            width = min(
                max(longest, least) * 1.1 + (1 if table.picture == "heat" else 3), MAX_WIDTH
            )
            lines = max(lines, sum(int(len(line) / (width - 4)) + 1 for line in label.split("\n")))
            sheet.set_column(column, column, width)
            align = (
                {"align": "left", "indent": 1} if heading.decimals is None else {"align": "right"}
            )
            header = {"bold": True, "font_color": "#ffffff", "bg_color": _INK, "text_wrap": True}
            self._put(sheet, top, column, label, valign="top", **header, **align)
            style = {"bottom": 1, "bottom_color": _RULE, "text_wrap": longest > width, **align}
            for row, cell in enumerate(cells, top + 1):
                if row > top + len(table.rows):
                    style = {"bold": True, "top": 1, **align}
                self._put(sheet, row, column, cell, heading.decimals, valign="top", **style)
        sheet.set_row(top, 15 * min(lines, 4) + 3)

    def _label(self, heading: Heading, has_unit: bool) -> str:
        unit = self._say(heading.unit) if has_unit else ""
        return self._say(heading.label) + (f"\n({unit})" if unit else "")

    def _put(
        self,
        sheet: Sheet,
        row: int,
        column: int,
        cell: Cell,
        decimals: int | None = 0,
        /,
        **style: object,
    ) -> None:
        if cell is None:
            sheet.write_blank(row, column, None, self._format(style))
        elif isinstance(cell, str | Words):
            self._put_text(sheet, row, column, self._say(cell), style)
        elif isinstance(cell, date):
            pattern = _DAY[self._say.language] + " hh:mm" * isinstance(cell, datetime)
            sheet.write_datetime(row, column, cell, self._format({**style, "num_format": pattern}))
        else:
            pattern = ("0" if decimals is None else "#,##0") + (
                f".{'0' * decimals}" if decimals else ""
            )
            sheet.write_number(row, column, cell, self._format({**style, "num_format": pattern}))

    def _put_text(
        self, sheet: Sheet, row: int, column: int, text: str, style: dict[str, object]
    ) -> None:
        # The prefix keeps it text even after someone edits the cell.
        look = self._format({**style, "quote_prefix": text.startswith(tuple("=+-@"))})
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take it for its own markup, and copy it into the file unescaped.
            sheet.write_rich_string(row, column, text[0], look, text[1:], look)
        else:
            sheet.write_string(row, column, text, look)

    def _format(self, style: dict[str, object]) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]


class _Writer(_TableWriter):
    def __init__(self, book: Any, statement: Statement, say: Wording) -> None:
        super().__init__(book, say)
        self._statement = statement
        self.long_sheets: list[LongSheet] = []

    def write(self) -> None:
        statement, say = self._statement, self._say
        published = next(cell for _, cell in statement.facts if isinstance(cell, datetime))
        self._book.set_properties({"subject": say(statement.settlement), "created": published})
        tables = [table for section in statement.sections for table in section.tables]
        totals = next((table for table in tables if table.tab == _SUMMARY), None)
        self._write_summary(totals)
        for table in (each for each in tables if each is not totals):
            sheet = self._sheet(table.tab, table.title)
            self._put(sheet, 2, 0, table.note, font_color=_MUTED)
            (self._write_long if table.is_long else self._write_table)(sheet, table, 4)
            sheet.freeze_panes(5, 1)
            sheet.repeat_rows(4)
            if table.picture == "heat":
                self._shade(sheet, table, 5)
            elif table.picture:
                self._chart(sheet, table, 4)
            else:
                sheet.autofilter(4, 0, 4 + len(table.rows), len(table.headings) - 1)
        self._write_facts()

    def _write_long(self, sheet: Sheet, table: Table, top: int) -> None:
        """All but its rows: see long_sheets.py."""
        last = top + len(table.rows)
        self._write_table(sheet, replace(table, rows=(), total=()), top)
        for column, (heading, total) in enumerate(zip(table.headings, table.total, strict=True)):
            sample = [row[column] for row in table.rows[:: len(table.rows) // 500 + 1]]
            style: dict[str, object] = {"align": "left", "indent": 1, "quote_prefix": True}
            if heading.decimals:
                style = {"num_format": f"#,##0.{'0' * heading.decimals}"}
            elif isinstance(sample[0], datetime):
                style = {"align": "left", "num_format": f"{_DAY[self._say.language]} hh:mm"}
            longest = max(len(self._say(cell, heading.decimals)) for cell in (*sample, total))
            sheet.set_column(column, column, min(max(longest, 11) * 1.1 + 3, MAX_WIDTH))
            sheet.write_blank(last, column, None, self._format(style))
            self._put(sheet, last + 1, column, total, heading.decimals, bold=True, top=1)
        self.long_sheets.append(LongSheet(sheet.index + 1, last + 1, table))

    def _write_summary(self, totals: Table | None) -> None:
        statement = self._statement
        sheet = self._sheet(_SUMMARY, statement.title)
        sheet.set_column(0, 1, 32)
        for row, figure in enumerate(statement.figures, 3):
            self._put(sheet, row, 0, f"{self._say(figure.label)} (US$)", bold=row == 3)
            self._put(sheet, row, 1, figure.amount_usd, 2, bold=row == 3)
        row = 4 + len(statement.figures)
        if totals:
            self._put(sheet, row, 0, totals.note, font_color=_MUTED)
            self._write_table(sheet, totals, row + 1, narrowest=(32, 20))
            row += len(totals.rows) + 4
        for remark in (remark for section in statement.sections for remark in section.remarks):
            self._put(sheet, row, 0, remark)
            row += 1

    def _write_facts(self) -> None:
        sheet = self._sheet(_REVISION, _REVISION)
        sheet.set_column(0, 0, 24)
        sheet.set_column(1, 1, 72)
        for row, (label, cell) in enumerate(self._statement.facts, 3):
            self._put(sheet, row, 0, label, font_color=_MUTED)
            self._put(sheet, row, 1, cell, align="left")

    def _sheet(self, tab: Words, title: Cell) -> Sheet:
        """Only Liquida's own words name a sheet or enter its footer, where & is a command."""
        statement, say = self._statement, self._say
        sheet = self._book.add_worksheet(say(tab))
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer(f"&L&8{say(statement.settlement)}&R&8{say(_PAGE)}")
        sheet.set_row(0, 24)
        self._put(sheet, 0, 0, title, bold=True, font_size=15, font_color=_INK)
        about = statement.market, statement.reader, statement.settlement, statement.standing
        self._put(
            sheet, 1, 0, " · ".join(said(part, say.language) for part in about), font_color=_MUTED
        )
        return sheet

    def _shade(self, sheet: Sheet, table: Table, top: int) -> None:
        scale = {"min_color": SHADES[0], "mid_color": SHADES[2], "max_color": SHADES[4]}
        corner = top + len(table.rows) - 1, len(table.headings) - 1
        sheet.conditional_format(top, 1, *corner, {"type": "3_color_scale", **scale})

    def _chart(self, sheet: Sheet, table: Table, top: int) -> None:
        count, series = min(len(table.rows), MAX_BARS), len(table.headings) - 1
        is_dots = table.picture == "dots"
        kind = {"type": "line"} if is_dots else {"type": "column", "subtype": "stacked"}
        chart = self._book.add_chart(kind)
        for column in range(1, series + 1):
            colour = {"color": COLOURS[(column - 1) % len(COLOURS)]}
            marker = {"type": "circle", "size": 6, "fill": colour, "border": colour}
            look = {"line": {"none": True}, "marker": marker} if is_dots else {"fill": colour}
            chart.add_series(
                {
                    "name": [sheet.name, top, column],
                    "categories": [sheet.name, top + 1, 0, top + count, 0],
                    "values": [sheet.name, top + 1, column, top + count, column],
                    "gap": 50,
                    **look,
                }
            )
        font = {"size": 8, "rotation": -90 if count > 12 else 0}
        chart.set_x_axis({"label_position": "low", "interval_unit": 1, "num_font": font})
        chart.set_y_axis(
            {
                "name": self._say(table.headings[1].unit),
                "num_format": "#,##0.00" if is_dots else "#,##0",
                "major_gridlines": {"visible": True, "line": {"color": _RULE}},
            }
        )
        chart.set_title({"none": True})
        chart.set_legend({"position": "bottom", "none": series <= 1})
        chart.set_size({"width": max(560, 120 + 13 * count), "height": 400})
        sheet.insert_chart(top + 1, series + 2, chart)
