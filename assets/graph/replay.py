"""A run whose first step reads a revision instead of a market's files."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import Field, ValidationError

from liquida.assets.graph.ledger import Ingested
from liquida.assets.graph.resources import MarketResource
from liquida.assets.graph.run import Run
from liquida.assets.ingest.stored import load_stored
from liquida.assets.market import Market
from liquida.assets.rulebook import load_rulebook
from liquida.assets.warehouse.records import Revision, RunRecord, read_revision
from liquida.errors import UsageError
from liquida.periods import Period


@dataclass
class Replay(Run):
    revision: Revision

    def prepare(self, settle: Callable[[Period], None]) -> None:
        """What the revision took from studies is among its stored inputs."""

    def _load(self, con: DuckDBPyConnection) -> Ingested:
        revision = self.revision
        load_stored(con, revision, self.calculation, self.window)
        settings = self.market.settings.model_dump(mode="json")
        return Ingested(revision.inputs_sha256, settings, dict(revision.files), [])

    def _present(self, recorded: RunRecord) -> None:
        """Nobody reads a scratch warehouse's database or reports."""


class ReplayResource(MarketResource):
    """`folder` is a revision's, and `warehouse` a scratch folder."""

    warehouse: str = Field(description="An empty folder for the results.")
    changes: str = Field("{}", description="The settings to change, as a JSON object.")

    def _start(self, kind: str, partition: str) -> Run:
        revision = read_revision(Path(self.folder))
        market = stored_market(revision, json.loads(self.changes), Path(self.warehouse))
        return Replay(market, market.rulebook.calculation(kind), revision.period, revision)


def stored_market(revision: Revision, changes: Mapping[str, Any], warehouse: Path) -> Market:
    """The market as a revision remembers it, with some settings changed."""
    if "timezone" in changes:
        raise UsageError("Stored inputs are already on their clock, so timezone cannot change.")
    rulebook = load_rulebook(revision.rules)
    try:
        settings = rulebook.settings.model_validate({**revision.settings, **changes})
    except ValidationError as failure:
        causes = (f"{'.'.join(map(str, e['loc']))}: {e['msg']}." for e in failure.errors())
        raise UsageError(f"The settings cannot be used. {' '.join(causes)}") from None
    return Market(revision.folder, str(revision.period), rulebook, settings, (), warehouse)
