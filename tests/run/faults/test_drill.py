import os
import subprocess
import sys
from pathlib import Path

import pytest

HUNG_SECONDS = 600


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the drill forks its victims")
@pytest.mark.parametrize(
    ("victim", "expected"),
    [
        ("settle", ["the next run published", "it had published"]),
        ("issue", ["the next command issued", "it had issued"]),
    ],
)
def test_kills_a_full_disk_and_races_lose_nothing(victim, expected):
    command = [sys.executable, "-m", "tests.run.faults.drill", "--quick", "--only", victim]
    root = Path(__file__).parents[3]
    done = subprocess.run(
        command, cwd=root, capture_output=True, text=True, check=False, timeout=HUNG_SECONDS
    )
    assert done.returncode == 0, done.stdout + done.stderr
    endings = [line.rpartition("; ")[2] for line in done.stdout.splitlines() if "before" in line]
    assert endings == expected
