"""Periods: the month, year or programme that one run covers, and how users name them."""

import calendar
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta

from liquida.errors import UsageError
from liquida.language import english

PRELIMINARY = "preliminary"
DEFINITIVE = "definitive"
PROGRAMME = "programme"

_YEAR = re.compile(r"(?:19|20|21)[0-9]{2}")
_MONTH = re.compile(rf"({_YEAR.pattern})-(0[1-9]|1[0-2])")
# A programme's name is used in file names, partition keys and glob patterns.
_PROGRAMME_NAME = re.compile(r"(?!.*\.\.)[^\W_][\w .,()+-]{0,59}(?<![ .])")
_UNDATED = date(2000, 1, 1)

# The first and the last day on which a row holds. Either may be open.
Validity = tuple[date | None, date | None]


@dataclass(frozen=True)
class Period:
    """A kind of calculation over whole local days, such as the preliminary of `2025-01`.

    A programme's days come from its files, so it stays the same period when they move.
    """

    kind: str
    name: str
    first_day: date = field(compare=False)
    last_day: date = field(compare=False)

    @property
    def months(self) -> list[str]:
        return months_between(f"{self.first_day:%Y-%m}", f"{self.last_day:%Y-%m}")

    @property
    def parts(self) -> list[str]:
        """The names from which its partition is worked out: its months, or a programme's name."""
        return [self.name] if self.kind == PROGRAMME else self.months

    def __str__(self) -> str:
        return f"{self.name} {self.kind}"


def month_period(month: str) -> Period:
    """The preliminary settlement of one month.

    >>> month_period("2024-02").last_day
    datetime.date(2024, 2, 29)
    """
    match = _MONTH.fullmatch(month)
    if not match:
        raise UsageError(english('"{month}" is not a month. Write it like 2025-01.', month=month))
    year, number = int(match[1]), int(match[2])
    days = calendar.monthrange(year, number)[1]
    return Period(PRELIMINARY, month, date(year, number, 1), date(year, number, days))


def programme_period(name: str) -> Period:
    """A programme's period, with placeholder days until ingest has read its files."""
    if not is_programme_name(name):
        raise UsageError(
            english(
                '"{name}" cannot name a programme. Rename its folder: start with a letter or a '
                "digit, and use at most 60 of those, spaces and - _ + , ( ) or single dots.",
                name=name,
            )
        )
    return Period(PROGRAMME, name, _UNDATED, _UNDATED)


def is_programme_name(name: str) -> bool:
    """
    >>> [is_programme_name(name) for name in ("año 2025 (v1.2)", "../up", "a*", "end.")]
    [True, False, False, False]
    """
    return bool(_PROGRAMME_NAME.fullmatch(name))


def programme_named(text: str) -> str:
    """A programme's name as typed, or as a shell completes its folder.

    >>> programme_named("programmes/semester/")
    'semester'
    """
    name = unicodedata.normalize("NFC", text.strip())
    return re.sub(r"^(.*[/\\])?programmes[/\\]|[/\\]$", "", name)


def looks_like_dates(text: str) -> bool:
    """Whether a command should take it for a year, a month or months."""
    return bool(re.fullmatch(rf"[0-9]+|{_MONTH.pattern}(\.\..*)?", text.strip()))


def months_between(first: str, last: str) -> list[str]:
    """Every month from `first` to `last`, both included.

    >>> months_between("2024-12", "2025-02")
    ['2024-12', '2025-01', '2025-02']
    """
    day, end = month_period(first).first_day, month_period(last).first_day
    if end < day:
        raise UsageError(
            english(
                "{first}..{last} runs backwards. Write the earlier month first.",
                first=first,
                last=last,
            )
        )
    months = []
    while day <= end:
        months.append(f"{day:%Y-%m}")
        day = (day + timedelta(days=31)).replace(day=1)
    return months


def months_named(text: str) -> list[str]:
    """One month or a range of them, as typed.

    >>> months_named("2025-01"), months_named("2025-01..2025-02")
    (['2025-01'], ['2025-01', '2025-02'])
    """
    first, is_range, last = text.strip().partition("..")
    return months_between(first, last if is_range else first)


def settlement_named(text: str) -> Period:
    """A month's preliminary or a year's definitive, by which to find its revisions.

    A market's year need not be the calendar's, so only those know a definitive's days.
    """
    text = text.strip()
    if not text.isdecimal():
        return month_period(text)
    return Period(DEFINITIVE, str(year_number(text)), _UNDATED, _UNDATED)


def settlements_named(text: str) -> list[Period]:
    """As `settlement_named`, or the preliminaries of a range of months."""
    names = [text] if text.strip().isdecimal() else months_named(text)
    return [settlement_named(name) for name in names]


def month_before(day: date) -> str:
    """
    >>> month_before(date(2025, 1, 5))
    '2024-12'
    """
    return f"{day.replace(day=1) - timedelta(days=1):%Y-%m}"


def year_number(year: str) -> int:
    if not _YEAR.fullmatch(year):
        raise UsageError(english('"{year}" is not a year. Write it like 2025.', year=year))
    return int(year)


def months_of(period: Period) -> list[Period]:
    return [month_period(month) for month in period.months]


def months_outside(period: Period, validities: Sequence[Validity]) -> list[Period]:
    """The period's months on no day of which any of some rows holds.

    >>> quarter = Period("any", "quarter", date(2025, 1, 1), date(2025, 3, 31))
    >>> [month.name for month in months_outside(quarter, [(date(2025, 2, 28), None)])]
    ['2025-01']
    """
    return [
        month
        for month in months_of(period)
        if not any(
            max(first or date.min, month.first_day) <= min(last or date.max, month.last_day)
            for first, last in validities
        )
    ]
