"""Fills a suite's message with the values of a row. A value is never read as a template."""

from collections.abc import Mapping
from datetime import datetime
from string import Formatter
from typing import Any


class _Wording(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if value is None:
            return "(empty)"
        if format_spec.startswith("#"):
            return f"{value:,.0f} {format_spec[1:]}{'' if value == 1 else 's'}"
        if isinstance(value, datetime):
            return f"{value:%Y-%m-%d %H:%M}"
        if isinstance(value, float) and not format_spec:
            return f"{value:.10g}"
        return format(value, format_spec)


def render(template: str, values: Mapping[str, object]) -> str:
    """Format as Python does. `{n:#day}` counts, and `{span}` joins `first_at` and `last_at`.

    >>> noon = datetime(2025, 1, 1, 12)
    >>> render("{n:#gap}, {span}", {"n": 1, "first_at": noon, "last_at": noon})
    '1 gap, 2025-01-01 12:00'
    """
    first, last = values.get("first_at"), values.get("last_at")
    span = _Wording().format("{}" if first == last else "{} to {}", first, last)
    return _Wording().vformat(template, (), {"span": span, **values})
