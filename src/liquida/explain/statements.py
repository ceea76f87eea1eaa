"""From the statements to one line, and from the line to its parts."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from liquida.errors import LiquidaError
from liquida.explain.answer import Block, Next, Table, spelled
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Line
from liquida.periods import DEFINITIVE

# A line is its exact amount, to a millionth, rounded up or down so that its pool balances.
_MOST_ROUNDING_USD = 0.01001
_CENTS = "round(fsum(amount_usd), 6)::decimal(18, 2)"


def explain_market(evidence: Evidence) -> Iterator[Block]:
    rows = evidence.rows("""
        select concept, coalesce(sum(usd) filter (usd > 0), 0) as received_usd,
            if(min(usd) < 0, arg_min(agent, (usd, agent)), null) as largest_payer,
            min(usd) filter (usd < 0) as its_line_usd
        from (select concept, agent, sum(amount_usd) as usd from statement_lines group by all)
        group by concept order by sum(abs(usd)) desc, concept
    """)
    yield evidence.table("The statements, by concept", _with_clauses(evidence, rows))
    if rows:
        yield Next("Who pays and who receives the largest", {"concept": rows[0]["concept"]})


def explain_concept(evidence: Evidence, line: Line) -> Iterator[Block]:
    yield _rule(evidence, line)
    rows = evidence.rows("""
        select agent, sum(amount_usd) as amount_usd from statement_lines where concept = $concept
        group by agent order by 2, agent
    """)
    if not rows:
        yield "No statement has such a line."
        return
    yield evidence.table("Each agent's line, from the largest charge", rows)
    options = {"agent": rows[0]["agent"], "concept": evidence.values["concept"]}
    yield Next("The parts of the first", options)


def explain_agent(evidence: Evidence) -> Iterator[Block]:
    agent = evidence.values["agent"]
    rows = evidence.rows("""
        select concept, sum(amount_usd) as amount_usd from statement_lines where agent = $agent
        group by concept order by abs(sum(amount_usd)) desc, concept
    """)
    net = sum((row["amount_usd"] for row in rows), Decimal(0))
    yield _verdict(agent, net, "in all")
    if rows:
        total = {"concept": "net", "amount_usd": net}
        yield evidence.table("Its statement", [*_with_clauses(evidence, rows), total])
        yield Next("The parts of the largest line", {"agent": agent, "concept": rows[0]["concept"]})
    if evidence.values["kind"] == DEFINITIVE:
        yield evidence.listing(
            "The year's true-up",
            "select definitive_usd, preliminary_usd, amount_usd, billed_usd, due_usd"
            " from true_ups where agent = $agent",
        )


def explain_line(evidence: Evidence, line: Line) -> Iterator[Block]:
    agent, concept = evidence.values["agent"], evidence.values["concept"]
    stated = evidence.row("""
        select coalesce(sum(amount_usd), 0) as usd from statement_lines
        where agent = $agent and concept = $concept
    """)["usd"]
    yield _verdict(agent, stated, f"under {concept}")
    yield _rule(evidence, line)
    if evidence.month is None:
        yield from _months(evidence, stated)
        return
    evidence.execute(f"""
        create table entries as from ({line.entries}) where amount_usd is distinct from 0
        union all by name
        select null::varchar as unit, null::varchar as node, null::timestamp as interval_end_utc,
            null::varchar as meter, null::varchar as source
        where false
    """)
    found = evidence.row("select count(*) as n, coalesce(fsum(amount_usd), 0) as usd from entries")
    if not abs(found["usd"] - float(stated)) <= _MOST_ROUNDING_USD:
        raise LiquidaError(
            f"The parts of this line add up to {found['usd']:,.2f}, not to its {stated:,.2f}."
            " This is a fault in Liquida: please report it."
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
        total = {"month": "the year", "preliminary_usd": before, "amount_usd": stated}
        yield evidence.table("By month", [*rows, total])
        options = {key: evidence.values[key] for key in ("agent", "concept")}
        yield Next("The parts of the largest month", options | {"month": rows[0]["month"]})


def _parts(evidence: Evidence, breakdown: Breakdown, stated: Decimal) -> Iterator[Table | Next]:
    """The rounding is what the cents shown leave of the line, so that the column adds up."""
    rows = evidence.rows(f"""
        select {breakdown.by}, {breakdown.shown and breakdown.shown + ","} {_CENTS} as part_usd,
            arg_max(source, (abs(amount_usd), source))
                || coalesce(' and ' || nullif(count(distinct source) - 1, 0) || ' more', '')
                as largest_source,
            fsum(amount_usd) as exact_usd,
            max(struct_pack(usd := abs(amount_usd), unit, meter, node, interval_end_utc))
                as largest
        from entries group by {breakdown.by} order by abs(part_usd) desc, {breakdown.by}
    """)
    label = next(key for key in rows[0] if any(row[key] is not None for row in rows))
    shown = [_part(row) for row in rows[: evidence.top]]
    if rest := rows[evidence.top :]:
        rest_usd = Decimal(f"{sum(row['exact_usd'] for row in rest):.2f}")
        shown.append({label: f"{len(rest):,} more", "amount_usd": rest_usd})
    rounding = stated - sum(row["amount_usd"] for row in shown)
    shown += [
        {label: "rounding", "amount_usd": rounding},
        {label: "statement line", "amount_usd": stated},
    ]
    yield evidence.table(breakdown.title, shown)
    largest = rows[0]["largest"]
    if noun := next((each for each in breakdown.leads_to if largest[each] is not None), None):
        options = {noun: largest[noun]}
        if end := largest["interval_end_utc"]:
            options["at"] = evidence.clock.name(end)
        yield Next(f"The largest part {breakdown.title.lower()}", options)


def _part(row: Mapping[str, Any]) -> dict[str, Any]:
    names = {"part_usd": "amount_usd", "largest_source": "source"}
    return {names.get(k, k): value for k, value in row.items() if k not in ("exact_usd", "largest")}


def _verdict(agent: str, usd: Decimal, under: str) -> str:
    if usd == 0:
        return f"{agent} neither pays nor receives anything {under}."
    return f"{agent} {'pays' if usd < 0 else 'receives'} US$ {spelled('_usd', abs(usd))} {under}."


def _rule(evidence: Evidence, line: Line) -> str:
    return f"{line.rule} Clause: {_clause(evidence, evidence.values['concept'])}."


def _with_clauses(evidence: Evidence, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [row | {"clause": _clause(evidence, row["concept"])} for row in rows]


def _clause(evidence: Evidence, concept: str) -> str:
    clauses = {each.name: each.clause for each in evidence.rulebook.concepts}
    return clauses.get(concept) or "none (an assumption)"
