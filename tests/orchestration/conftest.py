import json
import shutil
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import dagster as dg
import pytest

from tests.orchestration.daemon import Daemon
from tests.small_market import append


@pytest.fixture(scope="session")
def copy(tmp_path_factory):
    return tmp_path_factory.mktemp("unattended") / "O'Brien's market"


@pytest.fixture
def market(settled, copy):
    """The settled market afresh, but always in one place, so that its definitions load once."""
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(settled, copy, ignore=shutil.ignore_patterns("work"))
    append(copy / "market.toml", "[sensor]\nquiet_seconds = 0")
    return copy


@pytest.fixture
def daemon(market, tmp_path_factory):
    home, settings = tmp_path_factory.mktemp("dagster"), {"telemetry": {"enabled": False}}
    with dg.DagsterInstance.local_temp(str(home), settings) as instance:
        yield Daemon(market, instance)


class _Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.posts.append(json.loads(body))
        self.server.signed.append((body, self.headers["X-Liquida-Signature"]))
        if self.server.status is None:
            self.rfile.read()  # No answer, until the caller hangs up.
            return
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture
def webhook(market, monkeypatch):
    """A server on loopback, named in the market's market.toml."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("LIQUIDA_WEBHOOK_SECRET", raising=False)
    with HTTPServer(("127.0.0.1", 0), _Receiver) as server:
        server.posts, server.signed, server.status = [], [], 200
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/s3cret"
        append(market / "market.toml", f'[webhook]\nurl = "{url}"')
        yield server
        server.shutdown()
