"""Shares the parsing of many new files among processes.

A worker only fills the cache. Whatever it leaves undone is parsed here afterwards, so its failure
costs time and nothing else. Workers are fresh interpreters: forking is unsafe beside Arrow's
threads, and multiprocessing would run a caller's script again.
"""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from liquida.inputs.cache import Entry, ParseCache
from liquida.inputs.sources import InputFile
from liquida.language import N_
from liquida.progress import tracked
from liquida.rulebook.tables import Table

Job = tuple[InputFile, Table]

# A worker takes about as long to start as this many small files take to parse.
FILES_PER_PROCESS = 50
MAX_PROCESSES = 4


def entries(cache: ParseCache, jobs: Sequence[Job]) -> list[Entry]:
    """Each file's entry, in order."""
    found = [cache.stored_entry(*job) for job in jobs]
    new = [place for place, entry in enumerate(found) if entry is None]
    workers = min(len(new) // FILES_PER_PROCESS, os.cpu_count() or 1, MAX_PROCESSES) - 1
    with ExitStack() as stack:
        # Workers start from the far end, so all stay busy until they meet this process.
        for number in range(workers):
            share = [jobs[place] for place in new[::-1][number::workers]]
            with suppress(OSError):
                stack.enter_context(_worker(cache, share))
        for place in tracked(new, N_("files read")):
            found[place] = cache.entry(*jobs[place])
    return [entry for entry in found if entry is not None]


@contextmanager
def _worker(cache: ParseCache, jobs: Sequence[Job]) -> Iterator[None]:
    with tempfile.TemporaryFile() as orders:
        pickle.dump((cache, jobs), orders)
        orders.seek(0)
        # -P keeps the working folder, which may be a market, off the import path.
        command = [sys.executable, "-P", "-m", __name__]
        with subprocess.Popen(command, stdin=orders, stderr=subprocess.DEVNULL) as process:
            try:
                yield
            finally:
                process.kill()


def _work(cache: ParseCache, jobs: Sequence[Job]) -> None:
    for job in jobs:
        if cache.stored_entry(*job):
            return
        cache.entry(*job)


if __name__ == "__main__":
    _work(*pickle.load(sys.stdin.buffer))
