"""Reading statements back, and what must hold of those of any settlement."""

import re
import zipfile
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

import openpyxl

from liquida.inputs.market import open_market
from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.reports.statements.composing import compose
from liquida.reports.statements.money_chapters import NOT_ITEMISED
from liquida.reports.statements.page import statement_page
from liquida.reports.statements.revision_data import Books
from liquida.reports.statements.workbook import statement_workbook
from liquida.rulebook.concepts import Words
from liquida.sql import connect
from liquida.warehouse.revision_tables import RevisionTables
from tests.reports.test_quality import Page

SHARED_OUT = {"Tariff income on energy", "Tariff income on capacity"}
ENERGY_LINES = {"Energy injected", "Energy withdrawn", "Spot energy"}
BY_INTERVAL = re.compile("Forced|Displaced|Import|Cold reserve|Transition|Marginal")
OWNERS = """
    select unnest([unit, plant]) as name, agent from raw.units
    union select meter, agent from meter_energy
    union select subject, agent from parts where book = 'point'
    union select subject, agent from parts where book = 'contract'
"""
PUBLIC = "select unnest([node, area]) as name from raw.nodes union select agent from raw.agents"


def sheets(path):
    """Each sheet's rows, less the empty ones."""
    book = openpyxl.load_workbook(path)
    return {sheet.title: [row for row in sheet.values if any(row)] for sheet in book}


def everything_in(path):
    """All of a file's text, with what only its pictures and properties hold."""
    if path.suffix == ".html":
        return path.read_text(encoding="utf-8")
    with zipfile.ZipFile(path) as archive:
        return "\n".join(archive.read(part).decode() for part in archive.namelist())


def tables(statement):
    return {table.tab.en: table for section in statement.sections for table in section.tables}


def column(table, label):
    """By each row's first cell. A column with nothing in it is left out of its table."""
    found = [n for n, heading in enumerate(table.headings) if heading.label == label]
    named = ((row[0].en if isinstance(row[0], Words) else row[0], row) for row in table.rows)
    return {name: row[n] for name, row in named for n in found if row[n] is not None}


def assert_statements_are_sound(folder, period, warehouse=None):
    market = open_market(folder, warehouse)
    kind = DEFINITIVE if period.isdecimal() else PRELIMINARY
    revision = market.warehouse.latest(market.rulebook.calculation(kind).period(period))
    with connect() as con:
        books = Books(con, revision, market.warehouse.ledger.issues())
        _assert_items_can_be_derived(con, revision)
        lines, owners = books.rows("from statement_lines"), defaultdict(set)
        for row in books.rows(OWNERS):
            owners[row["name"]].add(row["agent"])
        public = {None, *(row["name"] for row in books.rows(PUBLIC))}
        labels = {concept.name: concept.label.en for concept in market.rulebook.concepts}
        pools = {each.name: each.pool or each.name for each in market.rulebook.concepts}
        assert {(line["concept"], line["pool"]) for line in lines} <= pools.items()
        for agent in books.agents.keys() - {"MARKET"}:
            statement = compose(books, market.name, agent)
            stated = defaultdict(int)
            for line in (line for line in lines if line["agent"] == agent):
                stated[labels[line["concept"]]] += line["amount_usd"]
            _assert_ties_out(tables(statement), stated)
            if kind == PRELIMINARY and books.layout.intervals:
                _assert_intervals_add_up(tables(statement).get("Intervals"), stated)
            if kind == DEFINITIVE and stated:
                [own] = books.rows("from true_ups", agent)
                due = [row[-1] for row in tables(statement)["True-up"].rows]
                assert sum(due) == own["amount_usd" if own["due_usd"] is None else "due_usd"]
                assert statement.figures[0].amount_usd == abs(sum(due))
            cells = {cell for t in tables(statement).values() for row in t.rows for cell in row}
            foreign = {name for name, agents in owners.items() if agent not in agents} - public
            assert cells.isdisjoint(foreign), agent
        whole = compose(books, market.name, None)
        assert tables(whole)["Summary"].total[-1] == 0
        assert statement_workbook(whole, "es")
        text = Page(statement_page(whole, "es")).text.partition("Resumen")[2]
        for row in books.rows("from raw.waivers"):
            text = text.replace(row["reason"], "")
        _assert_no_english(whole, text)


def _assert_items_can_be_derived(con, revision):
    """As for a revision that did not store them, whose generator toll followed another rule."""
    older = replace(revision, views={k: v for k, v in revision.views.items() if k != "line_items"})
    compared = """
        select month, agent, concept, item_kind, item, counterparty, detail, quantity, amount_usd
        from ({}) where concept != 'generator_toll' order by all
    """
    stored = con.sql(compared.format("from line_items")).fetchall()
    assert stored
    assert con.sql(compared.format(RevisionTables(older).view("line_items"))).fetchall() == stored


def _assert_ties_out(found, stated):
    if not stated:
        assert "Tie-out" not in found or not any(row[-1] for row in found["Tie-out"].rows)
        return
    tie_out = found["Tie-out"]
    totals = column(tie_out, Words("Total", "Total"))
    assert {c: usd for c, usd in totals.items() if usd} == {c: u for c, u in stated.items() if u}
    assert all(sum(filter(None, row[1:-1])) == row[-1] for row in tie_out.rows)
    assert column(tie_out, NOT_ITEMISED).keys() <= SHARED_OUT
    for book in ("Plants", "Withdrawal points"):
        if book in found:
            table = found[book]
            last = max(n for n, heading in enumerate(table.headings) if heading.unit == "US$")
            itemised = column(tie_out, table.tab).values()
            assert sum(row[last] or 0 for row in table.rows) == sum(itemised)
    net = sum(stated.values())
    totals = (usd for table in found.values() for usd in table.total if isinstance(usd, Decimal))
    assert abs(net) < 1 or not [usd for usd in totals if 0 < abs(usd - net) < 0.1]
    paid = [usd for row in getattr(found.get("Payments"), "rows", ()) for usd in row[1:] if usd]
    assert sum(paid) == sum(stated.values())


def _assert_intervals_add_up(table, stated):
    """Each column of amounts comes to its line, and every line of energy or uplift has one."""
    added = defaultdict(float)
    for n, heading in enumerate(table.headings[:-1] if table else ()):
        if heading.unit == "US$":
            added[heading.label.en] = sum(row[n] or 0 for row in table.rows)
    due = defaultdict(float)
    for label, usd in stated.items():
        if label in ENERGY_LINES or BY_INTERVAL.match(label):
            due["Energy" if label in ENERGY_LINES else label] += float(usd)
    for label in added.keys() | due.keys():
        assert abs(added[label] - due[label]) < (0.0201 if label == "Energy" else 0.0101), label


def _assert_no_english(statement, text):
    """Neither a word of the English page, nor a code that lacks a label."""
    assert not re.findall(r"\b(?:the|of|and|by|MARKET|month|[a-z]+_[a-z_]+)\b", text)
    assert all(table.title.es in text for table in tables(statement).values() if table.is_on_page)
