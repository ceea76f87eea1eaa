"""A statement, whatever its language and its format. It holds only what its reader may see."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from liquida.language import Language
from liquida.rulebook.concepts import Words

# A plain string is users' text or a symbol, and is never translated.
Text = str | Words
Number = Decimal | float | int
Cell = Text | Number | date | None

# bars: a row's numbers, stacked. dots: its one number, on a scale that need not start at zero.
# heat: a row for each day and a column for each hour.
Picture = Literal["bars", "dots", "heat"]


@dataclass(frozen=True)
class Heading:
    """Over a column of numbers, if it has `decimals`."""

    label: Text
    unit: Text = ""
    decimals: int | None = None


@dataclass(frozen=True)
class Table:
    """Rows under headings. With a `picture`, the page draws them and the workbook does both.

    `tab` names its sheet. `total` has a cell for each heading, or is empty. One that `is_long`
    may have a million rows, each with the same kinds of cells.
    """

    title: Words
    tab: Words
    headings: tuple[Heading, ...]
    rows: tuple[tuple[Cell, ...], ...]
    total: tuple[Cell, ...] = ()
    note: Words | None = None
    picture: Picture | None = None
    is_on_page: bool = True
    is_long: bool = False


@dataclass(frozen=True)
class Section:
    title: Words
    tables: tuple[Table, ...]
    remarks: tuple[Words, ...] = ()

    @property
    def is_on_page(self) -> bool:
        return bool(self.remarks) or any(table.is_on_page for table in self.tables)


@dataclass(frozen=True)
class Figure:
    label: Words
    amount_usd: Decimal


@dataclass(frozen=True)
class Statement:
    """`spanish` is the locale whose numbers and dates its Spanish uses, such as es_BO.

    `standing` says whether it is a draft, issued or replaced. It `is_binding` only while issued.
    """

    market: str
    title: Text
    reader: Words
    settlement: Words
    standing: Words
    is_binding: bool
    figures: tuple[Figure, ...]
    sections: tuple[Section, ...]
    facts: tuple[tuple[Words, Cell], ...]
    spanish: str


def said(text: Text, language: Language) -> str:
    return text if isinstance(text, str) else text[language]


def filled(words: Words, **values: Text) -> Words:
    """
    >>> filled(Words("Toll of {name}", "Peaje de {name}"), name="{ISA}").es
    'Peaje de {ISA}'
    """
    return Words(
        words.en.format(**{key: said(value, "en") for key, value in values.items()}),
        words.es.format(**{key: said(value, "es") for key, value in values.items()}),
    )
