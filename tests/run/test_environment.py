"""Variables that a user has set for other projects change no run."""

import os
import subprocess
import sys

from tests.commands import liquida, rows
from tests.small_market import edit, write_market

OF_OTHER_PROJECTS = {
    "DBT_TARGET": "production",
    "DBT_PROFILE": "other",
    "DBT_EMPTY": "true",
    "DBT_DEFER": "true",
    "DBT_STATE": "nowhere",
    "DBT_INDIRECT_SELECTION": "empty",
    "DBT_RESOURCE_TYPES": "seed",
    "DBT_ENGINE_WARN_ERROR": "true",
    "GX_HOME": "nowhere",
    "GX_ANALYTICS_ENABLED": "true",
    "DAGSTER_HOME": "nowhere",
    "DAGSTER_DEFAULT_IO_MANAGER_MODULE": "other_project",
    "DAGSTER_DEFAULT_IO_MANAGER_ATTRIBUTE": "io_manager",
    "DAGSTER_REDACT_USER_CODE_ERRORS": "1",
}
LINES = "from statement_lines where month = '2025-01' order by all"


def test_a_first_run_publishes_the_same_amounts(settled, tmp_path):
    market = write_market(tmp_path / "market", ["2025-01"])
    # An empty cache has the dbt project parsed under these variables too.
    environment = os.environ | OF_OTHER_PROJECTS | {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    script = "from liquida.cli.app import main; main()"
    command = [sys.executable, "-c", script, "settle", market, "2025-01"]
    done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert rows(market, LINES) == rows(settled, LINES) != []


def test_a_gate_still_blocks_and_the_caller_keeps_its_variables(tmp_path, monkeypatch):
    market = write_market(tmp_path, ["2025-01"])
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    for name, value in OF_OTHER_PROJECTS.items():
        monkeypatch.setenv(name, value)
    done = liquida("settle", market, "2025-01")
    assert (done.status, "units.csv, row 3" in done.out) == (3, True), done
    assert OF_OTHER_PROJECTS.items() <= os.environ.items()
