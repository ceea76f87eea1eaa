import csv
import io
import json
import subprocess
import sys
from contextlib import redirect_stdout
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest

from liquida.cli.query import run_query
from liquida.cli.rows import TABLE_ROWS
from liquida.errors import UsageError
from liquida.sql import literal
from liquida.warehouse.store import Warehouse
from tests.warehouse.runs import JANUARY, VIEWS, publish


@pytest.fixture(scope="module", params=["plain", "O'Brien [1]"])
def published(tmp_path_factory, request):
    warehouse = Warehouse(tmp_path_factory.mktemp("query") / request.param, VIEWS)
    publish(warehouse, JANUARY, 1.1)
    return warehouse


def test_csv_keeps_cents_and_order(published, capsys):
    query = "SELECT agent, amount_usd, NULL AS n FROM statement_lines ORDER BY agent DESC; -- é"
    run_query(published, query, "csv")
    assert capsys.readouterr().out == "agent,amount_usd,n\nZ,-1.10,\nO'Brien,1.10,\n"


FORMULAS = ["=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1", " =1", "-"]
HARMLESS = ["a=1", "a\r=1", "-2.5", "Ñuble", "'=1"]


def _csv_of(published, capsys, query, **options):
    run_query(published, query, "csv", **options)
    return list(csv.reader(io.StringIO(capsys.readouterr().out, newline="")))


def test_csv_guards_the_text_that_a_spreadsheet_would_run(published, capsys):
    texts = ", ".join(map(literal, FORMULAS + HARMLESS))
    query = f"""SELECT unnest([{texts}]) AS "=a", -1.5 AS n, '-inf'::DOUBLE AS far"""
    guarded = [f"'{text}" for text in FORMULAS] + HARMLESS
    assert _csv_of(published, capsys, query) == [
        ["'=a", "n", "far"],
        *([text, "-1.5", "-inf"] for text in guarded),
    ]
    raw = _csv_of(published, capsys, query, raw=True)
    assert [row[0] for row in raw] == ["=a", *FORMULAS, *HARMLESS]
    run_query(published, query, "json")
    assert [row["=a"] for row in json.loads(capsys.readouterr().out)] == FORMULAS + HARMLESS


def test_csv_is_utf8_whatever_the_system_writes(published):
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n")) as out:
        run_query(published, "SELECT 'Ñ→' AS a", "csv")
    assert out.buffer.getvalue() == "a\nÑ→\n".encode()


def test_a_saved_csv_has_the_mark_that_excel_needs(published, tmp_path):
    run_query(published, "SELECT '=Ñ' AS a", "table", tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_bytes() == "\ufeffa\n'=Ñ\n".encode()


def test_a_workbook_keeps_types_and_has_no_formula(published, tmp_path):
    query = """SELECT '=1+1' AS "=a", '{=1}', '007', -1.10, 9007199254740993.10, 0.5::DOUBLE,
        'nan'::DOUBLE, true, NULL, DATE '2025-01-31', TIMESTAMP '2025-01-01 00:15', [1]"""
    run_query(published, query, "xlsx", tmp_path / "a.xlsx")
    header, row = openpyxl.load_workbook(tmp_path / "a.xlsx").active.rows
    assert [cell.value for cell in row] == [
        *("=1+1", "{=1}", "007", -1.1, "9007199254740993.10", 0.5, "nan", True, None),
        *(datetime(2025, 1, 31), datetime(2025, 1, 1, 0, 15), "[1]"),
    ]
    assert row[3].number_format == "#,##0.00"
    assert "f" not in {cell.data_type for cell in (*header, *row)}


@pytest.mark.parametrize("query", ["FROM range(4)", "SELECT repeat('x', 40000)"])
def test_a_result_that_fits_no_sheet_leaves_the_file_as_it_was(
    published, tmp_path, monkeypatch, query
):
    monkeypatch.setattr("liquida.cli.saving.SHEET_ROWS", 3)
    (tmp_path / "a.xlsx").write_bytes(b"earlier")
    with pytest.raises(UsageError, match="does not fit a sheet"):
        run_query(published, query, "xlsx", tmp_path / "a.xlsx")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


@pytest.mark.parametrize(
    ("out", "message"),
    [(None, "needs a file"), ("a.csv", "must end in"), ("warehouse.duckdb", "belongs to")],
)
def test_a_workbook_needs_a_file_of_its_own(published, out, message):
    with pytest.raises(UsageError, match=message):
        run_query(published, "SELECT 1", "xlsx", out and published.folder / out)


def test_json_is_valid_and_exact(published, capsys):
    query = """SELECT 9007199254740993.10 AS a, 'nan'::DOUBLE AS a, true AS b, 'nan' AS t,
        TIMESTAMP '2025-01-01 00:15' AS ts, {'NaN': ['-inf'::DOUBLE, 1]} AS s"""
    run_query(published, query, "json")
    [row] = json.loads(capsys.readouterr().out, parse_float=Decimal, parse_constant=pytest.fail)
    assert row == {
        "a": Decimal("9007199254740993.10"),
        "a_1": None,
        "b": True,
        "t": "nan",
        "ts": "2025-01-01 00:15:00",
        "s": {"NaN": [None, 1]},
    }
    run_query(published, "FROM energy WHERE false", "json")
    assert json.loads(capsys.readouterr().out) == []


def test_a_table_is_capped_and_shows_text_as_it_is(published, capsys):
    run_query(published, "SELECT '[red]x[/]' || chr(27) AS name FROM range(5000)", "table")
    out, err = capsys.readouterr()
    assert out.splitlines()[2:] == ["[red]x[/]\\x1b"] * TABLE_ROWS
    assert "--format csv" in err


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("FROM history.energy", "O'Brien"),
        ("DESCRIBE energy", "DOUBLE"),
        ("SHOW TABLES", "findings"),
        ("SUMMARIZE statement_lines", "amount_usd"),
        ("/* año */ EXPLAIN ANALYZE FROM energy;", "READ_PARQUET"),
        ("PIVOT energy ON agent USING sum(mwh); -- wide", "O'Brien"),
    ],
)
def test_statements_that_read(published, capsys, query, expected):
    run_query(published, query, "table")
    assert expected in capsys.readouterr().out


@pytest.mark.parametrize(
    "query",
    [
        "COPY energy TO {file}",
        "EXPLAIN ANALYZE COPY energy TO {file}",
        "COPY (PIVOT energy ON agent USING sum(mwh)) TO {file}",
        "SELECT 1; COPY energy TO {file}",
        "FROM enable_logging(storage = 'file', storage_path = {file})",
        "ATTACH {file}",
        "EXPORT DATABASE {file}",
        "INSTALL {file}",
        "SET threads = 1",
        "DELETE FROM statement_lines",
        "CREATE TEMP TABLE t AS SELECT 1",
        "-- nothing",
    ],
)
def test_anything_else_is_refused(published, tmp_path, query):
    with pytest.raises(UsageError):
        run_query(published, query.format(file=literal(tmp_path / "out.csv")), "csv")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("query", "message"),
    [("SELEC 1", "syntax error"), ("SELECT agent::INT FROM energy", "Could not convert")],
)
def test_an_sql_error_is_a_usage_error(published, capsys, query, message):
    with pytest.raises(UsageError, match=message):
        run_query(published, query, "csv")
    assert capsys.readouterr().out == ""


def test_a_late_error_does_not_pass_for_the_end_of_the_result(published):
    query = "SELECT if(range < 300000, '1', 'x')::INT FROM range(400000)"
    with pytest.raises(UsageError, match="Could not convert"):
        run_query(published, query, "csv")


def test_a_closed_pipe_is_quiet_and_nothing_heavy_is_imported(published):
    script = (
        "import pathlib, sys\n"
        "from liquida.cli.query import Warehouse, run_query\n"
        "run_query(Warehouse(pathlib.Path(sys.argv[1]), ()), 'FROM range(10000000000)', 'csv')\n"
        "assert not {'pandas', 'pyarrow', 'dagster'} & set(sys.modules)"
    )
    command = [sys.executable, "-c", script, str(published.folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().strip() == b"range"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
