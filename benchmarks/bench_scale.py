"""The demo month at ten times Bolivia's size, against the same at its own size."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measuring import LIQUIDA, Comparison, Cost, Target, measure

SCALE = 10
TARGET = Target(wall_ratio=SCALE, peak_mib=4096)


def run(scratch: Path) -> Iterator[Comparison]:
    # Neither size is charged for filling the user's cache.
    warming = partial(measure, "warming", LIQUIDA, home=scratch / "home")
    warming("demo", scratch / "warming", "--no-settle")
    warming("study", scratch / "warming", "2025", "--kind", "october")

    small, large = _costs(scratch, 1), _costs(scratch, SCALE)
    yield from map(Comparison, large, small, (TARGET, None, TARGET))


def _costs(scratch: Path, scale: int) -> tuple[Cost, ...]:
    """The month with its study published, the study, and all that `liquida demo` does."""
    market, size = scratch / f"scale-{scale}", f"scale {scale}"
    timed = partial(measure, home=scratch / "home")
    settled = partial(timed, expect="published as revision 1")
    files = timed("files", LIQUIDA, "demo", market, "--scale", str(scale), "--no-settle")
    study = settled(f"{size}, study", LIQUIDA, "study", market, "2025", "--kind", "october")
    month = settled(f"{size}, month", LIQUIDA, "settle", market, "2024-11")
    parts = files, study, month
    whole = Cost(
        f"{size}, files, study and month",
        sum(part.wall_s for part in parts),
        sum(part.cpu_s for part in parts),
        max(part.peak_mib for part in parts),
    )
    return month, study, whole
