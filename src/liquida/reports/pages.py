"""Fills the templates. Every value is escaped, and a name that a page lacks is an error."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from liquida import __version__
from liquida.language import _, _n, current, retold, with_marks
from liquida.wording import counted

_DATE = re.compile(r"\b(\d{4}-\d\d(?:-\d\d(?: \d\d:\d\d)?)?)\b")


def render(template: str, /, **values: object) -> bytes:
    # A file name that is not Unicode is spelled with "?" rather than stopping the run.
    return _environment().get_template(template).render(values).encode(errors="replace")


def number(value: float, decimals: int = 0) -> str:
    return with_marks(f"{value:,.{decimals}f}")


def percent(part: int, whole: int) -> str:
    """A share that is never rounded to none or to all.

    >>> percent(1, 8), percent(1, 10**6), percent(10**6 - 1, 10**6), percent(5, 5)
    ('12.50%', '<0.01%', '>99.99%', '100%')
    """
    if part in (0, whole):
        return "100%" if part else "0%"
    text = f"{part / whole:.2%}"
    return with_marks({"0.00%": "<0.01%", "100.00%": ">99.99%"}.get(text, text))


def share(fraction: float) -> str:
    """As `percent`, for a fraction that has been added up in floating point.

    >>> share(0.125), share(1e-7), share(1 - 1e-15)
    ('12.50%', '<0.01%', '100%')
    """
    return percent(round(fraction * 10**12), 10**12)


def around_dates(text: str) -> list[str]:
    """Text in pieces, of which every second one is a date.

    >>> around_dates("ending 2025-01-31 03:00.")
    ['ending ', '2025-01-31 03:00', '.']
    """
    return _DATE.split(text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        number=number, counted=counted, percent=percent, share=share, around_dates=around_dates
    )
    environment.globals.update(
        version=__version__, _=_, _n=_n, retold=retold, reader_language=current
    )
    return environment
