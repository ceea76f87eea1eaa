"""The CPU seconds of each step of some months, settled in turn as a worker with one core would."""

import argparse
import gc
import logging
import os
import time
from collections import defaultdict
from pathlib import Path

from liquida import progress


class _Stopwatch(logging.Handler):
    """Charges the time between two lines of progress to the first."""

    def __init__(self) -> None:
        super().__init__()
        self.seconds: dict[str, float] = defaultdict(float)
        self._step, self._since = "Starting the run", time.process_time()

    def emit(self, record: logging.LogRecord) -> None:
        _, is_step, step = record.getMessage().partition(": ")
        if is_step:
            self.turn_to(step)

    def turn_to(self, step: str) -> None:
        now = time.process_time()
        self.seconds[self._step] += now - self._since
        self._step, self._since = step, now


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.profile_months")
    parser.add_argument("market", type=Path)
    parser.add_argument("warehouse", type=Path, help="one that does not hold the months yet")
    parser.add_argument("months", nargs="+", help="the first also pays for what is loaded once")
    options = parser.parse_args()

    # The libraries read this as they load.
    os.environ["OMP_NUM_THREADS"] = "1"
    from liquida.assets.resources import WorkerResource
    from liquida.inputs.market import open_market
    from liquida.orchestration.jobs import Launcher
    from liquida.orchestration.local.gc_tuning import collect_seldom
    from liquida.orchestration.local.launching import Runner
    from liquida.orchestration.local.loading import import_libraries
    from liquida.periods import month_period

    import_libraries()
    gc.freeze()
    collect_seldom()
    market = open_market(options.market, options.warehouse)
    runner = Runner(market, options.months, Launcher(market, options.months, WorkerResource))
    progress.LOGGER.setLevel(logging.INFO)
    for month in options.months:
        progress.LOGGER.addHandler(stopwatch := _Stopwatch())
        result = runner.settle(month_period(month))
        stopwatch.turn_to("")
        progress.LOGGER.removeHandler(stopwatch)
        print(f"{month}: {result.outcome}, in {sum(stopwatch.seconds.values()):.1f} CPU s")
        for step, seconds in stopwatch.seconds.items():
            print(f"{seconds:8.2f}  {step}", flush=True)
        gc.collect()


if __name__ == "__main__":
    main()
