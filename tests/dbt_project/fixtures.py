import contextlib
import functools
import graphlib

import duckdb
import pytest

from liquida.periods import PRELIMINARY
from liquida.rulebook.definition import load_rulebook, rulebook_names
from liquida.rulebook.tables import SQL_TYPES
from liquida.run import dbt_runner


class Project:
    """One market's dbt project on an empty database. It writes nothing into the project."""

    def __init__(self, rules, folder):
        self.rulebook, self.folder = load_rulebook(rules), folder
        self.minutes = self.rulebook.interval_minutes

    def run(self, *command):
        """With the default settings, but in UTC, and billing every month."""
        variables = self.rulebook.settings().document() | {
            "rules": self.rulebook.name,
            "interval_minutes": self.minutes,
            "kind": PRELIMINARY,
            "timezone": "UTC",
            "billed_from": "0000-00",
            "billed_to": "9999-99",
        }
        database, target = self.folder / "work.duckdb", self.folder / "target"
        outcome = dbt_runner.invoke([*command, "--quiet"], variables, database, target)
        if outcome.exception:
            raise outcome.exception
        return outcome.result.results

    @functools.cached_property
    def nodes(self):
        """The compiled models and data tests by name, each after those that it reads."""
        results = self.run("compile", "--exclude=resource_type:unit_test")
        built = (r.node for r in results if r.node.config.materialized != "ephemeral")
        compiled = {node.unique_id: node for node in built}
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
        for context in monthly.context:
            con.execute(f"create table raw.{context.name} ({context.columns})")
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
