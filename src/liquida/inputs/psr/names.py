"""Finds what a column of a PSR file stands for, though PSR cuts its name short."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from liquida.inputs.names import fold
from liquida.language import N_, english

NAME_LENGTH = 12
_CALLED = {
    "unit": N_('the unit "{name}"'),
    "meter": N_('the meter "{name}"'),
    "network": N_('the network "{name}"'),
    "plant": N_('the plant "{name}"'),
}


@dataclass(frozen=True)
class Named:
    """Something in the registry."""

    kind: str
    identifier: str
    aliases: tuple[str, ...] = ()

    def __str__(self) -> str:
        return english(_CALLED[self.kind], name=self.identifier)


def cut(name: str) -> str:
    return name[:NAME_LENGTH].rstrip()


def match_names(
    headers: Collection[str], known: Sequence[Named], renamed: Collection[str] = ()
) -> dict[str, list[Named]]:
    """All that each header may mean. Those that a source `renamed` are whole names.

    >>> known = [Named("unit", "Guaracachi 1"), Named("unit", "Guaracachi 10", ("GCH10",))]
    >>> [each.identifier for each in match_names(["GUARACACHI 1"], known)["GUARACACHI 1"]]
    ['Guaracachi 1', 'Guaracachi 10']
    >>> [len(found) for found in match_names(["GUARACACHI 1", "GCH10"], known).values()]
    [1, 1]
    """
    matches: dict[str, list[Named]] = {header: [] for header in headers}
    # Case and accents count first, and are ignored only for what is then left over.
    for spelling in (str, fold):
        identifiers = _index(known, spelling, lambda each: [each.identifier])
        aliases = _index(known, spelling, lambda each: each.aliases)
        stumps = _index(known, spelling, lambda e: [cut(n) for n in (e.identifier, *e.aliases)])
        left = {header: spelling(header) for header, found in matches.items() if not found}
        whole = {h: [*identifiers.get(key, ()), *aliases.get(key, ())] for h, key in left.items()}
        # What has a column under its whole name is not also behind another's cut one.
        taken = {each for found in (*whole.values(), *matches.values()) for each in found}
        for header, key in left.items():
            is_whole = key in aliases or (header in renamed and key in identifiers)
            longer = [] if is_whole else [e for e in stumps.get(key, ()) if e not in taken]
            matches[header] = list(dict.fromkeys([*whole[header], *longer]))
    return matches


def _index(
    known: Sequence[Named],
    spelling: Callable[[str], str],
    names_of: Callable[[Named], Sequence[str]],
) -> dict[str, list[Named]]:
    index: dict[str, list[Named]] = {}
    for each in known:
        for name in names_of(each):
            index.setdefault(spelling(name), []).append(each)
    return index
