"""Lists a market's input files, and picks the files and read faults that concern a period."""

import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import PurePosixPath

from duckdb import DuckDBPyConnection

from liquida.findings import Finding, Severity
from liquida.inputs.cache import Entry, ParseCache
from liquida.inputs.clock import Span, Window
from liquida.inputs.discovery import find_files
from liquida.inputs.extracts.listing import landed_files
from liquida.inputs.extracts.store import Extract
from liquida.inputs.far_files import far_files
from liquida.inputs.market import Market
from liquida.inputs.market_file import MARKET_FILE
from liquida.inputs.parallel import entries
from liquida.inputs.programme import Programme, open_programme
from liquida.inputs.programme_files import find_programme_files, spans_of
from liquida.inputs.sources import START_MARK, Fault, InputFile
from liquida.language import N_, english
from liquida.periods import PROGRAMME, Period, Validity
from liquida.rulebook.shared_tables import PROGRAMME_PERIODS
from liquida.rulebook.tables import PROGRAMME_FOLDER, Shape, Table
from liquida.sql import connect

# An estimate looks a week away, and a reading can be a day long.
SERIES_MARGIN = timedelta(days=9)

_MONTH_IN_NAME = re.compile(r"(?<!\d)(\d{4})[-_](0[1-9]|1[0-2])(?!\d)")
_DAY_IN_NAME = re.compile(r"(?<!\d)(20\d\d)(0[1-9]|1[0-2])[0-3]\d(?!\d)")
_CNDC_NAME = re.compile(r"deener_[0-3]\d(0[1-9]|1[0-2])(\d\d)(?!\d)", re.IGNORECASE)


@dataclass(frozen=True)
class IndexedFile:
    file: InputFile
    table: Table
    entry: Entry


Scratch = tuple[DuckDBPyConnection, dict[str, str]]


@dataclass(frozen=True)
class Inventory:
    """A market's input files as they stood at one moment, or those that one programme reads.

    `extracts` has one for each remote source, and `landed` the files of all that were ever read.
    """

    cache: ParseCache
    files: tuple[IndexedFile, ...]
    strays: tuple[Fault, ...]
    programme: Programme | None = None
    extracts: tuple[Extract, ...] = ()
    landed: Mapping[Extract, Sequence[IndexedFile]] = field(default_factory=dict)
    _scratch: dict[int, Scratch] = field(default_factory=dict, repr=False, compare=False)

    def scratch(self) -> Scratch:
        """This thread's database for small tables, with the sources of those that it holds.

        Opening one takes longer than using it, so the periods share it. It ends with the inventory,
        as a connection that outlived a command would hang in a forked process.
        """
        if (thread := threading.get_ident()) not in self._scratch:
            con = connect()
            con.execute("set threads = 1; create schema raw")
            self._scratch[thread] = con, {}
        return self._scratch[thread]

    def of_period(self, tables: Sequence[Table], window: Window) -> "Inventory":
        """A query with :start or :end is run for each period, which reads only its own rows."""
        days = {table.name: _days_extracted(table, window) for table in tables}
        own = tuple(each.over(days.get(each.source.table, window.period)) for each in self.extracts)
        files = [each for each in self.files if not each.file.is_extract]
        files += [each for extract in dict.fromkeys(own) for each in self.landed.get(extract, ())]
        return replace(self, files=tuple(files), extracts=own)

    @cached_property
    def spans(self) -> list[Span]:
        """The programme's hours or weeks."""
        if self.programme is None:
            return []
        files = self._files_of(PROGRAMME_PERIODS)
        periods = (self.cache.rows(each.file, each.table, each.entry) for each in files)
        return spans_of(periods, self.programme.stage)

    def files_for(self, table: Table, window: Window) -> list[IndexedFile]:
        window = window.of(table)
        start, end = window.start - SERIES_MARGIN, window.end + SERIES_MARGIN
        return [
            each
            for each in self._files_of(table)
            if table.shape is not Shape.SERIES
            or _overlaps(each.entry.first_utc, each.entry.last_utc, start, end)
        ]

    def faults_for(self, tables: Sequence[Table], window: Window) -> list[Fault]:
        faults = list(self.strays)
        far = far_files(self.files, window.period.months)
        faults += [fault for each, fault in far if any(each in self._files_of(t) for t in tables)]
        for table in tables:
            files = self._files_of(table)
            if not table.is_unread and self._awaits(table.name):
                faults.append(_not_extracted(table))
            elif table.required and not table.is_unread and not files:
                faults.append(_absent(table, self.programme))
            for each in files:
                faults.extend(_faults_in(each, window.of(table)))
        return faults

    def has_rows(self, table: str) -> bool:
        """A template, with a header and no rows, is no table yet. An unread source may be one."""
        if self._awaits(table):
            return True
        own = self.files_named(table)
        return any(len(self.cache.rows(each.file, each.table, each.entry)) for each in own)

    def validities(self, tables: Sequence[str]) -> list[Validity]:
        """The days on which the rows of some declarations hold."""
        files = (each for table in tables for each in self.files_named(table))
        parts = (self.cache.rows(each.file, each.table, each.entry) for each in files)
        rows = (row for part in parts for row in part.to_pylist())
        return list({(row.get("valid_from"), row.get("valid_to")) for row in rows})

    def months(self, table: str) -> list[str]:
        """The months that the files of a series span, but for a file whose year has slipped."""
        far = [each for each, _ in far_files(self.files)]
        own = (each for each in self.files_named(table) if each not in far)
        return sorted({month for each in own for month in each.entry.months})

    def files_named(self, table: str) -> list[IndexedFile]:
        return [each for each in self.files if each.table.name == table]

    def _awaits(self, table: str) -> bool:
        return any(each.source.table == table and each not in self.landed for each in self.extracts)

    def _files_of(self, table: Table) -> list[IndexedFile]:
        return [] if table.is_unread else self.files_named(table.name)


def take_inventory(market: Market, period: Period | None = None) -> Inventory:
    """Index the input files. Only those that are new or changed are parsed.

    One inventory serves all months and years. A programme needs one of its own.
    """
    tables = {table.name: table for table in market.rulebook.tables}
    cache = ParseCache(market.warehouse_folder / "cache", market.settings.timezone)
    files, strays = find_files(
        market.folder, list(tables.values()), market.sources, market.warehouse_folder
    )
    extracts = tuple(Extract.of(each, market.warehouse_folder) for each in market.remote_sources)
    landed = landed_files(extracts, strays)
    files += [file for own in landed.values() for file in own]
    programme = None
    if period and period.kind == PROGRAMME:
        programme = open_programme(market, period.name)
        tables = {table.name: table for table in market.rulebook.calculation(PROGRAMME).tables}
        unread = {f.name for f in files} - {f.name for f in files if f.table in tables}
        own_files, own_strays = find_programme_files(market, programme)
        files = [file for file in files if file.table in tables] + own_files
        strays = [fault for fault in strays if fault.finding.file not in unread] + own_strays
    jobs = [(file, tables[file.table]) for file in files]
    indexed = tuple(
        IndexedFile(file, table, entry)
        for (file, table), entry in zip(jobs, entries(cache, jobs), strict=True)
    )
    by_extract = {
        extract: [each for each in indexed if each.file.path.parent == extract.folder]
        for extract in landed
    }
    return Inventory(cache, indexed, tuple(strays), programme, extracts, by_extract)


def _days_extracted(table: Table, window: Window) -> Period:
    """A forecast asks only where a series ends, which is some time before its own year."""
    days = window.of(table).period
    if table.is_unread and table.end_table:
        return replace(days, first_day=days.first_day - timedelta(days=365))
    return days


def _faults_in(indexed: IndexedFile, window: Window) -> Iterator[Fault]:
    """A fault concerns the period unless it can be placed wholly outside it."""
    start, end = window.start, window.end
    for fault in indexed.entry.faults:
        if indexed.table.shape is not Shape.SERIES:
            # An event's start says nothing of how far it reaches, only where it cannot.
            if fault.first_utc is None or fault.first_utc <= end + timedelta(hours=1):
                yield fault
        elif fault.first_utc:
            first = start if indexed.table.is_held else start + START_MARK
            if _overlaps(fault.first_utc, fault.last_utc, first, end):
                yield fault
        elif _may_hold_rows(indexed, fault, window):
            yield fault
        elif fault.finding.severity is Severity.ERROR:
            remark = english("The file seems to be of another period.")
            message = f"{fault.finding.message} {remark}"
            yield Fault(replace(fault.finding, severity=Severity.WARNING, message=message))


def _may_hold_rows(indexed: IndexedFile, fault: Fault, window: Window) -> bool:
    """Rows that were lost could be of any period but one that the file's name rules out."""
    first, last = indexed.entry.first_utc, indexed.entry.last_utc
    member = (fault.finding.file or "").removeprefix(indexed.file.name)
    if _CNDC_NAME.search(member):
        return not _is_of_other_month(member, window)
    if _overlaps(first, last, window.start + START_MARK, window.end):
        return True
    name = PurePosixPath(indexed.file.name).name
    return (fault.rows_lost or first is None) and not _is_of_other_month(name, window)


def _is_of_other_month(name: str, window: Window) -> bool:
    named = [*_MONTH_IN_NAME.findall(name), *_DAY_IN_NAME.findall(name)]
    named += [(f"20{year}", month) for month, year in _CNDC_NAME.findall(name)]
    return len(named) == 1 and "-".join(named[0]) not in window.period.months


def _overlaps(
    first: datetime | None, last: datetime | None, start: datetime, end: datetime
) -> bool:
    return first is not None and first <= end and (last or first) >= start


def _absent(table: Table, programme: Programme | None) -> Fault:
    check = "missing_declaration" if table.shape is Shape.SERIES else "unreadable"
    folder = table.folder
    message = N_("The market has no {table} table. Add a file or a folder of that name.")
    if programme and folder == PROGRAMME_FOLDER:
        folder = f"{folder}/{programme.name}"
        message = N_("The programme has no {table} table. Add a file or a folder of that name.")
    message = english(message, table=table.name)
    finding = Finding(check, Severity.ERROR, message, file=f"{folder}/{table.name}.csv")
    return Fault(finding, rows_lost=True)


def _not_extracted(table: Table) -> Fault:
    message = english("The source of {table} has not been read for this period.", table=table.name)
    return Fault(Finding("unreadable", Severity.ERROR, message, file=MARKET_FILE), rows_lost=True)
