"""Tells a file's format by its content, since a name's suffix is often wrong."""

import unicodedata
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from liquida.inputs.discovery import SUFFIXES, is_clutter, stem_of
from liquida.inputs.reader.archive import open_zip, unpack
from liquida.inputs.reader.delimited import read_delimited
from liquida.inputs.reader.parquet import read_parquet
from liquida.inputs.reader.sheet import HeaderScore, Sheet, UnreadableError
from liquida.inputs.reader.workbook import read_workbook
from liquida.language import english

_OLE, _PARQUET = b"\xd0\xcf\x11\xe0", b"PAR1"
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")


@dataclass(frozen=True)
class Document:
    """A file, or a member of a zip. `label` tells it from the zip's other members."""

    name: str
    content: bytes
    label: str = ""

    def sheets(self, score: HeaderScore, only: str | None) -> list[Sheet]:
        if self.content.startswith(_ZIP_STARTS) and not _is_workbook(open_zip(self.content)):
            raise UnreadableError(english("The zip holds another zip. Unpack the inner one."))
        if self.content.startswith((*_ZIP_STARTS, _OLE)):
            sheets = read_workbook(self.content, score, only)
        elif self.content.startswith(_PARQUET):
            sheets = [read_parquet(self.content)]
        else:
            sheets = [read_delimited(self.content, score)]
        return [replace(sheet, file_stem=stem_of(self.name)) for sheet in sheets]


def documents(name: str, content: bytes) -> Iterator[Document]:
    if not content.startswith(_ZIP_STARTS) or _is_workbook(archive := open_zip(content)):
        yield Document(name, content)
        return
    members = sorted(filter(_is_table, archive.infolist()), key=_name)
    if not members:
        raise UnreadableError(english("The zip holds no CSV, Excel or Parquet file."))
    for member in members:
        label = _name(member) if len(members) > 1 else ""
        yield Document(_name(member), unpack(archive, member), label)


def unread_members(content: bytes) -> list[str]:
    """The files of a zip that are of no format that is read."""
    if not content.startswith(_ZIP_STARTS) or _is_workbook(archive := open_zip(content)):
        return []
    return [_name(each) for each in archive.infolist() if _is_file(each) and not _is_table(each)]


def _is_workbook(archive: zipfile.ZipFile) -> bool:
    return not {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}.isdisjoint(archive.namelist())


def _is_table(member: zipfile.ZipInfo) -> bool:
    return _is_file(member) and PurePosixPath(_name(member)).suffix.lower() in SUFFIXES


def _is_file(member: zipfile.ZipInfo) -> bool:
    parts = PurePosixPath(_name(member)).parts
    return not member.is_dir() and not any(is_clutter(part) for part in parts if part != "..")


def _name(member: zipfile.ZipInfo) -> str:
    return unicodedata.normalize("NFC", member.filename.replace("\\", "/"))
