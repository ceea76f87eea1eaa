"""What the columns of CNDC's statements mean, and which of Liquida's concepts each holds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from liquida.assets.markets.bolivia.concepts import CONCEPTS
from liquida.compare.items import PLANT, POINT
from liquida.compare.official import Group
from liquida.inputs.names import fold
from liquida.inputs.reader.sheet import UnreadableError
from liquida.language import english

_UPLIFTS = tuple(concept.name for concept in CONCEPTS if concept.is_uplift)
_RENEWABLES = Group("renewables", label="Energías Renovables")

# Headings and units are looked up without case, accents, spaces or punctuation.
_ENERGY, _TOTAL, _MEAN, _TOLL, _ALL_TOLLS = "energia", "total", "promedio", "peaje", "filialesende"
_DOLLARS = ("us", "usd")
_QUANTITIES = {
    "kwh": ("MWh", Decimal("0.001")),
    "mwh": ("MWh", Decimal(1)),
    "kw": ("kW", Decimal(1)),
    "mw": ("kW", Decimal(1000)),
}
_FEWEST_KNOWN_HEADINGS = 3
_LEGAL_FORM = re.compile(r"_(s_?a(_?m)?|s_?r_?l|r_?l|ltda)$")
_KILOVOLTS = re.compile(r"(?<=\d)_?kv(?=_|$)")
_TRANSMISSION = re.compile(r"(?<=_)trans$")


@dataclass(frozen=True)
class Form:
    """One of the two statements. CNDC writes its total positive, and `sign` makes it Liquida's.

    `quantities` has the unit under each heading that gives one.
    """

    item_kind: str
    sign: int
    groups: Mapping[str, Group]
    quantities: Mapping[str, str]
    toll: Group


WITHDRAWALS = Form(
    POINT,
    -1,
    {
        _ENERGY: Group("energy_withdrawal", ("energy_withdrawal", *_UPLIFTS), "energy_withdrawal"),
        "energiasrenovables": _RENEWABLES,
        "potenciadepunta": Group("peak_demand", ("peak_demand",), "peak_demand"),
        "rfpdcu": Group("reserve_capacity", ("reserve_capacity", "reserve_fund"), "peak_demand"),
        "compensacion": Group("compensation", label="Compensación"),
    },
    {_ENERGY: "MWh", "potenciadepunta": "kW"},
    Group("consumer_toll", ("consumer_toll",), "peak_demand"),
)
INJECTIONS = Form(
    PLANT,
    1,
    {
        _ENERGY: Group("energy_injection", ("energy_injection", *_UPLIFTS), "energy_injection"),
        "energiasrenovables": _RENEWABLES,
        "potenciafirmeremunerada": Group(
            "firm_capacity",
            ("firm_capacity", "unavailability_discount"),
            "firm_capacity",
            is_net=True,
        ),
        "rfpdcu": Group("reserve_capacity", ("reserve_capacity",)),
        "ppgyrcl": Group("reserve_called", ("reserve_called",)),
    },
    {_ENERGY: "MWh", "potenciafirmeremunerada": "kW"},
    Group("generator_toll", ("generator_toll",), "energy_injection"),
)
FORMS = {"agente": WITHDRAWALS, "central": INJECTIONS}


@dataclass(frozen=True)
class Column:
    """`factor` turns a cell into Liquida's unit and sign. A column with no `role` is not read."""

    place: int
    heading: str
    title: str
    role: Literal["quantity", "amount", "total"] | None = None
    group: Group | None = None
    factor: Decimal = Decimal(1)
    counterparty: str | None = None
    is_known: bool = True


def spelling(name: str) -> str:
    """A name without its company's legal form, its "kV", or the agent that leads a meter's.

    >>> spelling("CRE/Urubó - 115"), spelling("Urubó 115 kV"), spelling("ENDE DELBENI S.A.M.")
    ('urubo115', 'urubo115', 'endedelbeni')
    """
    words = _LEGAL_FORM.sub("", fold(name.rpartition("/")[2] or name))
    return _TRANSMISSION.sub("transmision", _KILOVOLTS.sub("", words)).replace("_", "")


def header_score(cells: Sequence[str]) -> int:
    keys = [_key(cell) for cell in cells]
    if not (found := subject_of(cells)) or "concepto" in keys:
        return 0
    known = sum(key in found[1].groups or key.startswith(_TOLL) for key in keys)
    return known if known >= _FEWEST_KNOWN_HEADINGS else 0


def subject_of(header: Sequence[str]) -> tuple[int, Form] | None:
    """The place of the rows' names, whose heading tells the two statements apart."""
    keys = enumerate(map(_key, header))
    return next(((place, FORMS[key]) for place, key in keys if key in FORMS), None)


def columns_of(
    form: Form, header: Sequence[str], units: Sequence[str], subject: int
) -> list[Column]:
    """Every column but the names, from the two rows of the header."""
    headed = [each for each in _headed(header, units) if each[0] != subject]
    total = next((place for place, heading, _unit in headed if _key(heading) == _TOTAL), -1)
    columns = [_column(form, *each, is_in_total=each[0] < total) for each in headed]
    read = [(_key(column.heading), column.role) for column in columns if column.role]
    for column in columns:
        if column.role and read.count((_key(column.heading), column.role)) > 1:
            message = english('The column "{title}" is there twice.', title=column.title)
            raise UnreadableError(message)
    needed = [(key, role) for key in form.quantities for role in ("quantity", "amount")]
    if not {*needed, (_TOTAL, "total")} <= set(read):
        message = english(
            "The statement lacks a column. It needs the quantity and the US$ of energy and of "
            "capacity, and the total, each with its unit in the row below its heading."
        )
        unknown = (unknown_column(each) for each in columns if each.heading and not each.is_known)
        raise UnreadableError(" ".join([message, *unknown]))
    return columns


def unknown_column(column: Column) -> str:
    return english(
        'The column "{title}" is not one of CNDC\'s that Liquida knows.', title=column.title
    )


def _headed(header: Sequence[str], units: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """A heading covers the units that follow it, and may run on into the second row."""
    heading = ""
    for place, texts in enumerate(zip(header, units, strict=True)):
        top, unit = (" ".join(text.split()) for text in texts)
        if _key(top + unit) == "energiasrenovables":
            top, unit = f"{top} {unit}".strip(), ""
        heading = top or (heading if unit else "")
        yield place, heading, unit


def _column(form: Form, place: int, heading: str, unit: str, is_in_total: bool) -> Column:
    key, title = _key(heading), f"{heading} ({unit})" if unit else heading
    named = place, heading, title or f"#{place + 1}"
    group = form.groups.get(key)
    is_money = _key(unit) in _DOLLARS or (group == _RENEWABLES and not unit)
    is_toll = key.startswith(_TOLL)
    if "/" in unit and (group or is_toll or key == _MEAN):
        return Column(*named)
    if key == _TOTAL and is_money:
        return Column(*named, "total", factor=Decimal(form.sign))
    if is_toll and is_money:
        party = heading[len(_TOLL) :].strip(" -:")
        owed_to = None if _key(party) in (_ALL_TOLLS, "s") else party or None
        return Column(*named, "amount", form.toll, Decimal(-1), owed_to)
    if group and is_money:
        return Column(*named, "amount", group, Decimal(form.sign))
    measure, factor = _QUANTITIES.get(_key(unit), ("", Decimal(1)))
    if measure == form.quantities.get(key):
        return Column(*named, "quantity", group, factor)
    if is_in_total and heading and is_money:
        unknown = Group(heading, label=heading)
        return Column(*named, "amount", unknown, Decimal(form.sign), is_known=False)
    return Column(*named, is_known=False)


def _key(text: str) -> str:
    return fold(text).replace("_", "")
