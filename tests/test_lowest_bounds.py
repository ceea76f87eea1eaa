"""Every lower bound in pyproject.toml is true. This needs uv and a package index."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

pytestmark = [pytest.mark.long, pytest.mark.skipif(not shutil.which("uv"), reason="needs uv")]


def succeed(*command):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def liquida(tmp_path_factory):
    venv = tmp_path_factory.mktemp("lowest")
    succeed("uv", "venv", "--python", sys.executable, venv)
    # Only the requirements that are named to uv count as direct.
    lowest = ("--resolution", "lowest-direct", "--requirement", ROOT / "pyproject.toml")
    succeed("uv", "pip", "install", "--python", venv, "--no-compile-bytecode", *lowest, ROOT)
    return venv / ("Scripts" if sys.platform == "win32" else "bin") / "liquida"


@pytest.mark.parametrize("command", [[], ["query"], ["settle"]])
def test_help(liquida, command):
    assert "Usage" in succeed(liquida, *command, "--help")


@pytest.mark.parametrize("rules", ["bolivia", "chile", "panama"])
def test_a_demo_is_settled_reported_and_queried(liquida, tmp_path, rules):
    market = tmp_path / rules
    succeed(liquida, "demo", market, "--rules", rules)
    query = "select min(month) from statement_lines"
    month = succeed(liquida, "query", market, query, "--format", "csv").split()[-1]
    succeed(liquida, "report", market, month)
    succeed(liquida, "query", market, "from meter_energy limit 1")
