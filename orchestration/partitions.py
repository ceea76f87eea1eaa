"""Partitions that follow a market's own dates."""

from collections.abc import Sequence
from datetime import date, timedelta

import dagster as dg

from liquida.assets.rulebook import Calculation
from liquida.periods import month_period

MAX_MONTHS_AHEAD = 2400


def partitions_of(calculation: Calculation, months: Sequence[str]) -> dg.PartitionsDefinition[str]:
    """From the first of `months` to the last, or the present month if there is none."""
    months = months or [f"{date.today():%Y-%m}"]
    if calculation.year_of:
        # A study looks a year ahead.
        years = range(calculation.year_of(min(months)), calculation.year_of(max(months)) + 2)
        return dg.StaticPartitionsDefinition([str(year) for year in years])
    after = month_period(max(months)).last_day + timedelta(days=1)
    return dg.MonthlyPartitionsDefinition(
        start_date=min(months),
        end_date=f"{after:%Y-%m}",
        fmt="%Y-%m",
        # Months that have not ended, such as those of a long demo, can be settled too.
        end_offset=MAX_MONTHS_AHEAD,
    )
