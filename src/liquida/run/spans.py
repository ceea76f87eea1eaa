"""Judges a period whose settings change from one month to another."""

from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import Any

from liquida.findings import Finding
from liquida.rulebook.settings import DATED


def findings_by_span(
    parameters: Mapping[str, Any], judge: Callable[[Mapping[str, Any]], list[Finding]]
) -> Iterator[Finding]:
    """Each month is judged by its own settings, and what concerns no month by the first's."""
    in_force = dict(parameters)
    dated = in_force.pop(DATED, {})
    starts = ["", *(day[:7] for day in dated), "9999-99"]
    for (start, end), changes in zip(pairwise(starts), [{}, *dated.values()], strict=True):
        in_force |= changes
        yield from (each for each in judge(in_force) if start <= (each.month or "") < end)
