"""The page of checks, from the suites' YAML and the gates that run them."""

from collections.abc import Iterator

from docs.generate.markdown import codes, grid
from liquida.expectations.suite import Meta, load_suites
from liquida.expectations.waivers import UNWAIVABLE
from liquida.findings import Severity
from liquida.rulebook.definition import load_rulebook, rulebook_names

_OPENING = """# Checks

Every expectation of every gate. [Data quality](../guide/quality.md) explains severities and
waivers. A name such as `loss_range` is a [setting](inputs.md#settings). Studies and programmes take
the severities of a preliminary settlement.

## Gates

Each calculation runs these gates, in this order. `liquida check` stops after the first.
"""


def page() -> str:
    gates = []
    folders: set[str] = set()
    for book in (each for name in rulebook_names() for each in load_rulebook(name).variants):
        rules = book.name + ", shadow" * (book.calculations == book.shadow_calculations)
        kinds: dict[tuple[tuple[str, tuple[str, ...]], ...], list[str]] = {}
        for calculation in book.calculations:
            its_gates = tuple((gate.name, gate.suites) for gate in calculation.gates)
            kinds.setdefault(its_gates, []).append(calculation.kind)
        for its_gates, names in kinds.items():
            for gate, suites in its_gates:
                homes = {each: "/".join(each.split("/")[:2]) for each in suites}
                links = ", ".join(f"[{each}](#{homes[each].replace('/', '')})" for each in suites)
                gates.append((rules, codes(names), f"`{gate}`", links))
                folders.update(homes.values())
    parts = [_OPENING, grid(("Rules", "Kinds", "Gate", "Suites"), gates)]
    for folder in sorted(folders, key=lambda name: (not name.startswith("shared/"), name)):
        header = ("Check", "Expects", "Severity", "Waivable", "Judges")
        parts += [f"## {folder}\n", grid(header, _rows(folder))]
    return "\n".join(parts)


def _rows(folder: str) -> Iterator[tuple[str, ...]]:
    for suite in load_suites([folder]):
        judged = " ".join(suite.description.split())
        for each in suite.expectations:
            expects = " ".join(each.description.split())
            meta = each.meta
            yield f"`{meta.check}`", expects, meta.severities, _waivable(meta), judged
            judged = "The same"


def _waivable(meta: Meta) -> str:
    """Only an error needs a waiver."""
    if Severity.ERROR not in meta.severities:
        return ""
    return "yes" if meta.waivable and meta.check not in UNWAIVABLE else "no"
