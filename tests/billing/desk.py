"""A market whose lines are made up and published directly, so that billing is tested in moments.

Its inputs are real, and so is all that follows a revision. The true-up is dbt's own SQL.
"""

import csv
from collections import defaultdict
from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal

from jinja2 import Template

from liquida.billing.issuing import proposing
from liquida.folders import DBT_PROJECT
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import DEFINITIVE, month_period
from liquida.rulebook.calendar_years import definitive_period
from liquida.sql import connect
from liquida.warehouse.ledger import Issue, Signature

AGENTS = ("CITY", "GEN", "GRID", "O'Brien")
JANUARY, FEBRUARY, MARCH = map(month_period, ("2025-01", "2025-02", "2025-03"))
YEAR = definitive_period("2025")
DAY = date(2025, 2, 5)

_TABLES = ("agents", "waivers", "billed_before")
_VIEWS = ("statement_lines", "line_items", "billed_lines", "true_ups")


def pooled(usd, payer="CITY", payee="GEN", concept="spot_energy"):
    """Items of (agent, concept, counterparty, amount) that name no counterparty."""
    return [(payer, concept, None, -Decimal(usd)), (payee, concept, None, Decimal(usd))]


def owed(usd, payer="CITY", payee="GRID", concept="test_agreement"):
    return [(payer, concept, payee, -Decimal(usd)), (payee, concept, payer, Decimal(usd))]


class Desk:
    """One that `is_quick` reads three tables, where the commands read all of Panama's."""

    def __init__(self, folder, settings="", *, is_quick=False):
        self.folder, self._is_quick = folder, is_quick
        self.items, self._edits = {}, []
        folder.mkdir(parents=True, exist_ok=True)
        self.configure(settings)
        self.write("agents", ("agent", "role"), *((agent, "generator") for agent in AGENTS))

    @property
    def market(self):
        market = open_market(self.folder)
        if not self._is_quick:
            return market
        calculations = tuple(
            replace(each, tables=tuple(t for t in each.tables if t.name in _TABLES))
            for each in market.rulebook.calculations
        )
        return replace(market, rulebook=replace(market.rulebook, calculations=calculations))

    def configure(self, settings):
        (self.folder / "market.toml").write_text(f'rules = "panama"\n[settings]\n{settings}\n')

    def write(self, table, *rows):
        with (self.folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)

    def billed_before(self, *rows):
        self.write("billed_before", ("month", "agent", "concept", "amount_usd"), *rows)

    def correct(self, month, items):
        """A waiver is an input of one month, so it stands in for a corrected reading."""
        self.items[month.name] = items
        self._edits.append(("estimated", "", month.name, f"edit {len(self._edits)}", "Ana"))
        self.write("waivers", ("check", "subject", "month", "reason", "approver"), *self._edits)

    def inputs(self, period):
        market = self.market
        return Inputs(market, take_inventory(market), period)

    def settle(self, period, items=None, findings=()):
        """Publish a revision whatever the inputs, as a restatement may."""
        if items is not None:
            self.correct(period, items)
        inputs = self.inputs(period)
        with connect() as con:
            sha256 = inputs.load(con)
            self._calculate(con, period)
            return inputs.market.warehouse.publish(
                con,
                period,
                views=[view for view in inputs.calculation.views if view.name in _VIEWS],
                inputs_sha256=sha256,
                settings=inputs.settings.document(),
                rules="panama",
                rules_edition=inputs.market.rulebook.edition,
                files={},
                findings=findings,
            )

    def issue(self, period, reason="A correction", accepts_warnings=True):
        with proposing(self.market, period, DAY) as found:
            if isinstance(found, Issue):
                return found
            signature = Signature("Ana", datetime.now(UTC), DAY, reason)
            return found.sign(signature, accepts_warnings=accepts_warnings)

    def lines(self, period):
        """What a revision would say today, by month, agent and pool."""
        lines = defaultdict(Decimal)
        for month in period.months:
            for agent, concept, _, usd in self.items.get(month, ()):
                lines[month, agent, concept] += usd
        return {key: usd for key, usd in lines.items() if usd}

    def _calculate(self, con, period):
        [view] = (v for v in self.market.rulebook.views if v.name == "line_items")
        columns = ", ".join(f"{field.name} {field.sql_type}" for field in view.fields)
        con.execute(f"create table line_items ({columns})")
        for month in period.months:
            for agent, concept, counterparty, usd in self.items.get(month, ()):
                con.execute(
                    "insert into line_items (month, agent, concept, pool, counterparty, amount_usd)"
                    " values (?, ?, ?, ?, ?, ?)",
                    [month, agent, concept, concept, counterparty, usd],
                )
        con.execute("""
            create table statement_lines as
            select month, agent, concept, pool, sum(amount_usd::decimal(18, 2)) as amount_usd
            from line_items group by all having sum(amount_usd::decimal(18, 2)) != 0
        """)
        for model in ("billed_lines", "true_ups") if period.kind == DEFINITIVE else ():
            text = (DBT_PROJECT / f"models/shared/true_up/{model}.sql").read_text(encoding="utf-8")
            sql = Template(text).render(ref="main.{}".format, source="{}.{}".format)
            con.execute(f"create table {model} as {sql}")
