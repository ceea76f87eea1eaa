"""The ledger only grows, and any loss or change in it comes to light."""

import random
import shutil

import pytest

from liquida.errors import DamagedError
from tests.billing.desk import FEBRUARY, JANUARY, Desk, pooled
from tests.commands import liquida
from tests.warehouse.runs import flip_a_bit


def with_three_issues(folder, usd=10):
    desk = Desk(folder, is_quick=True)
    for period, amount in ((JANUARY, usd), (FEBRUARY, 20), (JANUARY, 30)):
        desk.settle(period, pooled(amount))
        desk.issue(period)
    return desk


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return with_three_issues(tmp_path_factory.mktemp("ledger")).folder


@pytest.fixture
def market(original, tmp_path):
    return shutil.copytree(original, tmp_path / "market")


def assert_found(market, complaint):
    done = liquida("verify", market)
    assert (done.status, complaint in done.out) == (3, True), done
    assert liquida("issue", market, "2025-01", "--by", "Ana").status == 3
    assert liquida("query", market, "from documents").status == 3


def test_a_sound_ledger_verifies(market):
    done = liquida("verify", market)
    assert (done.status, "Ledger: 3 issues, whole and in order." in done.out) == (0, True)


def test_a_flipped_bit_in_any_file_is_found(market):
    ledger, chance = Desk(market).market.warehouse.ledger, random.Random(0)
    paths = [path for path in (ledger.folder / "0002").rglob("*") if path.is_file()]
    assert len(paths) == 7
    for path in paths:
        content = path.read_bytes()
        flip_a_bit(path, chance)
        with pytest.raises(DamagedError, match="Restore the ledger"):
            ledger.issues()
        path.write_bytes(content)
    assert len(ledger.issues()) == 3


@pytest.mark.parametrize("lost", ["0001", "0002", "0003", ""])
def test_a_lost_issue_is_found_even_if_it_is_the_last(market, lost):
    (market / "warehouse/ledger" / lost).rename(market.parent / "lost")
    assert_found(market, f"{lost or '0001'}: missing")
    assert "the ledger is damaged" in liquida("status", market).out


def test_issues_that_have_changed_places_are_found(market):
    ledger = market / "warehouse/ledger"
    for old, new in (("0001", "aside"), ("0002", "0001"), ("aside", "0002")):
        (ledger / old).rename(ledger / new)
    assert_found(market, "0001: out of order: it holds issue 2")


def test_an_issue_from_another_ledger_is_found(market, tmp_path):
    other = with_three_issues(tmp_path / "other", 11).folder / "warehouse/ledger"
    for number, complaint in (
        ("0003", "it is not the issue that"),
        ("0001", "after another issue 1"),
    ):
        (market / "warehouse/ledger" / number).rename(tmp_path / number)
        (other / number).rename(market / "warehouse/ledger" / number)
        assert_found(market, complaint)


def test_a_lost_revision_that_was_issued_is_found(market):
    (market / "warehouse/revisions/preliminary/2025-02").rename(market.parent / "lost")
    done = liquida("verify", market)
    assert (done.status, "a revision that was issued" in done.out) == (3, True)
    assert liquida("verify", market, "2025-01").status == 0
