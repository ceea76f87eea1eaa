"""What a process costs, and how that compares with a baseline. Needs Linux or macOS."""

import ctypes
import math
import os
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from resource import RUSAGE_SELF, getrusage
from threading import Event

LIQUIDA = Path(sysconfig.get_path("scripts"), "liquida")

_RSS_UNITS_PER_MIB = 1 << 20 if sys.platform == "darwin" else 1 << 10
_PAGES_PER_MIB = (1 << 20) / os.sysconf("SC_PAGE_SIZE")
_SAMPLE_SECONDS = 0.1
_PR_SET_CHILD_SUBREAPER = 36


@dataclass(frozen=True)
class Cost:
    """Of a process and its descendants. On macOS the peak is that of the largest one alone."""

    label: str
    wall_s: float
    cpu_s: float
    peak_mib: float


@dataclass(frozen=True)
class Target:
    wall_ratio: float
    peak_mib: float = math.inf
    cpu_s: float = math.inf


@dataclass(frozen=True)
class Comparison:
    cost: Cost
    baseline: Cost
    target: Target | None = None

    @property
    def wall_ratio(self) -> float:
        return self.cost.wall_s / self.baseline.wall_s

    @property
    def cpu_ratio(self) -> float:
        return self.cost.cpu_s / self.baseline.cpu_s

    @property
    def verdict(self) -> str:
        if not (target := self.target):
            return ""
        is_met = self.wall_ratio <= target.wall_ratio and self.cost.peak_mib < target.peak_mib
        memory = f", {target.peak_mib:g} MiB" if math.isfinite(target.peak_mib) else ""
        cpu = f", {target.cpu_s:g} CPU s" if math.isfinite(target.cpu_s) else ""
        is_met = is_met and self.cost.cpu_s <= target.cpu_s
        return f"{target.wall_ratio:g}{memory}{cpu}: {'met' if is_met else 'MISSED'}"


@dataclass(frozen=True, kw_only=True)
class Lead(Comparison):
    """Liquida is the baseline, so the ratio is how many times as fast it is."""

    least: float

    @property
    def verdict(self) -> str:
        return f"at least {self.least:g}: {'met' if self.wall_ratio >= self.least else 'MISSED'}"


def measure(label: str, *command: str | Path, home: Path, expect: str = "") -> Cost:
    """Run a command with `home` as its user's folder, so that a new one means empty caches.

    It must succeed and print `expect`: a run that did less than was meant would look quick.
    """
    home.mkdir(parents=True, exist_ok=True)
    environment = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / ".cache")}
    ended = Event()
    _adopt_orphans()
    start = time.perf_counter()
    with (
        subprocess.Popen(
            command, cwd=home, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ) as process,
        ThreadPoolExecutor(1) as meanwhile,
    ):
        assert process.stdout
        together_mib = meanwhile.submit(_peak_mib, process.pid, ended)
        try:
            output = process.stdout.read().decode(errors="replace")
            _, status, usage = os.wait4(process.pid, 0)
            wall_s = time.perf_counter() - start
        finally:
            ended.set()
        process.returncode = os.waitstatus_to_exitcode(status)
    usages = [usage]
    with suppress(ChildProcessError):
        while True:
            usages.append(os.wait3(0)[2])
    if process.returncode:
        raise RuntimeError(f"{label} ended with status {process.returncode}:\n{output}")
    if expect not in output:
        raise RuntimeError(f'{label} did not print "{expect}":\n{output}')
    cpu_s = sum(each.ru_utime + each.ru_stime for each in usages)
    # Linux starts a child's peak at its parent's.
    is_inherited = sys.platform == "linux" and usage.ru_maxrss <= getrusage(RUSAGE_SELF).ru_maxrss
    largest_mib = 0 if is_inherited else usage.ru_maxrss / _RSS_UNITS_PER_MIB
    return Cost(label, wall_s, cpu_s, max(together_mib.result(), largest_mib))


def _adopt_orphans() -> None:
    """On Linux the workers belong to a fork server, which outlives the command by a moment."""
    if sys.platform == "linux" and ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0):
        raise OSError("The workers' CPU time cannot be counted on this system.")


def _peak_mib(pid: int, ended: Event) -> float:
    peak_mib = 0.0
    while not ended.wait(_SAMPLE_SECONDS):
        peak_mib = max(peak_mib, _resident_mib(pid))
    return peak_mib


def _resident_mib(pid: int) -> float:
    """With its descendants. A page that several of them share counts once for each."""
    folder = Path(f"/proc/{pid}")
    try:
        pages = int((folder / "statm").read_bytes().split()[1])
        children = b" ".join(path.read_bytes() for path in folder.glob("task/*/children"))
    except OSError:  # It has just ended, or this is not Linux.
        return 0
    return pages / _PAGES_PER_MIB + sum(_resident_mib(int(child)) for child in children.split())
