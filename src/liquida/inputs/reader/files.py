"""Reads one input file: its documents, their sheets, and the rows that the layout finds."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pyarrow as pa

from liquida.findings import Finding, Severity
from liquida.inputs.names import fold
from liquida.inputs.reader.archive import check_size
from liquida.inputs.reader.cen import read_psuf
from liquida.inputs.reader.fields import Remark
from liquida.inputs.reader.formats import Document, documents, unread_members
from liquida.inputs.reader.headers import Vocabulary
from liquida.inputs.reader.layouts import LAYOUTS, Layout
from liquida.inputs.reader.months import strays
from liquida.inputs.reader.row_schema import arrow_schema
from liquida.inputs.reader.rows import RowReader
from liquida.inputs.reader.sheet import Sheet, UnreadableError
from liquida.inputs.sources import CEN_PSUF, Fault, InputFile, ParsedFile
from liquida.language import english
from liquida.rulebook.tables import Table

_NAMES_A_ZONE = re.compile(r"\b(UTC|GMT)\b")
_HAS_A_CLOCK = re.compile(r"(?<![-+\d])\d\d?:\d\d")


def read_file(file: InputFile, table: Table, timezone: str) -> ParsedFile:
    """Bad content never raises: it comes back as faults, beside the rows that could be read."""
    if file.source and file.source.layout == CEN_PSUF:
        return read_psuf(file, table, timezone, read_file)
    layout = LAYOUTS[file.source.layout if file.source else "plain"](Vocabulary(table, file.source))
    parts: list[ParsedFile] = []
    try:
        check_size(file.path.stat().st_size)
        content = file.path.read_bytes()
        for document in documents(file.name, content):
            parts += _read_document(document, file, layout, timezone)
        if unread := unread_members(content):
            message = english(
                "{count:,} file(s) in the zip are not read, such as {first}.",
                count=len(unread),
                first=unread[0],
            )
            finding = Finding("unused_file", Severity.INFO, message, file=file.name)
            parts.append(ParsedFile(arrow_schema(table).empty_table(), (Fault(finding),)))
    except UnreadableError as error:
        parts.append(_refusal(table, file.name, error))
    except OSError as error:
        cause = english(
            "The file cannot be opened: {cause:t}. Close it if it is in use.", cause=error.strerror
        )
        parts.append(_refusal(table, file.name, UnreadableError(cause)))
    rows = pa.concat_tables((part.rows for part in parts), promote_options="default")
    faults = [fault for part in parts for fault in part.faults]
    return ParsedFile(rows, (*faults, *strays(rows, table, timezone)))


def _read_document(
    document: Document, file: InputFile, layout: Layout, timezone: str
) -> Iterator[ParsedFile]:
    table, only = layout.words.table, file.source.sheet if file.source else None
    try:
        sheets = document.sheets(layout.header_score, only)
        if all(sheet.is_hidden for sheet in sheets):
            raise UnreadableError(english("The workbook has no visible sheet."))
    except UnreadableError as error:
        yield _refusal(table, _place(file.name, document.label), error)
        return
    chosen = _choose([sheet for sheet in sheets if not sheet.is_hidden], layout)
    unread = [sheet for sheet in sheets if all(sheet is not each for each in chosen)]
    for sheet in chosen:
        place = _place(file.name, document.label, sheet.name)
        try:
            if layout.missing(sheet):
                raise UnreadableError(layout.complaint(sheet), sheet.header_row)
            records = layout.records(sheet)
            remarks = [*records.remarks, *_about_titles(sheet, file)]
            remarks += _about_sheets(unread, layout) if sheet is chosen[0] else ()
            reader = RowReader(table, file.source, timezone, place)
            yield reader.read(replace(records, remarks=remarks), sheet)
        except UnreadableError as error:
            yield _refusal(table, place, error)


def _choose(sheets: list[Sheet], layout: Layout) -> list[Sheet]:
    """The sheet that is named like the table, or else all that hold it, or else the nearest."""
    table = layout.words.table
    whole = [sheet for sheet in sheets if not layout.missing(sheet)]
    named = [sheet for sheet in whole if fold(sheet.name) in (table.name, *table.synonyms)]
    return named or whole or [max(sheets, key=lambda sheet: layout.header_score(sheet.header))]


def _about_sheets(unread: list[Sheet], layout: Layout) -> Iterator[Remark]:
    table, others = layout.words.table.name, []
    for sheet in unread:
        if layout.header_score(sheet.header) > 1 and len(layout.missing(sheet)) <= 1:
            fact = english(
                'The sheet "{sheet}" looks like {table} but is not read.',
                sheet=sheet.name,
                table=table,
            )
            why = (
                layout.complaint(sheet)
                if layout.missing(sheet)
                else english("Another has the table's name.")
            )
            yield Remark(f"{fact} {why}")
        elif sheet.is_hidden or sheet.header:
            others.append(sheet)
    if others:
        message = english(
            "These sheets are not read as {table}: {sheets:t}.", table=table, sheets=_listed(others)
        )
        yield Remark(message, Severity.INFO, "unused_file")


def _listed(sheets: list[Sheet]) -> str:
    listed = ""
    for sheet in reversed(sheets):
        if not sheet.is_hidden:
            listed = ", ".join(filter(None, [f'"{sheet.name}"', listed]))
        elif listed:
            listed = english('"{sheet}" (hidden), {rest:t}', sheet=sheet.name, rest=listed)
        else:
            listed = english('"{sheet}" (hidden)', sheet=sheet.name)
    return listed


def _about_titles(sheet: Sheet, file: InputFile) -> Iterator[Remark]:
    """A title with a clock in it only says when the file was exported."""
    if (file.source and file.source.timezone) or _NAMES_A_ZONE.search(" ".join(sheet.header)):
        return
    for title in (" ".join(row).strip() for row in sheet.above):
        if _NAMES_A_ZONE.search(title) and not _HAS_A_CLOCK.search(title):
            yield Remark(
                english(
                    'The title "{title}" names a time zone, but times without an offset are read '
                    "on the market's clock. Set timezone for the file under [[sources]].",
                    title=title[:80],
                )
            )


def _place(file: str, *parts: str) -> str:
    return file + "".join(f" [{part}]" for part in parts if part)


def _refusal(table: Table, place: str, error: UnreadableError) -> ParsedFile:
    finding = Finding("unreadable", Severity.ERROR, str(error), "", place, error.row_number)
    return ParsedFile(arrow_schema(table).empty_table(), (Fault(finding, rows_lost=True),))
