"""A small market whose further files are described by [[sources]], loaded without a run."""

import csv
import zipfile
from datetime import timedelta

import openpyxl

from liquida.inputs.clock import Window
from liquida.inputs.inventory import take_inventory
from liquida.inputs.loading import load_inputs
from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.sql import connect
from tests.small_market import append, write_market

METERS = "meter,kind,minutes,aliases,valid_from\nQ,withdrawal,15,,\nH,withdrawal,60,OLD,\n"


def write_rows(path, rows, **sheets):
    """A CSV, a workbook or a zipped workbook, by the suffix."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, cells in {"Hoja1": rows, **sheets}.items():
        sheet = book.create_sheet(name)
        for row in cells:
            sheet.append(row)
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w") as archive, archive.open(f"{path.stem}.xlsx", "w") as inner:
            book.save(inner)
    else:
        book.save(path)


def cndc_rows(title, groups, alone):
    """An invented daily workbook. A point of size n takes n + hour / 100 in each hour."""

    def row(label, size):
        hours = [size + hour / 100 for hour in range(1, 25)]
        return [label, *hours, sum(hours), max(hours), "24:00"]

    hours = [f"{hour:02}:00" for hour in range(1, 25)]
    rows = [["RETIROS DE ENERGIA (MWh)"], [], [title], [], ["", *hours, "TOTAL", "MAXIMA", "HORA"]]
    for agent, points in groups.items():
        rows += [row(f" {point} ", size) for point, size in points.items()]
        rows.append(row(f"   TOTAL - {agent}  ", sum(points.values())))
    return [*rows, *(row(*point) for point in alone.items()), row("TOTAL", 999), ["Provisional"]]


class SourcedMarket:
    def __init__(self, folder):
        self.folder = write_market(folder, months=())
        (folder / "meters.csv").write_text(METERS)

    def source(self, options="", files="in/*", table="readings"):
        append(
            self.folder / "market.toml",
            f'[[sources]]\ntable = "{table}"\nfiles = "{files}"\n{options}',
        )

    def write(self, name, rows, **sheets):
        write_rows(self.folder / name, rows, **sheets)

    def query(self, sql, month="2025-01"):
        """The rows of a query on `raw`. The reader's faults are left in `faults`."""
        market = open_market(self.folder)
        tables = [
            t for t in market.rulebook.tables if t.name in ("meters", "readings", "unit_power")
        ]
        window = Window(month_period(month), market.settings.timezone, 15)
        with connect() as con:
            load_inputs(con, take_inventory(market), tables, window)
            self.faults = con.execute(
                "select severity, file, row_number, message from raw.faults order by all"
            ).fetchall()
            return con.execute(sql).fetchall()

    def readings(self, month="2025-01"):
        """The month's own readings: meter, end on La Paz's clock, and MWh."""
        window = Window(month_period(month), "America/La_Paz", 15)
        rows = self.query(
            "select meter, interval_end_utc, mwh from raw.readings order by all", month
        )
        return [
            (meter, f"{end - timedelta(hours=4):%m-%d %H:%M}", mwh and round(mwh, 9))
            for meter, end, mwh in rows
            if window.start < end <= window.end
        ]

    @property
    def errors(self):
        return [fault[1:] for fault in self.faults if fault[0] == "error"]
