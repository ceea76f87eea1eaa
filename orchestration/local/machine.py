"""How many periods this machine can settle at once."""

import os

import duckdb

# A month of a market of Bolivia's size peaks at about two thirds of this.
BYTES_PER_WORKER = 2 << 30


def usable_cores() -> int:
    cores, _ = _allowance()
    # DuckDB heeds a container's quota, but not which cores a process is pinned to.
    return min(cores, len(os.sched_getaffinity(0))) if hasattr(os, "sched_getaffinity") else cores


def default_jobs() -> int:
    _, memory = _allowance()
    return max(1, min(usable_cores(), memory // BYTES_PER_WORKER))


def _allowance() -> tuple[int, int]:
    """The cores, and four fifths of the memory, as DuckDB finds them on any system."""
    query = (
        "select current_setting('threads'), parse_formatted_bytes(current_setting('max_memory'))"
    )
    with duckdb.connect() as con:
        [(cores, memory)] = con.execute(query).fetchall()
    return cores, memory
