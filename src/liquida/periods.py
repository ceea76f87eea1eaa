"""What one run covers."""

import calendar
import re
from dataclasses import dataclass
from datetime import date, timedelta

from liquida.errors import UsageError

PRELIMINARY = "preliminary"
DEFINITIVE = "definitive"

_YEAR = re.compile(r"(?:19|20|21)[0-9]{2}")
_MONTH = re.compile(rf"({_YEAR.pattern})-(0[1-9]|1[0-2])")


@dataclass(frozen=True)
class Period:
    """A kind of calculation over whole local days, such as the preliminary of `2025-01`."""

    kind: str
    name: str
    first_day: date
    last_day: date

    @property
    def months(self) -> list[str]:
        return months_between(f"{self.first_day:%Y-%m}", f"{self.last_day:%Y-%m}")

    def __str__(self) -> str:
        return f"{self.name} {self.kind}"


def month_period(month: str) -> Period:
    """The preliminary settlement of one month.

    >>> month_period("2024-02").last_day
    datetime.date(2024, 2, 29)
    """
    match = _MONTH.fullmatch(month)
    if not match:
        raise UsageError(f'"{month}" is not a month. Write it like 2025-01.')
    year, number = int(match[1]), int(match[2])
    days = calendar.monthrange(year, number)[1]
    return Period(PRELIMINARY, month, date(year, number, 1), date(year, number, days))


def months_between(first: str, last: str) -> list[str]:
    """Every month from `first` to `last`, both included.

    >>> months_between("2024-12", "2025-02")
    ['2024-12', '2025-01', '2025-02']
    """
    day, end = month_period(first).first_day, month_period(last).first_day
    if end < day:
        raise UsageError(f"{first}..{last} runs backwards. Write the earlier month first.")
    months = []
    while day <= end:
        months.append(f"{day:%Y-%m}")
        day = (day + timedelta(days=31)).replace(day=1)
    return months


def month_before(day: date) -> str:
    """
    >>> month_before(date(2025, 1, 5))
    '2024-12'
    """
    return f"{day.replace(day=1) - timedelta(days=1):%Y-%m}"


def year_number(year: str) -> int:
    if not _YEAR.fullmatch(year):
        raise UsageError(f'"{year}" is not a year. Write it like 2025.')
    return int(year)


def months_of(period: Period) -> list[Period]:
    return [month_period(month) for month in period.months]
