import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    "case",
    [
        "energy-rules",
        "energy-gaps",
        "energy-programmes",
        "panama-month",
        "rts-gmlc-july",
        "ieee-rts79",
        "chile-year",
    ],
)
def test_a_reference_case_holds(shared, case):
    command = [sys.executable, shared / "tools" / "check_case.py", shared / "cases" / case]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
