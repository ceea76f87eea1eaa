import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the drill forks its victims")
def test_kills_and_a_full_disk_lose_nothing():
    command = [sys.executable, "-m", "tests.run.faults.drill", "--quick"]
    root = Path(__file__).parents[3]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    endings = [line.rpartition("; ")[2] for line in done.stdout.splitlines() if "before" in line]
    assert endings == ["the next run published", "it had published"]
