"""`liquida report`, as a user meets it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.commands import liquida
from tests.reports.statements.names import CITY
from tests.reports.statements.reading import sheets


@pytest.fixture
def old(tmp_path):
    """What the first release published: two revisions of a month."""
    archive = Path(__file__).parents[2] / "formats" / "format-1.tar.xz"
    shutil.unpack_archive(archive, tmp_path, filter="data")
    return tmp_path / "market"


def test_everyone_gets_two_files_in_the_one_folder(written):
    assert len(list(written["en"].iterdir())) == 2 * (1 + 6)
    assert {path.name for path in written["en"].parent.iterdir()} == {"market", "en", "es"}


def test_one_agent_gets_only_its_own_and_nothing_heavy_is_imported(awkward, tmp_path):
    program = (
        "import sys; from liquida.cli.app import run\n"
        "try: run()\n"
        "finally: print({'dagster', 'dbt', 'great_expectations'} & set(sys.modules))"
    )
    words = ["report", awkward, "2025-01", "--agent", CITY, "--out", tmp_path]
    done = subprocess.run([sys.executable, "-c", program, *words], capture_output=True, text=True)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "set()")
    assert sorted(path.suffix for path in tmp_path.glob("*agent-city.*")) == [".html", ".xlsx"]
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["2025-01", "--agent", "con"], 'Did you mean "CON"?'),
        (["2025-01", "--agent", "Mine"], 'Did you mean "rio"?'),
        (["2025-01", "--agent", ""], "Its agents are "),
        (["2025-02"], "What is published: 2025-01."),
        (["2025"], "2025 is not published. Settle it with `liquida settle"),
        (["*"], "is not a month"),
        (["2025-01", "--revision", "2"], "has no revision 2. Its latest is 1."),
    ],
)
def test_a_wrong_request_says_what_there_is(awkward, tmp_path, words, message):
    done = liquida("report", awkward, *words, "--out", tmp_path / "out")
    assert (done.status, message in done.err) == (2, True), done
    assert not (tmp_path / "out").exists()


def test_any_revision_is_reported_from_the_warehouse_alone(old, tmp_path):
    warehouse = (old / "warehouse").rename(tmp_path / "kept")
    shutil.rmtree(old)
    options = ("--agent", "CITY", "--warehouse", warehouse)
    assert liquida("report", old, "2025-02", *options).status == 0
    done = liquida("report", old, "2025-02", "--revision", 1, *options)
    assert "Revision 2 has replaced this one." in done.out
    due = [sheets(path)["Summary"][2][:2] for path in sorted(warehouse.rglob("*.xlsx"))]
    assert due == [("Net to pay (US$)", 672000), ("Net to pay (US$)", 671980)]


def test_a_damaged_or_lost_revision_is_not_reported(old):
    revision = old / "warehouse/revisions/preliminary/2025-02/0002"
    (revision / "inputs/tolls.parquet").unlink()
    assert liquida("report", old, "2025-02").status == 3
    revision.rename(old / "moved")
    assert liquida("report", old, "2025-02").status == 3


def test_a_file_that_cannot_be_replaced_is_named_and_leaves_no_draft(old, tmp_path):
    taken = tmp_path / "out" / "2025-02_r2_market.xlsx"
    taken.mkdir(parents=True)
    done = liquida("report", old, "2025-02", "--out", taken.parent)
    assert (done.status, f"{taken}: cannot write it" in done.err) == (1, True)
    assert not list(taken.parent.glob(".*"))
    assert liquida("report", old, "2025-02", "--out", old / "market.toml").status == 2
    assert liquida("report", old, "2025-02", "--out", old / "warehouse/revisions/x").status == 2
