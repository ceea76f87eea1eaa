"""What must be learnt from an xlsx file's XML, because Calamine does not tell.

It reads an error such as #REF! as an empty cell and 50% as 0.5, and it fills a sheet's whole
rectangle in memory, however few of the cells are used.
"""

import io
import re
import zipfile
from pathlib import PurePosixPath
from xml.etree import ElementTree

from liquida.inputs.limits import MAX_SHEET_CELLS
from liquida.inputs.names import fold
from liquida.inputs.reader.archive import unpack
from liquida.inputs.reader.formulas import result_of
from liquida.inputs.reader.sheet import UnreadableError, check_width, stored_number
from liquida.language import english

_CELL = rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,7})"'
# A sheet that stays within column ZZ and row 9999 is well inside the limits.
_FAR = re.compile(rb'r="(?:[A-Z]{3}|[A-Z]{0,2}\d{5})')
_FILLED = re.compile(_CELL + rb"[^>]*(?<!/)>(?!</)")
_FAILED = re.compile(_CELL + rb'[^>]*\bt="e"[^>]*(?<!/)>.*?<(?:\w+:)?v>([^<]*)', re.DOTALL)
_NUMBER = (
    _CELL + rb'(?![^>]* t="[^n])[^>]*(?<!/)>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?'
    rb"<(?:\w+:)?v>(-?\d+\.?\d*(?:[eE][-+]?\d+)?)<"
)
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_FORMULA = re.compile(
    _CELL + rb'(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>([^<]*)</f>)(?:<v ?/>|<v>([^<]*)</v>)?</c>'
)


def counts_from_1904(content: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        return "xl/workbook.xml" in book.namelist() and _is_set(book, "workbookPr", "date1904")


def _is_set(book: zipfile.ZipFile, element: str, option: str) -> bool:
    found = _tree(book, "xl/workbook.xml").find(f"{{*}}{element}")
    return found is not None and found.get(option) in ("1", "true")


def misread_cells(content: bytes, only: str | None) -> dict[str, dict[tuple[int, int], str]]:
    """By sheet, what stands in each cell with an error or a percentage. Refuses a huge sheet."""
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        if "xl/workbook.xml" not in book.namelist():
            return {}
        styles = _percent_styles(book)
        is_stale = _is_set(book, "calcPr", "fullCalcOnLoad")
        sheets = (
            (name, unpack(book, part))
            for name, part in _parts(book).items()
            if only is None or fold(name) == fold(only)
        )
        return {name: _percentages(xml, styles) | _survey(xml, is_stale) for name, xml in sheets}


def _percent_styles(book: zipfile.ZipFile) -> list[int]:
    if "xl/styles.xml" not in book.namelist():
        return []
    styles = _tree(book, "xl/styles.xml")
    formats = {"9": "0%", "10": "0.00%"} | {
        each.get("numFmtId", ""): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return [
        number
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if "%" in _LITERAL.sub("", formats.get(style.get("numFmtId", ""), ""))
    ]


def _percentages(xml: bytes, styles: list[int]) -> dict[tuple[int, int], str]:
    if not styles:
        return {}
    styled = b'(?=[^>]* s="(?:%b)")' % "|".join(map(str, styles)).encode()
    return {
        _place(cell): f"{stored_number(float(f'{float(cell[3]) * 100:.15g}'))}%"
        for cell in re.finditer(rb"(?=<)" + styled + _NUMBER, xml)
    }


def _tree(book: zipfile.ZipFile, part: str) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(unpack(book, book.getinfo(part)))
    except (LookupError, ValueError, ElementTree.ParseError):
        raise UnreadableError(english("The workbook is damaged. Save it again.")) from None


def _parts(book: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    try:
        outline, links = _tree(book, "xl/workbook.xml"), _tree(book, "xl/_rels/workbook.xml.rels")
        targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
        return {
            sheet.attrib["name"]: book.getinfo(str(PurePosixPath("/xl", targets[value]))[1:])
            for sheet in outline.iterfind(".//{*}sheet")
            for key, value in sheet.attrib.items()
            if key.endswith("}id") and value
        }
    except KeyError:
        raise UnreadableError(english("The workbook is damaged. Save it again.")) from None


def _check_extent(xml: bytes) -> None:
    letters, height = set(), 0
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        height = max(height, int(cell[2]))
    width = max(map(_column, letters), default=0) + 1
    check_width(width)
    if width * height > MAX_SHEET_CELLS:
        raise UnreadableError(
            english(
                "A sheet spans {height:,} rows by {width:,} columns, over the limit of {limit:,} "
                "cells. Clear stray cells, or split it.",
                height=height,
                width=width,
                limit=MAX_SHEET_CELLS,
            )
        )


def _survey(xml: bytes, is_stale: bool) -> dict[tuple[int, int], str]:
    if _FAR.search(xml):
        _check_extent(xml)
    failures: dict[tuple[int, int], str] = {}
    if b't="e"' in xml:
        failures |= {_place(cell): cell[3].decode() for cell in _FAILED.finditer(xml)}
    if b"<f" in xml:
        failures |= _uncalculated(xml, is_stale)
    return failures


def _uncalculated(xml: bytes, is_stale: bool) -> dict[tuple[int, int], str]:
    """A program that calculates nothing stores no results, or zeros, and leaves them to Excel."""
    cells = list(_FORMULA.finditer(xml))
    are_blanks = is_stale and all(cell[4] in (None, b"", b"0") for cell in cells)
    results = {
        _place(c): result_of((c[3] or b"").decode()) for c in cells if are_blanks or not c[4]
    }
    return {
        place: "a formula with no result" if result is None else stored_number(result)
        for place, result in results.items()
    }


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, _column(cell[1])


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number - 1
