"""Undoes what a spreadsheet does to dates that are written in another order than its own.

It swaps the day and the month of those that it can, the days up to 12, and leaves the rest as text.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import pyarrow as pa
import pyarrow.compute as pc

from liquida.findings import Severity
from liquida.inputs.dates import parse_day
from liquida.inputs.reader.fields import Doubt, Field, Records
from liquida.inputs.reader.sheet import matches
from liquida.language import N_
from liquida.rulebook.tables import Type

_CONVERTED = r"^([0-9]{4})-([0-9]{2})-([0-9]{2})"
_TYPED = r"^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}"


def unswapped(records: Records) -> Records:
    """The dates that stayed text tell which months the others are of."""
    dated = [
        field
        for field in records.fields
        if field.column.type in (Type.DAY, Type.TIME) and field.cells.type == pa.string()
    ]
    typed = _days(dated, _TYPED)
    converted = _days(dated, _CONVERTED) if typed else set()
    if any(day.day <= 12 for day in typed) or any(day.day > 12 for day in converted):
        return records
    months = {(day.year, day.month) for day in typed}
    as_they_are = sum((day.year, day.month) in months for day in converted)
    if as_they_are == len(converted) or all(day.day == day.month for day in converted):
        return records
    is_swapped = all((day.year, day.day) in months for day in converted)
    if is_swapped:
        cause = N_(
            "{cell:t} is a date cell up to the 12th, and all later days are text, so the "
            "spreadsheet swapped its day and month. They are swapped back. Check them."
        )
    else:
        cause = N_(
            "{cell:t} is a date cell up to the 12th, and all later days are text, so the "
            "spreadsheet may have swapped its day and month. Write all dates like 2025-01-31."
        )
    severity = Severity.WARNING if is_swapped else Severity.ERROR
    doubts = [(field, Doubt(matches(field.cells, _CONVERTED), cause, severity)) for field in dated]
    fields = [
        replace(field, cells=pc.replace_substring_regex(field.cells, _CONVERTED, r"\1-\3-\2"))
        if is_swapped and any(field is each for each in dated)
        else field
        for field in records.fields
    ]
    return replace(records, fields=fields, doubts=[*records.doubts, *doubts])


def _days(fields: Sequence[Field], pattern: str) -> set[date]:
    texts = {
        match[0]
        for field in fields
        for text in field.cells.filter(pa.array(matches(field.cells, pattern))).unique().to_pylist()
        if (match := re.match(pattern, str(text)))
    }
    return {day for text in texts if (day := parse_day(text) or parse_day(text, True))}
