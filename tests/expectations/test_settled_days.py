"""The tiny market settles 10 to 12 January, from 04:00 to 04:00 in UTC."""

import pytest

from tests.expectations.market import repeat, row_of


def twice(table, row, stamp, value, also=""):
    """Two rows of one key, with different values."""
    return "".join(
        repeat(table, row, f"timestamp '2025-01-{stamp}' as {COLUMNS[table]}, {n} as {value}{also}")
        for n in (1, 2)
    )


COLUMNS = {"readings": "interval_end_utc", "temperatures": "timestamp_utc"}
CITY = row_of("CITY", 1)


@pytest.mark.parametrize(
    ("stamp", "minutes", "counts"),
    [
        ("10 04:00", 15, False),
        ("10 04:15", 15, True),
        ("13 04:00", 15, True),
        ("13 04:15", 15, False),
        ("13 04:30", 60, True),
        ("13 05:00", 60, False),
    ],
)
def test_only_readings_of_settled_intervals_count(work, stamp, minutes, counts):
    work.spoil(twice("readings", CITY, stamp, "mwh", f", {minutes} as minutes, 'WHO' as meter"))
    found = work.findings("shared/integrity/repeats", "shared/integrity/references")
    expected = ["conflict", "unknown_reference"] if counts else []
    assert [finding.check_name for finding in found] == expected


@pytest.mark.parametrize(("stamp", "expected"), [("10 02:00", ["conflict"]), ("05 02:00", [])])
def test_a_temperature_counts_if_it_is_held_into_a_settled_day(work, stamp, expected):
    work.spoil(
        "update raw.temperatures set timestamp_utc = '2025-01-08 00:00' where row_number = 2;"
        + twice("temperatures", 3, stamp, "temperature_c")
    )
    assert [finding.check_name for finding in work.findings("shared/integrity/repeats")] == expected
