import subprocess
import sys

import pytest

from tests.conftest import SHARED

QUICK = {"energy-rules", "ieee-rts79"}
CASES = sorted(QUICK | {market.parent.name for market in SHARED.glob("cases/*/market")})


@pytest.mark.parametrize(
    "case", [pytest.param(case, marks=() if case in QUICK else pytest.mark.long) for case in CASES]
)
def test_a_reference_case_holds(shared, case):
    command = [sys.executable, shared / "tools" / "check_case.py", shared / "cases" / case]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
