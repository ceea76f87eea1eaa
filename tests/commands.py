"""The command line, run in this process so that the libraries are imported once."""

import io
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import duckdb
import pytest

from liquida.cli.app import run


class Done(NamedTuple):
    status: int
    out: str
    err: str


def liquida(*words):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8") for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as stopped:
        run([str(word) for word in words])
    out.seek(0)
    err.seek(0)
    return Done(stopped.value.code, out.read(), err.read())


def rows(market, sql):
    """What an analyst's own client sees."""
    with duckdb.connect(market / "warehouse" / "warehouse.duckdb", read_only=True) as con:
        return con.execute(sql).fetchall()
