"""Kills real settlements and issues, fills their disk, and looks at what is left.

    python -m tests.run.faults.drill [--quick] [--seed N] [--only settle|issue]

The libraries are imported once, and each victim is a fork. The product has no hooks for this: a
victim follows its own progress messages and Python's audit events. A step of publishing is a
change to the disk, told from the others by the lines of the product that make it.
"""

import argparse
import json
import logging
import multiprocessing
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
from liquida.wording import counted
from tests.billing.desk import FEBRUARY, JANUARY, YEAR, Desk, owed, pooled
from tests.commands import liquida, rows
from tests.small_market import write_market

MONTH = "2025-02"
CORRECTION = "meter,interval_end,mwh,version\nM-CITY,2025-02-01 01:00,49,1\n"
CITY_PAYS = "select revision, -sum(amount_usd) from statement_lines where agent='CITY' group by all"
BEFORE, AFTER = [(1, 50 * 672 * 20)], [(2, 50 * 672 * 20 - 20)]
SIGNED = ("--by", "Ana", "--reason", "A correction", "--accept-warnings")
DOCUMENTS = "select number, payee, amount_usd from documents order by number"

CHANGES = ("open", "os.mkdir", "os.chmod", "os.rename", "os.remove", "shutil.rmtree")
PRIVATE_MOUNTS = ("unshare", "--map-root-user", "--mount")


class Drill:
    """A subclass has the command's `words`, its `original` market, and what must then hold."""

    def __init__(self, folder):
        self.folder = folder

    def start(self, market, prepare=lambda: None, errors=None):
        return in_fork((self.words[0], market, *self.words[1:]), prepare, errors)

    def watch(self, market, reached):
        self.on_writing(lambda: watch_steps(market, reached))

    def rehearse(self):
        """The steps of publishing, and the seconds that a whole run takes."""
        listing = self.folder / "steps"
        listing.touch()

        def note(step):
            with listing.open("a") as file:
                file.write(f"{step}\n")

        with self.trial("no fault") as market:
            started = time.monotonic()
            assert wait(self.start(market, lambda: self.watch(market, note))) == 0
            seconds = time.monotonic() - started
        return list(dict.fromkeys(listing.read_text().splitlines())), seconds

    def kill_at_step(self, step):
        def kill(reached):
            if reached == step:
                os.kill(os.getpid(), signal.SIGKILL)

        with self.trial(f"killed before {step}") as market:
            status = wait(self.start(market, lambda: self.watch(market, kill)))
            assert status == -signal.SIGKILL, "the run never came to this step"

    def kill_after(self, seconds):
        """Say whether the run was still there to be killed."""
        with self.trial(f"killed after {seconds:.2f} s") as market:
            victim = self.start(market)
            time.sleep(seconds)
            os.kill(victim, signal.SIGKILL)
            status = wait(victim)
            assert status in (0, -signal.SIGKILL)
        return status != 0

    def fill_disk(self, may_mount, room):
        disk = self.folder / "disk"
        disk.mkdir(exist_ok=True)
        ballast, errors = disk / "ballast", self.folder / "errors"

        def fill():
            if may_mount:
                ballast.write_bytes(bytes(shutil.disk_usage(disk).free - room))
            else:
                resource.setrlimit(resource.RLIMIT_FSIZE, (room // 5, room // 5))

        if may_mount:
            subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", disk], check=True)
        try:
            with self.trial("a full disk" if may_mount else "a file-size limit", disk) as market:
                status = wait(self.start(market, lambda: self.on_writing(fill), errors))
                self.judge_full_disk(market, status)
                assert status == 0 or "cannot write the warehouse" in errors.read_text()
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
            print(self.recover(market), flush=True)


class SettleDrill(Drill):
    """Every trial starts from a market with revision 1, and a correction that is not settled."""

    words = ("settle", MONTH)
    rooms = (20_480,)

    def __init__(self, folder):
        super().__init__(folder)
        import_libraries()
        self.original = write_market(folder / "original", [MONTH])
        succeed("settle", self.original, MONTH)
        (self.original / "readings" / "correction.csv").write_text(CORRECTION)
        self.published = hashes_in(self.original / "warehouse" / "revisions")

    def on_writing(self, act):
        on_publishing(act)

    def judge_full_disk(self, market, status):
        assert status == 1

    def recover(self, market):
        assert self.published.items() <= hashes_in(market / "warehouse" / "revisions").items()
        succeed("verify", market)
        assert rows(market, CITY_PAYS) in (BEFORE, AFTER)
        was_published = "nothing has changed" in succeed("settle", market, MONTH)
        assert "2 revisions" in succeed("verify", market)
        assert rows(market, CITY_PAYS) == AFTER
        states = succeed("query", market, "select revision from settlements", "--format", "json")
        assert json.loads(states) == [{"revision": 2}]
        assert rows(market, "from runs where outcome = 'running'") == [] or was_published
        return "intact; " + ("it had published" if was_published else "the next run published")


class IssueDrill(Drill):
    """January has been issued, and its correction is published. So are February and the year."""

    words = ("issue", "2025-01", *SIGNED)
    # From too little for the first file, to enough for the issue but not for the database.
    rooms = (0, 8192, 24_576, 65_536)

    def __init__(self, folder):
        super().__init__(folder)
        desk = Desk(folder / "billed")
        desk.settle(JANUARY, pooled(100))
        desk.issue(JANUARY)
        desk.settle(JANUARY, pooled(90) + owed(7))
        desk.settle(FEBRUARY, pooled(50))
        desk.settle(YEAR)
        self.original, self.sealed = desk.folder, hashes_in(desk.folder / "warehouse" / "ledger")

    def on_writing(self, act):
        act()

    def judge_full_disk(self, market, status):
        """The exit status must say truly whether it was issued."""
        assert (status, (market / "warehouse/ledger/0002").exists()) in ((0, True), (1, False))

    def recover(self, market):
        assert self.sealed.items() <= hashes_in(market / "warehouse" / "ledger").items()
        succeed("verify", market)
        was_issued = "already issued" in succeed("issue", market, *self.words[1:])
        assert "2 issues" in succeed("verify", market)
        assert rows(market, DOCUMENTS) == [(1, "GEN", 100), (2, "GEN", -10), (3, "GRID", 7)]
        return "intact; " + ("it had issued" if was_issued else "the next command issued")

    def race(self, periods, outcomes):
        """Issue them all at the same moment. `outcomes` maps sorted statuses to what is billed."""
        with tempfile.TemporaryDirectory() as scratch:
            market = shutil.copytree(self.original, Path(scratch) / "market")
            gate = multiprocessing.get_context("fork").Barrier(len(periods))
            racers = [in_fork(("issue", market, each, *SIGNED), gate.wait) for each in periods]
            statuses = tuple(map(wait, racers))
            assert f"{1 + len(set(periods)) - statuses.count(3)} issues" in succeed(
                "verify", market
            )
            numbers, _, amounts = zip(*rows(market, DOCUMENTS), strict=True)
            assert numbers == tuple(range(1, len(numbers) + 1))
            assert sum(amounts) == outcomes[statuses]
            print(f"a race of {', '.join(periods)}: intact; statuses {statuses}", flush=True)

    def races(self):
        self.race(["2025-01"] * 4, {(0, 0, 0, 0): 97})
        self.race(["2025-01", "2025-02"], {(0, 0): 147})
        # The month outdates the year, or else the year closes the month.
        self.race(["2025-01", "2025"], {(0, 3): 97, (3, 0): 147})


def succeed(*words):
    done = liquida(*words)
    assert done.status == 0, done
    return done.out


def in_fork(words, prepare, errors=None):
    if victim := os.fork():
        return victim
    status = 70
    try:
        prepare()
        done = liquida(*words)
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
        if "cache" in Path(arguments[0]).relative_to(warehouse).parts:
            return
        if event == "open" and not arguments[2] & (os.O_WRONLY | os.O_RDWR):
            return
        if not getattr(busy, "now", False):
            busy.now = True
            reached(f"{event} at {' < '.join(product_lines())}")
            busy.now = False

    sys.addaudithook(hook)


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


def run_drill(drill, options):
    steps, seconds = drill.rehearse()
    for room in drill.rooms:
        drill.fill_disk(options.may_mount, room)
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
    if isinstance(drill, IssueDrill):
        for _ in range(1 if options.quick else 5):
            drill.races()
    full = counted(len(drill.rooms), "full disk")
    print(f"`{drill.words[0]}` survived {len(steps)} steps, {kills} random moments and {full}.")


DRILLS = {"issue": IssueDrill, "settle": SettleDrill}


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--quick", action="store_true", help="two steps and one random moment")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", choices=DRILLS)
    parser.add_argument("--may-mount", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if not options.may_mount and can_mount():
        os.execvp("unshare", [*PRIVATE_MOUNTS, sys.executable, *sys.orig_argv[1:], "--may-mount"])
    with tempfile.TemporaryDirectory() as folder:
        tempfile.tempdir = folder  # A victim cannot clear its own temporary files.
        for command in [options.only] if options.only else DRILLS:
            run_drill(DRILLS[command](Path(folder)), options)


if __name__ == "__main__":
    main()
