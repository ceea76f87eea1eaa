"""Reads a column of clock times. The whole column decides which notation it is in."""

import re
from collections.abc import Sequence

from liquida.inputs.dates import DAY_SECONDS, Clock, parse_clock

# Leads a clock that counts from the day's first instant, as the number of an interval does.
COUNTED = "+"

_HOUR_NUMBER = re.compile(r"(?:h|he|hora|hour)?[ _]?(\d{1,4})(?:[.,]0+)?", re.IGNORECASE)
_SPAN = re.compile(r"(\d\d?:\d\d) ?(?:-|–|a|to) ?(\d\d?:\d\d)")
# Chile's, Bolivia's and Panama's: 03:00-04:00 by itself is a time with its offset.
_USUAL_OFFSETS = {3 * 3600, 4 * 3600, 5 * 3600}


def clock_spans(texts: Sequence[str]) -> list[tuple[Clock, Clock] | None] | None:
    """Each text's start and end, if the column holds spans like 00:15-00:30."""
    spans = [_span(text) for text in texts]
    ends = [span[1].seconds for span in spans if span]
    return spans if 2 * len(ends) >= len(texts) and set(ends) - _USUAL_OFFSETS else None


def _span(text: str) -> tuple[Clock, Clock] | None:
    match = _SPAN.fullmatch(text)
    if not match or not (start := parse_clock(match[1])) or not (end := parse_clock(match[2])):
        return None
    length = (end.seconds - start.seconds) % DAY_SECONDS
    # 00:00-00:59 ends at one o'clock.
    length += 60 * (length % 300 == 240)
    return (start, Clock(start.seconds + length)) if 0 < length <= 3600 else None


def clocks_apart(texts: Sequence[str]) -> tuple[list[Clock | None], list[bool]]:
    """A column of clocks, of hour numbers, of HHMM, or of Excel's fractions of a day."""
    numbers = [_HOUR_NUMBER.fullmatch(text) for text in texts]
    is_hhmm = any(match and (len(match[1]) == 4 or int(match[1]) >= 100) for match in numbers)
    is_fraction = any(re.fullmatch(r"0[.,]\d*[1-9]\d*", text) for text in texts)
    has_clocks = any(":" in text for text in texts)
    clocks, counted = [], []
    for text, number in zip(texts, numbers, strict=True):
        is_counted = text.startswith(COUNTED)
        if is_fraction and re.fullmatch(r"0[.,]\d+|[01]", text):
            clock: Clock | None = Clock(round(float(text.replace(",", ".")) * 1440) * 60)
        elif number and is_hhmm:
            clock = parse_clock(f"{int(number[1]) // 100}:{int(number[1]) % 100:02}")
        elif number and has_clocks:
            clock = None
        elif number:
            clock, is_counted = Clock(int(number[1]) * 3600), True
        else:
            clock = parse_clock(text.removeprefix(COUNTED))
        clocks.append(clock)
        counted.append(is_counted)
    return clocks, counted
