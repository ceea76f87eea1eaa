"""What statements and documents say, as a year is billed and corrected."""

import html
import re

import pytest

from tests.billing.desk import FEBRUARY, JANUARY, YEAR, Desk, owed, pooled
from tests.commands import liquida
from tests.reports.statements.reading import sheets

REASON = "=<b>M-1</b> was misread"


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """January was billed twice, and has a third revision. February was never billed."""
    terms = 'currency = "BOB"\ntax_rate = 0.13\ntax_included = true'
    desk = Desk(tmp_path_factory.mktemp("billed"), terms, is_quick=True)
    desk.write("exchange_rates", ("valid_from", "per_usd"), ("2025-01-01", 6.96))
    for items in (pooled(1000) + owed(7), pooled(900) + owed(8)):
        desk.settle(JANUARY, items)
        desk.issue(JANUARY, REASON)
    desk.settle(JANUARY, pooled(950) + owed(8, "GEN"))
    desk.settle(FEBRUARY, pooled(30))
    desk.settle(YEAR)
    return desk


def report(desk, folder, period, *words):
    """The text of each page, by its file's name."""
    done = liquida("report", desk.folder, period, "--out", folder, *words)
    assert done.status == 0, done
    bodies = {p.stem: p.read_text("utf-8").partition("<body>")[2] for p in folder.rglob("*.html")}
    return {
        name: " ".join(html.unescape(re.sub("<.*?>", " ", body)).split())
        for name, body in bodies.items()
    }


def test_a_first_draft_and_a_replaced_statement_say_so(desk, tmp_path):
    [draft] = report(desk, tmp_path / "draft", "2025-02", "--agent", "CITY").values()
    assert ("Draft:" in draft, "without tax" in draft, "has changed" in draft) == (
        True,
        True,
        False,
    )
    pages = report(desk, tmp_path / "old", "2025-01", "--revision", "1", "--agent", "GRID")
    assert pages.keys() == {"2025-01_r1_agent-GRID", "invoice-000002"}
    assert "Replaced by revision 2 of 2025-01" in pages["2025-01_r1_agent-GRID"]


def test_a_correction_opens_with_what_changed_why_and_for_whom(desk, tmp_path):
    pages = report(desk, tmp_path, "2025-01", "--revision", "2")
    opening, _, _ = pages["2025-01_r2_agent-CITY"].partition("Totals by concept")
    for expected in (
        "Difference to receive US$ 99.00",
        "Issued on 5 Feb 2025. Documents: 3–4.",
        f"since revision 1 was billed Reason: {REASON}",
        "Spot energy -1,000.00 -900.00 100.00",
        "GEN 3 Credit note 100.00",
        "GRID 4 Debit note -1.00",
    ):
        assert expected in opening
    assert "with no document" in pages[next(name for name in pages if "brien" in name)]
    for expected in (
        "documents: 1.",
        REASON,
        "13 % of the total BOB -104.00",
        "BOB 800.00 to CITY",
    ):
        assert expected in pages["credit-note-000003"]


def test_the_draft_of_a_correction_says_to_whom_it_would_be_owed(desk, tmp_path):
    [draft] = report(desk, tmp_path, "2025-01", "--agent", "GRID").values()
    assert ("Draft:" in draft, "CITY -8.00 -8.00 GEN 8.00 8.00" in draft) == (True, True)


def test_the_definitive_leads_with_what_is_due(desk, tmp_path):
    [page] = report(desk, tmp_path, "2025", "--agent", "CITY").values()
    assert "True-up to pay US$ 72.00 Definitive net US$ -980.00 Billed by month US$ -908.00" in page
    assert "Nothing was billed for 2025-02" in page


def test_accounting_gets_a_row_for_each_document_in_its_language(desk, tmp_path):
    pages = report(desk, tmp_path, "2025-01", "--revision", "2", "--lang", "es")
    assert "GEN abona o devuelve BOB 800.00 a CITY" in pages["nota-de-credito-000003"]
    book = sheets(tmp_path / "documentos" / "2025-01_r2_documentos.xlsx")
    note, _ = (dict(zip(book["Documentos"][0], row, strict=True)) for row in book["Documentos"][1:])
    wanted = ("Número", "Tipo", "Importe (US$)", "Neto", "Impuesto", "Total", "Corrige", "Motivo")
    assert [note[key] for key in wanted] == [
        3,
        "Nota de crédito",
        -100,
        -696,
        -104,
        -800,
        "1",
        REASON,
    ]
    assert book["Partidas"][1] == (3, "2025-01", "Energía del mercado ocasional", -100)
