"""Worker processes that settle one period at a time each.

The standard library's pools give up all their work when one process dies. Here that costs only the
period that it was settling.
"""

import multiprocessing
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import forkserver
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from liquida.errors import LiquidaError
from liquida.inputs.market import Market
from liquida.language import english
from liquida.orchestration.local import worker
from liquida.orchestration.local.launching import Result
from liquida.orchestration.local.machine import usable_cores
from liquida.periods import Period
from liquida.progress import report
from liquida.rulebook.definition import Computation
from liquida.warehouse.records import Origin

# Windows waits for at most 63 pipes at once.
MAX_WORKERS = 60


class Pool:
    """A pool of workers. Imports start in the background at once, and workers when needed."""

    def __init__(self, market: Market, months: Sequence[str], size: int) -> None:
        self._size = min(size, MAX_WORKERS)
        self._orders = (market.folder, market.warehouse_folder, months)
        self._threads = max(1, usable_cores() // self._size)
        self._processes: dict[Connection, BaseProcess] = {}
        self._busy: dict[Connection, Period] = {}
        with _environment(self._threads):
            # The classes of a context and of its pipes differ from one system to another.
            self._context: Any = multiprocessing.get_context(_start_method(market))

    @property
    def has_room(self) -> bool:
        return len(self._busy) < self._size

    def submit(self, period: Period, origin: Origin) -> None:
        idle = (p for p, each in self._processes.items() if p not in self._busy and each.is_alive())
        pipe = next(idle, None) or self._start()
        self._busy[pipe] = period
        # If the worker has just died, `next_result` says so.
        with suppress(OSError):
            pipe.send((period, origin))

    def next_result(self) -> Result:
        """Relay the workers' progress until a period ends."""
        while True:
            ready = wait(list(self._busy))
            pipe, period = next(each for each in self._busy.items() if each[0] in ready)
            try:
                message: str | Result = pipe.recv()
            except (EOFError, OSError):
                message = Result(period, "failed", cause=_cause_of_death(self._processes[pipe]))
            if isinstance(message, str):
                report(f"{period}: {message.removeprefix(f'{period.name}:').strip()}")
                continue
            del self._busy[pipe]
            if message.outcome == "failed":
                # Whatever went wrong must not linger for the next period.
                self._stop([pipe])
            return message

    def close(self) -> None:
        self._stop(list(self._processes))

    def _start(self) -> Connection:
        ours: Connection
        ours, theirs = self._context.Pipe()
        process = self._context.Process(
            target=worker.serve, args=(theirs, *self._orders), daemon=True
        )
        try:
            with theirs, _environment(self._threads):
                process.start()
        except (EOFError, OSError) as error:
            raise LiquidaError(
                english(
                    "A worker process could not start: {error}. Try again with --jobs 1.",
                    error=error,
                )
            ) from error
        self._processes[ours] = process
        return ours

    def _stop(self, pipes: Sequence[Connection]) -> None:
        for pipe in pipes:
            self._processes[pipe].kill()
        for pipe in pipes:
            self._processes.pop(pipe).join()
            pipe.close()


def _start_method(market: Market) -> str:
    """Windows cannot fork, and macOS's own libraries do not survive it."""
    if sys.platform == "linux":
        steps = (step for each in market.rulebook.calculations for step in each.steps)
        rules = [step.function.partition(":")[0] for step in steps if isinstance(step, Computation)]
        forkserver.set_forkserver_preload(["liquida.orchestration.local.preloading", *rules])
        # The server needs a socket, whose path may be too long in a deep temporary folder.
        with suppress(OSError):
            forkserver.ensure_running()
            return "forkserver"
    return "spawn"


@contextmanager
def _environment(threads: int) -> Iterator[None]:
    """What the processes that start within the block inherit."""
    # Killed workers leave dbt's semaphores to multiprocessing, which would warn as it frees them.
    warnings = filter(None, [os.environ.get("PYTHONWARNINGS"), "ignore:resource_tracker"])
    settings = {
        # BLAS, Arrow and `connect` all heed this one.
        "OMP_NUM_THREADS": str(threads),
        # The working folder, which may be a market, stays off the import path.
        "PYTHONSAFEPATH": "1",
        "PYTHONWARNINGS": ",".join(warnings),
    }
    before = {name: os.environ[name] for name in settings if name in os.environ}
    os.environ.update(settings)
    try:
        yield
    finally:
        for name in settings:
            del os.environ[name]
        os.environ.update(before)


def _cause_of_death(process: BaseProcess) -> str:
    process.join()
    code = process.exitcode or 0
    how = english("Its worker process ended with status {code:d}.", code=code)
    if code < 0:
        how = english("Its worker process was killed by signal {signal:d}.", signal=-code)
    return f"{how} {english('If memory ran short, settle again with fewer --jobs.')}"
