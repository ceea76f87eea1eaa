"""Reads one day, month or clock time from text, in Spanish or English."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from liquida.inputs.names import fold

DAY_SECONDS = 86_400

_MONTH_NAMES = (
    "enero january,febrero february,marzo march,abril april,mayo may,junio june,julio july,"
    "agosto august,septiembre setiembre september,octubre october,noviembre november,"
    "diciembre december"
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES.split(","), start=1)
    for name in names.split()
    for length in (3, 4, None)
}
_WEEKDAY = re.compile(
    r"(lun|martes|mie|jue|vie|sab|dom|mon|tue|wed|thu|fri|sat|sun)[a-z]*_|mar_(?=\d+_[a-z])"
)
_SERIAL = re.compile(r"(\d{5})(?:[.,](\d+))?")
_SERIAL_ZERO = datetime(1899, 12, 30)
_CLOCK = re.compile(
    r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.? ?m\.?|hr?s?\.?)? ?"
    r"(z|utc|gmt|(?:utc|gmt)?([+-])(\d\d?):?([0-5]\d)?)?"
)


@dataclass(frozen=True)
class Clock:
    """Seconds into a day, and the seconds by which the clock is ahead of UTC, if it says."""

    seconds: int
    offset: int | None = None


def parse_clock(text: str) -> Clock | None:
    """
    >>> parse_clock("00:14:59.999").seconds, parse_clock("12:30 a. m.").seconds
    (900, 1800)
    """
    match = _CLOCK.fullmatch(" ".join(text.lower().split()))
    if not match:
        return None
    hour, minute = int(match[1]), int(match[2])
    second = float((match[3] or "0").replace(",", "."))
    if minute > 59 or second >= 60 or (match[4] and hour > 12) or int(match[7] or 0) > 14:
        return None
    if match[4]:
        hour = hour % 12 + 12 * (match[4] == "p")
    ahead = int(match[7] or 0) * 3600 + int(match[8] or 0) * 60
    offset = (-ahead if match[6] == "-" else ahead) if match[5] else None
    return Clock(hour * 3600 + minute * 60 + round(second), offset)


def parse_day(text: str, month_first: bool = False) -> date | None:
    """
    >>> [str(parse_day(t)) for t in ("03/01/2025", "15-ene-25", "lunes, 6 de enero de 2025")]
    ['2025-01-03', '2025-01-15', '2025-01-06']
    """
    match _parts(text):
        case [packed] if len(packed) == 8:
            return _day(packed[:4], packed[4:6], packed[6:])
        case [year, month, day] if len(year) == 4 and year.isdigit():
            return _day(year, month, day)
        case [first, second, year] if first in _MONTHS or (month_first and second.isdigit()):
            return _day(year, first, second)
        case [day, month, year]:
            return _day(year, month, day)
    return None


def parse_month(text: str) -> date | None:
    """A month by itself. One that a spreadsheet has turned into a day is read as a day."""
    match _parts(text):
        case [packed] if len(packed) == 6:
            return _day(packed[:4], packed[4:], "1")
        case [year, month] if len(year) == 4 and year.isdigit():
            return _day(year, month, "1")
        case [month, year] if len(year) == 4 or month in _MONTHS:
            return _day(year, month, "1")
    return None


def from_serial(text: str) -> str | None:
    """Excel's count of days as ISO text, on the minute if its digits can tell no better.

    >>> from_serial("45688.0104")
    '2025-01-31 00:15:00'
    """
    if not (match := _SERIAL.fullmatch(text)):
        return None
    digits = match[2] or "0"
    seconds = float(f"0.{digits}") * DAY_SECONDS
    minute = round(seconds / 60) * 60
    if abs(seconds - minute) <= DAY_SECONDS / 10 ** len(digits) / 2:
        seconds = minute
    return str(_SERIAL_ZERO + timedelta(days=int(match[1]), seconds=round(seconds)))


def from_format(text: str, date_format: str) -> str | None:
    """Text in a source's own format as ISO. The format may leave the clock out, or the text may."""
    day_format = re.split(r"[ T,]*%[HI]", date_format)[0]
    with suppress(ValueError):
        moment = datetime.strptime(text, date_format)
        return str(moment.date() if day_format == date_format else moment)
    day, clock = re.split(r"[ T,]*(?=(?<![\d:])\d\d?:\d\d)|$", text, maxsplit=1)
    with suppress(ValueError):
        return f"{datetime.strptime(day, day_format).date()} {clock}".strip()
    return None


def _parts(text: str) -> list[str]:
    words = fold(text)
    if weekday := _WEEKDAY.match(words):
        words = words[weekday.end() :]
    return [part for part in re.findall(r"[0-9]+|[^\W\d_]+", words) if part not in ("de", "del")]


def _day(year: str, month: str, day: str) -> date | None:
    try:
        number = int(year)
        if len(year) == 2:
            number += 2000 if number < 70 else 1900
        found = date(number, _MONTHS.get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return found if found.year >= 1900 else None
