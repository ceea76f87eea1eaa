import subprocess
import sys

# In a process of its own, since this one may have the library already.
SCRIPT = """
import os
import sys
import pyarrow as pa
from liquida.expectations import gx_process
from liquida.expectations.suite import Expectation

small = Expectation(
    id="small",
    description="The value is at most 1.",
    type="expect_column_values_to_be_between",
    kwargs={"column": "value", "max_value": 1},
    meta={"check": "small", "severity": "error", "message": ""},
)
gx_process.start()
if not (fork := os.fork()):
    gx_process.stop()
    os._exit(0)
os.waitpid(fork, 0)
for columns in ({"value": [0, 2, 1]}, {"other": [0]}, {"value": [3]}):
    try:
        verdict = gx_process.failing_rows("trial", pa.table(columns), [small], {})
    except RuntimeError as error:
        verdict = type(error).__name__
    print(verdict, "here" if "great_expectations" in sys.modules else "aside")
"""


def test_the_second_process_outlives_a_fork_and_what_it_cannot_judge_is_judged_here():
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True
    )
    assert done.stdout.splitlines() == [
        "{'small': [1]} aside",
        "BrokenSuiteError here",
        "{'small': [0]} here",
    ]
