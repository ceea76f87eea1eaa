"""Opens zips within the limits, and without writing to disk."""

import io
import zipfile
import zlib

from liquida.inputs.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MAX_ZIP_MEMBERS
from liquida.inputs.reader.sheet import UnreadableError
from liquida.language import english

_DAMAGED = english("The file is cut off or damaged. Copy it again.")


def open_zip(content: bytes) -> zipfile.ZipFile:
    """No member unpacks past its declared size, so the declared sizes can be trusted."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise UnreadableError(_DAMAGED) from None
    members = archive.infolist()
    if len(members) > MAX_ZIP_MEMBERS:
        raise UnreadableError(
            english(
                "The zip is over the limit of {limit:,} files. Split it.", limit=MAX_ZIP_MEMBERS
            )
        )
    if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES >> 30
        raise UnreadableError(
            english("The file unpacks to over the limit of {limit} GiB. Split it.", limit=limit)
        )
    for member in members:
        check_size(member.file_size)
    return archive


def unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & 1:
        raise UnreadableError(english("The zip has a password. Pack it without one."))
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableError(
            english("The zip is not packed by Deflate. Pack it again, or unpack it.")
        )
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
        raise UnreadableError(_DAMAGED) from None


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        limit = MAX_FILE_BYTES >> 30
        raise UnreadableError(
            english("A file is over the limit of {limit} GiB, unpacked. Split it.", limit=limit)
        )
