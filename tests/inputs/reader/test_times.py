from datetime import datetime, time, timedelta

import pytest

from liquida.findings import Severity
from tests.inputs.reader.saving import as_csv, as_xls, as_xlsx, column, messages, read

CHILE, BOLIVIA = "America/Santiago", "America/La_Paz"


def stamped(stamps, timezone="UTC", save=as_csv):
    rows = [["meter", "interval_end", "mwh"], *(["M", stamp, 1] for stamp in stamps)]
    return read(save(rows), timezone=timezone)


def by_hour(day, hours, timezone="UTC", save=as_csv):
    rows = [["medidor", "fecha", "hora", "mwh"], *(["M", day, hour, 1] for hour in hours)]
    return read(save(rows), timezone=timezone)


def ends(parsed):
    return [str(end).removesuffix(":00") for end in column(parsed, "interval_end_utc")]


def hourly(first, count):
    return [str(datetime.fromisoformat(first) + timedelta(hours=n))[:16] for n in range(count)]


@pytest.mark.parametrize(
    ("stamp", "utc"),
    [
        ("03/01/2025 00:15", "2025-01-03 04:15"),
        ("2025-01-31 24:00", "2025-02-01 04:00"),
        ("45688.0104166667", "2025-01-31 04:15"),
        ("15-ene-25 1:00 p. m.", "2025-01-15 17:00"),
        ("31.01.2025 12:00 AM", "2025-01-31 04:00"),
        ("2025-01-31T18:15:00Z", "2025-01-31 18:15"),
        ("2025-01-31T03:00-04:00", "2025-01-31 07:00"),
        ("2025-01-31 18:15:00-03", "2025-01-31 21:15"),
        ("2025-01-31 00:14:59.999", "2025-01-31 04:15"),
        ("2025-01-31 10:07", "2025-01-31 14:07"),
        ("202501311815", "2025-01-31 22:15"),
        ("2025-01-31 00:00-01:00", "2025-01-31 05:00"),
    ],
)
def test_a_stamp_is_its_instant(stamp, utc):
    assert ends(stamped([stamp], BOLIVIA)) == [utc]


@pytest.mark.parametrize("stamp", ["31/02/2025 01:00", "2025-01-31 24:15", "ayer", "", "10:15"])
def test_an_impossible_stamp_blocks(stamp):
    parsed = stamped([stamp])
    assert "interval_end of M" in messages(parsed)
    assert not len(parsed.rows)


@pytest.mark.parametrize(
    ("save", "early"),
    [(as_xlsx, datetime(2025, 1, 31, 0, 14, 59, 999_000)), (as_xls, 45688 + 899.999 / 86_400)],
)
def test_excel_times_are_rounded_to_the_second(save, early):
    stamps = [early, datetime(2025, 2, 1), 45688.5]
    expected = ["2025-01-31 00:15", "2025-02-01 00:00", "2025-01-31 12:00"]
    assert ends(stamped(stamps, save=save)) == expected


@pytest.mark.parametrize(
    ("hours", "save"),
    [
        (["01:00", "24:00"], as_csv),
        ([1, 24], as_csv),
        (["0100", "2400"], as_csv),
        (["00:00-01:00", "23:00-00:00"], as_csv),
        (["00:00 - 00:59", "23:00 a 24:00"], as_csv),
        ([1, 24], as_xlsx),
        ([1 / 24, 1], as_xlsx),
        ([time(1), timedelta(days=1)], as_xlsx),
    ],
)
def test_a_day_and_an_hour_apart(hours, save):
    assert ends(by_hour("31/01/2025", hours, save=save)) == ["2025-01-31 01:00", "2025-02-01 00:00"]


def test_one_formatted_as_a_clock_is_the_end_of_the_day():
    rows = [["meter", "fecha", "hora", "mwh"], ["M", "31/01/2025", 1, 1]]
    assert ends(read(as_xlsx(rows, {"C2": "h:mm"}))) == ["2025-02-01 00:00"]


def test_midnight_after_its_own_evening_is_pointed_out():
    assert "24:00" in messages(by_hour("31/01/2025", ["23:45", "00:00"]), Severity.WARNING)
    assert not by_hour("31/01/2025", ["00:00", "23:45", "00:00"]).faults


def test_month_first_is_read_with_a_warning_and_never_mixed():
    parsed = stamped(["01/03/2025 01:00", "01/13/2025 01:00"])
    assert ends(parsed) == ["2025-01-03 01:00", "2025-01-13 01:00"]
    assert "month first" in messages(parsed, Severity.WARNING)
    assert "month first" in messages(stamped(["13/01/2025 01:00", "01/13/2025 01:00"]))


@pytest.mark.parametrize(
    ("day", "hours", "first"),
    [
        ("2025-04-05", range(1, 26), "2025-04-05 04:00"),
        ("2025-04-05", [f"{hour}:00" for hour in range(1, 26)], "2025-04-05 04:00"),
        ("2025-09-06", range(1, 25), "2025-09-06 05:00"),
        ("2025-09-07", range(1, 24), "2025-09-07 05:00"),
        ("2025-09-07", range(2, 25), "2025-09-07 05:00"),
        ("2025-09-07", [f"{hour}:00" for hour in range(2, 25)], "2025-09-07 05:00"),
    ],
)
def test_chiles_long_and_short_days(day, hours, first):
    assert ends(by_hour(day, hours, CHILE)) == hourly(first, len(hours))


@pytest.mark.parametrize(
    ("day", "hours", "timezone", "cause"),
    [
        ("2025-04-05", [25], BOLIVIA, "past the end"),
        ("2025-04-06", [25], CHILE, "past the end"),
        ("2025-04-05", ["22:00", "23:00", "24:00"], CHILE, "came twice"),
        ("2025-04-05", ["22:00", "23:00", "23:00", "24:00"], CHILE, "came twice"),
        ("2025-09-07", ["00:30"], CHILE, "never came"),
        ("2025-01-01", [0, 1], CHILE, "hour 0"),
    ],
)
def test_an_hour_that_cannot_be_placed_blocks(day, hours, timezone, cause):
    assert cause in messages(by_hour(day, hours, timezone))
