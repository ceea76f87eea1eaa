"""The files of a market's own checks and models. They are inputs of every settlement."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from liquida.inputs.discovery import extension_paths
from liquida.inputs.market_file import read_text
from liquida.warehouse.catalog import file_rows
from liquida.warehouse.records import Revision

_STORED = "inputs/extensions.parquet"
_IS_LOADED = "from duckdb_tables() where schema_name = 'raw' and table_name = 'extensions'"


class ExtensionFile(NamedTuple):
    """`text` is the same whichever encoding and line ends it was saved with.

    One that cannot be read has the `cause` instead.
    """

    name: str
    text: str | None
    cause: str | None
    sha256: str


def read_extensions(folder: Path, warehouse: Path) -> list[ExtensionFile]:
    files = []
    for name, path in extension_paths(folder, warehouse).items():
        try:
            text = read_text(path)
            sha256 = hashlib.sha256(path.read_bytes()).hexdigest()
            files.append(ExtensionFile(name, text, None, sha256))
        except (OSError, ValueError) as error:
            files.append(ExtensionFile(name, None, getattr(error, "strerror", str(error)), ""))
    return files


def load_extensions(con: DuckDBPyConnection, files: Sequence[ExtensionFile]) -> None:
    """Put them in `raw`, all of which a revision stores. Most markets have none, and no table."""
    if files:
        columns = ", ".join(f"{column} varchar" for column in ExtensionFile._fields)
        con.execute(f"create table raw.extensions ({columns})")
        con.executemany("insert into raw.extensions values (?, ?, ?, ?)", files)


def load_stored_extensions(con: DuckDBPyConnection, revision: Revision) -> None:
    if _STORED in revision.stored:
        con.execute(f"create table raw.extensions as from {file_rows(revision.folder / _STORED)}")


def loaded_extensions(con: DuckDBPyConnection) -> list[ExtensionFile]:
    if not con.execute(_IS_LOADED).fetchall():
        return []
    return [ExtensionFile(*row) for row in con.sql("from raw.extensions order by name").fetchall()]
