import socket

import pytest

from tests.orchestration.cluster.servers import LOOPBACK
from tests.small_market import write_market


@pytest.fixture
def market(tmp_path):
    return write_market(tmp_path / "market")


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr("liquida.inputs.extracts.patience.FIRST_PAUSE_SECONDS", 0)


@pytest.fixture
def dead():
    """A port of our own that refuses every connection."""
    with socket.socket() as held:
        held.bind((LOOPBACK, 0))
        yield f"{LOOPBACK}:{held.getsockname()[1]}"


@pytest.fixture
def silent():
    """A port of our own that takes connections, and never says a word."""
    with socket.create_server((LOOPBACK, 0)) as held:
        yield f"{LOOPBACK}:{held.getsockname()[1]}"
