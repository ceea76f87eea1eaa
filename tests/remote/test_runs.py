"""The commands and the sensor, on a market whose readings are in PostgreSQL."""

import json
import shutil
from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest

from tests.commands import liquida, rows
from tests.orchestration.daemon import Daemon
from tests.remote.fixtures import add_source
from tests.remote.landed import everything_in
from tests.small_market import FILES, append

CORRECT = "update lecturas set mwh = %s where meter = 'M-CITY' and interval_end = '2025-01-15'"
ATTEMPTS = "select outcome from runs where period = '2025-01' order by started_at"


@pytest.fixture
def market(settled, postgres, tmp_path):
    """January and February were published from files, whose rows have since moved."""
    market = tmp_path / "market"
    shutil.copytree(settled, market, ignore=shutil.ignore_patterns("work"))
    append(market / "market.toml", "[sensor]\nquiet_seconds = 0")
    postgres.take_readings(market, retries=0, poll_seconds=0)
    return market


@pytest.fixture
def daemon(market, tmp_path_factory):
    home, settings = tmp_path_factory.mktemp("dagster"), {"telemetry": {"enabled": False}}
    with dg.DagsterInstance.local_temp(str(home), settings) as instance:
        yield Daemon(market, instance)


def test_commands_read_the_source_anew_and_status_never_does(market, postgres, dead, monkeypatch):
    assert "nothing has changed" in liquida("settle", market, "2025-01").out
    postgres.run(CORRECT, 50.5)
    refused = liquida("issue", market, "2025-01", "--by", "Ana", "--accept-warnings")
    assert (refused.status, "inputs have changed" in refused.err) == (3, True), refused
    assert "published as revision 2" in liquida("settle", market, "2025-01").out
    changes = liquida("diff", market, "2025-01", "--inputs", "--format", "csv").out
    assert len(changes.splitlines()) == 2
    assert "database/readings/2025-01.parquet" in changes

    monkeypatch.setenv("METERS_DB", f"postgresql://operador:s3cret@{dead}/a")
    status = liquida("status", market).out
    assert "Its sources were read at" in status
    assert "Its sources have not been read for it." in status
    for words in (["settle"], ["check"], ["preview"], ["issue", "--by", "Ana"]):
        done = liquida(words[0], market, "2025-01", *words[1:])
        assert (done.status, "Connection refused" in done.err) == (1, True), done
    assert "Connection refused" in liquida("status", market).out
    assert rows(market, ATTEMPTS)[-3:] == [("published",), ("failed",), ("failed",)]
    password = postgres.url.split(":")[2].partition("@")[0]
    stored = everything_in(market)
    assert [secret for secret in ("s3cret", password) if secret.encode() in stored] == []


def test_the_sensor_polls_at_its_pace_and_follows_a_source(market, postgres, daemon):
    postgres.run("create table combustibles as select 'gas' as fuel, 1 as price, 1 as lhv_mmbtu")
    (market / "fuels.csv").unlink()
    add_source(market, table="fuels", url="${METERS_DB}", query="table combustibles")
    assert daemon.sense_at_rest() == []
    postgres.run("update combustibles set price = 2")
    assert daemon.sense() == []

    keys = []
    for mwh in (50.5, 50, 50.5):
        postgres.run(CORRECT, mwh)
        keys += [(each.partition_key, each.run_key) for each in daemon.sense()]
    assert [period for period, _ in keys] == ["2025-01", "2025-01"]
    assert len(set(keys)) == 2

    postgres.run("alter table lecturas rename to gone")
    assert daemon.sense() == []


@pytest.mark.long
def test_a_scheduled_run_that_met_a_dead_source_is_made_again(market, postgres, daemon):
    for part in ("revisions", "runs"):
        (market / "warehouse" / part).rename(market / f".{part}")
    postgres.run("alter table lecturas rename to gone")
    fifth = datetime(2025, 2, 5, 6, tzinfo=ZoneInfo("America/La_Paz"))
    [request] = daemon.schedule("preliminary", fifth).run_requests
    failed = daemon.run(request)
    assert [event.step_key for event in failed.get_step_failure_events()] == ["preliminary_extract"]
    [(message,)] = rows(market, "select message from findings")
    assert 'relation "lecturas" does not exist' in message
    assert daemon.sense_at_rest() == []

    postgres.run("alter table gone rename to lecturas")
    [request] = daemon.sense()
    # Later readings keep coming while the run waits, and must not pass for a half-copied file.
    postgres.run("insert into lecturas values ('M-CITY', '2025-02-03', 50)")
    result = daemon.run(request)
    assert result.success
    first = result.get_asset_materialization_events()[0]
    assert first.asset_key.path == ["preliminary", "extracts", "readings"]
    assert rows(market, ATTEMPTS) == [("failed",), ("published",)]
    local = market / ".revisions/preliminary/2025-01/0001/results/statement_lines/data.parquet"
    lines = "select agent, concept, amount_usd from {} order by all"
    assert rows(market, lines.format("statement_lines")) == rows(market, lines.format(f"'{local}'"))


@pytest.mark.long
def test_a_preview_reads_the_sources_and_a_replay_needs_none(market, s3, tmp_path, monkeypatch):
    s3.put("fuels/a.csv", FILES["fuels.csv"].replace("gas,1", "gas,2"))
    (market / "fuels.csv").unlink()
    add_source(market, table="fuels", files=f"{s3.url}/fuels/*.csv")
    done = liquida("preview", market, "2025-01", "--until", "2025-01-02", "--format", "json")
    city = next(each for each in json.loads(done.out)["agents"] if each["agent"] == "CITY")
    assert float(city["paid_usd"]) == 50 * 48 * 40
    assert liquida("settle", market, "2025-01").status == 0

    monkeypatch.delenv("METERS_DB")
    shutil.rmtree(market / "warehouse/extracts")
    assert liquida("verify", market, "2025-01", "--recompute").status == 0
    (folder := tmp_path / "overlay/s3" / s3.name / "fuels").mkdir(parents=True)
    (folder / "a.csv").write_text(FILES["fuels.csv"])
    done = liquida(
        "what-if", market, "2025-01", "--overlay", tmp_path / "overlay", "--format", "csv"
    )
    assert f"CITY,energy,{-50 * 744 * 40}.00,{-50 * 744 * 20}.00" in done.out.replace(
        "_withdrawal", ""
    )
