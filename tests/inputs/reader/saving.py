"""Saves rows in each format, and reads the bytes back."""

import csv
import io
import tempfile
import zipfile
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import xlwt

from liquida.findings import Severity
from liquida.inputs.reader import read_file
from liquida.inputs.sources import InputFile, Source
from liquida.rulebook.shared_tables import READINGS


def read(content, table=READINGS, timezone="UTC", source=None, **options):
    """`timezone` is the market's, so a source's own goes in `source`."""
    options |= source or {}
    source = Source(table=table.name, files="file", **options) if options else None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(InputFile(path, "file", table.name, source), table, timezone)


def column(parsed, name):
    """A column of a file that was read without error."""
    assert not messages(parsed)
    return parsed.rows[name].to_pylist()


def messages(parsed, severity=Severity.ERROR):
    return " ".join(f.finding.message for f in parsed.faults if f.finding.severity is severity)


def as_csv(rows, separator=",", quoting=csv.QUOTE_MINIMAL, line_end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def as_xlsx(rows, formats=None, merged=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in (formats or {}).items():
        book.active[cell].number_format = code
    if merged:
        book.active.merge_cells(merged)
    return _saved(book.save)


def as_xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Hoja1")
    styles = dict.fromkeys((date, datetime), xlwt.easyxf(num_format_str="dd/mm/yyyy hh:mm"))
    for number, row in enumerate(rows):
        for place, cell in enumerate(row):
            sheet.write(number, place, cell, styles.get(type(cell), xlwt.Style.default_style))
    return _saved(book.save)


def as_parquet(columns):
    return _saved(lambda file: pq.write_table(pa.table(columns), file))


def as_zip(members):
    def save(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

    return _saved(save)


def _saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def graf(agents, *rows, unit="GWh", stages=1, first=18, year=2025, varies=0):
    """A result of SDDP or NCP. Each row is `stage,scenario,block,values`."""
    header = [
        f"Varies per block?       ,    1,Unit    ,{unit:7},{stages:6},{first:6},{year:6}",
        f"Varies per sequence?    ,{varies:5}",
        f"# of agents             ,{agents.count(',') + 1:5}",
        "Stag,Seq.,Blck," + ",".join(f"{agent:12}" for agent in agents.split(",")),
    ]
    return "".join(f"{line}\n" for line in (*header, *rows))
