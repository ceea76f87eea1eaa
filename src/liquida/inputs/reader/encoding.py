"""Brings text files to UTF-8 with one kind of line end."""

import codecs
import re

from liquida.inputs.reader.sheet import UnreadableError
from liquida.language import english

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in Spanish.
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_SPANISH = set("áéíóúñüÁÉÍÓÚÑ")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
# Western text has its accents one or two at a time, between plain letters.
_RUN = re.compile("[^\0-\x7f\udca0\udc96\udc97]{4,}")
_NEVER_WESTERN = re.compile("[\ufffdƒ]")


def as_utf8(data: bytes) -> bytes:
    if wide := _wide_encoding(data):
        try:
            data = data.decode(wide).encode()
        except UnicodeError:
            raise UnreadableError(
                english("The file is cut off or damaged. Copy it again.")
            ) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    if b"\0" * 256 in data:
        raise UnreadableError(
            english("The file is damaged, or is not text. Copy or save it again.")
        )
    if b"\r" in data:
        data = re.sub(rb"\r\r+\n", b"\n", data).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.isascii():
        return data
    return _with_code_page(data.decode("utf-8", "surrogateescape")).encode()


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2], data[1:200:2]
    for letters, zeros, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros) and letters.count(0) < 0.2 * len(letters):
            return encoding
    return None


def _with_code_page(text: str) -> str:
    """Read the bytes that are not UTF-8. A file edited on two systems has some of each."""
    strays = set(_NOT_UTF8.findall(text))
    if not strays:
        return text
    readings = [
        {ord(s): bytes([ord(s) - 0xDC00]).decode(page, "replace") for s in strays}
        for page in _CODE_PAGES
    ]
    letters = readings[0]
    if _SPANISH.isdisjoint(letters.values()):
        letters = next((each for each in readings if _is_spanish(text, each)), letters)
    decoded = text.translate(letters)
    runs = (run for run in _RUN.finditer(text) if _NOT_UTF8.search(run[0]))
    if doubt := next(runs, None) or _NEVER_WESTERN.search(decoded):
        raise UnreadableError(
            english(
                "The text is neither Unicode nor in a Western code page. Save it as CSV UTF-8."
            ),
            text.count("\n", 0, doubt.start()) + 1,
        )
    return decoded


def _is_spanish(text: str, letters: dict[int, str]) -> bool:
    """Windows' dashes and hard spaces are vowels elsewhere, but never stand inside a word."""
    inside_words = re.search("[A-Za-z]([\udc80-\udcff][a-z]|[\udca1\udca2])", text)
    return bool(inside_words) and _SPANISH.issuperset(letters.values())
