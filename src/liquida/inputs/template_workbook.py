"""An empty market's tables as one workbook, which explains itself and checks what is typed."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook, utility  # type: ignore[import-untyped]

from liquida.inputs.templates import cell_text, describe, template_columns
from liquida.language import N_, _
from liquida.rulebook.tables import Column, Shape, Table, Type

WORKBOOK = "market.xlsx"

_HEADER_ROW, _LAST_ROW = 2, 1_048_575
# Excel's limits on the note that a selected cell shows.
_MAX_TITLE, _MAX_NOTE = 32, 255
_FORMATS = {
    Type.TEXT: "@",
    Type.MONTH: "@",
    Type.DAY: "yyyy-mm-dd",
    Type.TIME: "yyyy-mm-dd hh:mm",
}
_DARK, _LIGHT = "#1F3864", "#D9E1F2"
_ADVICE = (
    N_(
        "Each sheet is a table. Write your rows under its header, and leave empty the sheets that "
        "you do not need. Keep the sheets' names."
    ),
    N_(
        "A dark header is a required column. Select a cell to see what it takes. Times are local, "
        "and an interval is named by its end."
    ),
    N_("Long series may be files instead, in a folder of the table's name: readings/2025-01.csv."),
)


def write_workbook(path: Path, tables: Sequence[Table]) -> None:
    """The required tables come first, and the series last among each kind."""
    ordered = sorted(tables, key=lambda table: (not table.required, table.shape is Shape.SERIES))
    with Workbook(path) as book:
        _write_guide(book, ordered)
        for table in ordered:
            _write_table(book, table, {each.name: each for each in tables})


def _write_guide(book: Workbook, tables: Sequence[Table]) -> None:
    sheet = book.add_worksheet(_("README"))
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 26)
    sheet.set_column(1, 1, 11)
    sheet.set_column(2, 2, 100)
    sheet.write_string(0, 0, _("The market's tables"), _title(book))
    for row, line in enumerate(_ADVICE, start=1):
        sheet.write_string(row, 0, _(line))
    top = len(_ADVICE) + 2
    headings = _("Sheet"), _("Need"), _("What it holds")
    sheet.write_row(top, 0, headings, _heading(book, is_required=True))
    for row, table in enumerate(tables, start=top + 1):
        sheet.write_url(row, 0, f"internal:'{table.name}'!A{_HEADER_ROW + 2}", string=table.name)
        need = _("Required") if table.required else _("Optional")
        sheet.write_row(row, 1, (need, _(table.description)))


def _write_table(book: Workbook, table: Table, tables: dict[str, Table]) -> None:
    sheet = book.add_worksheet(table.name)
    sheet.set_tab_color(_DARK if table.required else _LIGHT)
    sheet.write_string(0, 0, f"{table.name}: {_(table.description)}", _title(book))
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.set_selection(_HEADER_ROW + 1, 0, _HEADER_ROW + 1, 0)
    for place, column in enumerate(template_columns(table)):
        cells = book.add_format({"num_format": _FORMATS.get(column.type, "General")})
        sheet.set_column(place, place, max(len(column.name) + 3, 18), cells)
        is_required = column.required or column.name in table.measures
        sheet.write_string(_HEADER_ROW, place, column.name, _heading(book, is_required))
        note = describe(column, table).removeprefix(column.name).strip()
        note = textwrap.shorten(note, _MAX_NOTE, placeholder="...")
        prompt = {"input_title": column.name[:_MAX_TITLE], "input_message": note}
        rule = _rule(column, table, tables) | prompt
        sheet.data_validation(_HEADER_ROW + 1, place, _LAST_ROW, place, rule)


def _rule(column: Column, table: Table, tables: dict[str, Table]) -> dict[str, Any]:
    if column.choices or column.type is Type.BOOLEAN:
        choices = list(column.choices) or [cell_text(True), cell_text(False)]
        return {"validate": "list", "source": choices}
    if registry := tables.get(column.references or ""):
        names = [each.name for each in template_columns(registry)]
        letter = utility.xl_col_to_name(names.index(registry.subject))
        cells = f"='{registry.name}'!${letter}${_HEADER_ROW + 2}:${letter}${_LAST_ROW + 1}"
        # The registry may be filled in later, or be a file of its own.
        message = _("This name is not in the sheet {sheet} yet.", sheet=registry.name)
        return {
            "validate": "list",
            "source": cells,
            "error_type": "warning",
            "error_message": message,
        }
    if column.bounds and table.shape is not Shape.SERIES:
        lowest, highest = column.bounds.at_least or column.bounds.above or 0, column.bounds.at_most
        kind = {"validate": "integer" if column.type is Type.INTEGER else "decimal"}
        if highest is not None:
            return kind | {"criteria": "between", "minimum": lowest, "maximum": highest}
        return kind | {"criteria": ">=" if column.bounds.above is None else ">", "value": lowest}
    return {"validate": "any"}


def _title(book: Workbook) -> Any:
    return book.add_format({"bold": True, "font_size": 13, "font_color": _DARK})


def _heading(book: Workbook, is_required: bool) -> Any:
    ink, fill = ("white", _DARK) if is_required else (_DARK, _LIGHT)
    return book.add_format({"bold": True, "font_color": ink, "bg_color": fill})
