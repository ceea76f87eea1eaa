"""Turns a layout's records into typed rows, and their doubts into faults."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from liquida.findings import Finding, Severity
from liquida.inputs.reader.fields import Doubt, Field, Records, Values
from liquida.inputs.reader.no_data import listed_as_missing, no_data_codes
from liquida.inputs.reader.numbers import NumberReader
from liquida.inputs.reader.phrases import cell_named
from liquida.inputs.reader.qualifiers import Qualifiers
from liquida.inputs.reader.row_schema import ARROW_TYPES, arrow_schema
from liquida.inputs.reader.sheet import Cells, Mask, Sheet, UnreadableError, is_empty, mask, shown
from liquida.inputs.reader.swapped_dates import unswapped
from liquida.inputs.reader.text_values import read_words
from liquida.inputs.reader.times import TimeReader
from liquida.inputs.sources import START_MARK, Fault, ParsedFile, Source
from liquida.language import N_, english
from liquida.rulebook.tables import Column, Shape, Table, Type

_MAX_QUOTED = 60


@dataclass(frozen=True)
class RowReader:
    """Reads one sheet's records. `place` names the sheet in findings and in the rows."""

    table: Table
    source: Source | None
    timezone: str
    place: str

    def read(self, records: Records, sheet: Sheet) -> ParsedFile:
        count = len(records.row_numbers)
        records = Qualifiers(self.table, self.source.missing if self.source else ()).apply(records)
        records = self._without_missing(unswapped(records) if sheet.name else records)
        read = list(self._values(records, sheet))
        arrays: dict[str, Cells] = {}
        doubts = [(field, doubt) for field, values in read for doubt in values.doubts]
        for column in self.table.columns:
            own = [(field, values) for field, values in read if field.column.name == column.name]
            arrays[column.stored_name], more = _merged(column, own, count)
            doubts += more
        keep = np.ones(count, np.bool_) & ~records.is_cancelled
        doubts = [(field, replace(doubt, rows=doubt.rows & keep)) for field, doubt in doubts]
        doubts = [(field, doubt) for field, doubt in (*records.doubts, *doubts) if doubt.rows.any()]
        for _, doubt in doubts:
            if doubt.severity is Severity.ERROR:
                keep &= ~doubt.rows
        arrays["file"] = pa.repeat(self.place, count)
        arrays["row_number"] = pa.array(records.row_numbers)
        rows = pa.table(arrays, schema=arrow_schema(self.table))
        faults = [f for field, doubt in doubts for f in self._faults(field, doubt, rows)]
        faults += [
            Fault(Finding(r.check_name, r.severity, r.message, "", self.place, sheet.header_row))
            for r in records.remarks
        ]
        if self.source and self.source.is_register:
            rows = rows.append_column("rollover_mwh", _rollover_mwh(self.source, records))
        for name, mark in records.marks.items():
            rows = rows.append_column(name, pa.repeat(mark, count))
        return ParsedFile(rows if keep.all() else rows.filter(pa.array(keep)), tuple(faults))

    def _without_missing(self, records: Records) -> Records:
        """Empties the numbers that a flag condemns, or that the source calls missing."""
        words = self.source.missing if self.source else ()

        def cleared(cells: Cells, is_measure: bool) -> Cells:
            gone = np.zeros(len(cells), np.bool_) | (records.is_bad & is_measure)
            gone |= listed_as_missing(cells, words) if words else False
            nothing = "" if cells.type == pa.string() else None
            return pc.if_else(gone, nothing, cells) if gone.any() else cells

        fields = list(records.fields)
        for place, field in enumerate(fields):
            if field.column.type in (Type.NUMBER, Type.INTEGER):
                is_measure = field.column.name in self.table.measures
                less = None if field.subtracted is None else cleared(field.subtracted, is_measure)
                fields[place] = replace(
                    field, cells=cleared(field.cells, is_measure), subtracted=less
                )
        return replace(records, fields=fields)

    def _values(self, records: Records, sheet: Sheet) -> Iterator[tuple[Field, Values]]:
        source, fields = self.source, records.fields
        decimal = source.decimal if source else None
        numbers = NumberReader(fields, records.other_cells, decimal, sheet.decimal)
        times = TimeReader(records, self.timezone, source, sheet.counts_from_1904)
        for field in fields:
            if field.column.name in self.table.measures:
                yield field, self._without_codes(numbers.read(field, True), field, records)
            elif field.column.type in (Type.NUMBER, Type.INTEGER):
                yield field, numbers.read(field, False)
            elif field.column.type in (Type.TEXT, Type.BOOLEAN):
                yield field, read_words(field)
            elif not self.table.is_held and times.are_starts(field):
                read = times.read(field, are_starts=True)
                yield field, Values(pc.add(read.values, pa.scalar(START_MARK)), read.doubts)
            else:
                yield field, times.read(field)

    def _without_codes(self, read: Values, field: Field, records: Records) -> Values:
        """A source that lists its own words for a missing value has no others."""
        if self.table.shape is not Shape.SERIES or (self.source and self.source.missing):
            return read
        subjects = (f.cells for f in records.fields if f.column.name == self.table.subject)
        owners = None if self.table.subject == self.table.time_column.name else next(subjects, None)
        as_written = read.values.to_numpy(zero_copy_only=False) * field.divisor
        codes = no_data_codes(as_written, owners)
        if self.source and self.source.is_register:
            codes &= as_written < 0
        if not codes.any():
            return read
        cause = N_(
            "{cell:t} is a usual code for no data, so it is read as missing. If it is a true "
            "value, list the file's own codes under missing in [[sources]]."
        )
        severity = Severity.ERROR if field.column.required else Severity.WARNING
        doubts = [*read.doubts, Doubt(codes, cause, severity)]
        return Values(pc.if_else(codes, None, read.values), doubts)

    def _faults(self, field: Field, doubt: Doubt, rows: pa.Table) -> Iterator[Fault]:
        """One fault for each month that has such cells, so that it blocks that month alone."""
        places = np.flatnonzero(doubt.rows)
        if self.table.shape not in (Shape.SERIES, Shape.EVENTS):
            yield self._fault(field, doubt, rows, places)
            return
        stamps = pd.DatetimeIndex(rows[self.table.time_column.stored_name].to_numpy())
        # A stamp at midnight closes the month before.
        local = (stamps[places] - START_MARK).tz_localize("UTC").tz_convert(ZoneInfo(self.timezone))
        months = np.nan_to_num(np.asarray(local.year * 12 + local.month, np.float64))
        if doubt.severity is not Severity.ERROR and field.column.type is Type.TIME:
            months[:] = 0
        for month in np.unique(months):
            own = places[months == month]
            is_series = self.table.shape is Shape.SERIES
            span = stamps[own] if month else stamps[: len(stamps) * is_series].dropna()
            fault = self._fault(field, doubt, rows, own)
            if len(span):
                first, last = span.min().to_pydatetime(), span.max().to_pydatetime()
                fault = Fault(fault.finding, first, last, fault.rows_lost)
            yield fault

    def _fault(
        self, field: Field, doubt: Doubt, rows: pa.Table, places: np.typing.NDArray[np.intp]
    ) -> Fault:
        numbers = rows["row_number"].to_numpy()[places]
        first = int(places[numbers.argmin()])
        cells = (field.cells, field.clock)
        text = " ".join(shown(c[first].as_py()) for c in cells if c is not None).strip()
        text = text if len(text) <= _MAX_QUOTED else f"{text[:_MAX_QUOTED]}..."
        subject = rows[self.table.column(self.table.subject).stored_name][first].as_py()
        subject = subject if isinstance(subject, str) else ""
        whose = subject if field.column.name != self.table.subject else ""
        message = doubt.said_of(cell_named(text, field.header, whose))
        if more := len(places) - 1:
            message += " " + english(
                "{count:,} more like it, up to row {last_row}.", count=more, last_row=numbers.max()
            )
        finding = Finding(
            "unreadable", doubt.severity, message, subject, self.place, int(numbers.min())
        )
        return Fault(finding, rows_lost=doubt.severity is Severity.ERROR)


def _rollover_mwh(source: Source, records: Records) -> Cells:
    """The source gives it in the file's own unit. A register that never rolls over has infinity."""
    divisors = [field.divisor for field in records.fields if field.column.name == "mwh"]
    if len(divisors) != 1:
        raise UnreadableError(english("A register needs one column of energy, kwh or mwh."))
    return pa.array(np.full(len(records.row_numbers), source.rollover or math.inf) / divisors[0])


def _merged(
    column: Column, read: Sequence[tuple[Field, Values]], count: int
) -> tuple[Cells, list[tuple[Field, Doubt]]]:
    """A column's values. Two headers may both give it, as kwh and mwh do, if they agree."""
    values: Cells = pa.nulls(count).cast(ARROW_TYPES[column.type])
    doubts = []
    doubted = np.zeros(count, np.bool_)
    for field, each in read:
        more = each.values.cast(ARROW_TYPES[column.type])
        if field is not read[0][0]:
            cause = N_(
                "{cell:t} differs from the other column for {column}, {other}. Keep one of them."
            )
            names = {"column": column.name, "other": read[0][0].header}
            doubts.append((field, Doubt(_differ(values, more), cause, values=names)))
        values = more if field is read[0][0] else pc.coalesce(values, more)
        for doubt in each.doubts:
            doubted |= doubt.rows
    if column.required and read:
        absent, field = mask(values.is_null()) & ~doubted, read[0][0]
        empty = Doubt(absent & is_empty(field.cells), N_("{cell:t} is empty. Fill it in."))
        blank = Doubt(absent & ~empty.rows, N_("{cell:t} is no value. Fill it in."))
        doubts += [(field, empty), (field, blank)]
    return values if column.default is None else values.fill_null(column.default), doubts


def _differ(one: Cells, other: Cells) -> Mask:
    if pa.types.is_floating(one.type):
        gap = one.to_numpy(zero_copy_only=False) - other.to_numpy(zero_copy_only=False)
        return np.asarray(np.abs(gap) > 1e-9)
    return mask(pc.not_equal(one, other).fill_null(False))
