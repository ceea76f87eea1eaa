"""What a worker process does: it settles each period that it is sent, until its parent ends."""

import gc
import logging
import os
import signal
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing import parent_process
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Thread

from liquida import progress
from liquida.errors import LiquidaError
from liquida.inputs.market import open_market
from liquida.orchestration.local.gc_tuning import collect_seldom
from liquida.orchestration.local.launching import Result, Runner
from liquida.orchestration.local.loading import import_libraries


class _Forwarder(logging.Handler):
    def __init__(self, pipe: Connection) -> None:
        super().__init__()
        self._pipe = pipe

    def emit(self, record: logging.LogRecord) -> None:
        self._pipe.send(record.getMessage())


def serve(pipe: Connection, folder: Path, warehouse: Path, months: Sequence[str]) -> None:
    """Answer each period with lines of progress, and then its result."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()
    progress.LOGGER.addHandler(_Forwarder(pipe))
    progress.LOGGER.setLevel(logging.INFO)
    collect_seldom()
    import_libraries()
    from liquida.assets.resources import WorkerResource
    from liquida.orchestration.jobs import Launcher

    runner = None
    with suppress(EOFError, ConnectionError, KeyboardInterrupt):
        while True:
            period, origin = pipe.recv()
            try:
                if runner is None:
                    market = open_market(folder, warehouse)
                    runner = Runner(market, months, Launcher(market, months, WorkerResource))
                pipe.send(runner.attempt(period, origin))
            except LiquidaError as error:
                pipe.send(Result(period, "failed", cause=str(error)))
            gc.collect()


def _end_with_parent() -> None:
    """An orphan would hold its period's lock. Ending at any moment harms nothing published."""
    parent = parent_process()
    assert parent, "only a worker serves"
    parent.join()
    os._exit(1)
