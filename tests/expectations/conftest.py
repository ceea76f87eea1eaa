import re

import pytest

from liquida.assets.graph import dbt_runner
from liquida.assets.graph.run import Run
from liquida.assets.ingest.clock import Window
from liquida.assets.ingest.integrity import profile_inputs
from liquida.assets.market import open_market
from liquida.assets.rulebook import DbtLayer, Gate
from liquida.assets.sql import connect
from liquida.expectations.gate import run_suites
from liquida.expectations.suite import load_suites
from liquida.periods import PRELIMINARY
from tests.expectations.market import write_market


class Work:
    """The tiny market, settled once, in a database that a test may spoil, as it is rolled back."""

    def __init__(self, run):
        self.run, self.nodes = run, {}
        run.ingest()
        for step in run.calculation.steps:
            self.parameters = run.begin(step)
            if isinstance(step, DbtLayer):
                built = dbt_runner.build(
                    "bolivia", [f"tag:{step.name}"], run.database, self.parameters
                )
                self.nodes[step.name] = [result.node for result in built]
            elif isinstance(step, Gate):
                assert run.judge(step) == []
            else:
                run.compute(step)
        self.con = connect(run.database)
        self.con.execute("set threads = 1")

    def spoil(self, sql):
        """Change tables, and rebuild what the input gate reads from changed inputs.

        dbt's data tests must still pass: they run first, and would hide the gate's finding.
        """
        self.con.execute(sql)
        self.is_profiled = False
        stale = set(re.findall(r"raw\.(\w+)", sql))
        for node in self.nodes["metering"]:
            if stale.isdisjoint(key.rpartition(".")[2] for key in node.depends_on.nodes):
                continue
            if node.resource_type == "model":
                self.con.execute(f"create or replace table {node.name} as {node.compiled_code}")
                stale.add(node.name)
            else:
                assert self.con.execute(node.compiled_code).fetchall() == [], node.name

    def findings(self, *names, kind=PRELIMINARY, **settings):
        """What some suites find, named as `metering/estimates`, or a gate named as `inputs`."""
        suites = [suite for name in names for suite in self._suites(name)]
        if not self.is_profiled and any(n.startswith(("integrity", "inputs")) for n in names):
            self._profile()
        return run_suites(self.con, suites, self.parameters | settings | {"kind": kind})

    def _suites(self, name):
        folder, _, stem = name.rpartition("/")
        if folder:
            return [suite for suite in load_suites([folder]) if suite.name == stem]
        return load_suites({gate.name: gate.suites for gate in self.run.calculation.gates}[name])

    def _profile(self):
        tables = self.run.calculation.tables
        loaded = {table.name for table in tables} | {"calendar", "faults"}
        query = "select table_name from duckdb_tables() where schema_name = 'raw'"
        for (table,) in self.con.execute(query).fetchall():
            if table not in loaded:
                self.con.execute(f"drop table raw.{table}")
        profile_inputs(self.con, tables, Window(self.run.period, self.parameters["timezone"], 15))
        self.is_profiled = True


@pytest.fixture(scope="session")
def settled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiny")
    write_market(folder)
    market = open_market(folder)
    calculation = market.rulebook.calculation(PRELIMINARY)
    run = Run(market, calculation, calculation.period("2025-01"))
    work = Work(run)
    yield work
    work.con.close()


@pytest.fixture
def work(settled):
    settled.con.execute("begin")
    settled.is_profiled = True
    yield settled
    settled.con.execute("rollback")
