"""Finds the English that is left in a finding when it is told in Spanish."""

import re
from functools import cache

from liquida.language import retold, speaking
from liquida.rulebook.definition import load_rulebook, rulebook_names
from translation import catalogue


def _words(text):
    """Not what is quoted, a field or a name with an underscore, nor capitals such as MWh."""
    return {
        word.lower()
        for word in re.findall(r"\w+", re.sub(r'"[^"]*"|{[^}]*}|\S+\.csv', " ", text))
        if re.fullmatch(r"[A-Z]?[a-z]+", word)
    }


@cache
def _vocabulary():
    """The catalogue's Spanish, and the names that a user types in English."""
    known = {word for texts in catalogue.read().values() for word in _words(" ".join(texts))}
    for rulebook in map(load_rulebook, rulebook_names()):
        known.update(concept.pool for concept in rulebook.concepts)
        for table in (*rulebook.tables, *rulebook.programme_tables):
            known.add(table.name)
            known.update(word for each in table.columns for word in (each.name, *each.choices))
    return known - {"and", "is", "of", "the", "to", "row", "day", "days"}


def english_left_in(message):
    with speaking("es", "es_BO"):
        return _words(retold(message)) - _vocabulary()


def assert_told(case, finding):
    """The finding says what its case expects, and says all of it in Spanish too."""
    assert case.says in finding.message
    assert not case.is_ours or english_left_in(finding.message) == set(), finding.message
