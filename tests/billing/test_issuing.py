"""What an issue bills, and when it is refused."""

from decimal import Decimal

import pytest

from liquida.billing.billed_before import billed_before_errors
from liquida.errors import BlockedError, DamagedError, RefusedError
from liquida.rulebook.billing import DOCUMENTS
from liquida.sql import connect
from liquida.warehouse.catalog import issued_rows
from tests.billing.desk import FEBRUARY, JANUARY, YEAR, owed, pooled
from tests.warehouse.runs import ERROR, WARNING, rows

BOB = 'currency = "BOB"\ntax_rate = 0.13\n'
OUTSIDE = [("2025-01", "CITY", "spot_energy", -90), ("2025-01", "GEN", "spot_energy", 90)]


def documents(issue, columns="number, type, payer, payee, amount_usd"):
    with connect() as con:
        found = con.execute(f"select {columns} from ({issued_rows(DOCUMENTS, [issue])})").fetchall()
    return [" ".join(map(str, row)) for row in found]


def test_invoices_come_first_and_then_notes_for_the_differences(desk):
    first = desk.issue(JANUARY, reason=None)
    assert documents(first) == ["1 invoice CITY GEN 100.00", "2 invoice CITY GRID 7.00"]
    assert desk.issue(JANUARY, reason=None) == first
    desk.settle(JANUARY, pooled(90) + owed(8) + owed(1, "GEN", "GRID"))
    with pytest.raises(RefusedError, match=r"billed as revision 1, on 2025-02-05.*--reason"):
        desk.issue(JANUARY, reason=None)
    assert documents(desk.issue(JANUARY)) == [
        "3 credit_note CITY GEN -10.00",
        "4 debit_note CITY GRID 1.00",
        "5 invoice GEN GRID 1.00",
    ]
    assert documents(desk.issue(desk.settle(JANUARY).period)) == []
    issues = "select issue, kind, period, revision, issued_by, reason from history.issues"
    assert rows(desk.market.warehouse, issues)[1] == (
        (2, "preliminary", "2025-01", 2, "Ana", "A correction")
    )


def test_warnings_must_be_accepted_and_are_kept(desk):
    desk.settle(JANUARY, findings=[WARNING])
    with pytest.raises(RefusedError, match=r"1 open warning.*--accept-warnings"):
        desk.issue(JANUARY, accepts_warnings=False)
    assert desk.market.warehouse.ledger.issues() == []
    assert desk.issue(JANUARY).signature.accepted == (WARNING,)


def test_only_a_sound_and_current_revision_is_issued(desk):
    with pytest.raises(RefusedError, match="not published"):
        desk.issue(FEBRUARY)
    desk.correct(JANUARY, pooled(1))
    with pytest.raises(RefusedError, match="out of date"):
        desk.issue(JANUARY)
    revision, warehouse = desk.settle(JANUARY), desk.market.warehouse
    warehouse.record_run(
        JANUARY,
        outcome="blocked",
        inputs_sha256=revision.inputs_sha256,
        findings=[ERROR],
        revision=None,
    )
    with pytest.raises(RefusedError, match=r"is blocked.*No reading"):
        desk.issue(JANUARY)
    desk.settle(JANUARY).result_files("line_items")[0].unlink()
    with pytest.raises(DamagedError, match="line_items"):
        desk.issue(JANUARY)
    assert warehouse.ledger.issues() == []


def test_the_year_bills_what_the_months_did_not_and_closes_them(desk):
    desk.settle(FEBRUARY, pooled(50))
    desk.settle(YEAR)
    desk.issue(JANUARY)
    with pytest.raises(RefusedError, match="out of date"):
        desk.issue(YEAR)
    desk.settle(JANUARY, pooled(1000) + owed(7))
    desk.settle(YEAR)
    true_up = "select amount_usd, billed_usd, due_usd from true_ups where agent = 'GEN'"
    assert rows(desk.market.warehouse, true_up) == [(0, 100, 950)]
    with pytest.raises(RefusedError, match="--accept-warnings"):
        desk.issue(YEAR, accepts_warnings=False)
    year = desk.issue(YEAR, reason=None)
    [warning] = year.signature.accepted
    assert ("billed for 2025-02, so" in warning.message, warning.at_stake_usd) == (True, 50)
    assert documents(year) == ["3 debit_note CITY GEN 950.00"]
    assert desk.inputs(YEAR).current
    with pytest.raises(RefusedError, match="closed"):
        desk.issue(JANUARY)
    desk.correct(FEBRUARY, pooled(49))
    desk.settle(YEAR)
    assert documents(desk.issue(YEAR, accepts_warnings=False)) == ["4 credit_note CITY GEN -1.00"]


def test_billed_before_is_a_first_issue_that_cannot_change(desk):
    desk.billed_before(*OUTSIDE)
    with pytest.raises(RefusedError, match="outside Liquida"):
        desk.issue(JANUARY, reason=None)
    assert documents(desk.issue(JANUARY)) == [
        "1 debit_note CITY GEN 10.00",
        "2 invoice CITY GRID 7.00",
    ]
    desk.settle(FEBRUARY, pooled(50))
    for changed in ([], [(*row[:3], row[3] * 2) for row in OUTSIDE]):
        desk.billed_before(*changed)
        with pytest.raises(BlockedError, match=r"CITY under spot_energy in 2025-01.* as -90\.00"):
            desk.issue(FEBRUARY)
    desk.billed_before(*OUTSIDE[::-1], OUTSIDE[0])
    desk.issue(FEBRUARY)
    desk.billed_before(*OUTSIDE, *(("2025-02", *row[1:]) for row in OUTSIDE))
    with pytest.raises(BlockedError, match="row 4: Liquida has billed 2025-02"):
        desk.issue(FEBRUARY)
    with connect() as con:
        desk.inputs(YEAR).load(con)
        issues = desk.market.warehouse.ledger.issues()
        errors = billed_before_errors(con, desk.market.rulebook, issues, YEAR.months)
    assert [(error.month, error.row_number) for error in errors] == [("2025-02", 4), ("2025-02", 5)]


@pytest.mark.parametrize(
    ("row", "complaint"),
    [
        (("2024-01", "GEN", "spot_energy", 1), "spot_energy adds up to 1.00 US. in 2024-01"),
        (("2025-01", "GEM", "forced_a", 0), 'row 4: "GEM" is not among the agents'),
        (("2025-01", "GEN", "spot_enrgy", 0), "row 4: .* Did you mean spot_energy"),
        (("2025-01", "GEN", "forced_a", 0.1234), "row 4: 0.1234 is no amount in whole cents"),
        (("2025-01", "GEN", "spot_energy", 1), "row 3: GEN has several amounts"),
        (("2025-01", "GEN", "forced_a", "much"), 'row 4: .*"much"'),
        (("2025-01", "GEN", "forced_a", ""), "row 4"),
    ],
)
def test_a_doubtful_billed_before_stops_the_issue(desk, row, complaint):
    desk.billed_before(*OUTSIDE, row)
    with pytest.raises(BlockedError, match=complaint):
        desk.issue(JANUARY)


@pytest.mark.parametrize(
    ("settings", "per_usd", "expected"),
    [
        ("", None, "USD 1.0 100.00 0.00 100.00 2025-03-07"),
        ("tax_rate = 0.07\ndays_to_pay = 0", None, "USD 1.0 100.00 7.00 107.00 2025-02-05"),
        (BOB, 6.96, "BOB 6.96 696.00 90.48 786.48 2025-03-07"),
        (BOB + "tax_included = true", 6.96, "BOB 6.96 696.00 104.00 800.00 2025-03-07"),
        ('currency = "clp"\ntax_rate = 0.19', 950.505, "CLP 950.505 95051.00 18060.00 113111.00"),
        ('currency = "KWD"', 0.307125, "KWD 0.307125 30.713 0.000 30.713"),
        (BOB + "[settings.from.2025-02-01]\ntax_rate = 0.5", 1, "BOB 1.0 100.00 13.00"),
    ],
)
def test_currency_and_tax_outdate_nothing_and_a_note_undoes_them(desk, settings, per_usd, expected):
    desk.configure(settings)
    if per_usd:
        rates = [("2024-01-01", 5), ("2025-01-31", f"{per_usd:.6f}"), ("2025-02-01", 9)]
        desk.write("exchange_rates", ("valid_from", "per_usd"), *rates)
    invoice = desk.issue(JANUARY, accepts_warnings=False)
    columns = "currency, exchange_rate, net, tax, total, due_on"
    assert documents(invoice, columns)[0].startswith(expected)
    desk.settle(JANUARY, owed(7))
    [undone] = documents(desk.issue(JANUARY), "-total")
    assert Decimal(undone) == Decimal(expected.split()[4] if len(expected) > 20 else 113)


@pytest.mark.parametrize(
    ("rates", "complaint"),
    [
        ([("2025-02-01", 7)], "no rate on 2025-01-31"),
        ([("", 7), ("", 8)], "row 3: The rates 7 and 8 both hold"),
        ([("2025-01-01", 0)], "row 2: 0 cannot be"),
        ([("2024-01-01", 7), ("2025-01-01", "")], "row 3"),
        ([("2024-01-01", 7), ("soon", 8)], 'row 3: .*"soon"'),
    ],
)
def test_no_document_is_made_at_a_doubtful_rate(desk, rates, complaint):
    desk.configure(BOB)
    desk.write("exchange_rates", ("valid_from", "per_usd"), *rates)
    with pytest.raises(BlockedError, match=complaint):
        desk.issue(JANUARY)


def test_terms_that_would_go_unused_are_warnings(desk):
    desk.configure("tax_included = true")
    desk.write("exchange_rates", ("valid_from", "per_usd"), ("2025-01-01", 7))
    files = [warning.file for warning in desk.issue(JANUARY).signature.accepted]
    assert files == ["exchange_rates.csv", "market.toml"]


def test_a_new_tax_number_outdates_nothing_and_is_on_the_document(desk):
    agents = (desk.folder / "agents.csv").read_text().splitlines()
    cells = ["nit", "0012-3", "", "", ""]
    desk.write("agents", *((*row.split(","), n) for row, n in zip(agents, cells, strict=True)))
    assert documents(desk.issue(JANUARY), "payer_tax_id, payee_tax_id")[0] == "0012-3 None"
