"""The page of corrections, from the editions that the rulebooks declare."""

from docs.generate.markdown import grid
from liquida.rulebook.definition import load_rulebook, rulebook_names

_OPENING = """# Corrections

What each [edition of the rules](../guide/editions.md) after the first corrects.
"""


def page() -> str:
    rows = (
        (f"`{rules}`", str(edition), correction)
        for rules in rulebook_names()
        for edition, correction in load_rulebook(rules).corrections.items()
    )
    return "\n".join([_OPENING, grid(("Rules", "Edition", "Corrects"), rows)])
