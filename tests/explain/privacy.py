"""What must hold of the answers that are written for the agents of any settlement."""

import re
from collections import defaultdict
from pkgutil import resolve_name

import pytest

from liquida.errors import UsageError
from liquida.explain.answer import Next, Table
from liquida.explain.disclosure import AgentEvidence
from liquida.explain.evidence import Evidence
from liquida.explain.questions import Question, explain
from liquida.explain.terms import heading
from liquida.inputs.market import open_warehouse
from liquida.language import speaking
from liquida.periods import settlement_named
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect
from liquida.warehouse.lookup import one_revision

OWNERS = """
    with meters as (
        select distinct meter, agent from meter_energy
        union select meter, supplier from (
            from raw.meters union all by name select null::varchar as supplier
        )
    )
    select 'unit' as noun, unit as name, agent from raw.units
    union select 'plant', plant, agent from raw.units
    union select 'meter', meter, agent from meters
    union select 'meter', backups.meter, meters.agent
        from raw.meters as backups join meters on backup_of = meters.meter
    union select 'item', item, agent from line_items
    union select 'record', record, agent from ({records})
"""
PUBLIC = "select unnest([node, area]) as name from raw.nodes union select agent from raw.agents"
LINES = "select agent, concept, sum(amount_usd) as usd from statement_lines group by all"


def assert_answers_keep_to_their_agents(folder, period, warehouse=None, month=None):
    """Every line of every agent adds up, in Spanish, and names nothing of another's.

    The first agent to have each set of concepts is also followed a level down, and all that any
    explanation could read for it is searched.
    """
    revision = one_revision(open_warehouse(folder, warehouse), settlement_named(period))
    rulebook = load_rulebook(revision.rules)
    with connect() as con:
        whole = Evidence(con, rulebook, revision, month or period, None)
        records = "forced_compensation" if whole.has("forced_compensation") else None
        of_records = f"from {records}" if records else "select null as record, null as agent"
        owners, nouns = defaultdict(set), {}
        for row in whole.rows(OWNERS.format(records=of_records)):
            owners[row["name"]].add(row["agent"])
            nouns[row["noun"], row["name"]] = owners[row["name"]]
        public = {None, *(row["name"] for row in whole.rows(PUBLIC))}
        lines = defaultdict(dict)
        for row in whole.rows(f"from ({LINES}) where agent != 'MARKET' order by all"):
            lines[row["agent"]][row["concept"]] = row["usd"]
    assert lines
    followed = set()
    for agent, stated in lines.items():
        foreign = {name for name, agents in owners.items() if agent not in agents} - public
        own = {name for name, agents in owners.items() if agent in agents} | public

        def ask(agent=agent, foreign=foreign, own=own, **options):
            scope = {"agent": agent, "month": None if "at" in options else month}
            with speaking("es"):
                blocks = explain(revision, Question(for_agent=True, **scope | options))
                assert not _english_headings(blocks)
            assert not _named_in(blocks, foreign, own), (agent, options)
            return blocks

        assert _totals(ask()) >= set(stated.values()) - {0}, agent
        if (kinds := frozenset(stated)) in followed:
            continue
        new, followed = kinds.difference(*followed), followed | {kinds}
        for concept in sorted(new):
            for step in [block for block in ask(concept=concept) if isinstance(block, Next)][:1]:
                ask(**step.options)
                if "meter" in step.options:
                    ask(meter=step.options["meter"])
        if new:
            assert _all_it_may_read(revision, month or period, agent).isdisjoint(foreign), agent
            for noun in ("unit", "meter"):
                for name in sorted(n for kind, n in nouns if kind == noun and n in foreign)[:1]:
                    with pytest.raises(UsageError, match="solo muestra lo que es suyo"):
                        ask(**{noun: name})


def _texts(blocks):
    for block in blocks:
        if isinstance(block, Table):
            yield from (block.title, *(str(cell) for row in block.rows for cell in row))
        else:
            yield from [block] if isinstance(block, str) else block.options.values()


def _named_in(blocks, foreign, own):
    """One of its own names may have another's within it, as Plant 10 has Plant 1."""
    text = "\n".join(set(_texts(blocks)))
    found = {name for name in foreign if name in text}
    for name in sorted(filter(None, own), key=len, reverse=True) if found else ():
        text = text.replace(name, "\n") if any(each in name for each in found) else text
    return {name for name in found if re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)}


def _english_headings(blocks):
    tables = (block for block in blocks if isinstance(block, Table))
    return {column for table in tables for column in table.header if heading(column) == column}


def _totals(blocks):
    """The last amount of each table of parts, which those above it must add up to."""
    totals = set()
    for table in (b for b in blocks if isinstance(b, Table) and b.title.startswith("Por ")):
        *parts, rounding, total = (row[table.header.index("amount_usd")] for row in table.rows)
        assert sum(parts) + rounding == total
        assert abs(rounding) <= 0.01 + 0.005 * len(parts)
        totals.add(total)
    return totals


def _all_it_may_read(revision, month, agent):
    rulebook, texts = load_rulebook(revision.rules), set()
    with connect() as con:
        evidence = AgentEvidence(con, rulebook, revision, month, None)
        evidence.also_disclosing(resolve_name(rulebook.explainer).for_agent.disclosed)
        evidence.given(agent=agent)
        calculation = rulebook.calculation(revision.period.kind)
        for table in evidence.disclosed:
            if evidence.has(table) or table in calculation.ingested:
                rows = evidence.execute(f"from {table} limit 0")
                columns = [f'"{c[0]}"' for c in rows.description if c[1] == "VARCHAR"]
                listed = f"select distinct unnest([{', '.join(columns)}]) from {table}"
                texts |= {text for (text,) in evidence.execute(listed).fetchall()}
    return texts
