import random
import shutil
from decimal import Decimal
from pathlib import Path

import duckdb
import pytest

from liquida.errors import DamagedError, LiquidaError, UsageError
from liquida.export.exporting import export
from liquida.inputs.market import open_warehouse
from liquida.rulebook.shared_views import extended
from liquida.rulebook.views import Field
from liquida.warehouse import disk
from liquida.warehouse.store import Warehouse
from tests.commands import liquida
from tests.warehouse.runs import (
    ENERGY,
    FEBRUARY,
    JANUARY,
    VIEWS,
    WARNING,
    finished_run,
    flip_a_bit,
    publish,
    rows,
)

HUGE = Decimal("9007199254740993.11")
LINES = "select agent, amount_usd from {}statement_lines order by 2"


class File:
    def __init__(self, path):
        self.path, self.url = path, str(path)

    def run(self, sql):
        with duckdb.connect(self.path) as con:
            return con.execute(sql).fetchall()


@pytest.fixture(params=["file", "postgres"])
def target(request, tmp_path):
    is_file = request.param == "file"
    return File(tmp_path / "año's [1].duckdb") if is_file else request.getfixturevalue("postgres")


@pytest.fixture
def warehouse(tmp_path):
    warehouse = Warehouse(tmp_path / "warehouse", VIEWS, "Two nodes")
    publish(warehouse, JANUARY, 1)
    publish(warehouse, JANUARY, HUGE, findings=[WARNING])
    return warehouse


def test_an_export_is_exact_and_needs_nothing_else(warehouse, target):
    export(warehouse, target.url, history=True)
    warehouse.folder.rename(warehouse.folder.with_name("gone"))
    assert target.run(LINES.format("")) == [("Z", -HUGE), ("O'Brien", HUGE)]
    assert target.run("select count(*) from history.energy") == [(4,)]
    assert target.run("select subject, file, message from findings") == [
        ("", None, WARNING.message)
    ]
    assert target.run("select row_count from liquida_export where table_name = 'documents'") == [
        (0,),
        (0,),
    ]


def test_another_export_replaces_its_own_tables_and_no_others(warehouse, target):
    target.run("create table notes as select 7 as mine")
    export(warehouse, target.url, history=True)
    target.run("create view my_total as select count(*) from energy")
    publish(warehouse, FEBRUARY, views=[VIEWS[0], extended(ENERGY, Field("area", "VARCHAR", "%s"))])
    export(warehouse, target.url)
    assert target.run("select * from notes, my_total") == [(7, 4)]
    assert target.run("select max(area) from energy") == [("north",)]
    assert not target.run("select 1 from information_schema.tables where table_schema = 'history'")


@pytest.mark.parametrize("is_first", [True, False])
def test_a_table_of_someone_elses_is_never_replaced(warehouse, target, is_first):
    if not is_first:
        export(warehouse, target.url)
        target.run("drop table energy")
    target.run("create table energy as select 7 as mine")
    with pytest.raises(UsageError, match="replace: energy"):
        export(warehouse, target.url)
    assert target.run("select * from energy") == [(7,)]


def test_a_failure_halfway_leaves_the_last_export_whole(warehouse, postgres):
    export(warehouse, postgres.url)
    postgres.run("alter table statement_lines add check (month = '2025-01')")
    publish(warehouse, FEBRUARY)
    with pytest.raises(LiquidaError, match=r"Nothing was exported.*check constraint"):
        export(warehouse, postgres.url)
    assert postgres.run("select distinct month from energy") == [("2025-01",)]


@pytest.mark.parametrize(
    ("suffix", "schema", "named"),
    [("", 'Año "%s"', 'Año "%s"'), ("?options=-csearch_path%3Dmercado", None, "mercado")],
)
def test_a_schema_is_named_or_else_the_connections_own(warehouse, postgres, suffix, schema, named):
    assert export(warehouse, postgres.url + suffix, history=True, schema=schema).schema == named
    schemas = "select table_schema from information_schema.tables where table_name = 'energy'"
    assert sorted(postgres.run(schemas)) == [(named,), (f"{named}_history",)]


def test_postgres_gets_every_type_with_its_value(warehouse, postgres):
    values = {
        "texts": (
            "VARCHAR[]",
            r"""['a"b', 'c\,{}', NULL, 'NULL']""",
            ['a"b', "c\\,{}", None, "NULL"],
        ),
        "no_texts": ("VARCHAR[]", "[]", []),
        "nothing": ("VARCHAR[]", "NULL", None),
        "far": ("DOUBLE", "'-inf'", float("-inf")),
        "third": ("DOUBLE", "1 / 3", 1 / 3),
        "lines": ("VARCHAR", r"'Ñ' || chr(10) || '\.' || chr(13)", "Ñ\n\\.\r"),
        "nested": ("STRUCT(a INTEGER)", "{'a': 1}", {"a": 1}),
    }
    con = finished_run(FEBRUARY.months)
    added = ", ".join(f"({sql})::{kind} as {name}" for name, (kind, sql, _) in values.items())
    con.execute(f"create or replace table energy as select *, {added} from energy")
    wide = extended(ENERGY, *(Field(name, kind, name) for name, (kind, _, _) in values.items()))
    publish(warehouse, FEBRUARY, views=[wide], con=con)
    export(warehouse, postgres.url)
    [row] = postgres.run(f"select {', '.join(values)} from energy where month = '2025-02' limit 1")
    assert list(row) == [value for _, _, value in values.values()]


def test_a_wrong_password_is_not_shown(warehouse, postgres, monkeypatch):
    monkeypatch.setenv("TARGET", f"postgresql://operador:s3cret@{postgres.url.partition('@')[2]}")
    done = liquida("export", warehouse.folder, "--to", "${TARGET}")
    assert (done.status, "authentication failed" in done.err) == (1, True)
    assert "s3cret" not in done.out + done.err


def test_a_billed_market_goes_out_with_every_view_and_comment(tmp_path, target):
    archive = Path(__file__).parents[1] / "formats/ledger-1.tar.xz"
    shutil.unpack_archive(archive, tmp_path, filter="data")
    assert liquida("export", tmp_path / "market", "--to", target.url).status == 0
    warehouse = open_warehouse(tmp_path / "market")
    for view in ("documents", "document_lines", "issues", "line_items", "meters", "node_prices"):
        theirs, ours = target.run(f"select * from {view}"), rows(warehouse, f"from {view}")
        assert ours
        assert sorted(theirs, key=str) == sorted(ours, key=str)
    comment = (
        "select col_description('documents'::regclass, 1), obj_description('agents'::regclass)"
    )
    if isinstance(target, File):
        comment = """select columns.comment, tables.comment
            from duckdb_columns as columns, duckdb_tables as tables
            where columns.table_name = 'documents' and column_index = 1
                and tables.table_name = 'agents' """
    [(of_column, of_table)] = target.run(comment)
    assert (of_column[:22], of_table[:14]) == ("The document's number.", "Who takes part")


def test_a_warehouse_whose_database_cannot_be_replaced_is_exported(
    warehouse, tmp_path, monkeypatch
):
    def refuse(source, target):
        raise PermissionError

    monkeypatch.setattr(disk, "replace_sealed", refuse)
    export(warehouse, str(tmp_path / "a.duckdb"))
    assert File(tmp_path / "a.duckdb").run("select count(*) from energy") == [(2,)]


def test_damage_and_emptiness_are_not_exported(warehouse, tmp_path):
    flip_a_bit(warehouse.latest(JANUARY).result_files("energy")[0], random.Random(0))
    with pytest.raises(DamagedError):
        export(warehouse, str(tmp_path / "a.duckdb"))
    with pytest.raises(UsageError, match="nothing published"):
        export(Warehouse(tmp_path / "mistyped", VIEWS), str(tmp_path / "a.duckdb"))
    assert not (tmp_path / "a.duckdb").exists()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("a.xlsx", "ends in .duckdb"),
        ("warehouse/warehouse.duckdb", "belongs to the warehouse"),
        ("notes.duckdb", "cannot be written"),
    ],
)
def test_a_file_that_is_no_target_is_left_alone(warehouse, tmp_path, name, cause):
    (tmp_path / name).write_text("mine")
    with pytest.raises(LiquidaError, match=cause):
        export(warehouse, str(tmp_path / name))
    assert (tmp_path / name).read_text() == "mine"
