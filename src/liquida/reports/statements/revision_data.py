"""A stored revision, opened for its statements."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.errors import DamagedError
from liquida.expectations.waivers import grounds
from liquida.findings import Severity
from liquida.inputs import validity
from liquida.periods import DEFINITIVE, PRELIMINARY, month_before, month_period
from liquida.reports.statements.billing_chapters import open_billing
from liquida.reports.statements.layout import Row, layout_of
from liquida.rulebook.shared_views import STATEMENT_LINES, TRUE_UPS
from liquida.sql import literal, name, named_rows
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables
from liquida.warehouse.store import Warehouse


def in_force(table: str, subject: str, days: str = "days") -> str:
    """A registry's row for each subject and day, with the day's month."""
    return validity.in_force(table, subject, days, "month, day, declared.*")


# padded() sorts "unit 2" before "unit 10".
_REGISTRY = rf"""
    create macro padded(name) as regexp_replace(
        regexp_replace(name, '\d+', '000000\0', 'g'), '0*(\d{{7,}})', '\1', 'g'
    );
    create table agent_days as {in_force("agents", "agent")};
    create table unit_days as {in_force("units", "unit")};
    create table meter_days as {in_force("meters", "meter")};
"""

# Rounded once, by largest remainder, to the cents of their statement lines. So every table that
# adds them up shows the same total. A gap of over a cent a month is no rounding, and is left open.
_PARTS = """
    create table parts as
    with exact as (
        select agent, item_kind as book, item as subject, concept, counterparty, detail,
            quantity_unit, fsum(quantity) as quantity, fsum(quantity * rate) as valued_usd,
            fsum(nullif(amount_usd, 0))::decimal(22, 6) * 100 as cents
        from line_items where list_contains(?::varchar[], item_kind) group by all
    ),
    stated as (
        select agent, concept, sum(amount_usd) * 100 as cents from statement_lines group by all
    ),
    ranked as (
        select exact.*, count(exact.cents) over line as items,
            coalesce(stated.cents, 0) as line_cents, sum(exact.cents) over line as item_cents,
            if(abs(line_cents - item_cents) <= month_count(), line_cents, round(item_cents))
                - sum(floor(exact.cents)) over line as spare_cents,
            row_number() over (
                line order by exact.cents - floor(exact.cents) desc nulls last,
                    book, subject, counterparty, detail
            ) as place
        from exact left join stated using (agent, concept)
        window line as (partition by agent, concept)
    )
    select * exclude (cents, items, line_cents, item_cents, spare_cents, place),
        ((floor(cents) + ceil((spare_cents - place + 1) / items)::bigint) * 0.01)::decimal(18, 2)
            as amount_usd
    from ranked
"""

# A name that two things share, or a unit that changed hands, is read only by who holds them all.
_SUBJECTS = """
    create table subjects as
    with holders(subject, agents) as (
        select agent, [agent] from agent_days
        union select unit, [agent] from unit_days
        union select meter, [agent] from meter_energy where meter not in (select subject from own)
        union from own
    )
    select subject, list_reduce(list(agents), lambda a, b: list_intersect(a, b)) as readers
    from holders group by subject
"""
_NO_HOLDERS = "select '' as subject, []::varchar[] as agents where false"

# An agent that has left the registry may still have a true-up, or a correction.
_ROSTER = """
    select agent, arg_max(name, day) as name, arg_max(role, day) as role
    from agent_days full join (
        select agent from {billed} union select unnest([payer, payee]) from owed
    ) using (agent)
    group by agent order by agent
"""
# A shadow market registers others only as parties, and knows nothing of their bills.
_SHADOW_AGENTS = "select agent from line_items union select agent from agent_days where own"


class Books:
    """Each query runs once, however many statements read it."""

    def __init__(
        self, con: DuckDBPyConnection, revision: Revision, issues: Sequence[Issue] = ()
    ) -> None:
        self._con = con
        self._rows: dict[str, list[Row]] = {}
        self._owned: dict[str, dict[str, list[Row]]] = {}
        self.revision = revision
        self.rulebook = revision.rulebook
        self.layout = layout_of(self.rulebook)
        self._open_files()
        self._describe_period()
        self._load_findings()
        self.is_earlier_damaged = False
        self.earlier = self._open_month_before()
        self.history = open_billing(con, revision, issues)
        con.execute(_REGISTRY + self.layout.setup)
        con.execute(_PARTS, [list(self.layout.all_books)])
        con.execute(f"create view own(subject, agents) as {self.layout.holders or _NO_HOLDERS}")
        con.execute(_SUBJECTS)
        billed = TRUE_UPS if revision.period.kind == DEFINITIVE else STATEMENT_LINES
        roster = _ROSTER.format(billed=billed.name)
        if revision.is_shadow:
            roster = f"from ({roster}) where agent in ({_SHADOW_AGENTS}) order by agent"
        self.agents = {row["agent"]: row for row in self.rows(roster)}

    def rows(self, query: str, agent: str | None = None) -> list[Row]:
        """All of them, or those that an agent owns."""
        if query not in self._rows:
            self._rows[query] = list(named_rows(self._con.sql(query)))
        if agent is None:
            return self._rows[query]
        if query not in self._owned:
            self._owned[query] = defaultdict(list)
            for row in self._rows[query]:
                for owner in {row["agent"], *(row.get("readers") or ())}:
                    self._owned[query][owner].append(row)
        return self._owned[query][agent]

    def fetch(self, query: str, **values: str) -> list[tuple[Any, ...]]:
        """For rows that are too many to keep."""
        return self._con.execute(query, values).fetchall()

    def _open_month_before(self) -> Revision | None:
        """Create `earlier_lines`, from the latest revision of the month before, if it is sound."""
        revision, lines = self.revision, "from statement_lines where false"
        earlier = None
        if revision.period.kind == PRELIMINARY:
            month = month_period(month_before(revision.period.first_day))
            try:
                if earlier := Warehouse(revision.folder.parents[3], ()).latest(month):
                    lines = RevisionTables(earlier).view(STATEMENT_LINES.name)
            except DamagedError:
                earlier, self.is_earlier_damaged = None, True
        self._con.execute(f"create table earlier_lines as {lines}")
        return earlier

    def _open_files(self) -> None:
        tables = RevisionTables(self.revision)
        self._con.execute("create schema raw")
        for table in self.rulebook.calculation(self.revision.period.kind).ingested:
            table_name = table.partition(".")[2]
            self._con.execute(f"create view raw.{name(table_name)} as {tables.input(table_name)}")
        for view in tables.views:
            tables.create(self._con, view)

    def _describe_period(self) -> None:
        period = self.revision.period
        order = ", ".join(literal(concept.name) for concept in self.rulebook.concepts)
        self._con.execute(f"""
            create table days as
            select strftime(range, '%Y-%m') as month, range::date as day
            from range(date '{period.first_day}', date '{period.last_day}' + 1, interval 1 day);
            create macro month_count() as {len(period.months)};
            create macro place(concept) as list_position([{order}]::varchar[], concept);
        """)

    def _load_findings(self) -> None:
        """The warnings and their waivers. No message is kept: it may quote anyone's figures."""
        waivers = self._con.sql(
            """select distinct "check", coalesce(subject, ''), month, approver, reason
            from raw.waivers where approver is not null and reason is not null"""
        ).fetchall()
        signed = defaultdict(list)
        for check, subject, *rest in waivers:
            signed[check, subject].append(rest)
        warnings = []
        for finding in self.revision.findings:
            if finding.severity is Severity.WARNING:
                months = [finding.month] if finding.month else self.revision.period.months
                used = [
                    (month, approver, reason)
                    for month, approver, reason in signed[finding.check_name, finding.subject]
                    if month in months and grounds(approver, reason) in finding.message
                ]
                for waiver in used or [(finding.month, None, None)]:
                    warnings.append([finding.check_name, finding.subject, *waiver])
        self._con.execute(
            """create table warnings as
            select each[1] as check_name, each[2] as subject, each[3] as month,
                each[4] as approver, each[5] as reason
            from unnest(?::varchar[][]) as _(each)""",
            [warnings],
        )
