"""The data dictionary, from the views that the rulebooks declare."""

from collections.abc import Mapping, Sequence

from docs.generate.markdown import grid
from liquida.rulebook.billing import LEDGER_VIEWS
from liquida.rulebook.definition import Rulebook, load_rulebook, rulebook_names
from liquida.rulebook.fields import STAMP
from liquida.rulebook.shared_views import FINDINGS, RUNS, SETTLEMENTS
from liquida.rulebook.views import DerivedView, Field, View

_HEADER = ("Column", "Type", "Meaning")
_OPENING = """# Data dictionary

The views of [the warehouse](warehouse.md), in the schemas `main` and `history` alike. The same
descriptions are their comments in DuckDB. [Worked queries](../guide/queries.md) shows them in use.

The columns in **bold** tell a revision's rows apart. Every view also has these:
"""

# One view, as each of the rulebooks that publish it declares it.
Forms = Mapping[str, View]


def page() -> str:
    rulebooks = {name: load_rulebook(name) for name in rulebook_names()}
    views: dict[tuple[str, str], dict[str, View]] = {}
    for rules, book in rulebooks.items():
        for view in (SETTLEMENTS, FINDINGS, RUNS, *LEDGER_VIEWS, *book.views):
            views.setdefault((view.name, view.description), {})[rules] = view
    sections: dict[str, list[Forms]] = {"Shared": [], **{r.capitalize(): [] for r in rulebooks}}
    for forms in views.values():
        sections["Shared" if len(forms) > 1 else next(iter(forms)).capitalize()].append(forms)

    stamp = ((f"`{field.name}`", field.sql_type, field.description) for field in STAMP)
    parts = [_OPENING, grid(_HEADER, stamp), grid(("Section", "Views"), _index(sections))]
    for title, own in sections.items():
        parts.append(f"## {title}\n")
        parts += [part for forms in own for part in _view(forms, rulebooks)]
    return "\n".join(parts)


def _index(sections: Mapping[str, Sequence[Forms]]) -> list[tuple[str, str]]:
    """A heading that comes again gets a number in its anchor."""
    rows: list[tuple[str, str]] = []
    seen: list[str] = []
    for title, own in sections.items():
        links = []
        for name in (next(iter(forms.values())).name for forms in own):
            links.append(f"[`{name}`](#{name}{f'-{seen.count(name)}' * (name in seen)})")
            seen.append(name)
        rows.append((title, ", ".join(links)))
    return rows


def _view(forms: Forms, rulebooks: Mapping[str, Rulebook]) -> list[str]:
    view = next(iter(forms.values()))
    kinds = dict.fromkeys(
        f"`{each.of_kind or calculation.kind}`"
        for rules in forms
        for calculation in rulebooks[rules].calculations
        for each in calculation.views
        if each.name == view.name
    )
    facts = [
        view.description,
        f"Rules: {', '.join(forms)}." if len(forms) > 1 else "",
        f"Kinds: {', '.join(kinds)}." if kinds else "",
        "It is not stored, so it follows later revisions." * isinstance(view, DerivedView),
    ]
    users: dict[Field, list[str]] = {}
    for rules, form in forms.items():
        for field in form.fields:
            users.setdefault(field, []).append(rules)
    rows = (
        (
            (
                f"**`{field.name}`**"
                if field in view.fields[: view.key_length]
                else f"`{field.name}`"
            )
            + (f" ({', '.join(books)})" if len(books) < len(forms) else ""),
            field.sql_type,
            field.description,
        )
        for field, books in users.items()
    )
    return [f"### {view.name}\n", " ".join(filter(None, facts)) + "\n", grid(_HEADER, rows)]
