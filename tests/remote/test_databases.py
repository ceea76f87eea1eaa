import shutil
import sqlite3
import sys
from contextlib import closing
from datetime import datetime

import pytest

from liquida.errors import BlockedError
from liquida.inputs.extracts.landing import bounds_of
from liquida.inputs.extracts.needs import extracts_of
from liquida.inputs.market import open_market
from liquida.language import retold, speaking
from liquida.run.extracting import land_extracts
from tests.programs import need_extra
from tests.remote.fixtures import READINGS_QUERY, add_source
from tests.remote.landed import FEBRUARY, JANUARY, everything_in, failure, inputs_of, landed, raw
from tests.small_market import append, edit, write_market


def test_the_rows_of_a_query_are_the_same_inputs_as_in_a_file(market, postgres):
    local = inputs_of(market).sha256()
    postgres.take_readings(market)
    inputs = landed(market)
    assert inputs.sha256() == local
    assert raw(inputs, "select distinct file from raw.readings") == [
        ("database/readings/2025-01.parquet",)
    ]


def test_the_order_of_the_rows_leaves_the_landed_file_as_it_is(market, postgres, monkeypatch):
    monkeypatch.setattr("liquida.inputs.extracts.database._BATCH_ROWS", 1000)
    postgres.take_readings(market)
    before = [each.entry.sha256 for each in landed(market).files]
    postgres.run("alter table lecturas rename to old")
    postgres.run("create table lecturas as select * from old order by interval_end desc")
    assert [each.entry.sha256 for each in landed(market).files] == before


def test_a_period_reads_only_its_own_extract(tmp_path, postgres):
    market = write_market(tmp_path, ["2025-01", "2025-02"])
    postgres.take_readings(market)
    landed(market, FEBRUARY)
    postgres.run("update lecturas set mwh = 51 where meter = 'M-CITY'")
    city = "select distinct mwh from raw.readings where meter = 'M-CITY'"
    assert raw(landed(market), city) == [(51,)]
    assert raw(inputs_of(market, FEBRUARY), city) == [(50,)]


def test_an_extract_that_has_not_landed_is_no_empty_table(market):
    add_source(market, table="unit_events", url="${METERS_DB}", query="select 1")
    assert raw(inputs_of(market), "select severity, message from raw.faults") == [
        ("error", "The source of unit_events has not been read for this period.")
    ]


@pytest.mark.parametrize(
    ("rules", "kind", "period", "table", "start", "end"),
    [
        ("bolivia", "preliminary", "2025-03", "readings", "2025-01-03", "2025-04-11"),
        ("bolivia", "preliminary", "2025-03", "unit_events", "2025-02-19", "2025-04-11"),
        ("bolivia", "definitive", "2025", "readings", "2024-09-05", "2025-11-11"),
        ("chile", "preliminary", "2025-03", "readings", "2024-11-05", "2026-01-11"),
        ("chile", "referential", "2025", "readings", "2023-11-05", "2026-01-11"),
    ],
)
def test_the_bounds_span_what_is_read(tmp_path, rules, kind, period, table, start, end):
    (tmp_path / "market.toml").write_text(f'rules = "{rules}"\n')
    add_source(tmp_path, table=table, url="${METERS_DB}", query=READINGS_QUERY)
    [extract] = extracts_of(
        inputs_of(tmp_path, open_market(tmp_path).rulebook.calculation(kind).period(period))
    )
    assert bounds_of(extract) == {
        "start": datetime.fromisoformat(start),
        "end": datetime.fromisoformat(end),
    }


@pytest.mark.parametrize(
    ("column", "timezone"),
    [
        ("interval_end at time zone 'America/La_Paz'", {}),
        ("interval_end + interval '4 hours'", {"timezone": "UTC"}),
        ("to_char(interval_end, 'DD/MM/YYYY HH24:MI')", {}),
    ],
)
def test_any_clock_gives_the_same_instants(market, postgres, column, timezone):
    local = inputs_of(market).sha256()
    postgres.take_readings(market, **timezone)
    edit(market / "market.toml", "interval_end, mwh", f"{column} as fecha, mwh * 1000 as kwh")
    edit(market / "market.toml", "<= :end", "<= :end::date and meter not like '% :x';")
    assert landed(market).sha256() == local


def test_no_rows_are_an_empty_table_only_when_the_source_says_so(market, postgres):
    local = inputs_of(market).sha256()
    postgres.run("create table e (unit text, state text, start timestamp, fin timestamp)")
    query = 'select unit, state, start, fin as "end" from e'
    add_source(market, table="unit_events", url="${METERS_DB}", query=query)
    assert landed(market).sha256() == local


def test_sqlite_with_a_cell_of_another_type_names_that_cell(market):
    (market / "fuels.csv").unlink()
    add_source(market, table="fuels", url="sqlite:///a.db", query="select * from fuels")
    assert "There is no file" in failure(market)
    with closing(sqlite3.connect(market / "a.db")) as con:
        con.executescript("""
            create table fuels (fuel, price, lhv_mmbtu);
            insert into fuels values ('gas', 1.25, 1), ('oil', 'dear', 1);
        """)
    inputs = landed(market)
    assert raw(inputs, "select fuel, price from raw.fuels") == [("gas", 1.25)]
    [(file, message)] = raw(inputs, "select file, message from raw.faults where severity = 'error'")
    assert (file, message[:15]) == ("database/fuels.parquet", '"dear" in price')


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("select * from absent", 'relation "absent" does not exist'),
        ("select pg_sleep(30)", "statement timeout"),
        ("select nextval('counter')", "read-only transaction"),
    ],
)
def test_a_query_that_fails_says_why(market, postgres, query, cause):
    postgres.run("create sequence counter")
    add_source(market, table="fuels", url="${METERS_DB}", query=query, timeout_seconds=1, retries=0)
    message = failure(market)
    assert message.startswith("The source of fuels (${METERS_DB}) cannot be read")
    assert cause in message


def test_a_source_that_comes_back_is_tried_again(market, postgres, monkeypatch, postgres_server):
    postgres.take_readings(market)
    closed = f"alter database {postgres.url.rpartition('/')[2]} allow_connections"
    postgres_server.run(f"{closed} false")
    monkeypatch.setattr(
        "liquida.inputs.extracts.landing.report", lambda _: postgres_server.run(f"{closed} true")
    )
    assert raw(landed(market), "select count(*) from raw.readings") == [(4 * 744,)]


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("postgresql://operador:s3cret@{dead}/a", "Connection refused"),
        ("postgresql://operador:${{PASSWORD}}@{dead}/a", "Connection refused"),
        ("postgresql://{dead}/a?password=s3cret&s3cret=1", "invalid"),
        ("postgresql://operador:s3cret@{silent}/a", "time"),
        ("postgresql://operador:s3cret@{live}", "authentication failed"),
        ("operador:s3cret", "The URL is not like"),
        ("nosuch://operador:s3cret@{dead}/a", "driver for nosuch is not installed"),
        ("${{UNSET}}", "variable UNSET is not set"),
    ],
)
def test_a_dead_source_gives_its_cause_and_no_secret(
    market, postgres, dead, silent, monkeypatch, caplog, url, cause
):
    monkeypatch.setenv("PASSWORD", "s3cret@/:#s3cret")
    monkeypatch.delenv("UNSET", raising=False)
    url = url.format(dead=dead, silent=silent, live=postgres.url.partition("@")[2])
    add_source(market, table="fuels", url=url, query="select 1", timeout_seconds=1, retries=0)
    message = failure(market)
    assert cause in message
    told = (message + caplog.text).encode() + everything_in(market / "warehouse")
    assert b"s3cret" not in told
    assert b"operador" not in told


def test_a_drivers_words_are_not_translated(market, dead):
    need_extra("postgres", "psycopg2")
    add_source(market, table="fuels", url=f"postgresql://{dead}/a", query="select 1", retries=0)
    with speaking("es"):
        told = retold(failure(market))
    assert told.startswith("No se puede leer la fuente de fuels")
    assert "connection to server" in told


def test_a_missing_extra_is_named(market, dead, monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg2", None)
    add_source(market, table="fuels", url=f"postgresql://{dead}/a", query="select 1")
    assert 'pip install "liquida[postgres]"' in failure(market)


def test_a_month_lands_what_its_study_reads_and_nothing_else(market, postgres):
    tariffs = "select 'N' as node, 9 as capacity_usd_kw_month"
    for table, query in [("tariffs", tariffs), ("load_forecast", "select :start")]:
        add_source(market, table=table, url="${METERS_DB}", query=query)
    add_source(market, table="exchange_rates", url="${METERS_DB}", query="select 1 / 0")
    extracts = land_extracts(open_market(market), [JANUARY, FEBRUARY])
    assert [(each.source.table, each.span) for each in extracts] == [
        ("tariffs", "all"),
        ("load_forecast", "2024-11_2025-10"),
    ]


def test_a_lost_or_damaged_extract_is_landed_again(market, postgres):
    postgres.take_readings(market)
    sha256 = landed(market).sha256()
    [file] = (market / "warehouse/extracts").rglob("*.parquet")
    file.write_bytes(b"damaged")
    assert landed(market).sha256() == sha256
    shutil.rmtree(market / "warehouse/extracts")
    assert landed(market).sha256() == sha256


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("", "needs either files, or both url and query"),
        ('url = "x://u:s3cret@h"', "needs either files, or both"),
        ('url = "x://u:s3cret@h"\nquery = "select 1"\nfiles = "a"', "needs either files, or both"),
        ('url = ["x://u:s3cret@h"]\nquery = "select 1"', "valid string"),
        ('url = "x://u:s3cret@h"\nquery = "select :month"', "only :start and :end"),
        ('url = "x://u:s3cret@h"\nquery = "select 1"\nsheet = "a"', "no sheets"),
        ('files = "ftp://u:s3cret@h/a"', "s3:// or sftp://"),
        ('files = "sftp://u:s3cret@h/a"\nstamps = "start"', "no intervals"),
        ('files = "a.csv"\nretries = 5', "for a database or remote files"),
    ],
)
def test_a_faulty_entry_names_its_cause_and_no_secret(market, lines, cause):
    append(market / "market.toml", f'[[sources]]\ntable = "fuels"\n{lines}')
    with pytest.raises(BlockedError, match=cause) as blocked:
        open_market(market)
    assert "s3cret" not in str(blocked.value)
