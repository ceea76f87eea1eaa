"""Units of measurement, as headers and cells spell them."""

import re
from dataclasses import dataclass

from liquida.inputs.names import fold

UNIT_HEADERS = (
    *("unit", "units", "uom", "unit_of_measure", "eng_units", "engunits"),
    *("unidad", "unidades", "unidad_de_medida", "unidad_medida", "um", "udm"),
)
# For each unit that columns are kept in, how many of each kindred unit make one.
_KINDRED: dict[str, dict[str, float]] = {
    "mw": {"kw": 1e3, "w": 1e6, "gw": 1e-3},
    "mwh": {"kwh": 1e3, "wh": 1e6, "gwh": 1e-3},
    "usd": {"kusd": 1e-3},
    "usd_mwh": {"usd_kwh": 1e-3},
    "usd_month": {},
    "usd_kw_month": {"usd_mw_month": 1e3},
    "btu_kwh": {
        "mmbtu_mwh": 1e-3,
        "kj_kwh": 1.05505585262,
        "mj_kwh": 1.05505585262e-3,
        "gj_mwh": 1.05505585262e-3,
        "kcal_kwh": 0.2519957611,
    },
    "mmbtu": {"btu": 1e6, "gj": 1.05505585262, "mj": 1055.05585262},
    "hm3": {"m3": 1e6},
    "m3s": {"l_s": 1e3},
    "hours": {"minutes": 60},
    "pct": {},
    "pu": {},
    "c": {},
}
_FOREIGN = ("kvar", "mvar", "kvarh", "mvarh", "varh", "kva", "mva", "kvah", "ohm", "kv", "hz")
_SPELLINGS = (
    (r"us ?\$|\$ ?us\b|u\$[sd]|\$|d[oó]lar(es)?|b/\.|\bpab\b", " usd "),
    (r"%|\bpercent\b|\bporcentaje\b", " pct "),
    ("€", " eur "),
    (r"\b([kmg])[ -]?w[ .·-]?h\b", r"\1wh"),
    (r"[º°]", " "),
    (r"\bp\.u\b", "pu"),
    (r"m[3³]/s(eg)?\b", "m3s"),
)
_WORDS = {"mes": "month", "mo": "month", "h": "hours", "horas": "hours", "min": "minutes"}
_BRACKETED = re.compile(r"(.*?)[(\[]([^()\[\]]+)[)\]]\W*", re.DOTALL)
_LINKS = {"de", "del", "la", "el", "los", "a", "en", "in", "of", "por", "per"}


@dataclass(frozen=True)
class Unit:
    """`count` of this unit make one `base`."""

    base: str
    count: float


_UNITS = {
    name: Unit(base, count)
    for base, kindred in _KINDRED.items()
    for name, count in {base: 1, **kindred}.items()
} | {name: Unit(name, 1) for name in _FOREIGN}


def spelled(text: str) -> str:
    """A unit in the form that column names have.

    >>> spelled("US$/kW-mes"), spelled("m³/s"), spelled("°C")
    ('usd_kw_month', 'm3s', 'c')
    """
    text = text.lower()
    for pattern, word in _SPELLINGS:
        text = re.sub(pattern, word, text)
    words = (word for word in fold(text).split("_") if word not in _LINKS)
    return "_".join(_WORDS.get(word, word) for word in words)


def unit_named(text: str) -> Unit | None:
    return _UNITS.get(spelled(text))


def is_foreign_money(unit: str) -> bool:
    return unit.partition("_")[0] in ("bs", "bob", "bolivianos", "clp", "pesos", "eur")


def split_unit(header: str) -> tuple[str, str]:
    """What a header measures, in the singular, and its unit, which may be unknown or absent.

    >>> split_unit("Peaje de generadores (US$/MWh)"), split_unit("capacity_kw")
    (('peaj_generador', 'usd_mwh'), ('capacity', 'kw'))
    """
    if match := _BRACKETED.fullmatch(header):
        words, unit = spelled(match[1]).split("_"), spelled(match[2])
    else:
        words = spelled(header).split("_")
        cut = next((n for n in range(len(words)) if "_".join(words[n:]) in _UNITS), len(words))
        words, unit = words[:cut], "_".join(words[cut:])
    return "_".join(re.sub(r"(?<=...)e?s?$", "", word) for word in words), unit
