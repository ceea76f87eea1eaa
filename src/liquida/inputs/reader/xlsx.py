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
from liquida.inputs.reader.archive import unpack
from liquida.inputs.reader.sheet import UnreadableError, check_width, stored_number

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
_UNCALCULATED = re.compile(
    _CELL + rb'(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)


def misread_cells(content: bytes) -> dict[str, dict[tuple[int, int], str]]:
    """By sheet, what stands in each cell with an error or a percentage. Refuses a huge sheet."""
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        if "xl/workbook.xml" not in book.namelist():
            return {}
        styles = _percent_styles(book)
        sheets = ((name, unpack(book, part)) for name, part in _parts(book).items())
        return {name: _survey(xml) | _percentages(xml, styles) for name, xml in sheets}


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
        raise UnreadableError("The workbook is damaged. Save it again.") from None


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
        raise UnreadableError("The workbook is damaged. Save it again.") from None


def _check_extent(xml: bytes) -> None:
    letters, height = set(), 0
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        height = max(height, int(cell[2]))
    width = max(map(_column, letters), default=0) + 1
    check_width(width)
    if width * height > MAX_SHEET_CELLS:
        raise UnreadableError(
            f"A sheet spans {height:,} rows by {width:,} columns, over the limit of "
            f"{MAX_SHEET_CELLS:,} cells. Clear stray cells, or split it."
        )


def _survey(xml: bytes) -> dict[tuple[int, int], str]:
    if _FAR.search(xml):
        _check_extent(xml)
    failures: dict[tuple[int, int], str] = {}
    if b't="e"' in xml:
        failures |= {_place(cell): cell[3].decode() for cell in _FAILED.finditer(xml)}
    if b"<f" in xml:
        failures |= {_place(c): "a formula with no result" for c in _UNCALCULATED.finditer(xml)}
    return failures


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, _column(cell[1])


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number - 1
