"""A run whose first step reads a revision instead of a market's files."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import TypeAdapter

from liquida.compare.overlay import load_overlaid
from liquida.compare.scenario import Overlay
from liquida.compare.settings import changed_settings
from liquida.findings import Finding, Severity
from liquida.inputs.carried import load_carried
from liquida.inputs.context import load_stored_context
from liquida.inputs.extensions import load_stored_extensions
from liquida.inputs.market import Market
from liquida.inputs.stored import load_stored
from liquida.language import english
from liquida.periods import Period
from liquida.rulebook.definition import Carried, Computation
from liquida.run.scratch import ScratchRun
from liquida.run.verdicts import Ingested
from liquida.sql import name
from liquida.warehouse.figures import keeping_published_mw
from liquida.warehouse.records import Revision

OVERLAY: TypeAdapter[Overlay | None] = TypeAdapter(Overlay | None)


@dataclass
class Replay(ScratchRun):
    revision: Revision
    overlay: Overlay | None = None

    def compute(self, step: Computation) -> None:
        """Compute as usual, but keep a published capacity if the new one is within a kilowatt.

        Solvers end that little apart on another system, and it would move the cents built on them.
        """
        super().compute(step)
        with self.connection() as con:
            for view in (self.revision.views[t] for t in step.writes if t in self.revision.views):
                con.execute(
                    keeping_published_mw(f"computed.{name(view.name)}", view, self.revision)
                )

    def _load(self, con: DuckDBPyConnection) -> Ingested:
        revision, calculation = self.revision, self.calculation
        if self.overlay:
            cache = self.market.warehouse_folder / "cache"
            load_overlaid(con, revision, self.overlay, calculation, self.window, cache)
        else:
            load_stored(con, revision, calculation, self.window)
        load_stored_context(con, revision, calculation)
        load_stored_extensions(con, revision)
        lacking = self._take_studies(con)
        settings = self.market.settings.document()
        return Ingested(revision.inputs_sha256, settings, dict(revision.files), lacking)

    def _recomputed(self, ingested: Ingested) -> Revision:
        return self.revision

    def _take_studies(self, con: DuckDBPyConnection) -> list[Finding]:
        """Take the results of those that were replayed first. Return any that is not to be had."""
        lacking: dict[Period, str] = {}
        overlaid = {file.table for file in self.overlay.files} if self.overlay else set()
        for carried in (each for each in self.calculation.carried if each.is_prerequisite):
            table, needed = f"raw.{name(carried.name)}", self._needed(con, carried)
            if replayed := list(filter(None, map(self.market.warehouse.latest, needed))):
                con.execute(f"drop table {table}")
                load_carried(con, carried, replayed, self.period)
            if overlaid.isdisjoint([carried.only_with, *carried.stand_ins]):
                continue
            if not needed:
                con.execute(f"delete from {table}")
            at_hand = con.execute(f"select distinct kind, period from {table}").fetchall()
            for study in (each for each in needed if (each.kind, each.name) not in at_hand):
                lacking[study] = english(
                    "With this overlay, {period} needs a study ({study}), and revision {number} "
                    "had none to start from. Settle a copy of the market.",
                    period=self.period.name,
                    study=study,
                    number=self.revision.number,
                )
        return [Finding("missing_declaration", Severity.ERROR, text) for text in lacking.values()]

    def _needed(self, con: DuckDBPyConnection, carried: Carried) -> list[Period]:
        if carried.only_with and not con.table(f"raw.{name(carried.only_with)}").fetchall():
            return []
        tables = (con.table(f"raw.{name(table)}") for table in carried.stand_ins)
        given = [days for rows in tables for days in rows.select("valid_from, valid_to").fetchall()]
        return carried.periods_besides(self.period, given)


def stored_market(revision: Revision, changes: Mapping[str, Any], warehouse: Path) -> Market:
    """The market as a revision remembers it, with some settings changed."""
    rulebook, settings = revision.rulebook, changed_settings(revision, changes)
    return Market(revision.folder, str(revision.period), rulebook, settings, (), warehouse)
