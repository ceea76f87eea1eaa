"""Phrases that the terminal and the pages share."""

from collections.abc import Sequence

from liquida.language import english


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "row"), counted(1200, "row")
    ('1 row', '1,200 rows')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def either(names: Sequence[str]) -> str:
    """
    >>> either(["mwh", "kwh", "mw"])
    'mwh or kwh or mw'
    """
    first, *rest = names
    return english("{first} or {rest:t}", first=first, rest=either(rest)) if rest else first
