"""Fills a suite's message with the values of a row. A value is never read as a template."""

from collections.abc import Mapping
from datetime import datetime
from string import Formatter
from typing import Any

MAX_NAMES = 5


class _Wording(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if value is None:
            return "(empty)"
        if format_spec.startswith("#"):
            return f"{value:,.0f} {format_spec[1:]}{'' if value == 1 else 's'}"
        if format_spec == "times":
            return _times(value)
        if format_spec == "names":
            more = f" and {len(value) - MAX_NAMES:,} more" if len(value) > MAX_NAMES else ""
            return ", ".join(f'"{name}"' for name in value[:MAX_NAMES]) + more
        if isinstance(value, datetime):
            return f"{value:%Y-%m-%d %H:%M}"
        if isinstance(value, float) and not format_spec:
            return f"{value:.10g}"
        return format(value, format_spec)


def _times(ratio: float) -> str:
    """
    >>> _times(1003.2), _times(0.1), _times(0.6), _times(0)
    ('about 1,000 times', 'about 1/10 of', 'about 0.6 times', 'nothing beside')
    """
    if ratio == 0:
        return "nothing beside"
    if 0 < ratio < 0.4:
        return f"about 1/{float(f'{1 / ratio:.2g}'):,.10g} of"
    return f"about {float(f'{ratio:.2g}'):,.10g} times"


def render(template: str, values: Mapping[str, object]) -> str:
    """Format as Python does. `{n:#day}` counts, and `{span}` joins `first_at` and `last_at`.

    `{ratio:times}` words a ratio, and `{subjects:names}` quotes the first few of a list.

    >>> noon = datetime(2025, 1, 1, 12)
    >>> render("{n:#gap}, {span}", {"n": 1, "first_at": noon, "last_at": noon})
    '1 gap, 2025-01-01 12:00'
    """
    first, last = values.get("first_at"), values.get("last_at")
    span = _Wording().format("{}" if first == last else "{} to {}", first, last)
    return _Wording().vformat(template, (), {"span": span, **values})
