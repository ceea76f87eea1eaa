"""A period's inputs: loading them, and telling whether they have changed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from duckdb import DuckDBPyConnection

from liquida.inputs.carried import load_carried, offer_carried
from liquida.inputs.clock import Window
from liquida.inputs.extensions import ExtensionFile, load_extensions, read_extensions
from liquida.inputs.fingerprint import fingerprint
from liquida.inputs.inventory import IndexedFile, Inventory
from liquida.inputs.loading import load_inputs
from liquida.inputs.market import Market
from liquida.inputs.memo import Memo
from liquida.inputs.programme_files import dated
from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.rulebook.definition import Calculation, Carried
from liquida.rulebook.settings import Settings
from liquida.rulebook.tables import Table
from liquida.sql import connect
from liquida.warehouse.ledger import latest_issues
from liquida.warehouse.records import Revision, Sealed


@dataclass(frozen=True)
class Inputs:
    """What a period would use at this moment: files, settings and other periods' results."""

    market: Market
    inventory: Inventory
    period: Period

    def __post_init__(self) -> None:
        if self.inventory.extracts:
            own = self.inventory.of_period(self.calculation.tables, self.window)
            object.__setattr__(self, "inventory", own)

    @property
    def calculation(self) -> Calculation:
        return self.market.rulebook.calculation(self.period.kind)

    @property
    def dated_period(self) -> Period:
        """A programme's days come from its files."""
        return dated(self._on_clock(self.period), self.inventory.spans)

    @cached_property
    def window(self) -> Window:
        billed = self.dated_period
        return replace(self._on_clock(self.calculation.days_read(billed)), billed=billed)

    @cached_property
    def settings(self) -> Settings:
        return self.calculation.settings_for(self.dated_period, self.market.settings)

    @property
    def files(self) -> list[IndexedFile]:
        return [each for table in self.calculation.tables for each in self.files_of(table)]

    def files_of(self, table: Table) -> list[IndexedFile]:
        if table.end_table:
            return self.inventory.files_named(table.name)
        return self.inventory.files_for(table, self.window)

    @cached_property
    def extensions(self) -> list[ExtensionFile]:
        """The market's own checks and models. They serve settlements, and no study or programme."""
        if self.period.kind not in (PRELIMINARY, DEFINITIVE):
            return []
        return read_extensions(self.market.folder, self.market.warehouse_folder)

    @property
    def file_hashes(self) -> dict[str, str]:
        hashes = {each.file.name: each.entry.sha256 for each in self.files}
        return hashes | {each.name: each.sha256 for each in self.extensions}

    @cached_property
    def prerequisites(self) -> list["Inputs"]:
        """The periods that must be published, on today's inputs, before this one is."""
        needed = (each for each in self.calculation.carried if each.is_prerequisite)
        periods = dict.fromkeys(period for each in needed for period in self._periods_of(each))
        return [Inputs(self.market, self.inventory, period) for period in periods]

    @cached_property
    def current(self) -> Revision | None:
        """The latest revision, if it has exactly these inputs."""
        latest = self.market.warehouse.latest(self.period)
        return latest if latest and self.have(latest.inputs_sha256) else None

    @cached_property
    def lacking(self) -> list["Inputs"]:
        return [each for each in self.prerequisites if each.current is None]

    @property
    def circumstances(self) -> list[object]:
        """What the results depend on besides rows and settings."""
        programme = self.inventory.programme
        return [
            *(str(each.period) for each in self.lacking),
            *([programme.stage.name] if programme else []),
            *((each.name, each.text) for each in self.extensions),
        ]

    def load(self, con: DuckDBPyConnection) -> str:
        """Fill the schema `raw`, and return its fingerprint."""
        tables, carried = self.calculation.tables, self.calculation.carried
        loaded = load_inputs(con, self.inventory, tables, self.window)
        for each in carried:
            load_carried(con, each, self.revisions[each.name], self.period)
        offer_carried(con, carried)
        load_extensions(con, self.extensions)
        taken = fingerprint(
            con,
            tables,
            self.window,
            self.settings,
            carried={each.name: self.unhashed(each) for each in carried}
            | {table.end_table: () for table in tables if table.end_table},
            circumstances=self.circumstances,
        )
        self.memo.remember(con, taken, loaded)
        return taken.sha256

    def sha256(self) -> str:
        """The fingerprint. The readings are loaded only if it is not one that was taken before."""
        if known := self.memo.recall():
            return known
        with connect() as con:
            return self.load(con)

    def have(self, sha256: str | None) -> bool:
        """Whether that is the fingerprint. One table that differs is enough to say no."""
        return sha256 is not None and not self.memo.rules_out(sha256) and self.sha256() == sha256

    @cached_property
    def memo(self) -> Memo:
        return Memo(self)

    @cached_property
    def revisions(self) -> dict[str, list[Sealed]]:
        """Those of each carried table. Listed once, so that what is hashed is what is loaded."""
        return {each.name: self._sources_of(each) for each in self.calculation.carried}

    def _sources_of(self, carried: Carried) -> list[Sealed]:
        warehouse = self.market.warehouse
        source: Callable[[Period], Sealed | None] = warehouse.latest
        if carried.is_prerequisite:
            source = {each.period: each.current for each in self.prerequisites}.get
        elif carried.is_from_ledger:
            source = latest_issues(warehouse.ledger.issues()).get
        return list(filter(None, map(source, self._periods_of(carried))))

    def unhashed(self, carried: Carried) -> tuple[str, ...]:
        """Only the first release stored no digest of its rules."""
        sources = self.revisions[carried.name]
        is_newer = any(isinstance(each, Revision) and each.rules_sha256 for each in sources)
        return () if is_newer else carried.added_columns

    def _on_clock(self, period: Period) -> Window:
        return Window(period, self.market.settings.timezone, self.market.rulebook.interval_minutes)

    def _periods_of(self, carried: Carried) -> list[Period]:
        if carried.only_with and not self.inventory.has_rows(carried.only_with):
            return []
        return carried.periods_besides(self.period, self.inventory.validities(carried.stand_ins))
