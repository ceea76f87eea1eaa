"""Columns and headers that change what a row means."""

from datetime import datetime

import pytest

from liquida.assets.markets.bolivia.tables import FUELS, LINES, THERMAL_CURVES, TOLLS
from liquida.assets.markets.panama.tables import CONTRACTS
from liquida.findings import Severity
from liquida.rulebook.shared_tables import UNIT_EVENTS, UNITS
from tests.inputs.reader.saving import as_xlsx, column, messages, read

LA_PAZ = "America/La_Paz"
UNIT = "unit,agent,node,kind,{}\nU,A,N,thermal,{}\n"


def readings(header, *cells, value="mwh", **options):
    rows = (f"M,2025-01-10 {hour:02}:00,30,{cell}\n" for hour, cell in enumerate(cells, start=1))
    return read(f"meter,interval_end,{value},{header}\n" + "".join(rows), **options)


def events(header, *cells):
    rows = (f"U{n},2025-01-10 00:00,maintenance,{cell}\n" for n, cell in enumerate(cells))
    return read(f"unit,start,state,{header}\n" + "".join(rows), UNIT_EVENTS)


@pytest.mark.parametrize(
    ("header", "good", "bad"),
    [
        ("quality", "Good", "Bad"),
        ("Calidad del dato", "Buena", "Mala"),
        ("Estado", "Válido", "Inválido"),
        ("Quality Code", "192", "24"),
        ("Válido", "sí", "no"),
        ("Questionable", "False", "True"),
        ("flag", "", "Comm Fail"),
    ],
)
def test_a_value_that_is_flagged_bad_is_missing(header, good, bad):
    parsed = readings(header, good, bad, good)
    assert column(parsed, "mwh") == [30, None, 30]
    assert header in messages(parsed, Severity.WARNING)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("quality", "Good"), ("flag", "0"), ("multiplier", "1"), ("uom", "MWh"), ("moneda", "US$")],
)
def test_a_column_that_changes_nothing_raises_no_alarm(header, cell):
    parsed = readings(header, cell, cell)
    assert (column(parsed, "mwh"), messages(parsed, Severity.WARNING)) == ([30, 30], "")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("quality", ("Good", "Q7")),
        ("flag", ("0", "0", "1")),
        ("Multiplicador", ("1", "400")),
        ("CT ratio", ("200/5",)),
        ("uom", ("MWh", "kVARh")),
        ("Sentido", ("entregada", "recibida")),
    ],
)
def test_a_column_that_is_not_understood_blocks_until_it_is_dropped(header, cells):
    assert f'"{cells[-1]}" in {header}' in messages(readings(header, *cells))
    assert not readings(header, *cells, columns={header: ""}).faults


def test_a_source_has_its_own_words_for_a_missing_value():
    assert column(readings("flag", "", "Q7", missing=["q7"]), "mwh") == [30, None]
    text = "meter,interval_end,mwh\nM,2025-01-10 01:00,XX\nM,2025-01-10 02:00,-1.0\n"
    assert column(read(text, missing=["xx", -1]), "mwh") == [None, None]


def test_a_flag_serves_every_meter_of_a_wide_row():
    text = "fecha_hora,A,B,calidad\n2025-01-10 01:00,1,2,mala\n2025-01-10 02:00,3,4,buena\n"
    assert column(read(text, layout="wide", unit="mwh"), "mwh") == [None, 3, None, 4]


@pytest.mark.parametrize(
    ("header", "live", "dead"),
    [
        ("status", "Active", "Cancelled"),
        ("Situación", "Ejecutado", "Anulado"),
        ("Anulado", "", "x"),
    ],
)
def test_a_cancelled_event_is_left_out(header, live, dead):
    parsed = events(header, live, dead)
    assert column(parsed, "unit") == ["U0"]
    assert "cancels the row" in messages(parsed, Severity.INFO)
    assert header in messages(events(header, live, "Postergado"))


def test_an_inactive_event_may_only_be_over():
    assert "Inactive" in messages(events("status", "Inactive"))


def test_a_cancelled_contract_needs_no_amount():
    text = "interval_end,seller,buyer,mwh,estado\n2025-01-10 01:00,A,B,,anulado\n"
    assert column(read(text, CONTRACTS), "mwh") == []


@pytest.mark.parametrize("header", ["Fecha Término", "Fecha y hora de término", "End Time", "To"])
def test_an_end_is_known_by_many_names(header):
    assert column(events(header, "2025-01-11 06:00"), "end_utc") == [datetime(2025, 1, 11, 6)]


@pytest.mark.parametrize(("header", "cell"), [("Vuelve", "11/01/2025 06:00"), ("Duración", "30")])
def test_an_event_does_not_last_for_ever_beside_times_that_are_not_read(header, cell):
    assert f"in {header} of U0 may say when the event ends" in messages(events(header, cell))
    assert column(events("Fecha de registro", "2025-01-09"), "end_utc") == [None]


@pytest.mark.parametrize(
    ("header", "stamp", "options"),
    [
        ("Timestamp (UTC)", "2025-01-10 05:00", {}),
        ("Sello (GMT)", "2025-01-10 05:00", {"columns": {"Sello (GMT)": "interval_end"}}),
        ("interval_end_utc", "2025-01-10 05:00", {}),
        ("Fecha hora UTC-5", "2025-01-10 00:00", {}),
        ("Fecha,Hora (UTC)", "10/01/2025,05:00", {}),
        ("Date,Local Time,UTC Time", "2025-01-10,01:00,05:00", {}),
        ("Local Time", "2025-01-10 01:00", {}),
        ("timestamp", "2025-01-10 02:00", {"timezone": "America/Santiago"}),
        ("timestamp,Zona horaria", "2025-01-10 05:00,UTC", {"timezone": "UTC-3"}),
        ("timestamp,utc_offset", "2025-01-10 02:00,-03:00", {}),
        ("timestamp", "1736485200", {}),
        ("timestamp", "1736485200000", {}),
        ("Inicio,Fin", "2025-01-10 00:00,2025-01-10 01:00", {}),
    ],
)
def test_a_time_is_read_on_the_clock_that_it_names(header, stamp, options):
    parsed = read(f"meter,{header},mwh\nM,{stamp},1\n", timezone=LA_PAZ, source=options)
    assert column(parsed, "interval_end_utc") == [datetime(2025, 1, 10, 5)]


@pytest.mark.parametrize(
    ("header", "stamp", "named"),
    [
        ("Timestamp (CST)", "2025-01-10 01:00", "CST"),
        ("Timestamp,Local Time", "2025-01-10 05:00,2025-01-10 01:00", "timezone"),
        ("timestamp,tz", "2025-01-10 01:00,Mars", "Mars"),
        ("timestamp,End", "2025-01-10 01:00,2025-01-10 02:00", "stamps"),
        ("timestamp,Hora inicio", "2025-01-10 01:00,01:00", "stamps"),
    ],
)
def test_a_time_in_doubt_blocks(header, stamp, named):
    assert named in messages(read(f"meter,{header},mwh\nM,{stamp},1\n"))


def test_a_header_that_says_start_is_read_as_the_source_s_option_would():
    text = "meter,{},mwh\nM,2025-01-10 00:00,1\n"
    assert (
        read(text.format("Interval Start")).rows
        == read(text.format("timestamp"), stamps="start").rows
    )


def test_rows_may_name_their_units():
    parsed = readings("Unidad", "kWh", "MWh", "kW", value="Valor")
    assert not parsed.faults
    assert (column(parsed, "mwh"), column(parsed, "mw")) == ([0.03, 30, None], [None, None, 0.03])
    assert "kVARh" in messages(readings("Unidad", "kWh", "kVARh", value="Valor"))


@pytest.mark.parametrize(
    ("table", "text", "name", "value"),
    [
        (UNITS, UNIT.format("Potencia efectiva (MW)", 50), "capacity_mw", 50),
        (UNITS, UNIT.format("Capacity [kW]", 50000), "capacity_mw", 50),
        (UNITS, UNIT.format("capacity_mw,Potencia (MVA)", "50,60"), "capacity_mw", 50),
        (
            UNITS,
            UNIT.format("capacity_mw,Forced outage rate (%)", "1,5"),
            "forced_outage_rate",
            0.05,
        ),
        (
            UNITS,
            UNIT.format("capacity_mw,Forced outage rate (%)", "1,5%"),
            "forced_outage_rate",
            0.05,
        ),
        (TOLLS, "transmisor,Peaje generadores (US$/MWh)\nT,3\n", "generator_usd_mwh", 3),
        (TOLLS, "transmisor,Peaje consumidores (US$/MW-mes)\nT,4000\n", "consumer_usd_kw_month", 4),
        (FUELS, "fuel,Precio (US$/MPC),PCI (MMBtu/MPC)\ngas,1.3,0.94\n", "lhv_mmbtu", 0.94),
        (
            THERMAL_CURVES,
            "unit,Temperatura (°C),capacity_mw,Carga (%),fuel,Heat rate (MMBtu/MWh)\n"
            "U,20,5,100,g,9\n",
            "heat_rate_btu_kwh",
            9000,
        ),
    ],
)
def test_a_header_s_unit_is_converted(table, text, name, value):
    assert column(read(text, table), name) == [pytest.approx(value)]


@pytest.mark.parametrize(
    ("table", "text", "header"),
    [
        (UNITS, UNIT.format("Potencia (MVA)", 50), "Potencia (MVA)"),
        (TOLLS, "transmisor,Peaje generadores (Bs/MWh)\nT,3\n", "(Bs/MWh)"),
        (FUELS, "fuel,price,PCI (Btu/pc)\ngas,1,940\n", "(Btu/pc)"),
        (FUELS, "fuel,Precio (€),lhv_mmbtu\ngas,1,1\n", "(€)"),
        (LINES, "line,from_node,to_node,r_pu,X (ohm)\nL,A,B,0,30\n", "X (ohm)"),
    ],
)
def test_a_unit_that_cannot_be_converted_is_refused(table, text, header):
    assert f'{header}" is in a unit that cannot be converted' in messages(read(text, table))


def test_a_renamed_header_keeps_its_unit():
    parsed = read(UNIT.format("Pot. (kW)", 50000), UNITS, columns={"Pot. (kW)": "capacity_mw"})
    assert column(parsed, "capacity_mw") == [50]
    assert "converted" in messages(parsed, Severity.WARNING)


def test_a_column_may_be_renamed_to_a_flag():
    assert column(readings("Cód", "ok", "mal", columns={"Cód": "quality"}), "mwh") == [30, None]


def test_every_column_that_is_not_read_is_named():
    parsed = read(as_xlsx([["transmitter", "Cargo", "Nota"], ["T", 3.5, "nueva"]]), TOLLS)
    assert '"Cargo" holds numbers' in messages(parsed, Severity.WARNING)
    assert '"Nota"' in messages(parsed, Severity.INFO)
