"""Runs Great Expectations in a second process, so that its slow import overlaps the run.

Whatever that process cannot answer is judged in this one, which then raises the real error.
"""

import atexit
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from liquida.expectations.suite import Expectation

if TYPE_CHECKING:
    import pyarrow as pa

_started: list[subprocess.Popen[bytes]] = []
if sys.platform != "win32":
    # A fork that died before reading its answer would leave it for the next question.
    os.register_at_fork(after_in_child=_started.clear)


def start() -> None:
    """Start the process, unless there is one or this one has the library already."""
    if _started or "great_expectations" in sys.modules:
        return
    # In a session of its own it misses Ctrl-C. It ends when its input does, with its parent.
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    _started.append(process)
    atexit.register(stop)


def stop() -> None:
    while _started:
        with suppress(OSError), _started.pop() as process:
            process.kill()


def failing_rows(
    name: str,
    table: "pa.Table",
    expectations: Sequence[Expectation],
    parameters: Mapping[str, object],
) -> dict[str, list[int]]:
    """The positions of the rows that fail, by the id of the expectation. One caller at a time."""
    for process in _started:
        assert process.stdin
        assert process.stdout
        try:
            pickle.dump((name, table, expectations, parameters), process.stdin)
            process.stdin.flush()
            failing: dict[str, list[int]] = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            stop()
        else:
            return failing
    from liquida.expectations import validator

    return validator.failing_rows(name, table, expectations, parameters)


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.disable()
    from liquida.expectations import validator

    validator.batches()
    gc.freeze()
    gc.enable()
    while True:
        pickle.dump(validator.failing_rows(*pickle.load(sys.stdin.buffer)), answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
