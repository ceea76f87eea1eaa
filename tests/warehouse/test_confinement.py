"""The connection that runs a user's SQL, with no check of the statement before it."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import duckdb
import pytest

from liquida.cli.query import run_query
from liquida.errors import DamagedError, UsageError
from liquida.sql import literal
from liquida.warehouse import disk
from liquida.warehouse.confinement import _PublishedFiles, confine
from tests.warehouse.runs import JANUARY, YEAR, publish, rows

IN_A_CTE = "WITH x AS (COPY (SELECT 1) TO {} (OVERWRITE true, PER_THREAD_OUTPUT true)) SELECT 1"
WRITES = [
    IN_A_CTE,
    "COPY (SELECT 1) TO {}",
    "COPY (SELECT 1) TO {} (USE_TMP_FILE false)",
    "COPY (SELECT 1 AS a, 2 AS b) TO {} (FORMAT parquet, PARTITION_BY a, OVERWRITE true)",
    "EXPORT DATABASE {}",
    "ATTACH {} AS other (READ_WRITE)",
    "FROM enable_logging(storage = 'file', storage_path = {})",
    "FROM enable_profiling(format = 'json', save_location = {})",
    "FROM enable_profiling(save_location = {})",
    "SET log_query_path = {}",
    "SET profiling_output = {}; PRAGMA enable_profiling",
    "SET temp_directory = {}",
    "RESET disabled_filesystems; SET enable_external_access = true; COPY (SELECT 1) TO {}",
]


@pytest.fixture(params=["on disk", "in memory"])
def published(warehouse, request, monkeypatch):
    def refuse(source, target):
        raise PermissionError

    if request.param == "in memory":
        monkeypatch.setattr(disk, "replace_sealed", refuse)
    publish(warehouse, YEAR)
    warehouse.refresh()
    return warehouse


def confined(warehouse):
    con = warehouse.connect()
    confine(con, warehouse.linked_paths())
    return con


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


# A warehouse in memory is built again for each connection, which takes a while.
@pytest.mark.parametrize(
    "published", ["on disk", pytest.param("in memory", marks=pytest.mark.long)], indirect=True
)
@pytest.mark.parametrize("statement", WRITES)
def test_no_statement_changes_a_file(published, tmp_path, monkeypatch, statement):
    monkeypatch.chdir(tmp_path)
    result = published.latest(YEAR).result_files("energy")[0]
    log = published.database.with_suffix(".duckdb.wal")
    targets = [result, result.parent, published.database, log, tmp_path / "new.json", ".tmp/new"]
    before = contents(tmp_path)
    for target in (f"{prefix}{path}" for path in targets for prefix in ("", "published://")):
        with confined(published) as con:
            with suppress(duckdb.Error):
                con.execute(statement.format(literal(target))).fetchall()
            # A log or a profile is written by the next query.
            with suppress(duckdb.Error):
                con.execute("FROM range(3)").fetchall()
        assert contents(tmp_path) == before, target


def test_the_command_refuses_a_copy_that_parses_as_a_select(published):
    result = published.latest(YEAR).result_files("energy")[0]
    with pytest.raises(UsageError):
        run_query(published, IN_A_CTE.format(literal(result)), "csv")
    published.latest(YEAR).require_intact()


@pytest.mark.parametrize("prefix", ["", "published://"])
def test_no_other_file_can_be_read(published, tmp_path, prefix):
    (tmp_path / "private.txt").write_text("private")
    with confined(published) as con, pytest.raises(duckdb.Error, match="Permission"):
        con.execute(f"FROM read_text({literal(f'{prefix}{tmp_path}/private.txt')})").fetchall()


@pytest.mark.parametrize(
    "query",
    [
        "FROM energy ORDER BY ALL",
        "FROM history.energy ORDER BY ALL",
        "FROM statement_lines ORDER BY ALL",
        "SHOW ALL TABLES",
        "SELECT schema_name, table_name, column_name, comment FROM duckdb_columns ORDER BY ALL",
    ],
)
def test_it_shows_what_any_client_sees(published, query):
    expected = rows(published, query)
    with confined(published) as con:
        assert con.execute(query).fetchall() == expected != []


def test_threads_that_share_a_file_each_read_their_own_part(tmp_path):
    path = tmp_path / "data.parquet"
    path.write_bytes(b"0123456789")
    files = _PublishedFiles([str(path)])
    with closing(files.open(f"published://{path}")) as file, ThreadPoolExecutor(1) as other:
        file.seek(2)
        other.submit(file.seek, 7).result()
        assert (file.read(2), other.submit(file.read, 2).result()) == (b"23", b"78")


def test_a_filter_on_the_month_opens_no_later_file(published):
    with confined(published) as con:
        published.latest(YEAR).result_files("energy")[-1].unlink()
        assert con.sql("SELECT count(*) FROM energy WHERE month = '2025-02'").fetchall() == [(2,)]


def test_a_missing_file_is_never_passed_over(warehouse):
    publish(warehouse, JANUARY)
    publish(warehouse, YEAR).result_files("energy")[5].unlink()
    with pytest.raises(DamagedError, match="missing"):
        run_query(warehouse, "SELECT sum(mwh) FROM energy", "csv")
