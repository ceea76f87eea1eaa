"""A revision's hashes: `revision.sha256` covers `revision.json`, which covers the other files."""

import re
import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from liquida.errors import DamagedError
from liquida.language import N_, english
from liquida.warehouse import disk

MANIFEST = "revision.json"
ADDED = N_("added after publication. Nothing reads it: move it elsewhere")
MISSING = N_("missing")

REMEDY = N_(
    "Restore the revision's folder from a backup. If there is none, move that folder out of the"
    " warehouse and settle its period again."
)

# What macOS and Windows leave in a folder that someone has only looked at, or copied.
_FILE_BROWSERS_OWN = re.compile(r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini", re.IGNORECASE)
# File systems stamp coarsely, so a file that is this fresh could change and keep its stamp.
_STAMP_GRAIN_NS = 2_000_000_000


@dataclass(frozen=True)
class Damage:
    path: Path
    cause: str

    def __str__(self) -> str:
        return english("{subject}: {cause:t}.", subject=self.path, cause=self.cause)


def hashes_in(folder: Path) -> dict[str, str]:
    return {name: disk.sha256(folder / name) for name in _names_in(folder)}


def write_checksum(folder: Path, manifest: str = MANIFEST) -> None:
    """In the form that `sha256sum --check` reads."""
    line = f"{disk.sha256(folder / manifest)}  {manifest}\n"
    (folder / _checksum_of(manifest)).write_bytes(line.encode())


def manifest_damage(folder: Path, manifest: str = MANIFEST) -> Iterator[Damage]:
    checksum, pattern = _checksum_of(manifest), f"([0-9a-f]{{64}})  {re.escape(manifest)}\n"
    try:
        line = re.fullmatch(pattern.encode(), (folder / checksum).read_bytes())
    except OSError as error:
        yield _unreadable(folder / checksum, error)
        return
    if line is None:
        yield Damage(folder / checksum, english("damaged: it holds no hash"))
    else:
        yield from changed_files(folder, {manifest: line[1].decode()}, listed_in=checksum)


def changed_files(
    folder: Path, hashes: Mapping[str, str], listed_in: str = MANIFEST
) -> Iterator[Damage]:
    for name, expected in hashes.items():
        try:
            if _sha256(folder / name) != expected:
                cause = english("damaged: it does not match its hash in {list:t}", list=listed_in)
                yield Damage(folder / name, cause)
        except OSError as error:
            yield _unreadable(folder / name, error)


def added_files(
    folder: Path, hashes: Mapping[str, str], manifest: str = MANIFEST
) -> Iterator[Damage]:
    for name in sorted(set(_names_in(folder)) - {manifest, _checksum_of(manifest), *hashes}):
        if not _FILE_BROWSERS_OWN.fullmatch(name.rpartition("/")[2]):
            yield Damage(folder / name, ADDED)


def refuse(damage: Iterable[Damage], remedy: str = REMEDY) -> None:
    for first in damage:
        raise DamagedError(f"{first} {remedy} {english('`liquida verify` lists all damage.')}")


def _checksum_of(manifest: str) -> str:
    return manifest.replace(".json", ".sha256")


def _names_in(folder: Path) -> list[str]:
    return [path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir()]


def _unreadable(path: Path, error: OSError) -> Damage:
    is_missing = isinstance(error, FileNotFoundError | NotADirectoryError)
    cause = MISSING if is_missing else english("unreadable: {cause}", cause=error.strerror)
    return Damage(path, cause)


def _sha256(path: Path) -> str:
    """One command asks after a revision many times, and should read it once."""
    status = path.stat()
    # On Windows `st_ctime` is the time of creation, and only `st_mtime` tells of a recent change.
    if time.time_ns() - max(status.st_ctime_ns, status.st_mtime_ns) < _STAMP_GRAIN_NS:
        return disk.sha256(path)
    return _remembered(path, (status.st_size, status.st_mtime_ns, status.st_ctime_ns))


@lru_cache(maxsize=1 << 16)
def _remembered(path: Path, stamp: tuple[int, ...]) -> str:
    return disk.sha256(path)
