"""A programme: a folder of a market's `programmes/`, with its programme.toml."""

import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from liquida.errors import UsageError
from liquida.inputs.discovery import is_clutter
from liquida.inputs.market import Market
from liquida.inputs.market_file import PROGRAMME_FILE, MarketFile, suggestion
from liquida.inputs.sources import Source
from liquida.language import english
from liquida.periods import PROGRAMME, is_programme_name, programme_period
from liquida.rulebook.definition import Stage
from liquida.rulebook.tables import PROGRAMME_FOLDER
from liquida.wording import either


@dataclass(frozen=True)
class Programme:
    name: str
    folder: Path = field(repr=False)
    stage: Stage
    sources: tuple[Source, ...]


def programme_folders(market_folder: Path) -> dict[str, Path]:
    """Every folder that is meant as a programme. One whose name starts with _ is set aside."""
    return {
        unicodedata.normalize("NFC", path.name): path
        for path in sorted((market_folder / PROGRAMME_FOLDER).glob("[!_]*"))
        if path.is_dir() and ((path / PROGRAMME_FILE).is_file() or not is_clutter(path.name))
    }


def programme_names(market_folder: Path) -> list[str]:
    """The programmes that can be run."""
    return [
        name
        for name, folder in programme_folders(market_folder).items()
        if is_programme_name(name) and (folder / PROGRAMME_FILE).is_file()
    ]


def open_programme(market: Market, name: str) -> Programme:
    """Read a programme's programme.toml. A fault in it blocks, as one in market.toml does."""
    stages = market.rulebook.calculation(PROGRAMME).stages
    folder = programme_folders(market.folder).get(name)
    if folder is None:
        denial = english('There is no programme "{name}".', name=name)
        raise UsageError(f"{denial} {_choices(market, name)}")
    programme_period(name)
    place = f"{PROGRAMME_FOLDER}/{name}/{PROGRAMME_FILE}"
    if not (folder / PROGRAMME_FILE).is_file():
        choices = either([f'stage = "{stage.name}"' for stage in stages])
        raise UsageError(
            english(
                "{file} is missing. Write that file, with {choices:t}.", file=place, choices=choices
            )
        )
    tables = {table.name: table for table in market.rulebook.programme_tables}
    stage, sources = MarketFile(folder / PROGRAMME_FILE, place).programme(stages, tables)
    return Programme(name, folder, stage, sources)


def _choices(market: Market, name: str) -> str:
    names = programme_names(market.folder)
    if not names:
        return english(
            "The market has none: each is a folder of {folder} with a {file}.",
            folder=market.folder / PROGRAMME_FOLDER,
            file=PROGRAMME_FILE,
        )
    listed = english("The market has {names}.", names=", ".join(names))
    hint = suggestion(name, names)
    return listed + hint if hint.endswith("?") else listed
