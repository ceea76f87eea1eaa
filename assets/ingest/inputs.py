"""A period's inputs: loading them, and telling whether they have changed."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from liquida.assets.ingest.cache import ingest_version
from liquida.assets.ingest.clock import Window
from liquida.assets.ingest.fingerprint import fingerprint
from liquida.assets.ingest.inventory import IndexedFile, Inventory
from liquida.assets.ingest.snapshot import load_inputs
from liquida.assets.market import Market
from liquida.assets.rulebook import Calculation
from liquida.assets.sql import connect
from liquida.assets.warehouse.disk import replace_bytes
from liquida.periods import Period


@dataclass(frozen=True)
class Inputs:
    market: Market
    inventory: Inventory
    calculation: Calculation
    period: Period

    @property
    def window(self) -> Window:
        market = self.market
        return Window(self.period, market.settings.timezone, market.rulebook.interval_minutes)

    @property
    def files(self) -> list[IndexedFile]:
        window, tables = self.window, self.calculation.tables
        return [each for table in tables for each in self.inventory.files_for(table, window)]

    def load(self, con: DuckDBPyConnection) -> str:
        """Fill the schema `raw`, and return its fingerprint."""
        tables = self.calculation.tables
        load_inputs(con, self.inventory, tables, self.window)
        sha256 = fingerprint(con, tables, self.window, self.market.settings)
        with suppress(OSError):
            replace_bytes(self._memo, f"{self._files_digest()} {sha256}".encode())
        return sha256

    def sha256(self) -> str:
        """The fingerprint. No row is loaded while the period's files stay the same."""
        with suppress(OSError, ValueError):
            files_digest, sha256 = self._memo.read_text(encoding="ascii").split()
            if files_digest == self._files_digest():
                return sha256
        with connect() as con:
            return self.load(con)

    @property
    def _memo(self) -> Path:
        return self.inventory.cache.folder / f"{self.period.kind}-{self.period.name}.fingerprint"

    def _files_digest(self) -> str:
        parts = (
            ingest_version(),
            self.market.settings,
            [(each.entry.recipe, each.entry.sha256) for each in self.files],
            self.inventory.faults_for(self.calculation.tables, self.window),
        )
        return hashlib.sha256(repr(parts).encode()).hexdigest()
