from datetime import UTC, date, datetime

import pytest
from dagster._core.scheduler.instigation import TickStatus

from liquida.inputs import file_stability
from liquida.inputs.market import open_market
from liquida.orchestration.schedules import build_schedules
from liquida.periods import month_period
from liquida.rulebook.definition import load_rulebook
from tests.commands import rows
from tests.small_market import append, write_market


@pytest.mark.parametrize(
    ("kind", "day", "period"),
    [
        ("preliminary", date(2025, 1, 5), "2024-12"),
        ("october", date(2024, 10, 15), "2025"),
        ("october", date(2024, 11, 2), "2025"),
        ("april", date(2025, 4, 15), "2025"),
        ("definitive", date(2025, 11, 15), "2025"),
        ("definitive", date(2026, 1, 10), "2025"),
    ],
)
def test_which_period_is_due(kind, day, period):
    assert load_rulebook("bolivia").schedules[kind].period_on(day) == period


def test_market_toml_moves_and_removes_schedules(market):
    append(market / "market.toml", '[schedules]\npreliminary = "30 7 3 * *"\napril = false')
    schedules = build_schedules(open_market(market), lambda: open_market(market))
    assert {each.name: each.cron_schedule for each in schedules} == {
        "october_schedule": "0 6 15 10 *",
        "preliminary_schedule": "30 7 3 * *",
        "definitive_schedule": "0 6 15 11 *",
    }
    assert {each.execution_timezone for each in schedules} == {"America/La_Paz"}


def test_the_months_of_ticks_that_the_daemon_missed_are_launched_too(daemon):
    def fifth_of(month):
        return datetime(2025, month, 5, 10, tzinfo=UTC)

    def launched_in(month):
        requests = daemon.schedule("preliminary", fifth_of(month)).run_requests
        assert len({request.run_key for request in requests}) == len(requests)
        return [request.partition_key for request in requests]

    state = daemon.switch_on("preliminary", datetime(2025, 3, 20, tzinfo=UTC))
    assert launched_in(4) == ["2025-03"]
    assert launched_in(6) == ["2025-03", "2025-04", "2025-05"]
    daemon.note_tick(state, fifth_of(4), TickStatus.SUCCESS)
    daemon.note_tick(state, fifth_of(6), TickStatus.STARTED)
    assert launched_in(6) == ["2025-04", "2025-05"]
    assert "2025-04" in daemon.instance.get_dynamic_partitions("preliminary")


def test_a_market_without_capacity_has_no_study_due(daemon):
    tick = daemon.schedule("october", datetime(2025, 10, 15, 10, tzinfo=UTC))
    assert (tick.run_requests, tick.skip_message) == ([], "The market has no tariffs.")


def test_no_study_is_due_for_a_year_of_approved_figures(market, daemon):
    append(market / "tariffs.csv", "node,capacity_usd_kw_month\nN,8")
    append(market / "approved_firm_capacity.csv", "unit,mw,valid_to\nCHEAP,45,2026-10-31")
    covered, beyond = (
        daemon.schedule("october", datetime(year, 10, 15, 10, tzinfo=UTC)) for year in (2025, 2026)
    )
    assert "stand in for 2026 october" in covered.skip_message
    assert [request.partition_key for request in beyond.run_requests] == ["2027"]


def test_a_month_without_files_is_blocked_reported_and_settled_when_they_come(
    market, webhook, daemon, tmp_path
):
    # In La Paz it is still April.
    [request] = daemon.schedule("preliminary", datetime(2025, 5, 1, 2, tzinfo=UTC)).run_requests
    assert request.partition_key == "2025-03"
    result = daemon.run(request)
    failed = [
        check.check_name for check in result.get_asset_check_evaluations() if not check.passed
    ]
    assert failed == ["inputs_gate"]

    daemon.report(result)
    [post] = webhook.posts
    assert (post["period"], post["outcome"], post["run_id"]) == (
        "2025-03",
        "blocked",
        result.run_id,
    )
    query = "select check_name, count(*) from findings where severity = 'error' group by all"
    assert post["errors"] == dict(rows(market, query))
    assert daemon.sense_at_rest() == []

    march = write_market(tmp_path, ["2025-03"]) / "readings" / "2025-03.csv"
    (market / "readings" / march.name).write_bytes(march.read_bytes())
    [request] = daemon.sense_at_rest()
    assert daemon.run(request).success
    paid = "select sum(amount_usd) from payments where month = '2025-03'"
    assert rows(market, paid) == [(80 * 744 * 20,)]
    assert daemon.sense() == []
    stored = (path for path in (market / "warehouse").rglob("*") if path.is_file())
    assert not any(b"s3cret" in path.read_bytes() for path in stored)


def test_a_scheduled_run_waits_for_a_copy_to_end(market, monkeypatch):
    def contents():
        return file_stability.contents_at_rest(lambda: open_market(market), month_period("2025-01"))

    whole, path = contents(), market / "readings" / "2025-01.csv"
    lines = path.read_text().splitlines()
    path.write_text("\n".join(lines[:-2]) + "\n")
    assert contents() != whole
    rest = lines[-2:]
    monkeypatch.setattr(file_stability.time, "sleep", lambda _: rest and append(path, rest.pop(0)))
    assert contents() == whole
