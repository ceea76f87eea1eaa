"""Real servers on free ports of loopback, each stopped when its block ends."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

LOOPBACK = "127.0.0.1"
PATIENCE_SECONDS = 600


@dataclass
class Process:
    popen: subprocess.Popen
    log: Path

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def wait_to_say(self, words):
        wait_until(lambda: words in self.output, self)


def wait_until(condition, *processes):
    """Give up as soon as one of the processes that should bring it about has ended."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline or any(p.popen.poll() is not None for p in processes):
            raise AssertionError("\n".join(f"{p.log}:\n{p.output[-3000:]}" for p in processes))
        time.sleep(0.5)


@contextmanager
def running(command, log, ask_first=None, **options):
    """A process in a group of its own, so that its children end with it."""
    with log.open("wb") as file:
        streams = {"stdin": subprocess.DEVNULL, "stdout": file, "stderr": file}
        popen = subprocess.Popen(command, start_new_session=True, **streams, **options)
    try:
        yield Process(popen, log)
    finally:
        if ask_first:
            popen.send_signal(ask_first)
            with suppress(subprocess.TimeoutExpired):
                popen.wait(30)
        with suppress(ProcessLookupError):
            os.killpg(popen.pid, signal.SIGKILL)
        popen.wait()


@contextmanager
def redis(program, logs):
    """Yields its URL."""
    port, password = _free_port(), secrets.token_hex()
    options = ["--bind", LOOPBACK, "--port", port, "--requirepass", password, "--save", ""]
    with running([program, *options], logs / "redis.log", cwd=logs) as server:
        server.wait_to_say("Ready to accept connections")
        yield f"redis://:{password}@{LOOPBACK}:{port}/0"


@contextmanager
def postgres(initdb, logs):
    """Yields its URL."""
    port, password = _free_port(), secrets.token_hex()
    # PostgreSQL refuses root, and no other user can enter pytest's folders.
    with tempfile.TemporaryDirectory(prefix="liquida-postgres-") as folder:
        data, password_file = Path(folder, "data"), Path(folder, "password")
        password_file.write_text(password, encoding="utf-8")
        place = {"cwd": folder, "env": {"LC_ALL": "C"}}
        if os.geteuid() == 0:
            place["user"] = "nobody"
            for path in (folder, password_file):
                shutil.chown(path, place["user"])
        access = ["--username=dagster", f"--pwfile={password_file}", "--auth=scram-sha-256"]
        subprocess.run([initdb, *access, "--encoding=UTF8", "--no-sync", data], check=True, **place)
        program = initdb.resolve().with_name("postgres")
        command = [program, "-D", data, "-h", LOOPBACK, "-p", port, "-k", "", "-c", "fsync=off"]
        # Its children leave the process group, and only it can free its shared memory.
        with running(command, logs / "postgres.log", signal.SIGINT, **place) as server:
            server.wait_to_say("ready to accept connections")
            yield f"postgresql+psycopg2://dagster:{password}@{LOOPBACK}:{port}/postgres"


def _free_port():
    with socket.create_server((LOOPBACK, 0)) as probe:
        return str(probe.getsockname()[1])
