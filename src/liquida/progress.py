"""Progress, as log records. The command line shows them; a library stays quiet."""

import logging
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from liquida.language import english, retold

LOGGER = logging.getLogger("liquida.progress")
LOGGER.propagate = False

_QUIET_SECONDS = 2

Item = TypeVar("Item")


def report(activity: str) -> None:
    indent = activity.removesuffix(activity.lstrip())
    LOGGER.info("%s%s", indent, retold(activity.lstrip()))


def warn(trouble: str) -> None:
    """What went wrong beside work that stands. A library shows this too."""
    LOGGER.warning("%s", retold(trouble))


def tracked(items: Sequence[Item], what: str) -> Iterator[Item]:
    """Yield the items, and say how far the work is whenever it has been quiet for a while."""
    spoken = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - spoken > _QUIET_SECONDS:
            of_all = english("{done:d} of {all:d} {what:t}", done=done, all=len(items), what=what)
            report(f"  {of_all}")
            spoken = time.monotonic()
        yield item
