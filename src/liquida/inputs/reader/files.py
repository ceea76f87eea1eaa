"""Reads one input file: its documents, their sheets, and the rows that the layout finds."""

from collections.abc import Iterator

import pyarrow as pa

from liquida.findings import Finding, Severity
from liquida.inputs.names import fold
from liquida.inputs.reader.archive import check_size
from liquida.inputs.reader.formats import Document, documents
from liquida.inputs.reader.headers import Vocabulary
from liquida.inputs.reader.layouts import LAYOUTS, Layout
from liquida.inputs.reader.row_schema import arrow_schema
from liquida.inputs.reader.rows import RowReader
from liquida.inputs.reader.sheet import Sheet, UnreadableError
from liquida.inputs.sources import Fault, InputFile, ParsedFile
from liquida.rulebook.tables import Table


def read_file(file: InputFile, table: Table, timezone: str) -> ParsedFile:
    """Bad content never raises: it comes back as faults, beside the rows that could be read."""
    layout = LAYOUTS[file.source.layout if file.source else "plain"](Vocabulary(table, file.source))
    parts: list[ParsedFile] = []
    try:
        check_size(file.path.stat().st_size)
        for document in documents(file.name, file.path.read_bytes()):
            parts += _read_document(document, file, layout, timezone)
    except UnreadableError as error:
        parts.append(_refusal(table, file.name, error))
    except OSError as error:
        cause = f"The file cannot be opened: {error.strerror}. Close it if it is in use."
        parts.append(_refusal(table, file.name, UnreadableError(cause)))
    return ParsedFile(
        pa.concat_tables((part.rows for part in parts), promote_options="default"),
        tuple(fault for part in parts for fault in part.faults),
    )


def _read_document(
    document: Document, file: InputFile, layout: Layout, timezone: str
) -> Iterator[ParsedFile]:
    table = layout.words.table
    try:
        sheets = document.sheets(layout.header_score, file.source.sheet if file.source else None)
        chosen, doubtful = _choose(sheets, layout)
    except UnreadableError as error:
        yield _refusal(table, _place(file.name, document.label), error)
        return
    for sheet in chosen:
        place = _place(file.name, document.label, sheet.name if len(chosen) > 1 else "")
        try:
            records = layout.records(sheet)
            parsed = RowReader(table, file.source, timezone, place).read(records, sheet.decimal)
        except UnreadableError as error:
            yield _refusal(table, place, error)
            continue
        remarks = [*records.warnings, *(doubtful if sheet is chosen[0] else ())]
        warnings = (
            Fault(Finding("unreadable", Severity.WARNING, remark, "", place, sheet.header_row))
            for remark in remarks
        )
        yield ParsedFile(parsed.rows, (*parsed.faults, *warnings))


def _choose(sheets: list[Sheet], layout: Layout) -> tuple[list[Sheet], list[str]]:
    """The sheet that is named like the table, or else all that hold it, and doubts on the rest."""
    if not sheets:
        raise UnreadableError("The workbook has no visible sheet.")
    table = layout.words.table
    whole = [sheet for sheet in sheets if not layout.missing(sheet)]
    if named := [s for s in whole if fold(s.name) in (table.name, *table.synonyms)]:
        whole = named
    if not whole:
        best = max(sheets, key=lambda sheet: layout.header_score(sheet.header))
        raise UnreadableError(layout.complaint(best), best.header_row)
    unread = [s for s in sheets if all(s is not w for w in whole)]
    doubts = [
        f'The sheet "{sheet.name}" looks like {table.name} but is not read. '
        + (layout.complaint(sheet) if layout.missing(sheet) else "Another has the table's name.")
        for sheet in unread
        if layout.header_score(sheet.header) > 1 and len(layout.missing(sheet)) <= 1
    ]
    return whole, doubts


def _place(file: str, *parts: str) -> str:
    return file + "".join(f" [{part}]" for part in parts if part)


def _refusal(table: Table, place: str, error: UnreadableError) -> ParsedFile:
    finding = Finding("unreadable", Severity.ERROR, str(error), "", place, error.row_number)
    return ParsedFile(arrow_schema(table).empty_table(), (Fault(finding, rows_lost=True),))
