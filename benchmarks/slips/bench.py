"""A month that is settled once, and then again with one slip at a time, which is rolled back."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import Any

from liquida.expectations.gate import run_suites
from liquida.expectations.suite import Suite, load_suites
from liquida.findings import Finding, errors_in
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.stray_rows import load_stray_rows
from liquida.periods import PRELIMINARY, Period
from liquida.rulebook.definition import Computation, DbtLayer, Gate
from liquida.run import dbt_runner
from liquida.run.steps import Run

# The first days of a month are enough, where the rules do not read its whole year.
DAYS = 10
# Slips are well formed, so the checks of form would find nothing.
_OF_FORM = "shared/integrity"


class Bench:
    """It runs the product's own steps, but replays dbt's compiled SQL instead of calling dbt."""

    def __init__(self, folder: Path, warehouse: Path, month: str) -> None:
        market = open_market(folder, warehouse)
        calculation = market.rulebook.calculation(PRELIMINARY)
        self.rules, self.month = market.rulebook.name, month
        period = calculation.period(month)
        if calculation.days_read(period).last_day == period.last_day:
            period = replace(period, last_day=period.first_day + timedelta(days=DAYS - 1))
        self._run = run = Run(market, calculation, period)
        self._models: dict[str, list[Any]] = {}
        self._inventory = take_inventory(market)
        run.prepare(_must_be_settled)
        run.ingest()
        self.findings: list[Finding] = []
        for step in calculation.steps:
            self._parameters = run.begin(step)
            if isinstance(step, DbtLayer):
                built = dbt_runner.build(
                    self.rules, [f"tag:{step.name}"], run.database, self._parameters
                )
                nodes = (result.node for result in built)
                self._models[step.name] = [n for n in nodes if n.unique_id.startswith("model.")]
            elif isinstance(step, Gate):
                self.findings += run.judge(step)
            else:
                run.compute(step)
        with run.connection() as self.con:
            self.con.execute("set threads = 1")
            self.bills = self._bills()

    @contextmanager
    def undone(self) -> Iterator[None]:
        self.con.execute("begin")
        try:
            yield
        finally:
            self.con.execute("rollback")

    def settle_with(
        self, slip: str, names_it: Callable[[Finding], bool]
    ) -> tuple[Finding | None, dict[str, float]]:
        """A finding that names a slip, and the bills that it would give if no gate blocked.

        As in a real run, the gates after one that blocks say nothing.
        """
        self.con.execute(slip)
        run, stale = self._run, set(re.findall(r"raw\.(\w+)", slip))
        self.con.execute("delete from raw.stray_rows")
        load_stray_rows(self.con, self._inventory, run.calculation.tables, run.window)
        found: list[Finding] = []
        for step in run.calculation.steps:
            if isinstance(step, DbtLayer):
                self._rebuild(step, stale)
            elif isinstance(step, Computation):
                if not stale.isdisjoint(table.rpartition(".")[2] for table in step.reads):
                    run.compute(step)
                    stale |= set(step.writes)
            elif not errors_in(found):
                for suites in _likeliest_first(step):
                    if not any(map(names_it, found)):
                        found += run_suites(self.con, suites, self._parameters)
        return next(filter(names_it, found), None), self._bills()

    def close(self) -> None:
        self._run.close()

    def _rebuild(self, layer: DbtLayer, stale: set[str]) -> None:
        for model in self._models[layer.name]:
            if not stale.isdisjoint(key.rpartition(".")[2] for key in model.depends_on.nodes):
                self.con.execute(f"create or replace table {model.name} as {model.compiled_code}")
                stale.add(model.name)

    def _bills(self) -> dict[str, float]:
        query = """
            select agent, coalesce(sum(amount_usd), 0)::double from statement_lines
            where agent != 'MARKET' group by agent
        """
        return dict(self.con.execute(query).fetchall())


def _must_be_settled(study: Period) -> None:
    raise RuntimeError(f"Settle {study} before the drill.")


def _likeliest_first(gate: Gate) -> Iterator[list[Suite]]:
    """The suites that look for doubts usually name a slip, which saves running the others."""
    suites = load_suites([folder for folder in gate.suites if folder != _OF_FORM])
    likely = [s for s in suites if any(each.meta.edition > 1 for each in s.expectations)]
    yield likely
    yield [suite for suite in suites if suite not in likely]
