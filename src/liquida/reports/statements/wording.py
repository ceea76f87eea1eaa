"""Formats a statement's texts, numbers and dates for one language and country."""

from datetime import date, datetime

from babel import Locale
from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from liquida.language import Language
from liquida.reports.statements.model import Cell, Number
from liquida.rulebook.concepts import Words


class Wording:
    """
    >>> [Wording("es", country).number(-1234.5, 2) for country in ("es_BO", "es_PA")]
    ['-1.234,50', '-1,234.50']
    """

    def __init__(self, language: Language, spanish: str) -> None:
        self.language, self.spanish = language, spanish
        self._locale = Locale.parse(spanish if language == "es" else "en")
        marks = get_group_symbol(self._locale), get_decimal_symbol(self._locale)
        self._marks = str.maketrans(dict(zip(",.", marks, strict=True)))

    def __call__(self, cell: Cell, decimals: int | None = None) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        if isinstance(cell, Words):
            return cell[self.language]
        if isinstance(cell, date):
            return self.day(cell) + (f" {cell:%H:%M}" if isinstance(cell, datetime) else "")
        return self.number(cell, decimals or 0)

    def number(self, value: Number, decimals: int) -> str:
        return f"{value:z,.{decimals}f}".translate(self._marks)

    def day(self, day: date, pattern: str = "d MMM y") -> str:
        return format_date(day, pattern, self._locale)
