"""`liquida issue` and what the other commands say of it, on a month that was really settled."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.billing.desk import JANUARY, Desk, pooled
from tests.commands import liquida, rows
from tests.warehouse.runs import WARNING

HEAVY = """
import sys
from liquida.cli.app import run
try:
    run(sys.argv[1:])
finally:
    print(sorted({"dagster", "dbt", "great_expectations"} & sys.modules.keys()))
"""


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.settle(JANUARY, pooled(1234), findings=[WARNING])
    return desk


def test_a_settled_month_is_billed_without_loading_the_pipeline(settled, tmp_path):
    market = shutil.copytree(settled, tmp_path / "market")
    words = ("issue", market, "2025-02", "--by", "Ana", "--accept-warnings", "--date", "2025-03-05")
    done = subprocess.run([sys.executable, "-c", HEAVY, *words], capture_output=True, text=True)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "[]"), done
    assert rows(market, "select payer, payee, amount_usd, due_on::varchar from documents") == [
        ("CITY", "GEN", 50 * 672 * 20, "2025-04-04"),
        ("MINE", "GEN", 30 * 672 * 20, "2025-04-04"),
    ]


def test_it_shows_what_it_would_bill_before_it_refuses_or_issues(desk):
    issue = ("issue", desk.folder, "2025-01", "--by", "Ana")
    for more, status in ((), 3), (["--dry-run"], 0), (["--accept-warnings"], 0):
        assert not (desk.folder / "warehouse/ledger").exists()
        done = liquida(*issue, *more)
        assert (done.status, "1,234.00" in done.out, "short" in done.out) == (status, True, True)
    assert "already issued" in liquida(*issue).out

    desk.settle(JANUARY, pooled(1200))
    [line] = liquida("status", desk.folder).out.splitlines()[1:]
    assert line.split()[:4] == ["2025-01", "preliminary", "published", "2"]
    assert ("revision 1 on" in line, "Revision 2 moves 34.00 US$" in line) == (True, True)
    refused, issued = (
        liquida(*issue, *more, "--format", "json") for more in ((), ("--reason", "x"))
    )
    assert (refused.status, json.loads(refused.out)["outcome"]) == (3, "refused")
    [note] = json.loads(issued.out)["documents"]
    assert (note["number"], note["type"], note["total"]) == (2, "credit_note", -34)
    assert "moves" not in liquida("status", desk.folder).out


@pytest.mark.parametrize(
    "words",
    [
        ("2025-01", "--by", " "),
        ("2025-01", "--by", "Ana", "--date", "5/2/2025"),
        ("2025-01", "--by", "Ana", "--date", "9999-12-31"),
        ("2025-01", "--by", "Ana", "--reason", "x" * 1001),
        ("2025-01..2025-02", "--by", "Ana"),
    ],
)
def test_a_wrong_request_is_a_usage_error(tmp_path, words):
    assert liquida("issue", Desk(tmp_path).folder, *words).status == 2


@pytest.mark.parametrize("setting", ['currency = "Bs"', "tax_rate = 13", "days_to_pay = -1"])
def test_a_wrong_term_is_named_with_its_line(tmp_path, setting):
    done = liquida("issue", Desk(tmp_path, setting).folder, "2025-01", "--by", "Ana")
    assert (done.status, f"row 3: [settings] {setting.split()[0]}" in done.err) == (3, True)
