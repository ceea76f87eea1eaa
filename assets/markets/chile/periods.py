"""Chile's periods. Each calculation reads a whole year, whatever it bills (draft I.3)."""

from dataclasses import replace
from datetime import date, timedelta

from liquida.periods import DEFINITIVE, Period
from liquida.rulebook.calendar_years import definitive_period

REFERENTIAL = "referential"

# The mean ELCC needs four earlier years. Strategic reserve takes the latest of all these.
_YEARS_CARRIED = 10


def referential_period(year: str) -> Period:
    return replace(definitive_period(year), kind=REFERENTIAL)


def year_ahead(day: date) -> str:
    """
    >>> year_ahead(date(2024, 12, 15))
    '2025'
    """
    return str(day.year + 1)


def with_years_before(period: Period, years: int) -> Period:
    """The period's whole year, and so many before it."""
    year = period.first_day.year
    return replace(period, first_day=date(year - years, 1, 1), last_day=date(year, 12, 31))


def whole_year(period: Period) -> Period:
    return with_years_before(period, 0)


def earlier_definitives(period: Period) -> list[Period]:
    years = range(period.first_day.year - _YEARS_CARRIED, period.first_day.year)
    return [Period(DEFINITIVE, str(year), date(year, 1, 1), date(year, 12, 31)) for year in years]


def parameters(period: Period) -> dict[str, str | int]:
    """
    >>> parameters(referential_period("2025"))["metered_until"]
    '2024-12-31'
    """
    eve = period.first_day - timedelta(days=1)
    return {
        "year": period.first_day.year,
        "metered_until": str(eve if period.kind == REFERENTIAL else period.last_day),
        "billed_from": period.months[0],
        "billed_to": period.months[-1],
        # DS 62 can credit units on a peak demand that is given. The gate stops the draft.
        "may_lack_meters": True,
    }
