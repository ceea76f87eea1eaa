"""Turns a layout's records into typed rows, and their doubts into faults."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from liquida.findings import Finding, Severity
from liquida.inputs.reader.fields import Doubt, Field, Records, Values
from liquida.inputs.reader.numbers import NumberReader
from liquida.inputs.reader.row_schema import ARROW_TYPES, arrow_schema
from liquida.inputs.reader.sheet import Cells, Mask, UnreadableError, is_empty, mask, shown
from liquida.inputs.reader.text_values import read_words
from liquida.inputs.reader.times import TimeReader
from liquida.inputs.sources import START_MARK, Fault, ParsedFile, Source
from liquida.rulebook.tables import Column, Shape, Table, Type

_MAX_QUOTED = 60


@dataclass(frozen=True)
class RowReader:
    """Reads one sheet's records. `place` names the sheet in findings and in the rows."""

    table: Table
    source: Source | None
    timezone: str
    place: str

    def read(self, records: Records, suggested_decimal: str | None) -> ParsedFile:
        count = len(records.row_numbers)
        read = list(self._values(records, suggested_decimal))
        arrays: dict[str, Cells] = {}
        doubts = [(field, doubt) for field, values in read for doubt in values.doubts]
        for column in self.table.columns:
            own = [(field, values) for field, values in read if field.column.name == column.name]
            arrays[column.stored_name], more = _merged(column, own, count)
            doubts += more
        doubts = [(field, doubt) for field, doubt in doubts if doubt.rows.any()]
        keep = np.ones(count, np.bool_)
        for _, doubt in doubts:
            if doubt.severity is Severity.ERROR:
                keep &= ~doubt.rows
        arrays["file"] = pa.repeat(self.place, count)
        arrays["row_number"] = pa.array(records.row_numbers)
        rows = pa.table(arrays, schema=arrow_schema(self.table))
        faults = [f for field, doubt in doubts for f in self._faults(field, doubt, rows)]
        if self.source and self.source.is_register:
            limit = _rollover_mwh(self.source, records)
            rows = rows.append_column("rollover_mwh", pa.repeat(limit, count))
        for name, mark in records.marks.items():
            rows = rows.append_column(name, pa.repeat(mark, count))
        return ParsedFile(rows if keep.all() else rows.filter(pa.array(keep)), tuple(faults))

    def _values(self, records: Records, suggested: str | None) -> Iterator[tuple[Field, Values]]:
        source, fields = self.source, records.fields
        decimal, date_format = (source.decimal, source.date_format) if source else (None, None)
        numbers = NumberReader(fields, records.other_cells, decimal, suggested)
        times = TimeReader(fields, self.timezone, date_format)
        are_starts = bool(source and source.stamps == "start")
        for field in fields:
            if field.column.type in (Type.NUMBER, Type.INTEGER):
                yield field, numbers.read(field, field.column.name in self.table.measures)
            elif field.column.type in (Type.TEXT, Type.BOOLEAN):
                yield field, read_words(field)
            elif are_starts and field.column.type is Type.TIME and not self.table.is_held:
                read = times.read(field, are_starts)
                yield field, Values(pc.add(read.values, pa.scalar(START_MARK)), read.doubts)
            else:
                yield field, times.read(field)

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
        whose = f" of {subject}" if subject and field.column.name != self.table.subject else ""
        quoted = f'"{text}" in ' if text else "The cell in "
        message = f"{quoted}{field.header}{whose} {doubt.cause}"
        if len(places) > 1:
            message += f" {len(places) - 1:,} more like it, up to row {numbers.max()}."
        finding = Finding(
            "unreadable", doubt.severity, message, subject, self.place, int(numbers.min())
        )
        return Fault(finding, rows_lost=doubt.severity is Severity.ERROR)


def _rollover_mwh(source: Source, records: Records) -> float:
    """The source gives it in the file's own unit. A register that never rolls over has infinity."""
    divisors = [field.divisor for field in records.fields if field.column.name == "mwh"]
    if len(divisors) != 1:
        raise UnreadableError("A register needs one column of energy, kwh or mwh.")
    return (source.rollover or math.inf) / divisors[0]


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
            cause = f"differs from the other column for {column.name}, {read[0][0].header}."
            doubts.append((field, Doubt(_differ(values, more), f"{cause} Keep one of them.")))
        values = more if field is read[0][0] else pc.coalesce(values, more)
        for doubt in each.doubts:
            doubted |= doubt.rows
    if column.required and read:
        absent, field = mask(values.is_null()) & ~doubted, read[0][0]
        doubts.append((field, Doubt(absent & is_empty(field.cells), "is empty. Fill it in.")))
        doubts.append((field, Doubt(absent & ~is_empty(field.cells), "is no value. Fill it in.")))
    return values if column.default is None else values.fill_null(column.default), doubts


def _differ(one: Cells, other: Cells) -> Mask:
    if pa.types.is_floating(one.type):
        gap = one.to_numpy(zero_copy_only=False) - other.to_numpy(zero_copy_only=False)
        return np.asarray(np.abs(gap) > 1e-9)
    return mask(pc.not_equal(one, other).fill_null(False))
