"""What a process costs, and how that compares with a baseline. Needs Linux or macOS."""

import os
import subprocess
import sys
import sysconfig
import time
from dataclasses import dataclass
from pathlib import Path

LIQUIDA = Path(sysconfig.get_path("scripts"), "liquida")

_RSS_UNITS_PER_MIB = 1 << 20 if sys.platform == "darwin" else 1 << 10


@dataclass(frozen=True)
class Cost:
    """CPU time includes child processes; the peak is that of the largest single process."""

    label: str
    wall_s: float
    cpu_s: float
    peak_mib: float


@dataclass(frozen=True)
class Target:
    wall_ratio: float
    peak_mib: float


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
        return f"{target.wall_ratio:g}, {target.peak_mib:g} MiB: {'met' if is_met else 'MISSED'}"


def measure(label: str, *command: str | Path, home: Path, expect: str = "") -> Cost:
    """Run a command with `home` as its user's folder, so that a new one means empty caches.

    It must succeed and print `expect`: a run that did less than was meant would look quick.
    """
    home.mkdir(parents=True, exist_ok=True)
    environment = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / ".cache")}
    start = time.perf_counter()
    with subprocess.Popen(
        command, cwd=home, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        assert process.stdout
        output = process.stdout.read().decode(errors="replace")
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    wall_s = time.perf_counter() - start
    if process.returncode:
        raise RuntimeError(f"{label} ended with status {process.returncode}:\n{output}")
    if expect not in output:
        raise RuntimeError(f'{label} did not print "{expect}":\n{output}')
    cpu_s = usage.ru_utime + usage.ru_stime
    return Cost(label, wall_s, cpu_s, usage.ru_maxrss / _RSS_UNITS_PER_MIB)
