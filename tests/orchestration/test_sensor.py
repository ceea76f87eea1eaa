import math
from dataclasses import replace

import dagster as dg
import pytest

from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.run.status import changed_periods
from liquida.run.steps import Run
from liquida.warehouse.store import Warehouse
from tests.commands import rows
from tests.small_market import append, edit, write_market

READING = "M-CITY,2025-02-20 12:00,50"
REVISIONS = "select period, max(revision) from history.settlements group by all order by all"


def months(requests):
    return [request.partition_key for request in requests]


def correct_february(market):
    edit(market / "readings" / "2025-02.csv", READING, f"{READING}.1")


def test_only_the_months_whose_inputs_changed_are_due(market, daemon):
    assert daemon.sense_at_rest() == []
    append(market / "readings" / "2025-01.csv", "")
    append(market / "market.toml", "[schedules]\npreliminary = false")
    assert daemon.sense_at_rest() == []
    correct_february(market)
    [request] = daemon.sense_at_rest()
    assert request.partition_key == "2025-02"
    assert [again.run_key for again in daemon.sense()] == [request.run_key]
    edit(market / "fuels.csv", "gas,1,1", "gas,2,1")
    assert months(daemon.sense_at_rest()) == ["2025-01", "2025-02"]


def test_a_new_month_gets_a_partition_and_waits_for_its_schedule(market, daemon, tmp_path):
    daemon.sense_at_rest()
    earlier = write_market(tmp_path, ["2024-11"]) / "readings" / "2024-11.csv"
    (market / "readings" / earlier.name).write_bytes(earlier.read_bytes())
    assert daemon.sense_at_rest() == []
    partitions = daemon.instance.get_dynamic_partitions("preliminary")
    assert list(partitions) == ["2024-11", "2025-01", "2025-02"]


def test_nothing_is_due_before_the_quiet_time_has_passed(market, daemon):
    correct_february(market)
    edit(market / "market.toml", "quiet_seconds = 0", "quiet_seconds = 600")
    assert daemon.sense_at_rest() == []


def test_the_sensor_can_be_switched_off(market, daemon):
    correct_february(market)
    append(market / "market.toml", "enabled = false")
    assert daemon.sense_at_rest() == []


def test_a_run_refuses_files_that_the_sensor_did_not_see(market, daemon, monkeypatch):
    def change_once_more(*_):
        edit(market / "readings" / "2025-02.csv", f"{READING}.1", f"{READING}.11")

    correct_february(market)
    [request] = daemon.sense_at_rest()
    change_once_more()
    assert not daemon.run(request).success

    [request] = daemon.sense_at_rest()
    monkeypatch.setattr(Run, "prepare", change_once_more)
    assert not daemon.run(request).success
    [(message,)] = rows(market, "select message from findings where severity = 'error'")
    assert "half copied" in message
    assert rows(market, REVISIONS) == [("2025-01", 1), ("2025-02", 1)]
    assert months(daemon.sense_at_rest()) == ["2025-02"]


def test_a_month_of_a_definitive_year_is_left_to_a_person(market, monkeypatch):
    correct_february(market)
    opened = open_market(market)
    revisions, runs = opened.warehouse.revisions(), opened.warehouse.last_runs()
    assert changed_periods(opened, take_inventory(opened), math.inf)
    year = opened.rulebook.calculation("definitive").period("2025")
    revisions.append(replace(revisions[0], period=year))
    runs.append(replace(runs[0], period=year))
    monkeypatch.setattr(Warehouse, "revisions", lambda _: revisions)
    monkeypatch.setattr(Warehouse, "last_runs", lambda _: runs)
    assert changed_periods(opened, take_inventory(opened), math.inf) == []


def test_what_the_command_line_settled_shows_as_materialized_once(market, daemon):
    def events(*path):
        return daemon.instance.fetch_materializations(dg.AssetKey(path), limit=9).records

    for _ in range(3):
        daemon.sense(reporting=True)
    for path in (("preliminary", "revision"), ("preliminary", "raw", "readings")):
        assert sorted(event.partition_key for event in events(*path)) == ["2025-01", "2025-02"]
    assert events("preliminary", "revision")[0].asset_materialization.metadata["totals"]
    assert events("definitive", "revision") == []


@pytest.mark.parametrize(
    "strategy", ["from failure", pytest.param("all steps", marks=pytest.mark.long)]
)
def test_a_block_shows_its_findings_and_is_re_executed_once_mended(market, daemon, strategy):
    correct_february(market)
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    *_, request = daemon.sense_at_rest()
    result = daemon.run(request)
    [failure] = (event.step_failure_data for event in result.get_step_failure_events())
    assert "2025-02 is blocked.\nunknown_reference: units.csv, row 3" in failure.error.message
    # On these terms the UI shows no stack.
    assert (failure.error_source.name, failure.error.cause.stack) == ("USER_CODE_ERROR", [])

    edit(market / "units.csv", "DEAR,GEM,S", "DEAR,GEN,S")
    assert daemon.re_execute(result, strategy).is_success
    assert rows(market, REVISIONS) == [("2025-01", 1), ("2025-02", 2)]
    assert rows(market, "from findings where severity = 'error'") == []
