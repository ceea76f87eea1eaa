"""What the tests of any market's suites share."""

import re
from contextlib import contextmanager
from copy import copy

from liquida.expectations.gate import run_suites
from liquida.expectations.suite import SUITES, load_suites
from liquida.inputs.integrity import profile_inputs
from liquida.inputs.market import open_market
from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.rulebook.definition import DbtLayer, Gate
from liquida.run import dbt_runner
from liquida.run.steps import Run
from liquida.sql import connect
from tests.expectations.spanish import assert_told

FOLDERS = sorted({path.parent.relative_to(SUITES).as_posix() for path in SUITES.rglob("*.yml")})
EXPECTATIONS = [
    (f"{folder}/{suite.name}", expectation)
    for folder in FOLDERS
    for suite in load_suites([folder])
    for expectation in suite.expectations
]
SUITE_OF = {expectation.id: suite for suite, expectation in EXPECTATIONS}


class Work:
    """A clean month, settled once, in a database that a test may spoil, as it is rolled back."""

    def __init__(self, folder, month):
        market = open_market(folder)
        calculation = market.rulebook.calculation(PRELIMINARY)
        self.run = run = Run(market, calculation, calculation.period(month))
        self.nodes = {}
        run.ingest()
        for step in run.calculation.steps:
            self.parameters = run.begin(step)
            if isinstance(step, DbtLayer):
                built = dbt_runner.build(
                    market.rulebook.name, [f"tag:{step.name}"], run.database, self.parameters
                )
                # A later run in this process compiles the same nodes with its own variables.
                self.nodes[step.name] = [copy(result.node) for result in built]
            elif isinstance(step, Gate):
                assert run.judge(step) == []
            else:
                run.compute(step)
        self.con = connect(run.database)
        self.con.execute("set threads = 1")

    @contextmanager
    def undone(self):
        self.con.execute("begin")
        self.is_profiled = True
        try:
            yield self
        finally:
            self.con.execute("rollback")

    def spoil(self, sql, layers=("metering",)):
        """Change tables, and rebuild the models of `layers` that read the changed inputs.

        dbt's data tests must still pass: they run first, and would hide the gate's finding.
        """
        self.con.execute(sql)
        self.is_profiled = False
        stale = set(re.findall(r"raw\.(\w+)", sql))
        for node in (node for layer in layers for node in self.nodes[layer]):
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
        if not self.is_profiled and any(
            n.startswith(("shared/integrity", "inputs")) for n in names
        ):
            self._profile()
        return run_suites(self.con, suites, self.parameters | settings | {"kind": kind})

    def assert_found(self, name, case, layers=("metering",)):
        """The case gives the expectation with this id its one finding, in either settlement."""
        check, severities, *subject = case.finding.split()
        severities = severities.split("/")
        file, *row = case.place.split() if case.place else [None]
        self.spoil(case.spoil, layers)
        expected = {PRELIMINARY: severities[0], DEFINITIVE: severities[-1]}
        meta = next(each.meta for _, each in EXPECTATIONS if each.id == name)
        if meta.severity == severities[0] == severities[-1]:
            del expected[DEFINITIVE]
        for kind, severity in expected.items():
            found = self.findings(SUITE_OF[name], kind=kind)
            (finding,) = [each for each in found if each.check_name == check]
            assert (finding.severity, finding.subject) == (severity, "".join(subject))
            assert finding.file == (file and f"{file}.csv")
            assert finding.row_number == (int(row[0]) if row else None)
            assert_told(case, finding)

    def _suites(self, name):
        folder, _, stem = name.rpartition("/")
        if folder:
            return [suite for suite in load_suites([folder]) if suite.name == stem]
        return load_suites({gate.name: gate.suites for gate in self.run.calculation.gates}[name])

    def _profile(self):
        calculation = self.run.calculation
        tables = calculation.tables
        loaded = {table.name for table in (*tables, *calculation.context, *calculation.carried)} | {
            "calendar",
            "faults",
        }
        query = "select table_name from duckdb_tables() where schema_name = 'raw'"
        for (table,) in self.con.execute(query).fetchall():
            if table not in loaded:
                self.con.execute(f"drop table raw.{table}")
        profile_inputs(self.con, tables, self.run.window)
        self.is_profiled = True
