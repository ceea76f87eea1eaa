"""Progress, as log records. The command line shows them; a library stays quiet."""

import logging
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

LOGGER = logging.getLogger("liquida.progress")
LOGGER.propagate = False

_QUIET_SECONDS = 2

Item = TypeVar("Item")


def report(activity: str) -> None:
    LOGGER.info("%s", activity)


def tracked(items: Sequence[Item], what: str) -> Iterator[Item]:
    """Yield the items, and say how far the work is whenever it has been quiet for a while."""
    spoken = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - spoken > _QUIET_SECONDS:
            report(f"  {done} of {len(items)} {what}")
            spoken = time.monotonic()
        yield item
