"""Writing files so that a crash or a power cut leaves them whole or absent."""

import hashlib
import json
import os
import shutil
import stat
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from liquida.errors import LiquidaError
from liquida.language import english

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_RETRY_SECONDS = (0.01, 0.03, 0.1, 0.3, 1)


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Turn a full disk or a refused write into a message."""
    try:
        yield
    except (
        OSError,
        duckdb.IOException,
        duckdb.TransactionException,
        duckdb.FatalException,
    ) as error:
        reason = getattr(error, "strerror", None) or error
        raise LiquidaError(
            english(
                "{folder}: cannot write the warehouse: {cause:t}. What was published is unchanged."
                " Free some space or check the permissions, or name another folder with"
                " --warehouse.",
                folder=folder,
                cause=reason,
            )
        ) from error


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def json_bytes(document: object) -> bytes:
    # A file name that is not Unicode is spelled with "?" rather than stopping the run.
    text = json.dumps(document, indent=1, ensure_ascii=False, default=str)
    return f"{text}\n".encode(errors="replace")


def seal(path: Path) -> None:
    """Flush a file to the disk and make it read-only."""
    with path.open("r+b") as file:
        os.fsync(file.fileno())
    path.chmod(path.stat().st_mode & ~_WRITABLE)


def sync_folder(folder: Path) -> None:
    """Flush a folder's entries, where the file system can: Windows and some shares cannot."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def move_into_place(draft: Path, folder: Path, root: Path) -> None:
    """Seal a finished folder, and give it its place under `root` in one step."""
    for path in (*draft.rglob("*"), draft):
        (sync_folder if path.is_dir() else seal)(path)
    folder.parent.mkdir(parents=True, exist_ok=True)
    draft.rename(folder)
    for parent in folder.relative_to(root).parents:
        sync_folder(root / parent)


def replace_bytes(path: Path, content: bytes) -> None:
    """Replace a file in one step. Of two writers at once, one wins whole."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}.tmp")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
    sync_folder(path.parent)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write, which then takes the place of a user's file in one step."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with scratch_folder(path.with_name(f".liquida-{uuid.uuid4().hex[:8]}")) as scratch:
            yield scratch / path.name
            _replace(scratch / path.name, path)
    except OSError as error:
        raise LiquidaError(
            english(
                "{path} cannot be written: {cause}. Close it if it is open in another program,"
                " or name another file.",
                path=path,
                cause=error.strerror or error,
            )
        ) from error


def replace_sealed(source: Path, target: Path) -> None:
    """Move a file over a read-only one, which Windows refuses to do unaided."""
    if sys.platform == "win32" and target.exists():
        target.chmod(stat.S_IWRITE)
        try:
            _replace(source, target)
        finally:
            target.chmod(stat.S_IREAD)
    else:
        source.replace(target)


def _replace(source: Path, target: Path) -> None:
    """Windows refuses while a reader or a virus scanner has either file open, mostly not long."""
    for seconds in _RETRY_SECONDS if sys.platform == "win32" else ():
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(seconds)
    source.replace(target)


@contextmanager
def scratch_folder(folder: Path) -> Iterator[Path]:
    """An empty folder, cleared of what a killed process left, and gone afterwards."""
    remove_folder(folder)
    folder.mkdir(parents=True)
    try:
        yield folder
    finally:
        remove_folder(folder)


def remove_folder(folder: Path) -> None:
    for path in folder.rglob("*"):
        if path.is_file():
            with suppress(OSError):
                path.chmod(stat.S_IREAD | stat.S_IWRITE)
    shutil.rmtree(folder, ignore_errors=True)
