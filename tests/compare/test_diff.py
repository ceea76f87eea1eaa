import json
import shutil
import subprocess
import sys

import pytest

from tests.commands import liquida


def listed(*words):
    done = liquida(*words, "--format", "json")
    assert done.status == 0, done
    return [tuple(row.values()) for row in json.loads(done.out)]


def test_the_largest_moves_come_first(corrected):
    moved = listed("diff", corrected.market, "2025-01")
    assert [(agent, concept, change) for agent, concept, _, _, change in moved] == [
        ("GEN", "firm_capacity", 5 * 8000),
        ("MINE", "peak_demand", -5 * 8000),
        ("CITY", "energy_withdrawal", 20),
        ("MINE", "energy_withdrawal", -20),
    ]
    backwards = listed("diff", corrected.market, "2025-01", 2, 1, "--by-month")
    assert backwards[0] == ("2025-01", "GEN", "firm_capacity", 85 * 8000, 80 * 8000, -5 * 8000)


def test_the_inputs_are_traced_through_the_study(corrected):
    changes = listed("diff", corrected.market, "2025-01", "--inputs")
    assert [change[:5] for change in changes[:5]] == [
        ("settings", "changed", "backup_tolerance", "0.01", "0.02"),
        ("readings", "changed", "M-CITY, 2025-01-10 09:00", "mwh 50", "mwh 49"),
        ("readings", "changed", "M-CITY, 2025-01-20 09:00", "mwh 50", "mwh empty"),
        ("readings", "changed", "M-MINE, 2025-01-10 09:00", "mwh 30", "mwh 31"),
        ("peak_forecast (2025 october study)", "changed", "M-MINE, 2025, all", "mw 30", "mw 35"),
    ]
    assert changes[1][5:] == ("readings/2025-01.csv", 1714, "readings/fix.csv", 2)
    assert {c[0] for c in changes[5:]} == {"firm_capacity (carried)", "state_demands (carried)"}


def test_a_revision_does_not_differ_from_itself(corrected):
    done = liquida("diff", corrected.market, "2025-01", 2, 2)
    assert "No amount of the statements moved." in done.out
    assert "No input that counts has changed." in done.out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["2025-01"], "has only revision 1"),
        (["2025-01", 1, 7], "has no revision 7. Its latest is 1."),
        (["2025-01", 1], "Name two revisions"),
        (["2025"], "What is published: 2025-01, 2025-02"),
        (["january"], "is not a month"),
    ],
)
def test_what_cannot_be_compared_is_said(settled, words, message):
    done = liquida("diff", settled, *words)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_damaged_input_is_not_reported_as_a_change(corrected, tmp_path):
    ignored = shutil.ignore_patterns("work", "cache")
    market = shutil.copytree(corrected.market, tmp_path / "copy", ignore=ignored)
    stored = market / "warehouse/revisions/preliminary/2025-01/0001/inputs/readings.parquet"
    stored.chmod(0o644)
    stored.write_bytes(b"lost")
    done = liquida("diff", market, "2025-01")
    assert done.status == 3
    assert "readings.parquet" in done.err


def test_a_diff_and_a_refused_scenario_load_no_heavy_library(corrected):
    script = """
import sys
from contextlib import suppress
from liquida.cli.app import run
for words in (["diff"], ["what-if", "--set", "reserv=1"]):
    with suppress(SystemExit):
        run([*words, sys.argv[1], "2025-01"])
print("loaded:", *sorted({"pandas", "dagster", "dbt", "great_expectations"} & set(sys.modules)))
"""
    command = [sys.executable, "-c", script, corrected.market]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "readings: 3 rows changed" in done.stdout
    assert "Did you mean system_reserve?" in done.stderr
    assert done.stdout.endswith("loaded:\n")


def test_it_speaks_spanish_but_its_rows_do_not(corrected):
    words = "diff", corrected.market, "2025-01"
    out = liquida(*words, "--lang", "es").out
    assert "2025-01 preliminar: de revisión 1" in out
    assert "peak_forecast (estudio 2025 october): 1 fila modificada" in out
    assert "-40.000,00" in out
    as_csv = "--format", "csv"
    assert liquida(*words, *as_csv, "--lang", "es").out == liquida(*words, *as_csv).out
