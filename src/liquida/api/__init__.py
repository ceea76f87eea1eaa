"""The public functions, which the command line calls too. `liquida` itself offers them."""

from os import PathLike
from pathlib import Path

Folder = str | PathLike[str]


def folders(market: Folder, warehouse: Folder | None) -> tuple[Path, Path | None]:
    return Path(market), None if warehouse is None else Path(warehouse)
