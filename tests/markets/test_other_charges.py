"""Other charges, from the file to the statement."""

import html

import pytest

from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.rulebook.definition import rulebook_names
from liquida.sql import connect
from tests.commands import liquida, rows
from tests.small_market import write_market

HEADER = "month,from_agent,to_agent,amount_usd,label,reason\n"
LABEL = "<b>Energías {Renovables}</b>"


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    market = write_market(tmp_path_factory.mktemp("charged"))
    (market / "other_charges.csv").write_text(
        f"{HEADER}2025-01,CITY,GEN,1600.25,{LABEL},Decree's art. 3\n"
        "2025-01,MARKET,MINE,70,Refund,\n2025-02,CITY,GEN,5,Later,\n",
        encoding="utf-8",
    )
    done = liquida("settle", market, "2025-01")
    assert done.status == 0, done
    return market


def test_a_charge_is_on_both_sides_in_a_pool_of_its_own(market):
    assert rows(
        market,
        "select agent, amount_usd::double from statement_lines"
        " where (concept, pool) = ('other_charge', 'other_charge') order by agent",
    ) == [("CITY", -1600.25), ("GEN", 1600.25), ("MARKET", -70), ("MINE", 70)]


@pytest.mark.parametrize(("lang", "title"), [("en", "Other charges"), ("es", "Otros cargos")])
def test_a_statement_has_its_own_labels_and_reasons_as_text(market, tmp_path, lang, title):
    words = ("--agent", "CITY", "--lang", lang, "--out", tmp_path)
    assert liquida("report", market, "2025-01", *words).status == 0
    (page,) = (path.read_text(encoding="utf-8") for path in tmp_path.rglob("*.html"))
    assert [
        each for each in (title, LABEL, "Decree's art. 3") if each not in html.unescape(page)
    ] == []
    assert LABEL not in page
    assert "Refund" not in page


def test_explain_reaches_the_row(market):
    done = liquida("explain", market, "2025-01", "--agent", "GEN", "--concept", "other_charge")
    (line,) = (line for line in done.out.splitlines() if LABEL in line)
    assert all(each in line for each in ("Decree's art. 3", "CITY", "other_charges.csv, row 2"))


def test_it_is_billed_to_its_counterparty(market):
    done = liquida("issue", market, "2025-01", "--by", "Billing")
    assert done.status == 0, done
    assert rows(
        market,
        "select payer, payee, lines.amount_usd::double from document_lines as lines"
        " join documents using (number) where pool = 'other_charge' order by payer",
    ) == [("CITY", "GEN", 1600.25), ("MARKET", "MINE", 70)]


def inputs_of(folder, rules, charges):
    (folder / "market.toml").write_text(f'rules = "{rules}"\n')
    (folder / "other_charges.csv").write_text(HEADER + charges)
    market = open_market(folder)
    return Inputs(market, take_inventory(market), month_period("2025-01"))


@pytest.mark.parametrize("rules", rulebook_names())
def test_a_charge_is_an_input_of_its_own_month_alone(tmp_path, rules):
    none, later, own = (
        inputs_of(tmp_path, rules, charges).sha256()
        for charges in ("", "2025-02,A,B,5,Fees,\n", "2025-01,A,B,5,Fee,\n")
    )
    assert none == later != own


@pytest.mark.parametrize(("row", "column"), [("A,B,,Fee,", "amount_usd"), ("A,B,5, ,Why", "label")])
def test_a_charge_needs_its_amount_and_its_label(tmp_path, row, column):
    with connect() as con:
        inputs_of(tmp_path, "panama", f"2025-01,{row}\n").load(con)
        [(severity, message)] = con.execute(
            "select severity, message from raw.faults where file = 'other_charges.csv'"
        ).fetchall()
    assert severity == "error"
    assert column in message
