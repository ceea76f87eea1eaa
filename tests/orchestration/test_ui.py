import json
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path

import pytest

from tests.commands import liquida

STATES = """{ repositoriesOrError { ... on RepositoryConnection { nodes {
    schedules { state: scheduleState { status } } sensors { state: sensorState { status } }
} } } assetNodeOrError(assetKey: {path: ["preliminary", "revision"]}) {
    ... on AssetNode { partitionKeys }
} }"""


def ask(port, query):
    connection = HTTPConnection("127.0.0.1", port)
    body, headers = json.dumps({"query": query}), {"Content-Type": "application/json"}
    connection.request("POST", "/graphql", body, headers)
    return json.load(connection.getresponse())["data"]


def test_a_busy_port_is_a_clear_error(market):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        done = liquida("ui", market, "--port", busy.getsockname()[1])
    assert done.status == 1
    assert "Name another with --port" in done.err


@pytest.mark.skipif(sys.platform != "linux", reason="it finds processes in /proc")
def test_the_ui_serves_the_market_once_and_stops_whole(market, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    words = ["ui", str(market), "--port", str(port), "--warehouse", str(tmp_path)]
    command = [Path(sys.executable).with_name("liquida"), *words]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as ui:
        try:
            assert f"http://127.0.0.1:{port}" in ui.stdout.readline()
            answer = ask(port, STATES)
            second = liquida(*words)
            assert len(working_in(tmp_path / "dagster")) > 2
        finally:
            ui.terminate()
    [repository] = answer["repositoriesOrError"]["nodes"]
    automation = [*repository["schedules"], *repository["sensors"]]
    assert [each["state"]["status"] for each in automation] == ["RUNNING"] * 6
    assert answer["assetNodeOrError"]["partitionKeys"] == ["2025-01", "2025-02"]
    assert (second.status, "Another `liquida ui`" in second.err) == (1, True)
    assert ui.returncode == 0
    # A process that has just been killed can take a moment to go.
    deadline = time.monotonic() + 30
    while working_in(tmp_path / "dagster") and time.monotonic() < deadline:
        time.sleep(0.1)
    assert working_in(tmp_path / "dagster") == []


def working_in(folder):
    return [path for path in Path("/proc").glob("[0-9]*") if works_in(path, folder)]


def works_in(process, folder):
    try:
        return (process / "cwd").readlink() == folder
    except OSError:
        return False
