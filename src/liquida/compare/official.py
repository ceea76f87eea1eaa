"""An operator's statements in its own layout: what a market declares to have them read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from pkgutil import resolve_name
from typing import Literal

from liquida.findings import Finding, Severity
from liquida.inputs.reader.archive import check_size
from liquida.inputs.reader.formats import documents
from liquida.inputs.reader.sheet import HeaderScore, Sheet, UnreadableError
from liquida.language import english
from liquida.rulebook.definition import Rulebook

DecimalMark = Literal[".", ","] | None


@dataclass(frozen=True)
class Group:
    """Liquida's `concepts` that the operator states as one figure, which `name` stands for.

    Its quantity is that of the concept `measure`. With `is_net`, the other concepts are discounts,
    which the operator takes off the quantity and not off the price.

    A group with no concepts is one that Liquida has no rule for. It is held, agent by agent,
    against the other charges whose label is `label`.
    """

    name: str
    concepts: tuple[str, ...] = ()
    measure: str | None = None
    is_net: bool = False
    label: str = ""


@dataclass(frozen=True)
class Figure:
    """Positive is received. `counterparty` is who it is owed to, as the statement calls them."""

    group: Group
    amount_usd: Decimal
    counterparty: str | None = None


@dataclass(frozen=True)
class OfficialRow:
    """A plant or a point, or a whole agent if `point` is None. Names are the statement's own.

    `quantities` are in Liquida's units, under the concepts that they measure.
    """

    number: int
    agent: str
    point: str | None
    quantities: Mapping[str, Decimal]
    figures: tuple[Figure, ...]

    @property
    def is_nil(self) -> bool:
        return not any((*self.quantities.values(), *(each.amount_usd for each in self.figures)))


@dataclass(frozen=True)
class OfficialStatement:
    """One month of every plant, or of every point. `item_kind` says which."""

    file: str
    month: str
    item_kind: str
    rows: tuple[OfficialRow, ...]


@dataclass(frozen=True)
class OfficialLayout:
    """`header_score` is 0 for any row but the layout's header.

    `read` takes a sheet, its place for findings, and the decimal mark if the user gave it. It gives
    no statement if it found an error. Two names are the same if their `spelling` is.
    """

    header_score: HeaderScore
    read: Callable[[Sheet, str, DecimalMark], tuple[OfficialStatement | None, list[Finding]]]
    spelling: Callable[[str], str]


def official_layout(rulebook: Rulebook) -> OfficialLayout | None:
    layout: OfficialLayout | None = None
    if rulebook.official_layout:
        layout = resolve_name(rulebook.official_layout)
    return layout


def read_official(
    path: Path, layout: OfficialLayout, decimal: DecimalMark = None, only: str | None = None
) -> tuple[list[OfficialStatement], list[Finding]] | None:
    """The statements on a file's sheets, or None if it opens and none has the layout."""
    try:
        check_size(path.stat().st_size)
        sheets = [
            (document.label, sheet)
            for document in documents(path.name, path.read_bytes())
            for sheet in document.sheets(layout.header_score, only)
        ]
    except UnreadableError as error:
        return [], [_refusal(error, path.name)]
    if not any(layout.header_score(sheet.header) for _member, sheet in sheets):
        return None
    statements, findings = [], []
    for member, sheet in sheets:
        place = _place(path.name, [member, sheet.name] if len(sheets) > 1 else [])
        if layout.header_score(sheet.header):
            try:
                statement, found = layout.read(sheet, place, decimal)
            except UnreadableError as error:
                statement, found = None, [_refusal(error, place)]
            statements += [statement] if statement else []
            findings += found
        elif sheet.is_hidden or any(sheet.header):
            message = english("This sheet is hidden or is no statement, and is not read.")
            findings.append(Finding("unused_file", Severity.INFO, message, file=place))
    return statements, findings


def _place(file: str, parts: Sequence[str]) -> str:
    return file + "".join(f" [{part}]" for part in parts if part)


def _refusal(error: UnreadableError, place: str) -> Finding:
    return Finding("unreadable", Severity.ERROR, str(error), "", place, error.row_number)
