"""What the header of a column of times says besides: its zone, and which end of a span it is."""

import re

from liquida.inputs.names import fold

START_WORDS = ("start", "inicio", "desde", "comienzo", "inicial", "begin", "beginning", "from")
END_WORDS = (
    *("end", "fin", "hasta", "termino", "final", "finalizacion", "conclusion"),
    *("ending", "finish", "stop", "until", "to"),
)

_ZONE = re.compile(
    r"(?<![^\W_])(?:(?i:(?:utc|gmt)(?: ?[+\-\u2212] ?\d\d?(?::?\d\d)?)?|local)"
    r"|(?<=[(\[])(?:[A-Z]{1,2}[SD]T|BOT|CLT|[A-Z][a-z]+/[A-Z]\w+)(?=[)\]]))(?![^\W_])"
)


def split_zone(header: str) -> tuple[str, str]:
    """The header without its zone, and the zone. The local one goes without saying.

    >>> split_zone("Timestamp (UTC-4)"), split_zone("Local Time")
    (('timestamp', 'UTC-4'), ('time', ''))
    """
    zones = [zone for zone in _ZONE.findall(header) if zone.lower() != "local"]
    return fold(_ZONE.sub("", header)), zones[0] if zones else ""


def names_start(header: str) -> bool:
    return not names_end(header) and not set(fold(header).split("_")).isdisjoint(START_WORDS)


def names_end(header: str) -> bool:
    return not set(fold(header).split("_")).isdisjoint(END_WORDS)
