import contextlib
import graphlib
from pathlib import Path

import duckdb
import pytest
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner

from liquida.assets.bolivia.assets import MONTHLY
from liquida.assets.ingest.schema import SQL_TYPES

PROJECT = Path(__file__).resolve().parents[2] / "dbt_project"


@pytest.fixture(scope="session")
def dbt(tmp_path_factory):
    """Runs a dbt command on an empty database, and writes nothing into the project."""
    folder = tmp_path_factory.mktemp("dbt")
    paths = {"project-dir": PROJECT, "profiles-dir": PROJECT}
    paths |= {"target-path": folder / "target", "log-path": folder / "logs"}
    options = [f"--{name}={path}" for name, path in paths.items()]

    def invoke(*command):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("LIQUIDA_WORK_DATABASE", str(folder / "work.duckdb"))
            outcome = dbtRunner().invoke([*command, "--quiet", *options])
        DuckDBConnectionManager.close_all_connections()
        if outcome.exception:
            raise outcome.exception
        return outcome.result.results

    return invoke


@pytest.fixture(scope="session")
def nodes(dbt):
    """The compiled models and data tests by name, each after those that it reads."""
    compiled = {
        r.node.unique_id: r.node for r in dbt("compile", "--exclude=resource_type:unit_test")
    }
    graph = {key: node.depends_on.nodes for key, node in compiled.items()}
    order = graphlib.TopologicalSorter(graph).static_order()
    return {compiled[key].name: compiled[key] for key in order if key in compiled}


class Work:
    """A run's database in memory, on which the compiled SQL runs without dbt."""

    def __init__(self, con, nodes):
        self.con, self.nodes = con, nodes
        con.execute("attach ':memory:' as work; use work; create schema raw")
        con.execute("create schema computed")
        for table in MONTHLY.tables:
            columns = [f'"{c.stored_name}" {SQL_TYPES[c.type]}' for c in table.columns]
            columns += ["file varchar", "row_number bigint"]
            con.execute(f"create table raw.{table.name} ({', '.join(columns)})")
        for carried in MONTHLY.carried:
            columns = [f'"{field.name}" {field.sql_type}' for field in carried.view.fields]
            con.execute(f"create table computed.{carried.name} ({', '.join(columns)})")
        con.execute("alter table raw.readings add column minutes bigint default 15")
        self.cover("2025-01-15", "2025-01-15 02:00")

    def cover(self, start, end):
        self.con.execute(f"""
            create or replace table raw.calendar as
            select
                range + interval 15 minute as interval_end_utc, range as interval_start_utc,
                interval_end_utc as interval_end, range::date as day,
                strftime(range, '%Y-%m') as month, 0.25::double as hours
            from range(timestamp '{start}', timestamp '{end}', interval 15 minute)
        """)

    def insert(self, table, frame):
        self.con.register("given", frame)
        self.con.execute(f"insert into {table} by name from given")

    def rows(self, sql):
        return self.con.execute(sql).fetchall()

    def build(self, *names):
        """Build the models, and assert that every data test on those alone passes."""
        for name in names:
            self.con.execute(f"create or replace table {name} as {self.nodes[name].compiled_code}")
        for node in self.nodes.values():
            if node.resource_type == "test" and {ref.name for ref in node.refs} <= set(names):
                assert self.rows(node.compiled_code) == [], node.name

    def build_layer(self, tag):
        models = (node for node in self.nodes.values() if node.resource_type == "model")
        self.build(*(node.name for node in models if tag in node.tags))


@pytest.fixture
def work(nodes):
    with contextlib.closing(duckdb.connect()) as con:
        yield Work(con, nodes)
