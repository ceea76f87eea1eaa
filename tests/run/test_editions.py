"""A corrected rule reaches a published month only when someone restates it."""

from dataclasses import replace

import pytest

from liquida.assets.markets.bolivia import pricing
from liquida.assets.markets.bolivia import rulebook as assets
from liquida.run import steps
from liquida.run.origins import origin_of
from tests.commands import liquida, rows
from tests.small_market import edit


@pytest.fixture
def corrected(monkeypatch):
    """A next edition, in which every price is half as much again."""

    def dearer(settings, **frames):
        results = price_intervals(settings, **frames)
        results["nodal_prices"]["price_usd_mwh"] *= 1.5
        return results

    price_intervals, rulebook = pricing.price_intervals, assets.RULEBOOK
    corrections = {**rulebook.corrections, rulebook.edition + 1: "Prices were too low."}
    monkeypatch.setattr(pricing, "price_intervals", dearer)
    monkeypatch.setattr(assets, "RULEBOOK", replace(rulebook, corrections=corrections))
    return rulebook.edition + 1


def test_a_corrected_rule_waits_for_a_restatement_and_gets_the_blame(market, corrected):
    assert liquida("status", market).out.count("older rules") == 2
    assert "nothing has changed" in liquida("settle", market, "2025-01").out
    done = liquida("verify", market, "2025-01", "--recompute")
    assert (done.status, "-223,200.00" in done.out) == (0, True)

    done = liquida("settle", market, "2025-01", "--restate", "--reason", "Resolution 7")
    assert "published as revision 2" in done.out
    stored = "select rules_edition, reason, trigger from settlements where revision = 2"
    assert rows(market, stored) == [(corrected, "Resolution 7", "command")]
    assert liquida("status", market).out.count("older rules") == 1
    diff = " ".join(liquida("diff", market, "2025-01").out.split())
    assert f"Edition {corrected}: Prices were too low. No input that counts has changed" in diff


@pytest.mark.parametrize("reason", [[], ["--reason", " "], ["--reason", "x" * 1001]])
def test_a_restatement_needs_a_reason(settled, reason):
    done = liquida("settle", settled, "2025-01", "--restate", *reason)
    assert (done.status, "reason" in done.err) == (2, True)


def test_a_run_that_is_executed_again_was_not_started_by_its_parents_schedule():
    tags = {"dagster/schedule_name": "monthly"}
    assert origin_of(tags).trigger == "schedule"
    assert origin_of(tags | {"dagster/parent_run_id": "a"}).trigger == "ui"


def test_a_check_that_is_newer_than_a_revision_blocks_only_changed_inputs(market, monkeypatch):
    edit(market / "fuels.csv", "gas,1,1", "gas,1,940")
    with monkeypatch.context() as earlier:
        earlier.setattr(steps, "CHECKS_EDITION", 1)
        earlier.setattr(steps, "run_gate", lambda *arguments, **options: [])
        assert liquida("settle", market, "2025-01").status == 0
    assert liquida("verify", market, "2025-01", "--recompute").status == 0
    done = liquida("settle", market, "2025-01", "--restate", "--reason", "Upgrade")
    assert done.status == 0

    edit(market / "fuels.csv", "gas,1,940", "gas,1,950")
    assert liquida("check", market, "2025-01").status == 3
    stakes = "select subject, at_stake_usd > 1e6 from findings where severity = 'error'"
    assert rows(market, stakes) == [("gas", True)]
