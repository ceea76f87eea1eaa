"""The options of [[sources]], from market.toml through to the loaded readings."""

from datetime import datetime

import pytest

from liquida.errors import BlockedError
from liquida.inputs.market import open_market
from tests.inputs.sourced import SourcedMarket

HEADER = ["meter", "interval_end", "mwh"]
ROW = ["H", "2025-01-02 01:00", 7]
READ = [("H", "01-02 01:00", 7)]


@pytest.fixture
def market(tmp_path):
    return SourcedMarket(tmp_path)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("options", "rows"),
    [
        (
            'columns = {Punto = "meter", E = "kwh"}',
            [["Punto", "fecha_hora", "E"], ["OLD", ROW[1], 7000]],
        ),
        ('unit = "kWh"', [["meter", "interval_end", "valor"], ["H", ROW[1], 7000]]),
        ('unit = "kw"', [HEADER, ["H", ROW[1], 7000]]),
        ('date_format = "%m/%d/%Y %H:%M"', [HEADER, ["H", "01/02/2025 01:00", 7]]),
        ('date_format = "%m/%d/%Y"', [["meter", "date", "hour", "mwh"], ["H", "01/02/2025", 1, 7]]),
        ('decimal = ","\nunit = "kwh"', [HEADER, ["H", ROW[1], "7.000"]]),
        ('decimal = "."', [HEADER, ["H", ROW[1], "7.000"]]),
        ('layout = "wide"\nunit = "mw"', [["interval_end", "H"], [ROW[1], 7]]),
    ],
)
def test_an_option_says_how_to_read(market, options, rows, suffix):
    market.source(options)
    market.write(f"in/a.{suffix}", rows)
    assert (market.readings(), market.faults) == (READ, [])


def test_100_mw_for_four_quarters_is_100_mwh(market):
    market.source('layout = "day-rows"\nunit = "kw"')
    market.write(
        "in/a.csv",
        [["meter", "day", "00:15", "00:30", "00:45", "01:00"], ["Q", "2025-01-02", *[100_000] * 4]],
    )
    assert [mwh for *_, mwh in market.readings()] == [25] * 4


@pytest.mark.parametrize(
    ("meter", "clocks", "ends"),
    [("Q", ("00:00", "23:45"), ("00:15", "00:00")), ("H", ("00:00", "23:00"), ("01:00", "00:00"))],
)
def test_starts_stay_in_their_month_and_take_their_meter_s_length(market, meter, clocks, ends):
    market.source('stamps = "start"')
    stamps = [
        f"{day} {clock}" for day, clock in zip(("2025-01-01", "2025-01-31"), clocks, strict=True)
    ]
    stamps = [f"2024-12-31 {clocks[1]}", *stamps, "2025-02-01 00:00"]
    market.write("in/a.csv", [HEADER, *([meter, stamp, n] for n, stamp in enumerate(stamps))])
    assert market.readings("2024-12") == [(meter, "01-01 00:00", 0)]
    assert market.readings() == [(meter, f"01-01 {ends[0]}", 1), (meter, f"02-01 {ends[1]}", 2)]
    assert market.readings("2025-02") == [(meter, f"02-01 {ends[0]}", 3)]


def test_a_start_between_intervals_blocks(market):
    market.source('stamps = "start"')
    market.write("in/a.csv", [HEADER, ["H", "2025-01-02 10:15", 1]])
    assert market.readings() == []
    assert "2025-01-02 10:15," in market.errors[0][2]


def test_a_scada_start_falls_inside_the_interval_that_it_starts(market):
    market.source('stamps = "start"\nlayout = "wide"', table="unit_power")
    market.write(
        "in/a.csv", [["timestamp", "DEAR"], ["2025-01-01 00:00", 1], ["2025-02-01 00:00", 2]]
    )
    [(stamp, mw)] = market.query("select timestamp_utc, mw from raw.unit_power")
    assert datetime(2025, 1, 1, 4) < stamp < datetime(2025, 1, 1, 4, 0, 1)
    assert mw == 1


def test_one_workbook_serves_several_sources_by_its_sheets(market):
    market.source('sheet = "Norte"')
    market.source('sheet = "sur"\nunit = "kwh"')
    market.source('sheet = "Scada"\nlayout = "wide"', table="unit_power")
    south, scada = [HEADER, ["Q", ROW[1], 500]], [["timestamp", "DEAR"], [ROW[1], 30]]
    market.write(
        "in/a.xlsx", [HEADER, ["H", ROW[1], 99]], Norte=[HEADER, ROW], Sur=south, Scada=scada
    )
    assert market.readings() == [*READ, ("Q", "01-02 01:00", 0.5)]
    assert market.query("select mw from raw.unit_power") == [(30,)]
    assert [fault[:2] for fault in market.faults] == [("info", "in/a.xlsx [Hoja1]")]


def test_a_sheet_that_is_not_there_blocks(market):
    market.source('sheet = "Enero"')
    market.write("in/a.xlsx", [HEADER, ROW])
    assert market.readings() == []
    assert '"Enero", only Hoja1' in market.errors[0][2]


@pytest.mark.parametrize(("second", "blocked"), [("", []), ('unit = "kwh"', ["in/a.csv"])])
def test_two_sources_for_one_file_must_agree(market, second, blocked):
    market.source()
    market.source(second, files="in/a.*")
    market.write("in/a.csv", [HEADER, ROW])
    assert market.readings() == READ
    assert [file for file, *_ in market.errors] == blocked


def test_a_source_comes_before_a_folder_s_name_and_skips_clutter(market):
    market.source('unit = "kwh"', files="readings/**/*")
    for name in ("a.csv", "~$a.csv", ".old/a.csv"):
        market.write(f"readings/{name}", [HEADER, ["H", ROW[1], 7000]])
    assert (market.readings(), market.faults) == (READ, [])


def test_a_source_that_matches_nothing_is_pointed_out(market):
    market.source()
    market.write("readings.csv", [HEADER, ROW])
    assert market.readings() == READ
    assert market.faults == [("warning", "market.toml", None, 'No file matches the source "in/*".')]


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ("readings", 'layout = "tall"', "cndc-daily"),
        ("readings", 'layuot = "wide"', "Did you mean layout?"),
        ("readings", 'layout = "wide"', "needs a unit"),
        ("readings", 'unit = "gwh"', 'no unit "gwh"'),
        ("readings", 'layout = "ion"\nunit = "mwh"', "its own unit"),
        ("readings", 'decimal = ";"', "decimal = ';'"),
        ("readings", 'date_format = "dd/mm/yyyy"', "%d/%m/%Y"),
        ("readings", 'stamps = "middle"', "'start' or 'end'"),
        ("readings", "rollover = 100", "needs register"),
        ("readings", "register = true\nrollover = 0", "greater than 0"),
        ("readings", 'register = true\nunit = "kw"', "counts energy"),
        ("readings", 'stamps = "start"\nregister = true', "instant of its stamp"),
        ("readings", 'columns = {E = "kwhh"}', 'no column "kwhh"'),
        ("readings", 'columns = {meter = "Código"}', '"Código" = "meter"'),
        ("unit_power", 'layout = "ion"', "cannot hold unit_power"),
        ("units", 'stamps = "start"', "no intervals"),
    ],
)
def test_a_wrong_option_is_refused_on_its_own_line(market, table, options, cause):
    market.source('layout = "wide"\nunit = "mwh"\ndecimal = "."\nstamps = "end"', files="good/*")
    market.source(options, table=table)
    with pytest.raises(BlockedError) as refusal:
        open_market(market.folder)
    [finding] = refusal.value.findings
    assert cause in finding.message
    assert finding.row_number == len((market.folder / "market.toml").read_text().splitlines())


@pytest.mark.parametrize("files", ["../other/*.csv", "/data/*.csv", "C:/data/*.csv", "a**/b", ""])
def test_a_pattern_stays_inside_the_market(market, files):
    market.source(files=files)
    with pytest.raises(BlockedError) as refusal:
        open_market(market.folder)
    assert [finding.row_number for finding in refusal.value.findings] == [5]
