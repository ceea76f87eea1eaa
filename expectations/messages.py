"""Fills a suite's message with the values of a row. A value is never read as a template."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from string import Formatter
from typing import Any

from liquida.language import EMPTY, english
from liquida.wording import counted

MAX_NAMES = 5

Phrases = Mapping[str, Mapping[str, str]]
"""For a column that holds a code, the template that words each code."""


class _Wording(Formatter):
    def __init__(self, phrases: Phrases) -> None:
        self._phrases = phrases

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        if key == "span":
            first, last = (self.format_field(kwargs.get(e), "") for e in ("first_at", "last_at"))
            return first if first == last else english("{first} to {last}", first=first, last=last)
        value = super().get_value(key, args, kwargs)
        if (codes := self._phrases.get(str(key))) and value in codes:
            return self.vformat(codes[value], args, kwargs)
        return value

    def format_field(self, value: Any, format_spec: str) -> str:
        if value is None:
            return EMPTY
        if format_spec.startswith("#"):
            return counted(round(value), format_spec[1:])
        if format_spec == "times":
            return _times(value)
        if format_spec == "names":
            return _names(value)
        if isinstance(value, datetime):
            return f"{value:%Y-%m-%d %H:%M}"
        if isinstance(value, float) and not format_spec:
            return f"{value:.10g}"
        return format(value, "" if format_spec == "t" else format_spec)


def _times(ratio: float) -> str:
    """
    >>> _times(1003.2), _times(0.1), _times(0.6), _times(0)
    ('about 1,000 times', 'about 1/10 of', 'about 0.6 times', 'nothing beside')
    """
    if ratio == 0:
        return english("nothing beside")
    if 0 < ratio < 0.4:
        return english("about 1/{divisor:,.10g} of", divisor=float(f"{1 / ratio:.2g}"))
    return english("about {ratio:,.10g} times", ratio=float(f"{ratio:.2g}"))


def _names(names: Sequence[str]) -> str:
    first = ", ".join(f'"{name}"' for name in names[:MAX_NAMES])
    if len(names) <= MAX_NAMES:
        return first
    return english("{names} and {count:,} more", names=first, count=len(names) - MAX_NAMES)


def render(template: str, values: Mapping[str, object], phrases: Phrases | None = None) -> str:
    """Format as Python does. `{n:#day}` counts, and `{span}` joins `first_at` and `last_at`.

    `{ratio:times}` words a ratio, and `{subjects:names}` quotes the first few of a list.
    `{fault:t}` is a message that Liquida made elsewhere.

    >>> noon = datetime(2025, 1, 1, 12)
    >>> render("{n:#gap}, {span}", {"n": 1, "first_at": noon, "last_at": noon})
    '1 gap, 2025-01-01 12:00'
    >>> render("It {end}.", {"end": "late", "n": 2}, {"end": {"late": "ends {n:#day} late"}})
    'It ends 2 days late.'
    """
    return _Wording(phrases or {}).vformat(template, (), values)


def catalogue_templates(message: str, phrases: Phrases) -> Iterator[str]:
    """A message and its phrases, with `:t` on each field that `render` fills with words.

    >>> list(catalogue_templates("{n:#day} {end}, {mw:.1f}", {"end": {"late": "after {span}"}}))
    ['{n:t} {end:t}, {mw:.1f}', 'after {span:t}']
    """
    for template in (message, *(each for codes in phrases.values() for each in codes.values())):
        parts = list(Formatter().parse(template))
        marked = ""
        for literal, name, spec, _how in parts:
            marked += literal
            if name in (*phrases, "span") or (spec and spec.startswith(("#", "times", "names"))):
                marked += f"{{{name}:t}}"
            elif name is not None:
                marked += f"{{{name}:{spec}}}" if spec else f"{{{name}}}"
        if any(literal.strip() for literal, *_ in parts):
            yield marked
