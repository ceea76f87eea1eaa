"""From the statements to one line, and from the line to its parts."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from liquida.errors import LiquidaError
from liquida.explain.answer import Block, Next, Table
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Line
from liquida.explain.terms import term
from liquida.language import _, retold
from liquida.periods import DEFINITIVE

# A line is its exact amount, to a millionth, rounded up or down so that its pool balances.
_MOST_ROUNDING_USD = 0.01001
_WORKING_COLUMNS = ("part_usd", "largest_source", "other_sources", "exact_usd", "largest")
_CENTS = "round(fsum(amount_usd), 6)::decimal(18, 2)"
_AGENTS_LINES = """
    select concept, sum(amount_usd) as amount_usd from statement_lines where agent = $agent
    group by concept order by abs(sum(amount_usd)) desc, concept
"""


def explain_market(evidence: Evidence) -> Iterator[Block]:
    rows = evidence.rows("""
        select concept, coalesce(sum(usd) filter (usd > 0), 0) as received_usd,
            if(min(usd) < 0, arg_min(agent, (usd, agent)), null) as largest_payer,
            min(usd) filter (usd < 0) as its_line_usd
        from (select concept, agent, sum(amount_usd) as usd from statement_lines group by all)
        group by concept order by sum(abs(usd)) desc, concept
    """)
    yield evidence.table(_("The statements, by concept"), _with_clauses(evidence, rows))
    if rows:
        yield Next(_("Who pays and who receives the largest"), {"concept": rows[0]["concept"]})


def explain_concept(evidence: Evidence, line: Line) -> Iterator[Block]:
    yield _rule(evidence, line)
    rows = evidence.rows("""
        select agent, sum(amount_usd) as amount_usd from statement_lines where concept = $concept
        group by agent order by 2, agent
    """)
    if not rows:
        yield _("No statement has such a line.")
        return
    yield evidence.table(_("Each agent's line, from the largest charge"), rows)
    options = {"agent": rows[0]["agent"], "concept": evidence.values["concept"]}
    yield Next(_("The parts of the first"), options)


def explain_agent(evidence: Evidence) -> Iterator[Block]:
    agent = evidence.values["agent"]
    rows = evidence.rows(_AGENTS_LINES)
    net = sum((row["amount_usd"] for row in rows), Decimal(0))
    yield _net(agent, net)
    if rows:
        total = {"concept": term("net"), "amount_usd": net}
        yield evidence.table(_("Its statement"), [*_with_clauses(evidence, rows), total])
        yield Next(
            _("The parts of the largest line"), {"agent": agent, "concept": rows[0]["concept"]}
        )
    if evidence.values["kind"] == DEFINITIVE:
        yield evidence.listing(
            _("The year's true-up"),
            "select definitive_usd, preliminary_usd, amount_usd, billed_usd, due_usd"
            " from true_ups where agent = $agent",
        )


def explain_every_line(evidence: Evidence, lines: Mapping[str, Line]) -> Iterator[Block]:
    """A statement with the parts of all its lines, for a reader who cannot ask for them."""
    yield from explain_agent(evidence)
    for row in evidence.rows(_AGENTS_LINES):
        evidence.given(concept=row["concept"])
        blocks = explain_line(evidence, lines[row["concept"]])
        yield from (block for block in blocks if not isinstance(block, Next))


def explain_line(evidence: Evidence, line: Line) -> Iterator[Block]:
    agent, concept = evidence.values["agent"], evidence.values["concept"]
    stated = evidence.row("""
        select coalesce(sum(amount_usd), 0) as usd from statement_lines
        where agent = $agent and concept = $concept
    """)["usd"]
    yield _verdict(agent, stated, evidence.concept(concept))
    yield _rule(evidence, line)
    if evidence.month is None:
        yield from _months(evidence, stated)
        return
    evidence.execute(f"""
        create or replace table entries as from ({line.entries}) where amount_usd is distinct from 0
        union all by name
        select null::varchar as unit, null::varchar as node, null::timestamp as interval_end_utc,
            null::varchar as meter, null::varchar as source
        where false
    """)
    found = evidence.row("select count(*) as n, coalesce(fsum(amount_usd), 0) as usd from entries")
    if not abs(found["usd"] - float(stated)) <= _MOST_ROUNDING_USD:
        raise LiquidaError(
            _(
                "The parts of this line add up to {parts:,.2f}, not to its {stated:,.2f}."
                " This is a fault in Liquida: please report it.",
                parts=found["usd"],
                stated=stated,
            )
        )
    for breakdown in line.breakdowns if found["n"] else ():
        yield from _parts(evidence, breakdown, stated)


def _months(evidence: Evidence, stated: Decimal) -> Iterator[Block]:
    """A year's statement has a line for each month, each rounded on its own."""
    rows = evidence.rows("""
        with lines as (
            select month, agent, concept, amount_usd as usd, 0 as before from statement_lines
            union all select month, agent, concept, 0, amount_usd from raw.preliminary_lines
        )
        select month, sum(before) as preliminary_usd, sum(usd) as amount_usd from lines
        where agent = $agent and concept = $concept
        group by month order by abs(amount_usd) desc, month
    """)
    if rows:
        before = sum(row["preliminary_usd"] for row in rows)
        total = {"month": _("the year"), "preliminary_usd": before, "amount_usd": stated}
        yield evidence.table(_("By month"), [*rows, total])
        options = {key: evidence.values[key] for key in ("agent", "concept")}
        yield Next(_("The parts of the largest month"), options | {"month": rows[0]["month"]})


def _parts(evidence: Evidence, breakdown: Breakdown, stated: Decimal) -> Iterator[Table | Next]:
    """The rounding is what the cents shown leave of the line, so that the column adds up."""
    rows = evidence.rows(f"""
        select {breakdown.by}, {breakdown.shown and breakdown.shown + ","} {_CENTS} as part_usd,
            arg_max(source, (abs(amount_usd), source)) as largest_source,
            count(distinct source) - 1 as other_sources,
            fsum(amount_usd) as exact_usd,
            max(struct_pack(usd := abs(amount_usd), unit, meter, node, interval_end_utc))
                as largest
        from entries group by {breakdown.by} order by abs(part_usd) desc, {breakdown.by}
    """)
    label = next(key for key in rows[0] if any(row[key] is not None for row in rows))
    top = evidence.top_intervals if "interval_end_utc" in breakdown.by else evidence.top
    shown = [_part(row) for row in rows[:top]]
    if rest := rows[top:]:
        rest_usd = Decimal(f"{sum(row['exact_usd'] for row in rest):.2f}")
        shown.append({label: _("{count:,} more", count=len(rest)), "amount_usd": rest_usd})
    rounding = stated - sum(row["amount_usd"] for row in shown)
    shown += [
        {label: term("rounding"), "amount_usd": rounding},
        {label: _("statement line"), "amount_usd": stated},
    ]
    title = _(breakdown.title)
    yield evidence.table(title, shown)
    largest = rows[0]["largest"]
    if noun := next((each for each in breakdown.leads_to if largest[each] is not None), None):
        options = {noun: largest[noun]}
        if end := largest["interval_end_utc"]:
            options["at"] = evidence.clock.name(end)
        yield Next(_("The largest part {by}", by=title.lower()), options)


def _part(row: Mapping[str, Any]) -> dict[str, Any]:
    source = row["largest_source"]
    if row["other_sources"] > 0:
        source = _("{source} and {others} more", source=source, others=row["other_sources"])
    shown = {key: value for key, value in row.items() if key not in _WORKING_COLUMNS}
    return shown | {"amount_usd": row["part_usd"], "source": source}


def _net(agent: str, usd: Decimal) -> str:
    if usd == 0:
        return _("{agent} neither pays nor receives anything in all.", agent=agent)
    if usd < 0:
        return _("{agent} pays US$ {usd:,.2f} in all.", agent=agent, usd=-usd)
    return _("{agent} receives US$ {usd:,.2f} in all.", agent=agent, usd=usd)


def _verdict(agent: str, usd: Decimal, concept: str) -> str:
    line = {"agent": agent, "concept": concept, "usd": abs(usd)}
    if usd == 0:
        return _("{agent} neither pays nor receives anything under {concept}.", **line)
    if usd < 0:
        return _("{agent} pays US$ {usd:,.2f} under {concept}.", **line)
    return _("{agent} receives US$ {usd:,.2f} under {concept}.", **line)


def _rule(evidence: Evidence, line: Line) -> str:
    clause = _("Clause: {clause}.", clause=_clause(evidence, evidence.values["concept"]))
    return f"{retold(line.rule)} {clause}"


def _with_clauses(evidence: Evidence, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [row | {"clause": _clause(evidence, row["concept"])} for row in rows]


def _clause(evidence: Evidence, concept: str) -> str:
    clauses = {each.name: each.clause for each in evidence.rulebook.concepts}
    return clauses.get(concept) or _("none (an assumption)")
