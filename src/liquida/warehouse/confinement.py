"""A connection for SQL that a user wrote: it reads the published files, and can write none.

DuckDB cannot allow a path for reading only. So its own access to the disk is switched off, and the
views get their files from a file system that has no way to write.
"""

import glob
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from threading import Lock, get_ident
from typing import Any

from duckdb import DuckDBPyConnection
from fsspec import AbstractFileSystem

from liquida.language import english

# The views name their files by plain paths, so that any client can read them. A temporary macro
# takes precedence over the function that they call, and sends those paths to `_PublishedFiles`.
# The database file is open already, and stays readable.
_CONFINE = """
CREATE TEMP MACRO published(paths) AS ['published://' || path FOR path IN paths];
CREATE TEMP MACRO read_parquet
    (paths) AS TABLE (FROM system.main.read_parquet(paths)),
    (paths, hive_partitioning) AS TABLE (
        FROM system.main.read_parquet(published(paths), hive_partitioning := hive_partitioning)
    ),
    (paths, hive_partitioning, hive_types) AS TABLE (
        FROM system.main.read_parquet(
            published(paths), hive_partitioning := hive_partitioning, hive_types := hive_types
        )
    );
SET temp_directory = '';
SET allowed_directories = ['published://'];
SET enable_external_access = false;
SET disabled_filesystems = 'LocalFileSystem';
SET lock_configuration = true;
"""


def confine(con: DuckDBPyConnection, paths: Iterable[str]) -> None:
    """Leave the connection `paths` to read, and no path to write, not even one to spill to."""
    con.register_filesystem(_PublishedFiles(paths))
    con.execute(_CONFINE)


class _PublishedFiles(AbstractFileSystem):  # type: ignore[misc]
    """The base class implements nothing that changes a file, and this one adds only reading."""

    protocol = "published"
    cachable = False

    def __init__(self, paths: Iterable[str]) -> None:
        super().__init__()
        self._paths = set(map(Path, paths))

    def open(self, path: str, mode: str = "rb", **options: Any) -> "_SharedFile":
        if mode != "rb":
            raise PermissionError(english("A query can only read."))
        return _SharedFile(self._local(path))

    def glob(self, path: str, **options: Any) -> list[str]:
        # A missing file is listed too, so that opening it fails and no query passes over it.
        pattern = self._local(path).as_posix()
        return glob.glob(pattern) or [pattern]  # noqa: PTH207

    def info(self, path: str, **options: Any) -> dict[str, Any]:
        return {"name": path, "type": "file", "size": self._local(path).stat().st_size}

    def modified(self, path: str) -> datetime:
        return datetime.fromtimestamp(self._local(path).stat().st_mtime, UTC)

    def _local(self, path: str) -> Path:
        local = Path(path.removeprefix(f"{self.protocol}://"))
        if local not in self._paths:
            raise PermissionError(english("{path} is not a published result.", path=local))
        return local


class _SharedFile:
    """DuckDB's threads seek and read in one open file at once, so each has its own position."""

    def __init__(self, path: Path) -> None:
        self._file, self._lock = path.open("rb"), Lock()
        self._positions: dict[int, int] = {}

    def seek(self, position: int) -> None:
        self._positions[get_ident()] = position

    def tell(self) -> int:
        return self._positions.get(get_ident(), 0)

    def read(self, size: int) -> bytes:
        with self._lock:
            self._file.seek(self.tell())
            content = self._file.read(size)
            self.seek(self._file.tell())
        return content

    def close(self) -> None:
        self._file.close()
