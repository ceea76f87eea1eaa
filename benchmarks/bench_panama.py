"""A month of Panama's demo against a month of Bolivia's, both cold."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bench_commands import PUBLISHED
from benchmarks.measuring import LIQUIDA, Comparison, Target, measure

TARGET = Target(wall_ratio=1, peak_mib=1536)


def run(scratch: Path) -> Iterator[Comparison]:
    timed = partial(measure, home=scratch / "home")
    bolivia, panama = scratch / "bolivia", scratch / "panama"
    timed("demo", LIQUIDA, "demo", bolivia, "--rules", "bolivia", "--no-settle")
    timed("demo", LIQUIDA, "demo", panama, "--rules", "panama", "--no-settle")
    # Neither month is charged for filling the user's cache, nor Bolivia's for its study.
    timed("study", LIQUIDA, "study", bolivia, "2025", "--kind", "october", expect=PUBLISHED)
    timed("warming", LIQUIDA, "settle", panama, "2025-01", "--warehouse", scratch / "first")

    baseline = timed("Bolivia, cold", LIQUIDA, "settle", bolivia, "2024-11", expect=PUBLISHED)
    cost = timed("Panama, cold", LIQUIDA, "settle", panama, "2025-01", expect=PUBLISHED)
    yield Comparison(cost, baseline, TARGET)
