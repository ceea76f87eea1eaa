"""Whatever the order of corrections, nothing is billed twice, and nothing is lost."""

import tempfile
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from liquida.errors import RefusedError
from liquida.rulebook.billing import DOCUMENT_LINES, DOCUMENTS
from liquida.rulebook.shared_views import TRUE_UPS
from liquida.sql import connect
from liquida.warehouse.catalog import issued_rows, results_query
from tests.billing.desk import AGENTS, FEBRUARY, JANUARY, YEAR, Desk, owed, pooled

months = st.sampled_from([JANUARY, FEBRUARY])
periods = st.sampled_from([JANUARY, FEBRUARY, YEAR])
amounts = st.integers(1, 99_999).map(lambda cents: Decimal(cents).scaleb(-2))
pairs = st.permutations([*AGENTS, "MARKET"]).map(lambda agents: agents[:2])
entries = st.builds(
    lambda kind, usd, pair: kind(usd, *pair), st.sampled_from([pooled, owed]), amounts, pairs
)
items = st.lists(entries, min_size=1, max_size=5).map(lambda lists: [i for e in lists for i in e])


class Operator(RuleBasedStateMachine):
    """Keeps its own account of what is published and issued, and holds the ledger against it."""

    def __init__(self):
        super().__init__()
        self.scratch = tempfile.TemporaryDirectory()
        self.desk = Desk(Path(self.scratch.name), is_quick=True)
        self.published, self.issued, self.current, self.unissued = {}, {}, set(), set()
        self.outside, self.sealed = {}, []

    def teardown(self):
        self.scratch.cleanup()

    @initialize(before=st.none() | items, january=items, february=items)
    def adopt(self, before, january, february):
        if before:
            self.desk.correct(JANUARY, before)
            self.outside = self.desk.lines(JANUARY)
            self.desk.billed_before(*((*key, usd) for key, usd in self.outside.items()))
        self.desk.correct(JANUARY, january)
        self.desk.correct(FEBRUARY, february)

    @rule(month=months, new=items)
    def correct(self, month, new):
        self.desk.correct(month, new)
        self.current -= {month, YEAR}

    @rule(period=periods)
    def settle(self, period):
        if period not in self.current:
            self._publish(period)

    @rule(period=periods, month=months, new=items)
    def restate(self, period, month, new):
        """Other rules give other amounts for the same inputs."""
        self.desk.items[month.name] = new
        self._publish(period)

    @rule(period=periods)
    def issue(self, period):
        if period not in self.current or (period != YEAR and YEAR in self.issued):
            with pytest.raises(RefusedError):
                self.desk.issue(period)
            return
        issue = self.desk.issue(period)
        if period in self.unissued:
            self.sealed.append(issue.sha256)
            self.issued[period] = self.published[period]
            self.unissued.remove(period)
            self.current -= {YEAR} - {period}

    @rule(month=months, new=items)
    def bill_a_correction(self, month, new):
        self.correct(month, new)
        self.settle(month)
        self.issue(month)

    @rule()
    def close_the_year(self):
        self.settle(YEAR)
        self.issue(YEAR)

    @invariant()
    def documents_add_up_to_the_latest_issues(self):
        issues = self.desk.market.warehouse.ledger.issues()
        assert [issue.sha256 for issue in issues] == self.sealed
        documents = issued_rows(DOCUMENTS, issues)
        lines = _rows(f"""
            select number, type, whole.amount_usd, month, pool, payer, payee, part.amount_usd
            from ({documents}) as whole full join ({issued_rows(DOCUMENT_LINES, issues)}) as part
            using (number)
        """)
        billed, totals = defaultdict(Decimal, self.outside), defaultdict(Decimal)
        for number, kind, total, month, pool, payer, payee, usd in lines:
            assert (kind == "credit_note") == (total < 0)
            totals[number, total] += usd
            billed[month, payer, pool] -= usd
            billed[month, payee, pool] += usd
        assert sorted(number for number, _ in totals) == list(range(1, len(totals) + 1))
        assert all(total == usd for (_, total), usd in totals.items())
        expected = self.issued.get(YEAR, self._billed_months())
        assert {key: usd for key, usd in billed.items() if usd} == expected

    def _billed_months(self):
        return self.issued.get(JANUARY, self.outside) | self.issued.get(FEBRUARY, {})

    def _publish(self, period):
        revision, lines = self.desk.settle(period), self.desk.lines(period)
        if period != YEAR and lines != self.published.get(period, {}):
            self.current.discard(YEAR)
        self.published[period] = lines
        self.current.add(period)
        self.unissued.add(period)
        if period == YEAR:
            due = defaultdict(Decimal)
            for sign, side in ((1, lines), (-1, self._billed_months())):
                for (_, agent, _), usd in side.items():
                    due[agent] += sign * usd
            found = _rows(f"select agent, due_usd from ({results_query(TRUE_UPS, [revision])})")
            has_bills = bool(self._billed_months())
            assert dict(found) == {agent: due[agent] if has_bills else None for agent, _ in found}
            assert due.keys() <= dict(found).keys() | {a for a in due if not due[a]}


def _rows(query):
    with connect() as con:
        return con.execute(query).fetchall()


@pytest.mark.parametrize("examples", [5, pytest.param(60, marks=pytest.mark.long)])
def test_documents_add_up_to_the_latest_issued_revisions(examples):
    seeded = settings(
        max_examples=examples,
        stateful_step_count=14,
        derandomize=True,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(Operator, settings=seeded)
