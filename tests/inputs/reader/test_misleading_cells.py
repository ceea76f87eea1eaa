"""Cells that could be read as something that their author did not mean."""

import io
from datetime import datetime, time, timedelta

import pytest
import xlsxwriter

from liquida.findings import Severity
from liquida.inputs.reader import months_held
from liquida.rulebook.shared_tables import READINGS, UNIT_EVENTS, UNIT_POWER
from tests.inputs.reader.saving import as_csv, as_xlsx, as_zip, column, messages, read

HEADER = ["meter", "interval_end", "mwh"]
EVENTS = ["unit", "start", "end", "state"]


def hourly(*values):
    return [HEADER, *(["M", f"2025-01-10 {n:02}:00", v] for n, v in enumerate(values, start=1))]


def by_a_program(rows, clock_column=None, **options):
    """XlsxWriter calculates nothing, and stores 0 as the result of every formula."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            for place, cell in enumerate(row):
                form = book.add_format({"num_format": "h:mm"}) if place == clock_column else None
                sheet.write(number, place, cell, form)
    return file.getvalue()


@pytest.mark.parametrize("code", [-999, -9999, -999.9, -32768, 99999])
def test_a_code_for_no_data_is_missing(code):
    parsed = read(as_csv(hourly(30, code, 31)))
    assert column(parsed, "mwh") == [30, None, 31]
    assert f'"{code}" in mwh of M' in messages(parsed, Severity.WARNING)


def test_a_value_among_its_like_is_no_code():
    assert column(read(as_csv(hourly(-950, -999, 20))), "mwh") == [-950, -999, 20]


@pytest.mark.parametrize(
    "state", ["Under Range", "Arc Off-line", "[-11059] No Good Data", "Sin comunicación"]
)
def test_a_historian_s_state_is_missing(state):
    assert column(read(f"unit,timestamp,mw\nU,2025-01-10,{state}\n", UNIT_POWER), "mw") == [None]


def test_a_formula_that_was_never_calculated_is_not_zero():
    assert column(read(by_a_program(hourly("=4*7", 0))), "mwh") == [28, 0]
    assert "a formula with no result" in messages(read(by_a_program(hourly(4, "=C2*7"))))


def test_an_energy_that_is_merged_over_intervals_blocks():
    assert "merged" in messages(read(as_xlsx(hourly(58, None), merged="C2:C3")))
    days = [["meter", "day", "01:00", "02:00"], ["M", "2025-01-10", 58, None]]
    assert "merged" in messages(read(as_xlsx(days, merged="C2:D2"), layout="day-rows", unit="mwh"))


@pytest.mark.parametrize(("form", "text"), [("%m%d%y", "10225"), ("%d%m%Y", "2012025")])
def test_a_packed_date_gets_its_zero_back(form, text):
    parsed = read(f"meter,Date,Hour,mwh\nM,{text},100,1\n", date_format=form)
    assert column(parsed, "interval_end_utc") == [datetime(2025, 1, 2, 1)]


@pytest.mark.parametrize("text", ["1225", "23025"])
def test_a_packed_date_is_never_read_loosely(text):
    assert text in messages(read(f"meter,Date,Hour,mwh\nM,{text},1,1\n", date_format="%m%d%y"))


def test_a_workbook_may_count_from_1904():
    rows = [["meter", "date", "hour", "mwh"], *(["M", 44205, clock, 1] for clock in (time(23), 1))]
    parsed = read(by_a_program(rows, clock_column=2, date_1904=True))
    assert column(parsed, "interval_end_utc") == [datetime(2025, 1, 10, 23), datetime(2025, 1, 11)]


def outages(*spans):
    return read(as_xlsx([EVENTS, *(["U", *span, "maintenance"] for span in spans)]), UNIT_EVENTS)


def test_an_event_from_a_day_to_itself_shows_that_ends_are_last_days():
    longer = ("20/01/2025", "22/01/2025")
    assert column(outages(longer), "end_utc") == [datetime(2025, 1, 22)]
    parsed = outages(("15/01/2025", "15/01/2025"), longer)
    assert column(parsed, "end_utc") == [datetime(2025, 1, 16), datetime(2025, 1, 23)]
    assert "the end of that day" in messages(parsed, Severity.WARNING)


def test_dates_that_a_spreadsheet_half_converted():
    typed = ("20/01/2025 00:00", "22/01/2025 00:00")
    right = [datetime(2025, 1, 6, 8), datetime(2025, 1, 20)]
    swapped = outages((datetime(2025, 6, 1, 8), datetime(2025, 8, 1, 8)), typed)
    assert column(swapped, "start_utc") == right
    assert "swapped back" in messages(swapped, Severity.WARNING)
    assert column(outages((right[0], right[0] + timedelta(2)), typed), "start_utc") == right
    assert "may have swapped" in messages(outages((datetime(2025, 6, 3), None), typed))


def test_a_row_of_a_far_year_is_named_and_adds_no_months():
    parsed = read(as_csv([*hourly(1, 2, 3), ["M", "2052-01-10 04:00", 4]]))
    [fault] = parsed.faults
    assert (fault.finding.row_number, "2052-01" in fault.finding.message) == (5, True)
    assert months_held(parsed.rows, READINGS, "UTC") == ("2025-01",)


def test_a_member_of_a_zip_that_is_not_read_is_named():
    parsed = read(as_zip({"a.csv": as_csv(hourly(1)), "b.json": "[]", "Thumbs.db": ""}))
    assert column(parsed, "mwh") == [1]
    assert messages(parsed, Severity.INFO) == "1 file(s) in the zip are not read, such as b.json."
