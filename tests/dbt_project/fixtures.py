import contextlib
import functools
import graphlib
import json
from pathlib import Path

import duckdb
import pytest

from liquida.periods import PRELIMINARY
from liquida.rulebook.definition import load_rulebook, rulebook_names
from liquida.rulebook.tables import SQL_TYPES

PROJECT = Path(__file__).resolve().parents[2] / "dbt_project"


class Project:
    """One market's dbt project on an empty database. It writes nothing into the project."""

    def __init__(self, rules, folder):
        self.rulebook, self.folder = load_rulebook(rules), folder
        self.minutes = self.rulebook.interval_minutes

    def run(self, *command):
        # Imported here, so that the tests that need no dbt start seconds sooner.
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        paths = {"project-dir": PROJECT, "profiles-dir": PROJECT}
        paths |= {"target-path": self.folder / "target", "log-path": self.folder / "logs"}
        options = [f"--{name}={path}" for name, path in paths.items()]
        variables = json.dumps({"rules": self.rulebook.name, "interval_minutes": self.minutes})
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("LIQUIDA_WORK_DATABASE", str(self.folder / "work.duckdb"))
            outcome = dbtRunner().invoke([*command, "--quiet", "--vars", variables, *options])
        DuckDBConnectionManager.close_all_connections()
        if outcome.exception:
            raise outcome.exception
        return outcome.result.results

    @functools.cached_property
    def nodes(self):
        """The compiled models and data tests by name, each after those that it reads."""
        results = self.run("compile", "--exclude=resource_type:unit_test")
        compiled = {r.node.unique_id: r.node for r in results}
        graph = {key: node.depends_on.nodes for key, node in compiled.items()}
        order = graphlib.TopologicalSorter(graph).static_order()
        return {compiled[key].name: compiled[key] for key in order if key in compiled}


@pytest.fixture(scope="session")
def projects(tmp_path_factory):
    return {rules: Project(rules, tmp_path_factory.mktemp("dbt")) for rules in rulebook_names()}


@pytest.fixture(scope="session")
def nodes(projects):
    return projects["bolivia"].nodes


class Work:
    """A run's database in memory, on which the compiled SQL runs without dbt."""

    def __init__(self, con, project):
        self.con, self.nodes, self.minutes = con, project.nodes, project.minutes
        monthly = project.rulebook.calculation(PRELIMINARY)
        self.tables = {table.name: table for table in monthly.tables}
        con.execute("attach ':memory:' as work; use work; create schema raw")
        con.execute("create schema computed")
        for table in monthly.tables:
            columns = [f'"{c.stored_name}" {SQL_TYPES[c.type]}' for c in table.columns]
            columns += ["file varchar", "row_number bigint"]
            con.execute(f"create table raw.{table.name} ({', '.join(columns)})")
        for carried in monthly.carried:
            columns = [f'"{field.name}" {field.sql_type}' for field in carried.view.fields]
            con.execute(f"create table computed.{carried.name} ({', '.join(columns)})")
        con.execute(f"alter table raw.readings add column minutes bigint default {self.minutes}")
        self.cover("2025-01-15", "2025-01-15 02:00")

    def cover(self, start, end):
        step = f"interval {self.minutes} minute"
        self.con.execute(f"""
            create or replace table raw.calendar as
            select
                range + {step} as interval_end_utc, range as interval_start_utc,
                interval_end_utc as interval_end, range::date as day,
                strftime(range, '%Y-%m') as month, {self.minutes / 60}::double as hours
            from range(timestamp '{start}', timestamp '{end}', {step})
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
def rules():
    """The market of `work`. A module overrides it."""
    return "bolivia"


@pytest.fixture
def work(projects, rules):
    with contextlib.closing(duckdb.connect()) as con:
        yield Work(con, projects[rules])
