"""Settles shadow markets by the hundred: dbt compiles each model once, and DuckDB runs that SQL."""

from collections import defaultdict
from dataclasses import replace

from liquida.findings import errors_in
from liquida.inputs.market import open_market
from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.rulebook.definition import Computation, DbtLayer, Gate
from liquida.run import dbt_runner
from liquida.run.steps import Run

_COMPILED = defaultdict(list)


class Settled:
    """A market's steps up to any gate that blocks. It publishes nothing."""

    def __init__(self, folder, period, *, gates=True):
        market = open_market(folder)
        calculation = market.rulebook.calculation(DEFINITIVE if period.isdecimal() else PRELIMINARY)
        steps = tuple(step for step in calculation.steps if gates or not isinstance(step, Gate))
        self.run = run = Run(market, replace(calculation, steps=steps), calculation.period(period))
        self.findings = []
        run.ingest()
        for step in steps:
            if isinstance(step, DbtLayer):
                self._build(step)
            elif isinstance(step, Computation):
                run.compute(step)
            else:
                self.findings += run.judge(step)
                if errors_in(self.findings):
                    break

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.run.close()

    def rows(self, sql):
        with self.run.connection() as con:
            return con.execute(sql).fetchall()

    @property
    def lines(self):
        assert errors_in(self.findings) == []
        rows = self.rows("select month, agent, concept, amount_usd from statement_lines")
        return {tuple(key): usd for *key, usd in rows if key[1] != "MARKET"}

    def _build(self, layer):
        run, rules = self.run, self.run.market.rulebook.name
        variables = run.begin(layer)
        nodes = _COMPILED[rules, layer.name, repr(variables)]
        if not nodes:
            results = dbt_runner.build(rules, [f"tag:{layer.name}"], run.database, variables)
            assert {r.node.name: r.message for r in results if r.status not in _FINE} == {}
            nodes += [result.node for result in results]
            return
        for node in nodes:
            if node.resource_type == "model":
                self.rows(f"create table {node.name} as {node.compiled_code}")
            else:
                assert self.rows(node.compiled_code) == [], node.name


_FINE = ("success", "pass")
