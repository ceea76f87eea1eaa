"""Keeps Ctrl-C from being lost in a library that catches everything."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType


@contextmanager
def keeping_interrupts() -> Iterator[None]:
    """dbt stops its queries only for a KeyboardInterrupt, and then reports it as a failure.

    So the block gets that, and afterwards the handler that was in place has its turn: Python's
    own, or the one by which Dagster cancels a run.
    """
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    received: list[FrameType | None] = []

    def interrupt(_: int, frame: FrameType | None) -> None:
        received.append(frame)
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if received:
            handler(signal.SIGINT, received[0])
