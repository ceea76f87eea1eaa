"""A ledger that a released version wrote, every later one must open and go on with."""

import shutil
from pathlib import Path

import pytest

from liquida.billing.transfers import find_differences
from liquida.inputs.market import open_market
from liquida.sql import connect
from tests.commands import liquida
from tests.warehouse.runs import FEBRUARY, rows


@pytest.fixture
def market(tmp_path):
    shutil.unpack_archive(Path(__file__).with_name("ledger-1.tar.xz"), tmp_path, filter="data")
    return tmp_path / "market"


def test_it_verifies_and_opens_with_its_rows(market, tmp_path):
    done = liquida("verify", market)
    assert (done.status, "2 issues" in done.out) == (0, True)
    warehouse = open_market(market).warehouse
    assert rows(warehouse, "select number, type, payer, amount_usd, total from documents") == [
        (1, "invoice", "CITY", 672_000, 5_376_000),
        (2, "debit_note", "MINE", 3200, 25_600),
        (3, "credit_note", "CITY", -20, -160),
        (4, "invoice", "MARKET", 20, 160),
    ]
    assert rows(warehouse, "select outcome from runs") == [("published",)] * 2
    assert liquida("report", market, "2025-02", "--out", tmp_path / "out").status == 0
    assert (tmp_path / "out/documents/credit-note-000003.html").is_file()


def test_what_it_billed_is_not_billed_again(market):
    done = liquida("issue", market, "2025-02", "--by", "Ana")
    assert (done.status, "already issued" in done.out) == (0, True)
    warehouse = open_market(market).warehouse
    with connect() as con:
        find_differences(con, warehouse.latest(FEBRUARY), warehouse.ledger.issues())
        assert con.execute("from differences").fetchall() == []
