from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from liquida.assets.markets.bolivia.periods import definitive_period
from liquida.errors import UsageError
from liquida.explain.times import MarketClock
from liquida.periods import month_period

LA_PAZ = MarketClock(ZoneInfo("America/La_Paz"), timedelta(minutes=15))
SANTIAGO = MarketClock(ZoneInfo("America/Santiago"), timedelta(hours=1))
JANUARY, APRIL, SEPTEMBER = map(month_period, ("2025-01", "2025-04", "2025-09"))


@pytest.mark.parametrize(
    "text",
    [
        "2025-01-15 19:00",
        "2025-01-15T18:45:01",
        " 15/01/2025  18:50 ",
        "1/15/2025 7:00 PM",
        "15 de enero de 2025 a las 19:00",
        "Jan 15, 2025 at 7pm",
        "15 ene 19h",
        "15/01 19h00",
        "15 19:00",
        "2025-01-15T23:00Z",
        "2025-01-15 20:00-03:00",
    ],
)
def test_a_time_is_read_as_people_type_it(text):
    assert LA_PAZ.interval_at(text, JANUARY).end == datetime(2025, 1, 15, 23)


@pytest.mark.parametrize("text", ["2025-01-31 24:00", "2025-02-01 00:00"])
def test_midnight_ends_the_day_before(text):
    assert LA_PAZ.interval_at(text, JANUARY).month == "2025-01"


def test_a_year_that_starts_in_november_supplies_the_right_year():
    year = definitive_period("2025")
    months = [LA_PAZ.interval_at(f"15 {month} 19:00", year).month for month in ("dec", "may")]
    assert months == ["2024-12", "2025-05"]


@pytest.mark.parametrize(
    ("text", "period", "message"),
    [
        ("2025-01-01 00:00", JANUARY, "outside 2025-01. Its intervals end from 2025-01-01 01:00"),
        ("2025-02-01 00:01", JANUARY, "outside 2025-01"),
        ("2025-04-05 23:30", APRIL, '"2025-04-05 23:30-03:00" for the first, or .*23:30-04:00'),
        ("2025-09-07 00:30", SEPTEMBER, "never came"),
        *(
            (text, JANUARY, "is not a day and a time")
            for text in ("", "19:00", "2025-01-15", "32 19:00", "15 25:00", "9999-12-31 24:00")
        ),
    ],
)
def test_a_time_that_names_no_interval_is_refused(text, period, message):
    with pytest.raises(UsageError, match=message):
        SANTIAGO.interval_at(text, period)


@pytest.mark.parametrize("period", [APRIL, SEPTEMBER])
def test_every_hour_around_a_clock_change_is_found_by_its_name(period):
    ends = [datetime(2025, period.first_day.month, 4) + timedelta(hours=n) for n in range(120)]
    assert [SANTIAGO.interval_at(SANTIAGO.name(end), period).end for end in ends] == ends


def test_the_day_on_which_clocks_jump_still_ends_at_24():
    assert SANTIAGO.interval_at("2025-09-06 24:00", SEPTEMBER).end == datetime(2025, 9, 7, 4)
