"""Failures that are no fault of the data."""

import signal
from contextlib import suppress

import duckdb
import pytest

from liquida.cli import running
from liquida.errors import LiquidaError
from liquida.run.interrupts import keeping_interrupts
from tests.commands import liquida


def run_duckdb_short():
    duckdb.connect(config={"memory_limit": "1MB"}).execute(
        "select list(range) from range(1e7::int)"
    )


def fail_as_a_step():
    raise RuntimeError("The step failed.") from MemoryError()


def fail_as_dbt():
    raise LiquidaError("dbt failed. estimates: Runtime Error\n  Out of Memory Error: 2 GiB used")


@pytest.mark.parametrize("failing", [run_duckdb_short, fail_as_a_step, fail_as_dbt])
def test_running_out_of_memory_is_one_line(monkeypatch, failing):
    monkeypatch.setattr(running, "show_status", lambda *_: failing())
    done = liquida("status", ".")
    assert (done.status, done.err.count("\n"), "ran out of memory" in done.err) == (1, 1, True)


def test_ctrl_c_outlives_a_library_that_swallows_it():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), keeping_interrupts(), suppress(BaseException):
            signal.raise_signal(signal.SIGINT)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
