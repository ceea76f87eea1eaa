"""The periods and the schedule of markets whose definitive settlement is a calendar year."""

from datetime import date

from liquida.periods import DEFINITIVE, Period, year_number
from liquida.rulebook.definition import Schedule


def calendar_year(month: str) -> int:
    return int(month[:4])


def year_ended(day: date) -> str:
    """
    >>> year_ended(date(2026, 1, 15))
    '2025'
    """
    return str(day.year - 1)


def definitive_period(year: str) -> Period:
    number = year_number(year)
    return Period(DEFINITIVE, year, date(number, 1, 1), date(number, 12, 31))


# The 15th leaves time for December's preliminary.
YEARLY_SCHEDULE = Schedule("0 6 15 1 *", year_ended, "Settles the year that ended in December.")
