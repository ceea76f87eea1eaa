"""Reads one day, month or clock time from text, in Spanish or English."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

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
_DAYS_TO_1904 = 1462
_OFFSET = re.compile(r"(?:utc|gmt|z)?(?:([+-]?)(\d\d?)(?::?([0-5]\d))?)?")
# Only the abbreviations that mean one thing in the Americas.
_HOURS_AHEAD = {"bot": -4, "clt": -4, "clst": -3, "est": -5, "edt": -4}
_PACKED_FORMAT = re.compile(r"(?:%[dmyYHMS])+")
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


def from_serial(text: str, counts_from_1904: bool = False) -> str | None:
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
    days = int(match[1]) + _DAYS_TO_1904 * counts_from_1904
    return str(_SERIAL_ZERO + timedelta(days=days, seconds=round(seconds)))


def from_epoch(text: str) -> str | None:
    """Unix time from 2001 to 2033, in seconds or their thousandths, millionths or billionths.

    Later seconds would look like a packed day and hour, such as 2025013118.

    >>> from_epoch("1735707600"), from_epoch("1735707600000")
    ('2025-01-01 05:00:00Z', '2025-01-01 05:00:00Z')
    """
    with suppress(ValueError):
        for scale in (1, 1e3, 1e6, 1e9):
            if 1e9 <= (seconds := float(text) / scale) < 2e9:
                return f"{datetime.fromtimestamp(round(seconds), UTC):%Y-%m-%d %H:%M:%S}Z"
    return None


def parse_zone(text: str) -> tzinfo | None:
    """
    >>> [str(parse_zone(text)) for text in ("GMT", "UTC-4", "-03:00", "america/panama", "CST")]
    ['UTC', 'UTC-04:00', 'UTC-03:00', 'America/Panama', 'None']
    """
    word = text.lower().replace("\u2212", "-").replace(" ", "")
    if word in _HOURS_AHEAD:
        return timezone(timedelta(hours=_HOURS_AHEAD[word]))
    if word and (match := _OFFSET.fullmatch(word)):
        ahead = timedelta(hours=int(match[2] or 0), minutes=int(match[3] or 0))
        is_clear = ahead <= timedelta(hours=14) and (match[1] or not ahead)
        return timezone(-ahead if match[1] == "-" else ahead) if is_clear else None
    return ZoneInfo(name) if (name := _zone_names().get(fold(text))) else None


@cache
def _zone_names() -> dict[str, str]:
    return {fold(name): name for name in available_timezones() if "/" in name and "GMT" not in name}


def is_packed(date_format: str) -> bool:
    """Whether a format's day has no separators, so that a spreadsheet takes it for a number."""
    return bool(_PACKED_FORMAT.fullmatch(re.split(r"[ T,]", date_format)[0]))


def from_format(text: str, date_format: str) -> str | None:
    """Text in a source's own format as ISO. The format may leave the clock out, or the text may."""
    day_format = re.split(r"[ T,]*%[HI]", date_format)[0]
    if is_packed(date_format) and (digits := re.match(r"\d+", text)):
        # As a number it loses its leading zero, and strptime would read 10225 as 10, 2 and 25.
        forms = (day_format, re.split(r"[ T,]", date_format)[0])
        lost = [len(datetime(2025, 1, 1).strftime(form)) - len(digits[0]) for form in forms]
        if 0 not in lost and (1 not in lost or date_format.startswith("%Y")):
            return None
        text = text if 0 in lost else f"0{text}"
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
