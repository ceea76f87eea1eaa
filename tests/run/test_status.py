from liquida.findings import Finding, Severity
from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.run.status import standings
from liquida.warehouse.records import Origin
from tests.commands import liquida
from tests.small_market import edit


def standing_of(market, name):
    [found] = [each for each in standings(open_market(market)) if each.period.name == name]
    return found


def test_a_block_is_dated_by_the_run_that_was_blocked(market):
    warehouse, january = open_market(market).warehouse, month_period("2025-01")
    assert standing_of(market, "2025-01").since == warehouse.latest(january).published_at
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    error = Finding("unknown_reference", Severity.ERROR, "There is no GEM.")
    warehouse.record_run(
        january, outcome="blocked", inputs_sha256=None, findings=[error], revision=None
    )
    blocked = standing_of(market, "2025-01")
    assert (blocked.state, blocked.since) == ("blocked", warehouse.last_run(january).finished_at)


def test_a_period_is_running_only_while_its_run_lives(market):
    warehouse, march = open_market(market).warehouse, month_period("2025-03")
    with warehouse.turn(march):
        attempt = warehouse.begin_attempt(march, Origin("command"))
        [line] = [each for each in liquida("status", market).out.splitlines() if "2025-03" in each]
    assert "running" in line
    assert f"{attempt.started_at:%Y-%m-%d %H:%M}" in line

    killed = standing_of(market, "2025-03")
    assert (killed.state, killed.note) == ("not settled", "Its last run was cut short.")
    warehouse.record_attempt(march, attempt.ended("failed", cause="The disk is full."))
    assert standing_of(market, "2025-03").note == "Its last run failed: The disk is full."
