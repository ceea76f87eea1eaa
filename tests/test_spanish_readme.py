"""Follows README.es.md as its reader would: the tables into the workbook, and each command."""

import re
import shlex
from datetime import datetime
from pathlib import Path

import openpyxl
from openpyxl.utils.datetime import to_excel

from tests.commands import liquida, rows

README = (Path(__file__).parents[1] / "README.es.md").read_text("utf-8")
HEADER_ROW = 3


def fill_in(path):
    book = openpyxl.load_workbook(path)
    for name, table in re.findall(r"^Hoja `(\w+)`.*\n\n((?:\|.*\n)+)", README, re.M):
        sheet = book[name]
        header, _, *lines = (re.split(r" *\| *", line)[1:-1] for line in table.splitlines())
        columns = {cell.value: cell.column for cell in sheet[HEADER_ROW]}
        for row, line in enumerate(lines, start=HEADER_ROW + 1):
            for column, text in zip(header, line, strict=True):
                sheet.cell(row, columns[column], typed(text))
    sheet, last_row = book["readings"], int(re.search(r"hasta la fila (\d+)", README)[1])
    for row in range(HEADER_ROW + 1, last_row + 1):
        if row >= 8:
            # What the three formulas give, with the rounding error that piles up in Excel.
            for column, step in ((1, ""), (2, 1 / 24), (3, 0)):
                sheet.cell(row, column, sheet.cell(row - 4, column).value + step)
        sheet.cell(row, 2).number_format = "yyyy-mm-dd hh:mm"
    book.save(path)


def typed(text):
    if re.fullmatch(r"[\d,]+", text):
        return float(text.replace(",", "."))
    return to_excel(datetime.fromisoformat(text)) if ":" in text else text or None


def test_it_leads_to_a_first_month_in_spanish(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    said = {}
    for line in re.findall(r"^liquida (.*)", README, re.M):
        words = shlex.split(line)
        # Other tests settle the demo.
        done = liquida(*words, *["--no-settle"] * (words[0] == "demo"))
        assert done.status == 0, done
        said.setdefault(words[0], done.out)
        if words[0] == "init":
            fill_in(tmp_path / "mi-mercado/market.xlsx")

    assert "publicado como revisión 1, con 0 advertencias" in said["settle"]
    assert "744.000,00" in said["explain"]
    bill = "select agent, sum(amount_usd) from statement_lines where agent != 'GEN' group by 1"
    assert dict(rows(tmp_path / "mi-mercado", bill)) == {"CIUDAD": -744_000, "MINA": -446_400}
    assert dict(rows(tmp_path / "paquete-ciudad", bill))["CIUDAD"] == -744_000
    assert openpyxl.load_workbook(tmp_path / "pagos.xlsx").active.max_row == 3
