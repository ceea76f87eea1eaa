"""Tells whether files have stopped changing, so that an unattended run reads none half copied."""

import hashlib
import time
from collections.abc import Callable
from contextlib import suppress

from liquida.errors import BlockedError, LiquidaError
from liquida.inputs.discovery import extension_paths, find_files
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.market_file import MARKET_FILE, PROGRAMME_FILE
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.programme import open_programme, programme_names
from liquida.inputs.programme_files import find_programme_files
from liquida.periods import Period

MAX_WAIT_SECONDS = 3600


def stamps_digest(market: Market) -> str:
    """Changes whenever an input file is written, added or removed. No file is opened.

    Stamps are compared with each other and never with the clock, which a file server may not share.
    """
    tables = market.rulebook.tables
    files, _ = find_files(market.folder, tables, market.sources, market.warehouse_folder)
    tomls = [market.folder / MARKET_FILE]
    for name in programme_names(market.folder):
        # One broken programme must hold up nothing else.
        with suppress(LiquidaError):
            programme = open_programme(market, name)
            tomls.append(programme.folder / PROGRAMME_FILE)
            files += find_programme_files(market, programme)[0]
    stamps = []
    own = extension_paths(market.folder, market.warehouse_folder).values()
    for path in (*tomls, *own, *(file.path for file in files)):
        with suppress(OSError):
            status = path.stat()
            stamps.append((str(path), status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return _digest(stamps)


def contents_digest(inputs: Inputs) -> str:
    """The bytes that a period and its prerequisites would read, and the settings.

    An extract lands whole, and its source may never be at rest, so it does not count.
    """
    own = (each for each in inputs.files if not each.file.is_extract)
    files = sorted({(each.file.name, each.entry.sha256) for each in own})
    needed = [contents_digest(each) for each in inputs.prerequisites]
    market = inputs.market
    files += [(each.name, each.sha256) for each in inputs.extensions]
    return _digest([market.settings, market.sources, inputs.inventory.programme, files, needed])


def contents_at_rest(reopen: Callable[[], Market], period: Period) -> str | None:
    """Wait until the files have stayed the same for a while. None, if they never do."""
    deadline = time.monotonic() + MAX_WAIT_SECONDS
    while time.monotonic() < deadline:
        market = reopen()
        before = stamps_digest(market)
        time.sleep(market.automation.sensor.quiet_seconds)
        if stamps_digest(market) != before:
            continue
        try:
            contents = contents_digest(Inputs(reopen(), take_inventory(market, period), period))
        except BlockedError:
            contents = None
        if stamps_digest(market) == before:
            return contents
    return None


def _digest(parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]
