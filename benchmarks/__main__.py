"""Runs the benchmarks. Each bench_NAME.py here has `run(scratch)`, which yields Comparisons."""

import argparse
import compileall
import os
import platform
import tempfile
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

import liquida
from benchmarks.measuring import Comparison, Cost

PREFIX = "bench_"
ROW = "{:<38}{:>9}{:>9}{:>10}{:>12}{:>11}  {}"


def main() -> None:
    known = sorted(p.stem.removeprefix(PREFIX) for p in Path(__file__).parent.glob(f"{PREFIX}*.py"))
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", help=f"of {', '.join(known)}; all by default")
    parser.add_argument("--rounds", type=int, default=3, help="the median round is shown")
    options = parser.parse_args()
    if unknown := sorted(set(options.names) - set(known)):
        parser.error(f"there is no benchmark {unknown[0]}; choose from {', '.join(known)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")

    _compile_liquida()
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in options.names or known:
        benchmark = import_module(f"benchmarks.{PREFIX}{name}")
        print(f"\n{name}: {benchmark.__doc__}", flush=True)
        rounds = []
        for _ in range(options.rounds):
            with tempfile.TemporaryDirectory(prefix="liquida-benchmark-") as scratch:
                rounds.append(list(benchmark.run(Path(scratch))))
        _show(_median(repeats) for repeats in zip(*rounds, strict=True))


def _compile_liquida() -> None:
    """As pip does on installing. Under PYTHONDONTWRITEBYTECODE a clone would compile each time."""
    package = Path(liquida.__file__).parent
    # A clone's subpackages are symbolic links, which compileall does not follow.
    for folder in (package, *filter(Path.is_symlink, package.iterdir())):
        compileall.compile_dir(folder, quiet=1)


def _median(repeats: Iterable[Comparison]) -> Comparison:
    """A cost stays with the baseline of its own round, which met the same load."""
    ranked = sorted(repeats, key=lambda comparison: comparison.wall_ratio)
    return ranked[len(ranked) // 2]


def _show(comparisons: Iterable[Comparison]) -> None:
    print(ROW.format("", "wall s", "CPU s", "peak MiB", "wall ratio", "CPU ratio", "target"))
    baseline = None
    for each in comparisons:
        if each.baseline != baseline:
            baseline = each.baseline
            print(ROW.format(*_cells(baseline), "1", "1", "").rstrip())
        ratios = f"{each.wall_ratio:.2f}", f"{each.cpu_ratio:.2f}"
        print(ROW.format(*_cells(each.cost), *ratios, each.verdict).rstrip())


def _cells(cost: Cost) -> tuple[str, ...]:
    return cost.label, f"{cost.wall_s:.3f}", f"{cost.cpu_s:.3f}", f"{cost.peak_mib:.0f}"


if __name__ == "__main__":
    main()
