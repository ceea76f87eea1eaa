"""A market: a folder, its market.toml, and where its results go."""

from dataclasses import dataclass, field
from pathlib import Path

from liquida.errors import BlockedError, UsageError
from liquida.inputs.automation import Automation
from liquida.inputs.market_file import MARKET_FILE, MarketFile, glance
from liquida.inputs.sources import Source
from liquida.language import Language, english, preferred
from liquida.rulebook.definition import Rulebook, load_rulebook, rulebook_names
from liquida.rulebook.settings import Settings
from liquida.warehouse.store import DATABASE, Warehouse


@dataclass(frozen=True)
class Market:
    folder: Path
    name: str
    rulebook: Rulebook
    settings: Settings
    sources: tuple[Source, ...]
    warehouse_folder: Path
    automation: Automation = field(default_factory=Automation)

    @property
    def remote_sources(self) -> list[Source]:
        return [source for source in self.sources if source.is_remote]

    @property
    def warehouse(self) -> Warehouse:
        return Warehouse(self.warehouse_folder, self.rulebook.views, self.name)


def open_market(folder: Path, warehouse: Path | None = None) -> Market:
    """Read a market's market.toml. A fault in it blocks, as one in any other input does."""
    folder = folder.resolve()
    if not (folder / MARKET_FILE).is_file():
        raise UsageError(
            english(
                "{folder} is not a market: it has no market.toml. "
                "`liquida init` writes an empty market, and `liquida demo` an invented one.",
                folder=folder,
            )
        )
    file = MarketFile(folder / MARKET_FILE)
    rulebook = load_rulebook(file.rules(rulebook_names()))
    schedules = rulebook.schedules
    if file.is_shadow and rulebook.shadow_calculations:
        rulebook = rulebook.for_shadow()
    tables = {table.name: table for table in (*rulebook.tables, *rulebook.programme_tables)}
    name, settings, sources = file.contents(rulebook.settings, tables)
    automation = file.automation(schedules)
    warehouse_folder = (warehouse or folder / "warehouse").resolve()
    if warehouse_folder == folder or warehouse_folder.is_file():
        raise UsageError(
            english("The warehouse needs a folder of its own, which {path} is not.", path=warehouse)
        )
    return Market(
        folder, name or folder.name, rulebook, settings, sources, warehouse_folder, automation
    )


def reader_of(folder: Path) -> tuple[Language, str | None]:
    """The language in which to speak of a market, and its country's Spanish: see `speaking`."""
    language, rules = (glance(folder / MARKET_FILE, key) for key in ("language", "rules"))
    spanish = load_rulebook(rules).spanish if rules in rulebook_names() else None
    return preferred("es" if language == "es" else "en"), spanish


def open_warehouse(folder: Path, warehouse: Path | None = None) -> Warehouse:
    """A market's results, even if its market.toml is faulty or gone.

    `folder` may also be the warehouse's own, or its database.
    """
    try:
        return open_market(folder, warehouse).warehouse
    except (BlockedError, UsageError):
        folder = folder.parent if folder.name == DATABASE else folder
        for results in [warehouse] if warehouse else [folder, folder / "warehouse"]:
            if (found := Warehouse(results, (), folder.resolve().name)).has_records:
                return found.with_views_of_its_rules()
        if (folder / DATABASE).is_file() and not (folder / MARKET_FILE).exists():
            raise UsageError(
                english(
                    "{folder} has warehouse.duckdb without the revisions that it presents. Copy the"
                    " whole warehouse, or make one file of it with `liquida export`.",
                    folder=folder,
                )
            ) from None
        raise
