"""Each named layout, as CSV and as a workbook."""

from datetime import datetime, time, timedelta

import pytest

from liquida.inputs.reader import read_file
from liquida.inputs.sources import START_MARK, InputFile, Source
from liquida.rulebook.shared_tables import READINGS, UNIT_POWER
from tests.inputs.sourced import cndc_rows, write_rows

CHILE = "America/Santiago"
CLOCKS = [f"{hour:02}:00" for hour in range(25)]
ION = ["Date/Time", "kVARh del int", "kWh rec int", "kWh del int", "PF"]


@pytest.fixture(params=["csv", "xlsx"])
def read(request, tmp_path):
    """Gives (subject, UTC stamp, value) rows, and the messages of errors and warnings."""

    def read(rows, layout, table=READINGS, zone="UTC", **options):
        path = tmp_path / f"M-1.{request.param}"
        write_rows(path, rows)
        source = Source(table=table.name, files="*", layout=layout, **options)
        assert source.misfit(table) is None
        parsed = read_file(InputFile(path, path.name, table.name, source), table, zone)
        names = (table.subject, table.time_column.stored_name, table.measures[0])
        found = sorted(zip(*(parsed.rows[name].to_pylist() for name in names), strict=True))
        findings = (fault.finding for fault in parsed.faults)
        return found, [each.message for each in findings if each.severity != "info"]

    return read


def january(day, hour, minute=0):
    return datetime(2025, 1, day) + timedelta(hours=hour, minutes=minute)


def test_wide_skips_titles_units_totals_and_empty_cells(read):
    rows = [
        ["Lecturas de enero"],
        [],
        ["Fecha y hora", "007", 101, "NA", "Total"],
        [None, "kWh", "kWh", "kWh", "kWh"],
        [january(2, 1), 1500, 0, "s/d", 1500],
        [january(2, 2), 2500.5, None, 10, 2510.5],
        ["Total", 4000.5, 0, 10, 4010.5],
    ]
    assert read(rows, "wide", unit="kWh") == (
        [
            ("007", january(2, 1), 1.5),
            ("007", january(2, 2), 2.5005),
            ("101", january(2, 1), 0),
            ("NA", january(2, 1), None),
            ("NA", january(2, 2), 0.01),
        ],
        [],
    )


@pytest.mark.parametrize("hours", [(23, 24), ("23:00", "24:00"), (time(23), "24:00")])
def test_wide_takes_a_day_and_an_hour(read, hours):
    rows = [["Fecha", "Hora", "A"], *(["31/01/2025", clock, 2] for clock in hours)]
    expected = [("A", january(31, 23), 2), ("A", january(31, 24), 2)]
    assert read(rows, "wide", unit="mwh") == (expected, [])


def test_wide_renames_and_drops_columns(read):
    rows = [["Cuando", "Gen 1", "Hz"], ["2025-01-02 01:00", 40, 50]]
    columns = {"Cuando": "timestamp", "Gen 1": "G1", "Hz": ""}
    assert read(rows, "wide", UNIT_POWER, columns=columns) == ([("G1", january(2, 1), 40)], [])


def test_wide_takes_no_second_time_column_for_a_meter(read):
    rows = [["interval_end", "Fecha", "A"], ["2025-01-02 01:00", "02/01/2025", 4]]
    assert read(rows, "wide", unit="mwh") == ([("A", january(2, 1), 4)], [])


@pytest.mark.parametrize("header", [[*range(1, 25)], [f"H{n}" for n in range(1, 25)], CLOCKS[1:]])
def test_day_rows_by_number_or_by_clock(read, header):
    rows = [["Medidor", "Fecha", *header, "Total"], ["A", "31/01/2025", *range(1, 25), 300]]
    expected = [("A", january(31, hour), hour) for hour in range(1, 25)]
    assert read(rows, "day-rows", unit="mwh") == (expected, [])


def test_day_rows_of_quarter_hours_that_close_at_midnight(read):
    ends = [january(2, 0, 15 * n) for n in range(1, 97)]
    rows = [["meter", "day", *(end.time() for end in ends)], ["A", january(2, 0), *range(96)]]
    expected = [("A", end, n) for n, end in enumerate(ends)]
    assert read(rows, "day-rows", unit="mwh") == (expected, [])


@pytest.mark.parametrize("header", [[*range(24)], [*range(1, 25)], CLOCKS[:24]])
def test_day_rows_of_starts(read, header):
    rows = [["meter", "day", *header], ["A", "2025-01-02", *range(24)]]
    expected = [("A", january(2, hour) + START_MARK, hour) for hour in range(24)]
    assert read(rows, "day-rows", unit="mwh", stamps="start") == (expected, [])


def test_day_rows_of_registers_may_open_at_midnight(read):
    rows = [["meter", "day", *CLOCKS], ["A", "2025-01-02", *range(25)]]
    expected = [("A", january(2, hour), hour) for hour in range(25)]
    assert read(rows, "day-rows", unit="mwh", register=True) == (expected, [])


@pytest.mark.parametrize("stamps", ["end", "start"])
@pytest.mark.parametrize("layout", ["wide", "day-rows"])
@pytest.mark.parametrize(
    ("day", "hours", "start"),
    [("2025-04-05", 25, datetime(2025, 4, 5, 3)), ("2025-09-07", 23, datetime(2025, 9, 7, 4))],
)
def test_days_of_23_and_25_hours(read, day, hours, start, layout, stamps):
    if layout == "wide":
        rows = [["date", "hour", "A"], *([day, n + (stamps == "end"), n] for n in range(hours))]
    else:
        rows = [["meter", "day", *range(1, 26)], ["A", day, *range(hours), *[None] * (25 - hours)]]
    first = start + (timedelta(hours=1) if stamps == "end" else START_MARK)
    expected = [("A", first + timedelta(hours=n), n) for n in range(hours)]
    assert read(rows, layout, zone=CHILE, unit="mwh", stamps=stamps) == (expected, [])


def test_ion_is_delivered_less_received_under_the_file_s_name(read):
    rows = [
        ION,
        ["24/01/2025 01:30:00.000", 310.5, 0, 4120.25, 99.7],
        ["24/01/2025 01:45:00.000", 310.5, 600, 100, 99.7],
        ["24/01/2025 02:00:00.000", 310.5, None, 100, 99.7],
        [None, 931.5, 600, 4320.25, None],
    ]
    expected = [(1, 30, 4.12025), (1, 45, -0.5), (2, 0, None)]
    assert read(rows, "ion") == ([("M-1", january(24, h, m), mwh) for h, m, mwh in expected], [])


def test_ion_swaps_its_directions_by_renames(read):
    columns = {"kWh del int": "kWh rec int", "kWh rec int": "kWh del int"}
    rows = [ION, [january(24, 1), 0, 600, 100, 99]]
    assert read(rows, "ion", columns=columns) == ([("M-1", january(24, 1), 0.5)], [])


DAILY = cndc_rows(
    "lunes, 6 de enero de 2025", {"CRE": {"Urubó": 1, "Sur": 2}, "B": {"Sur": 3}}, {"Mina": 4}
)


def test_cndc_names_points_by_the_subtotal_that_closes_them(read):
    sizes = {"B/Sur": 3, "CRE/Sur": 2, "CRE/Urubó": 1, "Mina": 4}
    expected = [(m, january(6, h), n + h / 100) for m, n in sizes.items() for h in range(1, 25)]
    found, faults = read(DAILY, "cndc-daily")
    assert ([(m, end, pytest.approx(mwh)) for m, end, mwh in found], faults) == (expected, [])


@pytest.mark.parametrize(
    ("layout", "rows", "cause"),
    [
        ("wide", [["A", "B"], [1, 2]], "no column for interval_end"),
        ("wide", [["date", "hour", "A"], [None, None, "kWh"], ["2025-01-02", 1, 5]], '"kWh"'),
        ("wide", [["date", "hour", "A"], ["2025-01-02", 25, 5]], "past the end of that day"),
        ("wide", [["date", "hour", "A"], ["2025-01-02", 0, 5]], 'stamps = "start"'),
        ("wide", [["date", "hour", "A"], ["2025-01-02", 1, "x"]], "of A is not a number"),
        ("day-rows", [["meter", "day", *CLOCKS[:24]], ["A", "2025-01-02", 1]], 'stamps = "start"'),
        ("day-rows", [["meter", "day", 1, 2, 3], ["A", "2025-01-02", 1, 2, 3]], "make no day"),
        (
            "day-rows",
            [["meter", "day", *range(1, 26)], ["A", "2025-01-02", *[None] * 24, 1]],
            "past",
        ),
        ("ion", [["Date/Time", "kWh rec int"], ["2025-01-02 01:00", 1]], "kWh del int"),
        ("cndc-daily", DAILY[:-2], "cut off"),
        ("cndc-daily", DAILY[3:], "one date"),
        ("cndc-daily", [row[:24] for row in DAILY], "no column for 24:00"),
    ],
)
def test_what_would_need_a_guess_is_refused(read, layout, rows, cause):
    options = {"unit": "mwh"} if layout in ("wide", "day-rows") else {}
    found, [message] = read(rows, layout, **options)
    assert found == []
    assert cause in message
