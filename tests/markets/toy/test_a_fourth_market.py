"""A new market is a folder of its name under each tool, and edits no shared file."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from liquida.folders import PACKAGE
from liquida.warehouse.checksums import hashes_in
from tests.commands import rows

FOLDERS = Path(__file__).with_name("folders")


def test_it_settles_from_its_own_folders(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    package = shutil.copytree(PACKAGE, tmp_path / "liquida", ignore=ignored)
    before = hashes_in(package)
    shutil.copytree(FOLDERS, package, dirs_exist_ok=True, ignore=ignored)

    def python(*words):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        command = [sys.executable, *words]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    python("-m", "liquida.rulebook.dbt_sources")
    liquida = ("-c", "from liquida.cli.app import main; main()")
    assert '"OUT" recorded only 1,344 MWh' in python(*liquida, "demo", "toy", "--rules", "toy")
    python(*liquida, "report", "toy", "2025-02")

    paid = rows(tmp_path / "toy", "select payer, payee, amount_usd from payments")
    assert paid == [("TOWN", "GEN", 28 * 24 * 2 * 50)]
    assert before.items() <= hashes_in(package).items()
