"""Finds `:start` and `:end` in a source's query."""

import re

BOUNDS = ("start", "end")

_TOKEN = re.compile(
    r"""'[^']*'|"[^"]*"|--[^\n]*|/\*.*?\*/|::|(?<!\w):(?P<parameter>[^\W\d]\w*)|:""", re.DOTALL
)


def parameters_in(query: str) -> set[str]:
    """
    >>> parameters_in("select a::text, ':b' from t where c > :start -- or :end")
    {'start'}
    """
    return {token["parameter"] for token in _TOKEN.finditer(query) if token["parameter"]}


def for_sqlalchemy(query: str) -> str:
    r"""It takes a colon in a string for a parameter too, and misses one that a cast follows.

    >>> print(for_sqlalchemy("where t > :start::date and u = ':00'"))
    where t > :start \:\:date and u = '\:00'
    """

    def escaped(token: re.Match[str]) -> str:
        if not token["parameter"]:
            return token[0].replace(":", "\\:")
        return token[0] + " " * query.startswith(":", token.end())

    return _TOKEN.sub(escaped, query)
