"""What goes into the reader and what comes out of it."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, ConfigDict

from liquida.findings import Finding

if TYPE_CHECKING:
    import pyarrow as pa


class Source(BaseModel):
    """One [[sources]] entry of market.toml: files, and how to read them."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    table: str
    files: str
    columns: dict[str, str] = {}
    sheet: str | None = None
    date_format: str | None = None
    decimal: Literal[".", ","] | None = None


@dataclass(frozen=True)
class InputFile:
    """A file of a table. `name` is its path inside the market, with forward slashes."""

    path: Path
    name: str
    table: str
    source: Source | None = None


@dataclass(frozen=True)
class Fault:
    """A finding of the reader, with the stamps of the rows that it is about, when known.

    `rows_lost` says that whole rows are absent because of it, so that what they would
    have held may be missed further on.
    """

    finding: Finding
    first_utc: datetime | None = None
    last_utc: datetime | None = None
    rows_lost: bool = False


@dataclass(frozen=True)
class ParsedFile:
    """A file's typed rows: each column under its stored name, then `file` and `row_number`."""

    rows: pa.Table
    faults: tuple[Fault, ...] = ()
