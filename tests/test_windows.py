"""What differs on Windows, as far as another system can stand in for it."""

import errno
import io
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path
from types import SimpleNamespace

import pytest

from liquida.cli.output import say
from liquida.cli.query import run_query
from liquida.cli.rows import until_the_reader_leaves
from liquida.warehouse import disk
from liquida.warehouse.store import Warehouse


def redirected(write):
    """The bytes that `> file` would get."""
    out = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\r\n")
    with redirect_stdout(out):
        write()
    out.flush()
    return out.buffer.getvalue()


def test_csv_has_the_same_bytes_everywhere(tmp_path):
    query = "SELECT 'Ngäbe' || chr(10) || 'φ' AS año"
    written = redirected(lambda: run_query(Warehouse(tmp_path, ()), query, "csv"))
    assert written == 'año\n"Ngäbe\nφ"\n'.encode()


def test_what_the_code_page_lacks_stops_no_command(tmp_path):
    plan = redirected(lambda: run_query(Warehouse(tmp_path, ()), "EXPLAIN FROM range(3)", "table"))
    assert b"range" in plan.lower()
    assert redirected(lambda: say("φ", lead="σ: ")) == b"?: ?\r\n"


def test_a_closed_pipe_is_quiet_and_a_full_disk_is_not(tmp_path):
    with (tmp_path / "out").open("w") as out, redirect_stdout(out):
        with until_the_reader_leaves():
            raise OSError(errno.EINVAL, "Invalid argument")
        with pytest.raises(OSError, match="No space"), until_the_reader_leaves():
            raise OSError(errno.ENOSPC, "No space left on device")


def test_a_file_is_replaced_once_its_reader_lets_go(tmp_path, monkeypatch):
    refusals, replace = [PermissionError()] * 2, Path.replace

    def replace_unless_open(source, target):
        if refusals:
            raise refusals.pop()
        return replace(source, target)

    monkeypatch.setattr(disk, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(Path, "replace", replace_unless_open)
    disk.replace_bytes(tmp_path / "run.json", b"new")
    assert (tmp_path / "run.json").read_bytes() == b"new"


def test_no_child_of_the_server_inherits_the_pipe_that_stops_it():
    script = (
        "import os, subprocess, sys\n"
        "from liquida.orchestration.server import _take_input\n"
        "pipe = _take_input()\n"
        "subprocess.run([sys.executable, '-c', 'import sys; sys.stdin.read()'], check=True)\n"
        "sys.stdout.buffer.write(os.read(pipe, 4))"
    )
    done = subprocess.run([sys.executable, "-c", script], input=b"stop", capture_output=True)
    assert done.stdout == b"stop", done.stderr
