"""The agent, unit, meter, node or concept that was meant by what was typed."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from liquida.errors import UsageError
from liquida.explain.terms import term
from liquida.inputs.names import fold
from liquida.language import _, current
from liquida.rulebook.concepts import Concept

MAX_NAME_LENGTH = 200
_MOST_SUGGESTED = 5
_MOST_LISTED = 20


def known(noun: str, typed: str, names: Iterable[str], owner: str | None = None) -> str:
    """Whatever its case, accents and separators. With an `owner`, the names are its own alone.

    >>> known("node", "potosi", ["POTOSÍ", "SUCRE"])
    'POTOSÍ'
    """
    spellings = {each: each for each in sorted(set(names))}
    if found := _meant(typed, spellings):
        return found
    raise _unknown(noun, typed, _nearest(typed, spellings), list(spellings), owner)


def known_concept(typed: str, concepts: Iterable[Concept]) -> str:
    """A concept also answers to its label on the statements, in either language."""
    labels = {each.name: each.label for each in sorted(concepts, key=lambda each: each.name)}
    spellings = {name: name for name in labels}
    spellings |= {text: name for name, label in labels.items() for text in (label.en, label.es)}
    if found := _meant(typed, spellings):
        return found
    near: dict[str, str] = {}
    for spelling in _nearest(typed, spellings):
        name = spellings[spelling]
        near.setdefault(name, name if spelling == name else f"{name} ({spelling})")
    listed = [name if current() == "en" else f"{name} ({each.es})" for name, each in labels.items()]
    raise _unknown("concept", typed, list(near.values()), listed)


def _meant(typed: str, spellings: Mapping[str, str]) -> str | None:
    if typed in spellings:
        return spellings[typed]
    wanted = fold(typed[:MAX_NAME_LENGTH])
    same = {name for spelling, name in spellings.items() if wanted and fold(spelling) == wanted}
    return same.pop() if len(same) == 1 else None


def _nearest(typed: str, spellings: Iterable[str]) -> list[str]:
    wanted, folded = fold(typed[:MAX_NAME_LENGTH]), {each: fold(each) for each in spellings}
    close = get_close_matches(wanted, folded.values(), n=_MOST_SUGGESTED)
    near = [each for plain in close for each in folded if folded[each] == plain]
    near += [each for each, plain in folded.items() if wanted and wanted in plain]
    return list(dict.fromkeys(near))


def _unknown(
    noun: str, typed: str, near: list[str], names: list[str], owner: str | None = None
) -> UsageError:
    asked = {"noun": term(noun), "typed": typed[:MAX_NAME_LENGTH]}
    said = [_('There is no {noun} "{typed}".', **asked)]
    if owner is not None:
        only_its_own = _("An answer for an agent shows only what is its own.")
        said = [_('{agent} has no {noun} "{typed}".', agent=owner, **asked), only_its_own]
    listed, more = ", ".join(names[:_MOST_LISTED]), len(names) - _MOST_LISTED
    if near:
        said.append(_("Did you mean {name}?", name=f" {term('or')} ".join(near[:_MOST_SUGGESTED])))
    elif more > 0:
        said.append(_("Choose from {names} and {more} more.", names=listed, more=more))
    elif names:
        said.append(_("Choose from {names}.", names=listed))
    return UsageError(" ".join(said))
