"""Kills real settlements and fills their disk, and looks at what is left.

    python -m tests.run.faults.drill [--quick] [--seed N]

The libraries are imported once, and each victim is a fork. The product has no hooks for this: a
victim follows its own progress messages and Python's audit events. A step of publishing is a
change to the disk, told from the others by the lines of the product that make it.
"""

import argparse
import json
import logging
import os
import random
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from contextlib import contextmanager, suppress
from pathlib import Path

from liquida import progress
from liquida.orchestration.local.loading import import_libraries
from liquida.warehouse.checksums import hashes_in
from tests.commands import liquida, rows
from tests.small_market import write_market

MONTH = "2025-02"
CORRECTION = "meter,interval_end,mwh,version\nM-CITY,2025-02-01 01:00,49,1\n"
CITY_PAYS = "select revision, -sum(amount_usd) from statement_lines where agent='CITY' group by all"
BEFORE, AFTER = [(1, 50 * 672 * 20)], [(2, 50 * 672 * 20 - 20)]

CHANGES = ("open", "os.mkdir", "os.chmod", "os.rename", "os.remove", "shutil.rmtree")
PRIVATE_MOUNTS = ("unshare", "--map-root-user", "--mount")


class Drill:
    """Every trial starts from a market with revision 1, and a correction that is not settled."""

    def __init__(self, folder):
        self.folder = folder
        self.original = write_market(folder / "original", [MONTH])
        succeed("settle", self.original, MONTH)
        (self.original / "readings" / "correction.csv").write_text(CORRECTION)
        self.published = hashes_in(self.original / "warehouse" / "revisions")

    def rehearse(self):
        """The steps of publishing, and the seconds that a whole run takes."""
        listing = self.folder / "steps"
        listing.touch()

        def note(step):
            with listing.open("a") as file:
                file.write(f"{step}\n")

        with self.trial("no fault") as market:
            started = time.monotonic()
            assert wait(settle_in_fork(market, lambda: watch_steps(market, note))) == 0
            seconds = time.monotonic() - started
        return list(dict.fromkeys(listing.read_text().splitlines())), seconds

    def kill_at_step(self, step):
        def kill(reached):
            if reached == step:
                os.kill(os.getpid(), signal.SIGKILL)

        with self.trial(f"killed before {step}") as market:
            status = wait(settle_in_fork(market, lambda: watch_steps(market, kill)))
            assert status == -signal.SIGKILL, "the run never came to this step"

    def kill_after(self, seconds):
        """Say whether the run was still there to be killed."""
        with self.trial(f"killed after {seconds:.2f} s") as market:
            victim = settle_in_fork(market)
            time.sleep(seconds)
            os.kill(victim, signal.SIGKILL)
            status = wait(victim)
            assert status in (0, -signal.SIGKILL)
        return status != 0

    def fill_disk(self, may_mount):
        disk = self.folder / "disk"
        disk.mkdir()
        ballast, errors = disk / "ballast", self.folder / "errors"

        def fill():
            if may_mount:
                room = shutil.disk_usage(disk).free
                ballast.write_bytes(bytes(room - 20_000))
            else:
                resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

        if may_mount:
            subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", disk], check=True)
        try:
            with self.trial("a full disk" if may_mount else "a file-size limit", disk) as market:
                assert wait(settle_in_fork(market, lambda: on_publishing(fill), errors)) == 1
                assert "cannot write the warehouse" in errors.read_text()
                assert liquida("verify", market).status == 0
                ballast.unlink(missing_ok=True)
        finally:
            if may_mount:
                subprocess.run(["umount", "--lazy", disk], check=True)

    @contextmanager
    def trial(self, fault, parent=None):
        with tempfile.TemporaryDirectory(dir=parent or self.folder) as scratch:
            market = shutil.copytree(self.original, Path(scratch) / "market")
            succeed("status", market)  # Links the copy's database to its own files.
            print(fault, end=": ", flush=True)
            yield market
            print(self._recover(market), flush=True)

    def _recover(self, market):
        assert self.published.items() <= hashes_in(market / "warehouse" / "revisions").items()
        succeed("verify", market)
        assert rows(market, CITY_PAYS) in (BEFORE, AFTER)
        was_published = "nothing has changed" in succeed("settle", market, MONTH)
        assert "2 revisions" in succeed("verify", market)
        assert rows(market, CITY_PAYS) == AFTER
        states = succeed("query", market, "select revision from settlements", "--format", "json")
        assert json.loads(states) == [{"revision": 2}]
        return "intact; " + ("it had published" if was_published else "the next run published")


def succeed(*words):
    done = liquida(*words)
    assert done.status == 0, done
    return done.out


def settle_in_fork(market, prepare=lambda: None, errors=None):
    if victim := os.fork():
        return victim
    status = 70
    try:
        prepare()
        done = liquida("settle", market, MONTH)
        if errors:
            errors.write_text(done.err[-2000:])
        status = done.status
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(status)


def wait(victim):
    return os.waitstatus_to_exitcode(os.waitpid(victim, 0)[1])


def on_publishing(act):
    class Listener(logging.Handler):
        def emit(self, record):
            if record.getMessage().endswith("Publishing"):
                act()

    progress.LOGGER.setLevel(logging.INFO)
    progress.LOGGER.addHandler(Listener())


def watch_steps(market, reached):
    warehouse, busy = str(market.resolve() / "warehouse"), threading.local()

    def hook(event, arguments):
        if event not in CHANGES or not str(arguments[0]).startswith(warehouse):
            return
        if event == "open" and not arguments[2] & (os.O_WRONLY | os.O_RDWR):
            return
        if not getattr(busy, "now", False):
            busy.now = True
            reached(f"{event} at {' < '.join(product_lines())}")
            busy.now = False

    on_publishing(lambda: sys.addaudithook(hook))


def product_lines():
    for frame, line in traceback.walk_stack(sys._getframe()):
        package, _, module = frame.f_globals.get("__name__", "").rpartition(".")
        if package in ("liquida.warehouse", "liquida.reports"):
            yield f"{module}:{line}"


def can_mount():
    with suppress(OSError), tempfile.TemporaryDirectory() as folder:
        command = [*PRIVATE_MOUNTS, "mount", "-t", "tmpfs", "tmpfs", folder]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    return False


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--quick", action="store_true", help="two steps and one random moment")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--may-mount", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if not options.may_mount and can_mount():
        os.execvp("unshare", [*PRIVATE_MOUNTS, sys.executable, *sys.orig_argv[1:], "--may-mount"])
    import_libraries()
    with tempfile.TemporaryDirectory() as folder:
        tempfile.tempdir = folder  # A victim cannot clear its own temporary files.
        drill = Drill(Path(folder))
        steps, seconds = drill.rehearse()
        drill.fill_disk(options.may_mount)
        if options.quick:
            # Either side of the rename that publishes.
            rename = next(n for n, step in enumerate(steps) if step.startswith("os.rename"))
            steps = steps[rename : rename + 2]
        for step in steps:
            drill.kill_at_step(step)
        moments, kills = random.Random(options.seed), 0
        while kills < (1 if options.quick else 50):
            moment = moments.uniform(0, seconds)
            if drill.kill_after(moment):
                kills += 1
            else:
                seconds = moment
    print(f"Survived {len(steps)} steps, {kills} random moments and one full disk.")


if __name__ == "__main__":
    main()
