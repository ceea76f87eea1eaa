"""The reader's language, and the gettext catalogue that has the Spanish of every message.

What is shown at once is worded with `_`. Findings, errors and progress are worded with `english`:
they are stored and hashed, and a revision must not depend on who ran it. `retold` translates
them when they are shown, by finding the template that they were made from.

A template's fields are users' text, and are never translated. One that is written `{cause:t}`
holds a phrase of Liquida's own, and is.
"""

import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property
from string import Formatter
from typing import Any, Literal, get_args

from liquida.folders import SPANISH_CATALOGUE

Language = Literal["en", "es"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
VARIABLE = "LIQUIDA_LANG"

_OWN_PHRASE = "t"
_NUMBER_SPEC = re.compile(r"d|.*[,efg%]")
_NUMBER = r" *[-+]?(?:\d(?:[\d,]*\d)?(?:\.\d+)?(?:e[-+]?\d+)?|inf|nan)%?"
_BETWEEN_SENTENCES = re.compile(r"((?<=[.?!]) +|\n+ *|: )")
_MAX_RETOLD_CHARACTERS = 4000
_FEWEST_LETTERS_OF_A_SENTENCE = 6

_reader: ContextVar[tuple[Language, str]] = ContextVar("reader", default=("en", "en"))


@contextmanager
def speaking(language: Language, spanish: str | None = None) -> Iterator[None]:
    """`spanish` is the locale whose decimal marks Spanish uses, such as es_BO."""
    token = _reader.set((language, spanish or _reader.get()[1]))
    try:
        yield
    finally:
        _reader.reset(token)


def preferred(otherwise: Language) -> Language:
    """The language that LIQUIDA_LANG names, as `es` or as a locale such as `es_BO`."""
    if not (name := os.environ.get(VARIABLE, "").strip()):
        return otherwise
    if named := [each for each in LANGUAGES if re.match(rf"{each}(?![a-z])", name.lower())]:
        return named[0]
    raise ValueError(f'{VARIABLE} is "{name}". Set it to {" or ".join(LANGUAGES)}.')


def current() -> Language:
    return _reader.get()[0]


def N_(message: str) -> str:  # noqa: N802 - gettext's own name for it
    """Mark a constant for the catalogue. It is translated where it is shown."""
    return message


EMPTY = N_("(empty)")
"""What any field of a message shows in place of a missing value."""


def _(template: str, /, **values: object) -> str:
    """A message in the reader's language.

    >>> with speaking("es", "es_BO"):
    ...     _("At stake: about {usd:,.0f} US$.", usd=1234)
    'En juego: unos 1.234 US$.'
    """
    if current() == "en":
        return english(template, **values)
    spanish = _spanish().get(template, template)
    return _InSpanish().vformat(spanish, (), values) if values else spanish


def _n(singular: str, plural: str, count: int, /, **values: object) -> str:
    return _(singular if count == 1 else plural, count=count, **values)


def english(template: str, /, **values: object) -> str:
    """A message that is stored or passed on before anyone reads it."""
    return _InEnglish().vformat(template, (), values) if values else template


def english_n(singular: str, plural: str, count: int, /, **values: object) -> str:
    return english(singular if count == 1 else plural, count=count, **values)


def with_marks(number: str) -> str:
    """A number that was formatted as Python does, with the reader's decimal and group marks."""
    language, locale = _reader.get()
    return number if language == "en" else number.translate(_marks(locale))


def retold(text: str) -> str:
    """An English message in the reader's language. A sentence that is not ours stays as it is.

    >>> with speaking("es", "es_BO"):
    ...     retold("row 7: Say why. At stake: about 1,234 US$.")
    'fila 7: Say why. En juego: unos 1.234 US$.'
    """
    if current() == "en" or len(text) > _MAX_RETOLD_CHARACTERS:
        return text
    return _spanish().get(text) or _retelling(text, _templates())[1]


def _retelling(text: str, templates: Sequence["_Template"]) -> tuple[int, str]:
    """The reading in which templates account for the most characters, and how many those are."""
    candidates = [each for each in templates if each.may_be_in(text)]
    pieces = _BETWEEN_SENTENCES.split(text)
    retell_phrase = cache(lambda phrase: _retelling(phrase, candidates))

    @cache
    def best_from(start: int) -> tuple[int, str]:
        if start >= len(pieces):
            return 0, ""
        options = []
        for end in range(start + 1, len(pieces) + 1, 2):
            span = "".join(pieces[start:end])
            readings = [(0, span)] if end == start + 1 else []
            for template in candidates:
                if match := template.match(span, is_whole_text=span == text):
                    readings.append(template.fill(match, retell_phrase))
            later_score, later = best_from(end + 1)
            rest = "".join(pieces[end : end + 1]) + later
            options += [(score + later_score, told + rest) for score, told in readings]
        return max(options, key=lambda option: option[0])

    return best_from(0)


class _InEnglish(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return format(value, "" if format_spec == _OWN_PHRASE else format_spec)


class _InSpanish(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == _OWN_PHRASE:
            return retold(str(value))
        text = format(value, format_spec)
        return with_marks(text) if _NUMBER_SPEC.fullmatch(format_spec) else text


@dataclass(frozen=True)
class _Template:
    """Recognises the messages that were made from one English template."""

    english: str
    spanish: str

    @cached_property
    def _parts(self) -> list[tuple[str, str | None, str | None, str | None]]:
        return list(Formatter().parse(self.english))

    @cached_property
    def _specs(self) -> list[tuple[str, str]]:
        return [(name, spec or "") for _text, name, spec, _how in self._parts if name is not None]

    @cached_property
    def weight(self) -> int:
        return sum(len(part[0]) for part in self._parts)

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        pattern = ""
        for literal, name, spec, _how in self._parts:
            pattern += re.escape(literal)
            if name is not None:
                is_number = _NUMBER_SPEC.fullmatch(spec or "")
                pattern += f"({_NUMBER}|{re.escape(EMPTY)})" if is_number else "(.*?)"
        return re.compile(pattern, re.DOTALL)

    @cached_property
    def _longest_literal(self) -> str:
        return max((part[0] for part in self._parts), key=len)

    def may_be_in(self, text: str) -> bool:
        return (
            self._longest_literal in text
            and self.weight > 0
            and all(part[0] in text for part in self._parts)
        )

    def match(self, span: str, *, is_whole_text: bool) -> re.Match[str] | None:
        # A phrase as short as "{first} to {last}" is found in many a sentence that it did not make.
        is_phrase = self.weight < _FEWEST_LETTERS_OF_A_SENTENCE and bool(self._specs)
        if is_phrase and span.endswith((".", "?")) and not self.english.endswith((".", "?")):
            return None
        opens_with_any_text = not self._parts[0][0] and not self._parts[0][2]
        if is_phrase and opens_with_any_text and not is_whole_text:
            return None
        return self._pattern.fullmatch(span)

    def fill(
        self, match: re.Match[str], retell_phrase: Callable[[str], tuple[int, str]]
    ) -> tuple[int, str]:
        """The Spanish, and how many characters it accounts for, with those of its phrases."""
        found = dict(zip(self._specs, match.groups(), strict=True))
        by_name = {name: value for (name, _spec), value in found.items()}
        score, text = self.weight, ""
        for literal, name, spec, _how in Formatter().parse(self.spanish):
            value = "" if name is None else found.get((name, spec or ""), by_name[name])
            if spec == _OWN_PHRASE or value == EMPTY:
                phrase_score, value = retell_phrase(value)
                score += phrase_score
            text += literal + (with_marks(value) if _NUMBER_SPEC.fullmatch(spec or "") else value)
        return score, text


@cache
def _spanish() -> Mapping[str, str]:
    """Spanish and English use the plural for the same counts, so each form is a plain entry."""
    from babel.messages.pofile import read_po  # Slow to import, and English needs none of it.

    with SPANISH_CATALOGUE.open("rb") as file:
        catalogue = read_po(file)
    entries: dict[str, str] = {}
    for message in catalogue:
        if isinstance(message.id, str):
            entries[message.id] = str(message.string)
        else:
            entries.update(zip(message.id, message.string or (), strict=False))
    return {source: text for source, text in entries.items() if source and text}


@cache
def _templates() -> list[_Template]:
    return [_Template(source, text) for source, text in _spanish().items() if _is_template(source)]


def _is_template(text: str) -> bool:
    """A constant that is never filled may have a stray brace."""
    try:
        return bool(list(Formatter().parse(text)))
    except ValueError:
        return False


@cache
def _marks(locale: str) -> dict[int, int]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return str.maketrans(",.", get_group_symbol(locale) + get_decimal_symbol(locale))
