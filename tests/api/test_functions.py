"""The Python API, and the JSON that the commands print of it."""

import json
import shutil
import subprocess
import sys
from datetime import date, datetime
from decimal import Decimal

import pytest

import liquida
from liquida.errors import BlockedError, RefusedError, UsageError
from tests.billing.desk import JANUARY, Desk, pooled
from tests.commands import liquida as command
from tests.small_market import edit
from tests.warehouse.runs import WARNING


@pytest.fixture
def market(settled, tmp_path):
    return shutil.copytree(settled, tmp_path / "market")


def answer(*words):
    done = command(*words, "--format", "json")
    return done.status, json.loads(done.out)


def test_settling_again_changes_nothing_and_tells_each_result_as_it_ends(market):
    told = []
    results = liquida.settle(str(market), "2025-01..2025-02", on_result=told.append)
    assert told == results
    assert [(each.period.name, each.outcome, each.revision.number) for each in results] == [
        ("2025-01", "unchanged", 1),
        ("2025-02", "unchanged", 1),
    ]
    assert [each.state for each in liquida.status(market)] == ["published", "published"]


def test_a_block_raises_with_its_findings_and_the_command_answers_in_english(market):
    edit(market / "fuels.csv", "gas,1,1", "gas,one,1")
    with pytest.raises(BlockedError) as blocked:
        liquida.check(market, "2025-01")
    assert ("fuels.csv", 2) in [(each.file, each.row_number) for each in blocked.value.findings]

    status, document = answer("settle", market, "2025-01", "--lang", "es")
    [period] = document["periods"]
    assert (status, document["outcome"], period["outcome"]) == (3, "blocked", "blocked")
    assert blocked.value.findings[0].message in [each["message"] for each in period["findings"]]
    assert answer("status", market)[1]["periods"][0]["state"] == "blocked"


def test_a_query_takes_parameters_keeps_cents_and_only_reads(settled):
    sql = "select sum(amount_usd) as usd from statement_lines where agent = ? and month = '2025-02'"
    [usd] = liquida.query(settled, sql, ["CITY"])["usd"]
    assert (type(usd), usd) == (Decimal, -50 * 672 * 20)
    with pytest.raises(UsageError, match="can only read"):
        liquida.query(settled, "drop view statement_lines")


def test_an_issue_can_be_seen_refused_stopped_and_made(tmp_path):
    desk = Desk(tmp_path)
    desk.settle(JANUARY, pooled(1234), findings=[WARNING])
    order = {"market": desk.folder, "period": "2025-01", "by": "Desk", "date": date(2025, 2, 5)}
    with pytest.raises(RefusedError, match="open warning"):
        liquida.issue(**order)
    with pytest.raises(ZeroDivisionError):
        liquida.issue(**order, accept_warnings=True, on_proposal=lambda _: 1 / 0)
    proposed = liquida.issue(**order, dry_run=True)
    issued = liquida.issue(**order, accept_warnings=True)
    assert (proposed.issue, issued.issue, issued.documents) == (None, 1, proposed.documents)
    assert [(each["total"], each["issued_on"]) for each in issued.documents] == [
        (1234, date(2025, 2, 5))
    ]
    assert liquida.issue(**order).outcome == "unchanged"


def test_the_json_of_a_settled_month_has_its_totals(market):
    status, document = answer("settle", market, "2025-02")
    [period] = document["periods"]
    paid = {each["concept"]: each["paid_usd"] for each in period["totals"]}
    assert (status, document["outcome"], period["revision"]) == (0, "unchanged", 1)
    assert paid["energy_withdrawal"] == 80 * 672 * 20


def test_the_json_of_verify_names_the_damage(market):
    assert answer("verify", market)[1]["outcome"] == "intact"
    lines = next(
        market.glob("warehouse/revisions/*/2025-01/*/results/statement_lines/**/*.parquet")
    )
    lines.unlink()
    status, document = answer("verify", market)
    assert (status, document["outcome"], document["revisions"]) == (3, "damaged", 2)
    assert str(lines) in [each["path"] for each in document["damage"]]


@pytest.mark.parametrize(
    "words",
    [
        ("settle", "2025-01"),
        ("check", "2025-01"),
        ("study", "2025", "--kind", "october"),
        ("status",),
        ("verify",),
        ("issue", "2025-01", "--by", "Desk"),
        ("preview", "2025-01"),
    ],
)
def test_a_command_that_cannot_start_still_prints_one_document(tmp_path, words):
    asked = (words[0], tmp_path, *words[1:])
    status, document = answer(*asked)
    assert (status, document["outcome"]) == (2, "failed")
    assert "is not a market" in document["cause"]

    (tmp_path / "market.toml").write_text('rules = "peru"', encoding="utf-8")
    status, document = answer(*asked)
    assert (status, document["findings"][0]["file"]) == (3, "market.toml")


def test_progress_in_a_log_has_the_time():
    script = "from liquida import progress; from liquida.cli import app;"
    script += " app.run = lambda: progress.report('Reading the files'); app.main()"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    stamp, text = done.stderr.splitlines()[0].split(" ", 1)
    assert datetime.fromisoformat(stamp).tzinfo
    assert text == "Reading the files"
