"""Finds the agent or the concept that a user's text means."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from liquida.errors import UsageError
from liquida.inputs.names import fold
from liquida.language import english


class Names:
    """Identifiers by any of their spellings, whatever the case and accents, where only one fits."""

    def __init__(self, spellings: Iterable[tuple[str, str]]) -> None:
        self._known: set[str] = set()
        self._folded: dict[str, set[str]] = defaultdict(set)
        for spelling, known in spellings:
            self._known.add(known)
            self._folded[fold(spelling)].add(known)

    def find(self, text: str) -> str | None:
        fitting = {text} if text in self._known else self._folded.get(fold(text), set())
        return next(iter(fitting)) if len(fitting) == 1 else None

    def absent(self, text: str) -> str:
        """Says that the settlement has no such name, and suggests the nearest."""
        message = english('The settlement has no line of "{agent}".', agent=text)
        if nearest := get_close_matches(fold(text), self._folded, n=1):
            message += " " + english("Did you mean {name}?", name=min(self._folded[nearest[0]]))
        return message


def agent_named(text: str, agents: Collection[str]) -> str:
    names = Names((agent, agent) for agent in agents)
    if found := names.find(text):
        return found
    raise UsageError(names.absent(text))
