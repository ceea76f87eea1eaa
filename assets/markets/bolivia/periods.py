"""Bolivia's capacity year, which runs from November to October, and its studies."""

from datetime import date

from liquida.periods import DEFINITIVE, Period, year_number

OCTOBER, APRIL, FINAL = "october", "april", "final"


def capacity_year(month: str) -> int:
    """
    >>> capacity_year("2024-11"), capacity_year("2025-10")
    (2025, 2025)
    """
    return int(month[:4]) + (month[5:] >= "11")


def year_under_way(day: date) -> str:
    return str(capacity_year(f"{day:%Y-%m}"))


def year_ended(day: date) -> str:
    return str(capacity_year(f"{day:%Y-%m}") - 1)


def year_starting(day: date) -> str:
    """The year of the nearest 1 November, so that a study that is run late is of the same one.

    >>> year_starting(date(2025, 10, 15)), year_starting(date(2025, 11, 3))
    ('2026', '2026')
    """
    return str(day.year + (day.month >= 5))


def definitive_period(year: str) -> Period:
    return _whole_year(DEFINITIVE, year)


def october_period(year: str) -> Period:
    return _whole_year(OCTOBER, year)


def april_period(year: str) -> Period:
    number = year_number(year)
    return Period(APRIL, year, date(number, 5, 1), date(number, 10, 31))


def studies_in_force(period: Period) -> list[Period]:
    """NO 2 §15: October's study serves until April, and April's from May."""
    studies = (
        (april_period if "05" <= month[5:] <= "10" else october_period)(str(capacity_year(month)))
        for month in period.months
    )
    return list(dict.fromkeys(studies))


def _whole_year(kind: str, year: str) -> Period:
    number = year_number(year)
    return Period(kind, year, date(number - 1, 11, 1), date(number, 10, 31))
