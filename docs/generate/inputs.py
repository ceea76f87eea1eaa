"""The page of inputs, from the tables and settings that the rulebooks declare."""

import json
from collections.abc import Mapping, Sequence

from docs.generate.markdown import codes, grid
from liquida.inputs.automation import Sensor, Webhook, schedules_section
from liquida.rulebook.definition import Rulebook, load_rulebook, rulebook_names
from liquida.rulebook.tables import Bounds, Column, Table

_OPENING = """# Inputs

A market is a folder with a `market.toml` and tables. [Files](files.md) says how tables are found
and read, and [Data quality](../guide/quality.md) how they are checked.

```toml
name = "Sistema Interconectado Nacional"
rules = "bolivia"

[settings]
system_reserve = 0.10
```

- The `programme_` tables are each [programme](../markets/bolivia-programmes.md)'s own,
  in `programmes/NAME/`. Its `programme.toml` has a `stage` and any `[[sources]]`.
- A column in **bold** must be present and filled. A series also needs one of its value columns.
- Identifiers are text: `007` is not `7`. Shares are fractions; only `_pct` columns run to 100.
- Times are on the market's clock unless they carry an offset. An interval is named by its end.
- Names under *Also* are accepted as headers too, whatever their case, accents and spacing.
"""


def page() -> str:
    rulebooks = [load_rulebook(name) for name in rulebook_names()]
    rules = ((f"`{book.name}`", f"{book.interval_minutes} minutes") for book in rulebooks)
    parts = [_OPENING, grid(("`rules`", "Interval"), rules), *_settings(rulebooks)]
    parts += _automation(rulebooks)
    tables: dict[str, dict[str, Table]] = {}
    for book in rulebooks:
        for table in (*book.tables, *book.programme_tables):
            tables.setdefault(table.name, {})[book.name] = table
        # A shadow market has some tables of its own, and further columns in others.
        for table in (each for variant in book.variants[1:] for each in variant.tables):
            usual = tables.setdefault(table.name, {}).get(book.name, table)
            more = table.own_columns[len(usual.own_columns) :]
            tables[table.name][book.name] = usual.extended(*more)
    index = (
        (f"[`{name}`](#{name})", ", ".join(forms), next(iter(forms.values())).description)
        for name, forms in tables.items()
    )
    parts += ["## Tables\n", grid(("Table", "Rules", "Holds"), index)]
    for forms in tables.values():
        parts += _table(forms)
    return "\n".join(parts)


def _settings(rulebooks: Sequence[Rulebook]) -> list[str]:
    users: dict[tuple[str, str, str], list[str]] = {}
    for book in rulebooks:
        for name, field in book.settings.model_fields.items():
            default = _default(field.default)
            users.setdefault((name, default, field.description or ""), []).append(book.name)
    rows = (
        (f"`{name}`", ", ".join(books), default, meaning)
        for (name, default, meaning), books in sorted(users.items())
    )
    dated = "Date a new value under [`[settings.from.DAY]`](../guide/editions.md).\n"
    return ["## Settings\n", dated, grid(("Setting", "Rules", "Default", "Meaning"), rows)]


def _automation(rulebooks: Sequence[Rulebook]) -> list[str]:
    sections = [("schedules", book.name, schedules_section(book.schedules)) for book in rulebooks]
    sections += [("sensor", "all", Sensor), ("webhook", "all", Webhook)]
    rows = (
        (f"`[{section}]`", f"`{name}`", rules, _default(field.default), field.description or "")
        for section, rules, model in sections
        for name, field in model.model_fields.items()
    )
    header = ("Section", "Setting", "Rules", "Default", "Meaning")
    return [
        "## Automation\n",
        "See [Running unattended](../guide/operations.md).\n",
        grid(header, rows),
    ]


def _default(value: object) -> str:
    return "none" if value is None else f"`{_toml(value)}`"


def _table(forms: Mapping[str, Table]) -> list[str]:
    """One table, with the columns that any of the rulebooks gives it."""
    table = next(iter(forms.values()))
    needed_by = [rules for rules, form in forms.items() if form.required]
    facts = [
        table.description,
        f"Required by {', '.join(needed_by)}." if needed_by else "Optional.",
        f"Key: {codes(table.key)}.",
        f"{table.shape.name.capitalize()}: {table.shape.value}.",
        f"Values come as {codes(table.units)}." if table.measures else "",
        f"Also named {codes(table.synonyms)}." if table.synonyms else "",
    ]
    users: dict[tuple[str, ...], list[str]] = {}
    for rules, form in forms.items():
        for column in form.columns:
            users.setdefault(_column(column), []).append(rules)
    rows = (
        (name + (f" ({', '.join(books)})" if len(books) < len(forms) else ""), *rest)
        for (name, *rest), books in users.items()
    )
    header = ("Column", "Type", "Default", "Meaning", "Also")
    return [f"### {table.name}\n", " ".join(filter(None, facts)) + "\n", grid(header, rows)]


def _column(column: Column) -> tuple[str, ...]:
    choices = (
        f"`{choice}`" + (f" ({', '.join(others)})" if others else "")
        for choice, others in column.choices.items()
    )
    meaning = [
        column.description,
        f"One of {', '.join(choices)}." if column.choices else "",
        f"Listed in [`{column.references}`](#{column.references})." if column.references else "",
        *(f"Under `{unit}` it is divided by {n:g}." for unit, n in column.per_unit.items()),
    ]
    return (
        f"**`{column.name}`**" if column.required else f"`{column.name}`",
        column.type.value + _bounds(column.bounds or Bounds()),
        "" if column.default is None else f"`{_toml(column.default)}`",
        " ".join(filter(None, meaning)),
        codes(column.synonyms),
    )


def _bounds(bounds: Bounds) -> str:
    ends = {"≥": bounds.at_least, ">": bounds.above, "≤": bounds.at_most}
    return "".join(f", {sign} {end:g}" for sign, end in ends.items() if end is not None)


def _toml(value: object) -> str:
    return json.dumps(value, default=str)
