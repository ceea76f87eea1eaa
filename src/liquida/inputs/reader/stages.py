"""Names and dates the stages of a PSR file."""

from datetime import date, datetime, timedelta

from liquida.inputs.reader.graf import Graf, StageType
from liquida.inputs.reader.sheet import UnreadableError
from liquida.language import N_, english

_LENGTHS = {
    StageType.WEEK: timedelta(weeks=1),
    StageType.DAY: timedelta(days=1),
    StageType.HOUR: timedelta(hours=1),
}
_COMMON_YEAR = date(2001, 1, 1)


def period_name(graf: Graf, stage: int, block: int) -> str:
    """The same for one period in every file, even if the files begin at different stages."""
    if graf.stage_type is StageType.HOUR:
        return f"h{stage:03}"
    if graf.stage_type is StageType.DAY:
        return f"d{stage:03}-b{block:02}"
    year, number = graf.in_year(stage)
    return f"{year}-{graf.stage_type.name[0].lower()}{number:02}-b{block:02}"


def stage_start(graf: Graf, stage: int, first: datetime | None) -> datetime:
    """On the local clock. `first` is when stage 1 starts, if the programme says so."""
    if graf.stage_type is StageType.MONTH:
        if first and first != datetime(graf.year, graf.first_stage, 1):
            raise UnreadableError(
                english(
                    "The first stage is the month {year}-{month:02}, but start is "
                    "{first:%Y-%m-%d %H:%M}. Remove start from programme.toml.",
                    year=graf.year,
                    month=graf.first_stage,
                    first=first,
                ),
                1,
            )
        return datetime(*graf.in_year(stage), 1)
    if first:
        return first + (stage - 1) * _LENGTHS[graf.stage_type]
    if graf.stage_type is not StageType.WEEK:
        raise UnreadableError(
            english(
                "The header does not say on which day the stages begin. Add it to programme.toml, "
                "like start = 2025-02-03."
            ),
            1,
        )
    # SDDP's weeks fall on the same dates every year: 29 February and 31 December are in none.
    year, week = graf.in_year(stage)
    day = _COMMON_YEAR + timedelta(weeks=week - 1)
    return datetime(year, day.month, day.day)


def start_doubts(graf: Graf, first: datetime | None) -> list[str]:
    """A programme.toml that was copied from another programme may keep its start."""
    if first is None:
        return []
    if graf.stage_type is StageType.WEEK:
        message = N_("The header says week {week} of {year}, but start is {start:%Y-%m-%d}.")
        agrees = abs(first - stage_start(graf, 1, None)) <= timedelta(weeks=1)
    else:
        message = N_("The header says {year}, but start is {start:%Y-%m-%d}.")
        agrees = first.year == graf.year
    return [] if agrees else [english(message, week=graf.first_stage, year=graf.year, start=first)]
