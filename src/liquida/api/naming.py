"""Turns what a user typed into the market's periods."""

from collections.abc import Sequence
from datetime import date

from liquida.errors import UsageError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.programme import open_programme, programme_folders, programme_names
from liquida.language import english
from liquida.periods import (
    DEFINITIVE,
    Period,
    looks_like_dates,
    month_period,
    months_named,
    programme_named,
    programme_period,
    year_number,
)
from liquida.rulebook.shared_tables import READINGS

MAX_MONTHS_BEYOND_DATA = 12
# What a remote source holds is not known until it is asked.
MAX_MONTHS_UNSEEN = 60


def periods_named(market: Market, text: str) -> list[Period]:
    """A month, a range of months, a year or a programme."""
    if is_programme(market, text):
        return [programme_of(market, text)]
    if not text.strip()[:1].isdecimal() and (names := programme_names(market.folder)):
        raise UsageError(
            english(
                '"{text}" is not a month, like 2025-01, nor one of the programmes: {names}.',
                text=text,
                names=", ".join(names),
            )
        )
    if text.strip().isdecimal():
        return [market.rulebook.calculation(DEFINITIVE).period(text.strip())]
    months = months_named(text)
    if len(months) > 1:
        _refuse_far_from_data(market, months)
    return [month_period(month) for month in months]


def day_named(text: str) -> date:
    try:
        day = date.fromisoformat(text.strip())
        year_number(str(day.year))
    except (ValueError, UsageError):
        raise UsageError(
            english('"{text}" is not a day. Write it like 2025-02-05.', text=text)
        ) from None
    return day


def is_programme(market: Market, text: str) -> bool:
    return not looks_like_dates(text) and programme_named(text) in programme_folders(market.folder)


def programme_of(market: Market, text: str) -> Period:
    return programme_period(open_programme(market, programme_named(text)).name)


def study_of(market: Market, year: str, kind: str) -> Period:
    rulebook = market.rulebook
    if kind in rulebook.studies:
        return rulebook.calculation(kind).period(year)
    denial = english(
        'The rules of {rules} have no study "{kind}" to run by itself.',
        rules=rulebook.name,
        kind=kind,
    )
    choices = [english("Choose from {names}.", names=", ".join(rulebook.studies))]
    advice = english("`liquida settle` runs any that it needs.")
    raise UsageError(" ".join([denial, *(choices if rulebook.studies else []), advice]))


def _refuse_far_from_data(market: Market, months: Sequence[str]) -> None:
    """Each of those months would be run, and would stay in `status` as blocked."""
    is_remote = any(source.table == READINGS.name for source in market.remote_sources)
    if is_remote and len(months) <= MAX_MONTHS_UNSEEN:
        return
    held = take_inventory(market).months(READINGS.name)
    beyond = [month for month in months if not held or not held[0] <= month <= held[-1]]
    is_apart = held and len(beyond) == len(months) and _years_between(months, held) > 1
    if not is_apart and len(beyond) <= MAX_MONTHS_BEYOND_DATA:
        return
    there = english("{market} has no readings yet", market=market.name)
    if held:
        span = f"{held[0]}..{held[-1]}"
        there = english("{market} has readings for {span}", market=market.name, span=span)
    raise UsageError(
        english(
            "{count:,} of these months are outside the data: {there:t}. Name a shorter range.",
            count=len(beyond),
            there=there,
        )
    )


def _years_between(months: Sequence[str], others: Sequence[str]) -> int:
    return max(int(months[0][:4]) - int(others[-1][:4]), int(others[0][:4]) - int(months[-1][:4]))
