import errno
import hashlib
import json
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from liquida import sql
from liquida.errors import LiquidaError, UsageError
from liquida.warehouse import disk
from liquida.warehouse.store import Warehouse
from tests.warehouse.runs import (
    ENERGY,
    ERROR,
    FEBRUARY,
    JANUARY,
    WARNING,
    YEAR,
    block,
    finished_run,
    publish,
    rows,
)


def files_in(folder):
    return {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}


def rewrite(path, text):
    path.chmod(0o644)
    path.write_text(text)


def test_a_revision_is_complete_hashed_and_read_only(warehouse):
    revision = publish(warehouse, JANUARY, findings=[WARNING])

    files = files_in(warehouse.folder / "revisions/preliminary/2025-01/0001")
    assert set(files) == {
        "revision.json",
        "revision.sha256",
        "findings.json",
        "inputs/agents.parquet",
        "results/energy/month=2025-01/data.parquet",
        "results/statement_lines/data.parquet",
    }
    assert not any(path.stat().st_mode & 0o222 for path in files.values())
    content = files.pop("revision.json").read_bytes()
    manifest, checksum = json.loads(content), files.pop("revision.sha256").read_text()
    assert checksum == f"{hashlib.sha256(content).hexdigest()}  revision.json\n"
    assert manifest["stored"] == {
        name: hashlib.sha256(path.read_bytes()).hexdigest() for name, path in files.items()
    }
    assert (manifest["format_version"], manifest["settings"]) == (1, {"reserve": 0.1})
    assert revision.findings == (WARNING,)
    assert revision.views["energy"] == ENERGY


def test_revisions_count_from_one_in_each_period(warehouse):
    assert warehouse.latest(JANUARY) is None
    numbers = [publish(warehouse, p, n).number for n, p in enumerate([JANUARY, FEBRUARY, JANUARY])]
    assert numbers == [1, 1, 2]
    assert warehouse.latest(JANUARY).inputs_sha256 == "hash-2"


def test_results_are_stored_in_key_order(warehouse):
    [path] = publish(warehouse, JANUARY).result_files("energy")
    stored = sql.connect().execute(f"SELECT agent FROM {sql.literal(path)}").fetchall()
    assert stored == [("O'Brien",), ("Z",)]


def test_rows_outside_the_period_are_not_dropped_silently(warehouse):
    with pytest.raises(LiquidaError, match="2 rows outside 2025-01"):
        publish(warehouse, JANUARY, con=finished_run(["2025-01", "2025-02"]))
    assert warehouse.revisions() == []


def test_a_full_disk_leaves_nothing(warehouse, monkeypatch):
    def full(path):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(disk, "seal", full)
    with pytest.raises(LiquidaError, match="No space left"):
        publish(warehouse, JANUARY)
    assert files_in(warehouse.folder) == {}


def test_the_next_run_clears_what_a_killed_one_left(warehouse):
    script = (
        "import os, pathlib, sys\n"
        "from liquida.warehouse.store import Warehouse\n"
        "from tests.warehouse.runs import YEAR, publish\n"
        "pathlib.Path.rename = lambda *_: os._exit(9)\n"
        "publish(Warehouse(pathlib.Path(sys.argv[1]), ()), YEAR)"
    )
    command = [sys.executable, "-c", script, str(warehouse.folder)]
    assert subprocess.run(command, cwd=Path(__file__).parents[2], check=False).returncode == 9
    assert files_in(warehouse.folder / "drafts")
    assert rows(warehouse, "FROM history.energy") == []

    revision = publish(warehouse, YEAR, views=[replace(ENERGY, large=False)])
    assert revision.number == 1
    assert len(files_in(revision.folder / "results")) == 1
    assert files_in(warehouse.folder / "drafts") == {}


def test_a_run_that_died_after_publishing_is_not_shown_as_blocked(warehouse):
    block(warehouse, JANUARY)
    assert warehouse.last_run(JANUARY).findings == (ERROR,)
    publish(warehouse, JANUARY, findings=[WARNING])

    [run] = warehouse.last_runs()
    assert (run.outcome, run.revision, run.findings) == ("published", 1, (WARNING,))
    assert warehouse.last_run(JANUARY) == run
    assert warehouse.last_run(FEBRUARY) is None


def test_a_period_is_locked_alone(warehouse):
    with warehouse.period_lock(JANUARY):
        with warehouse.period_lock(FEBRUARY).acquire(timeout=0) as other:
            assert other.is_locked
        with pytest.raises(TimeoutError):
            warehouse.period_lock(JANUARY).acquire(timeout=0)


def test_a_folder_that_duckdb_cannot_write_in_is_refused(tmp_path):
    with pytest.raises(UsageError, match="Rename it"):
        Warehouse(tmp_path / "why?", ()).work_folder(JANUARY)


@pytest.mark.parametrize(
    ("text", "message"),
    [('{"format_version": 2}', "Upgrade Liquida"), ("{", "damaged"), ("[]", "damaged")],
)
def test_an_unreadable_manifest_is_refused(warehouse, text, message):
    rewrite(publish(warehouse, JANUARY).folder / "revision.json", text)
    with pytest.raises(LiquidaError, match=message):
        warehouse.connect()


def test_a_lost_result_is_named_rather_than_left_out(warehouse):
    publish(warehouse, JANUARY)
    [path] = publish(warehouse, FEBRUARY).result_files("statement_lines")
    path.chmod(0o644)
    path.unlink()
    with pytest.raises(LiquidaError, match=r"2025-02.*data.parquet: missing"):
        warehouse.connect()


def test_a_copied_revision_is_not_counted_twice(warehouse):
    folder = publish(warehouse, JANUARY).folder
    shutil.copytree(folder, folder.with_name("0001 - Copy"))
    assert len(warehouse.revisions()) == 1
    shutil.copytree(folder, folder.with_name("0002"))
    with pytest.raises(LiquidaError, match="belongs in preliminary/2025-01/0001"):
        warehouse.revisions()
