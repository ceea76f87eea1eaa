import random
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import duckdb
import pytest

from liquida import sql
from liquida.assets.markets.bolivia.rulebook import MONTHLY
from liquida.periods import month_period
from liquida.rulebook.shared_views import extended
from liquida.rulebook.views import Field, View
from liquida.warehouse import disk
from liquida.warehouse.catalog import Catalog
from liquida.warehouse.records import Origin
from liquida.warehouse.store import Warehouse
from tests.warehouse.runs import (
    ENERGY,
    FEBRUARY,
    JANUARY,
    VIEWS,
    WARNING,
    YEAR,
    block,
    finished_run,
    publish,
    rows,
)


def client_rows(warehouse, query):
    warehouse.refresh()
    with sql.connect(warehouse.database, read_only=True) as con:
        return con.execute(query).fetchall()


def test_every_view_exists_and_is_documented_before_anything_is_published(tmp_path):
    warehouse = Warehouse(tmp_path, MONTHLY.views)
    block(warehouse, JANUARY)
    for view in MONTHLY.views:
        query = f"FROM {view.name} UNION ALL FROM history.{view.name}"
        assert rows(warehouse, query) == []
    comments = client_rows(
        warehouse,
        "SELECT comment FROM duckdb_columns UNION ALL SELECT comment FROM duckdb_views"
        " UNION ALL SELECT comment FROM duckdb_tables",
    )
    assert len(comments) > 2 * sum(len(view.fields) for view in MONTHLY.views)
    assert all(comment for (comment,) in comments)


@pytest.mark.parametrize("seed", range(3))
def test_each_month_stands_exactly_once(warehouse, seed):
    choices = [JANUARY, FEBRUARY, YEAR, month_period("2026-01")]
    periods = random.Random(seed).choices(choices, k=7)
    preliminary, definitive = {}, {}
    for amount, period in enumerate(periods, start=1):
        publish(warehouse, period, amount)
        (definitive if period is YEAR else preliminary).update(dict.fromkeys(period.months, amount))

    expected = sorted((preliminary | definitive).items())
    for view, column in (("energy", "mwh"), ("statement_lines", "-amount_usd")):
        query = f"SELECT month, {column} FROM {view} WHERE agent = 'Z' ORDER BY month"
        assert rows(warehouse, query) == expected
    everything = 2 * sum(len(period.months) for period in periods)
    assert rows(warehouse, "SELECT count(*) FROM history.energy") == [(everything,)]


def test_a_blocked_run_shows_its_findings_and_leaves_the_revision_standing(warehouse):
    publish(warehouse, JANUARY, findings=[WARNING])
    warehouse.refresh()
    block(warehouse, JANUARY)
    assert rows(warehouse, "SELECT subject, file, revision FROM findings") == [
        ("O'Brien", "año.csv", None)
    ]
    assert rows(warehouse, "SELECT severity, revision FROM history.findings") == [
        ("warning", 1),
        ("error", None),
    ]
    assert rows(warehouse, "SELECT revision FROM settlements") == [(1,)]


def test_a_monthly_query_opens_one_file(warehouse):
    publish(warehouse, YEAR)
    [(_, plan)] = rows(warehouse, "EXPLAIN ANALYZE FROM energy WHERE month = '2025-07'")
    assert "Scanning Files: 1/12" in plan


ODD_NAMES = ["O'Brien año", "m [1]", "month=x/agent=y/kind=z"]
POSIX_NAMES = [] if sys.platform == "win32" else ['"m*"']


@pytest.mark.parametrize("name", ODD_NAMES + POSIX_NAMES)
def test_a_moved_folder_is_relinked_whatever_its_name(warehouse, tmp_path, name):
    publish(warehouse, JANUARY, 5)
    warehouse.refresh()
    publish(Warehouse(tmp_path / "m 1", VIEWS), JANUARY, 666)
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    moved = Warehouse(warehouse.folder.rename(tmp_path / name), VIEWS)
    publish(moved, FEBRUARY, 6)
    assert client_rows(moved, "SELECT month, kind, mwh FROM energy WHERE agent = 'Z'") == [
        ("2025-01", "preliminary", 5),
        ("2025-02", "preliminary", 6),
    ]


def test_the_database_is_rebuilt_only_when_it_must_be(warehouse):
    publish(warehouse, JANUARY)
    warehouse.refresh()
    built = warehouse.database.stat()
    Warehouse(warehouse.folder, VIEWS).refresh()
    assert warehouse.database.stat().st_ino == built.st_ino
    assert not built.st_mode & 0o222

    warehouse.database.chmod(0o644)
    with warehouse.database.open("r+b") as file:
        file.truncate(built.st_size // 2)
    assert client_rows(warehouse, "SELECT count(*) FROM statement_lines") == [(2,)]


def test_an_open_reader_keeps_its_view_and_hides_nothing_from_the_next(warehouse):
    publish(warehouse, JANUARY, 1)
    with warehouse.connect() as earlier:
        publish(warehouse, JANUARY, 2)
        assert rows(warehouse, "SELECT max(amount_usd) FROM statement_lines") == [(2,)]
        assert earlier.execute("SELECT max(mwh) FROM energy").fetchall() == [(1,)]


def test_concurrent_runs_all_reach_the_database(warehouse):
    def settle(month):
        publish(warehouse, month_period(month))
        warehouse.refresh()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(settle, YEAR.months[:4]))
    with sql.connect(warehouse.database, read_only=True) as con:
        assert con.execute("SELECT count(*) FROM settlements").fetchall() == [(4,)]


def test_a_database_that_cannot_be_replaced_is_still_queryable(warehouse, monkeypatch, caplog):
    def refuse(source, target):
        raise PermissionError

    warehouse.refresh()
    publish(warehouse, JANUARY)
    monkeypatch.setattr(disk, "replace_sealed", refuse)
    warehouse.refresh()
    assert "out of date" in caplog.text
    assert rows(warehouse, "SELECT count(*) FROM energy") == [(2,)]
    with pytest.raises(duckdb.Error, match="read-only"):
        rows(warehouse, "DELETE FROM statement_lines")


def test_reading_creates_no_folder(warehouse):
    assert rows(warehouse, "FROM settlements") == []
    assert not warehouse.folder.exists()


def test_revisions_with_other_columns_and_views_open_together(warehouse):
    wider = extended(ENERGY, Field("area", "VARCHAR", "Its area."))
    publish(warehouse, JANUARY)
    publish(warehouse, FEBRUARY, views=[wider, replace(VIEWS[0], description="Reworded.")])
    for views in (VIEWS, [wider], []):
        reader = Warehouse(warehouse.folder, views)
        assert rows(reader, "SELECT DISTINCT month, area FROM energy ORDER BY month") == [
            ("2025-01", None),
            ("2025-02", "north"),
        ]
        assert rows(reader, "SELECT count(*) FROM statement_lines") == [(4,)]


def test_a_markets_own_view_may_change_its_types_and_be_dropped(warehouse):
    def publish_own(period, **columns):
        con = finished_run(period.months)
        con.execute(f"create table own as select {', '.join(map(': '.join, columns.items()))}")
        fields = tuple(Field(name, kind, "") for name, kind, *_ in con.sql("desc own").fetchall())
        publish(warehouse, period, views=[*VIEWS, View("own", "", fields, 0)], con=con)

    publish_own(JANUARY, a="date '2025-01-31'", b="1", C="3")
    publish_own(FEBRUARY, a="2", b="2.5", c="4")
    assert rows(warehouse, "select a, b from own order by period") == [
        ("2025-01-31", 1),
        ("2", 2.5),
    ]
    publish(warehouse, JANUARY)
    publish(warehouse, FEBRUARY)
    holders = "select schema_name from duckdb_tables() where table_name = 'own'"
    assert rows(warehouse, holders) == [("history",)]


def test_a_new_attempt_reaches_the_database_without_reading_the_results(warehouse, monkeypatch):
    publish(warehouse, JANUARY)
    warehouse.refresh()
    monkeypatch.delattr(Catalog, "statements")
    warehouse.begin_attempt(JANUARY, Origin("sensor"))
    assert rows(warehouse, "select outcome from history.runs") == [("published",), ("running",)]
    assert rows(warehouse, "select count(*) from statement_lines") == [(2,)]
