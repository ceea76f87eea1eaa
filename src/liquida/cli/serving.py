"""`liquida ui`: Dagster's web server and daemon, for one market, on this machine only."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from liquida.cli.output import say
from liquida.errors import LiquidaError
from liquida.inputs.market import Market, open_market
from liquida.language import N_, _, english
from liquida.progress import report
from liquida.warehouse.disk import writing_to

HOST = "127.0.0.1"
_POLL_SECONDS = 0.25


def serve_ui(market: Path, warehouse: Path | None, port: int) -> None:
    opened = open_market(market, warehouse)
    home = opened.warehouse_folder / "dagster"
    log = home / "ui.log"
    with _until_stopped(), _sole_use_of(home):
        _require_free(port)
        report(N_("Starting Dagster"))
        from liquida.orchestration.instance import prepare_instance

        opened.warehouse.refresh()
        prepare_instance(home)
        with _server(opened, home, port, log) as server:
            while server.poll() is None and not _is_listening(port):
                time.sleep(_POLL_SECONDS)
            if server.poll() is None:
                address = f"http://{HOST}:{port}"
                say(_("{market} is at {address}", market=opened.name, address=address))
                report(english("The way of the data is at {address}/asset-groups", address=address))
                report(english("Schedules and sensors run until Ctrl-C. The log is {log}", log=log))
            while server.poll() is None:
                time.sleep(_POLL_SECONDS)
        raise LiquidaError(
            english("Dagster stopped by itself. The cause is at the end of {log}.", log=log)
        )


@contextmanager
def _until_stopped() -> Iterator[None]:
    """Ctrl-C and a service manager's SIGTERM are the usual ways to end, and no failure."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        signal.signal(signal.SIGTERM, before)


@contextmanager
def _sole_use_of(home: Path) -> Iterator[None]:
    """Two daemons would launch every scheduled run twice."""
    lock = FileLock(home / "ui.lock")
    with writing_to(home.parent):
        home.mkdir(parents=True, exist_ok=True)
        with suppress(Timeout):
            lock.acquire(timeout=0)
    if not lock.is_locked:
        raise LiquidaError(
            english(
                "Another `liquida ui` is serving {folder}. Use that one, or stop it first.",
                folder=home.parent,
            )
        )
    try:
        yield
    finally:
        lock.release()


def _require_free(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise LiquidaError(
            english(
                "Port {port} cannot be used: {cause}. Name another with --port.",
                port=port,
                cause=cause,
            )
        ) from None


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@contextmanager
def _server(market: Market, home: Path, port: int, log: Path) -> Iterator[subprocess.Popen[bytes]]:
    command = [sys.executable, "-P", "-m", "liquida.orchestration.server", "dev"]
    command += ["--workspace", "workspace.yaml", "--host", HOST, "--port", str(port)]
    places = {
        "DAGSTER_HOME": home,
        "LIQUIDA_MARKET": market.folder,
        "LIQUIDA_WAREHOUSE": market.warehouse_folder,
    }
    with log.open("wb") as output:
        server = subprocess.Popen(
            [*command, "--log-level", "warning"],
            cwd=home,
            env=os.environ | {name: str(path) for name, path in places.items()},
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        yield server
    finally:
        report(N_("Stopping Dagster"))
        # The server stops when its standard input is closed.
        server.communicate()
