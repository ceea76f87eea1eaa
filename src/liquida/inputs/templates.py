"""An empty market, written from the declarations of its tables and settings."""

import json
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from pydantic import BaseModel

from liquida.inputs.automation import Sensor, Webhook, schedules_section
from liquida.inputs.market_file import PROGRAMME_FILE
from liquida.language import N_, _, current
from liquida.rulebook.definition import Rulebook, Schedule
from liquida.rulebook.settings import Settings
from liquida.rulebook.tables import PROGRAMME_FOLDER, Bounds, Column, Shape, Table, Type
from liquida.wording import either

_FORMS = {
    Type.DAY: N_("a day like 2025-01-31"),
    Type.TIME: N_("a local time like 2025-01-31 18:15"),
}
_PROGRAMME_TEMPLATE = Path(PROGRAMME_FOLDER, "_template")
# Excel would split a comment at a separator, or quote it and so hide its leading #.
_WITHOUT_SEPARATORS = str.maketrans({",": None, ";": " -", '"': "'", "\t": " "})


def write_templates(
    folder: Path,
    *,
    rules: str,
    tables: Sequence[Table],
    settings: type[Settings],
    schedules: Mapping[str, Schedule],
    programmes: Rulebook | None = None,
    chosen: Mapping[str, object] | None = None,
) -> None:
    """Write market.toml and, for each table, a CSV that explains itself and has no rows.

    The explanations are in the reader's language, which the market then keeps. The `chosen`
    settings are set, and the others only shown.
    """
    sections: dict[str, type[BaseModel]] = {
        "settings": settings,
        "schedules": schedules_section(schedules),
        "sensor": Sensor,
        "webhook": Webhook,
    }
    _write(
        folder / "market.toml", _market_toml(folder.resolve().name, rules, sections, chosen or {})
    )
    for table in tables:
        _write(folder / template_path(table), _template(table))
    if programmes and programmes.stages:
        _write(folder / _PROGRAMME_TEMPLATE / PROGRAMME_FILE, _programme_toml(programmes))
        for table in programmes.programme_tables:
            _write(folder / _PROGRAMME_TEMPLATE / f"{table.name}.csv", _template(table))


def template_path(table: Table) -> Path:
    """A series grows by a file a month, so it gets a folder."""
    if table.shape is Shape.SERIES:
        return Path(table.folder, table.name, "template.csv")
    return Path(table.folder, f"{table.name}.csv")


def _write(path: Path, lines: Iterator[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    text = "".join(f"{line}\n" for line in lines)
    # Without a byte order mark, Excel reads a CSV's accents in the system's code page.
    encoding = "utf-8-sig" if path.suffix == ".csv" and current() != "en" else "utf-8"
    path.write_text(text, encoding=encoding, errors="replace", newline="\n")


def _market_toml(
    name: str, rules: str, sections: Mapping[str, type[BaseModel]], chosen: Mapping[str, object]
) -> Iterator[str]:
    yield f"name = {_toml(name)}"
    yield f"rules = {_toml(rules)}"
    if current() != "en":
        yield f"language = {_toml(current())}"
    yield ""
    yield from _comment(
        _("Each setting shows its default. To change one, remove the # before its name.")
    )
    for section, model in sections.items():
        yield ""
        yield f"[{section}]"
        for setting, field in model.model_fields.items():
            default = field.get_default(call_default_factory=True)
            yield ""
            yield from _comment(_(field.description or ""))
            shown = f"# {setting} = {'' if default is None else _toml(default)}".rstrip()
            yield f"{setting} = {_toml(chosen[setting])}" if setting in chosen else shown


def _programme_toml(rulebook: Rulebook) -> Iterator[str]:
    yield from _comment(
        _(
            "To price a programme, copy this folder beside itself under the programme's name, "
            "fill it in, and run `liquida programme MARKET NAME`. A name that starts with _ is "
            "not read."
        )
    )
    yield ""
    yield from _comment(_("One of: {choices}.", choices=", ".join(s.name for s in rulebook.stages)))
    yield f"stage = {_toml(rulebook.stages[0].name)}"
    yield ""
    yield from _comment(
        _("Results of SDDP or NCP can stand in for the tables. Delete those, and add:")
    )
    yield "# [[sources]]"
    yield '# table = "programme_generation"'
    yield '# files = "ger*.csv"'
    yield '# layout = "psr-graf"'


def _toml(value: object) -> str:
    """JSON and TOML agree on text, numbers, booleans and lists of them."""
    return json.dumps(value, ensure_ascii=False, default=str)


def _template(table: Table) -> Iterator[str]:
    need = _("Required table.") if table.required else _("Optional table.")
    notes = [f"{table.name}: {_(table.description)} {need}"]
    if table.shape is Shape.SERIES:
        notes.append(_("Every file in this folder is read. One a month works well."))
    notes.append(_("These lines may stay. Write your rows below the header."))
    notes += [describe(column, table) for column in table.columns]
    for note in notes:
        yield from _comment(note.translate(_WITHOUT_SEPARATORS))
    yield ",".join(column.name for column in template_columns(table))


def template_columns(table: Table) -> list[Column]:
    return [column for column in table.columns if column.name not in table.measures[1:]]


def describe(column: Column, table: Table) -> str:
    facts = [_(column.description)]
    if column.choices:
        facts.append(_("One of: {choices}.", choices=" / ".join(column.choices)))
    if column.references:
        facts.append(_("As written in {table}.", table=column.references))
    if column.per_unit:
        units = either(list(column.per_unit))
        facts.append(_("Or head the column {units:t} to use that unit.", units=units))
    if limits := _limits(column):
        facts.append(limits)
    if column.default is not None:
        facts.append(_("Default: {value}.", value=cell_text(column.default)))
    form = _(_FORMS.get(column.type, column.type.value))
    return f"{column.name} ({_need(column, table)} - {form}): {' '.join(facts)}"


def _need(column: Column, table: Table) -> str:
    is_measure = column.name in table.measures
    if is_measure and (others := [name for name in table.measures if name != column.name]):
        return _("required unless the file has {columns:t}", columns=either(others))
    return _("required") if column.required or is_measure else _("optional")


def _limits(column: Column) -> str:
    bounds = column.bounds or Bounds()
    named = {
        N_("at least {limit}"): bounds.at_least,
        N_("above {limit}"): bounds.above,
        N_("at most {limit}"): bounds.at_most,
    }
    # The point stays in every language, as a comment cannot hold a comma.
    limits = [_(words, limit=f"{value:g}") for words, value in named.items() if value is not None]
    if len(limits) > 1:
        return _("Must be {lowest} and {highest}.", lowest=limits[0], highest=limits[-1])
    return _("Must be {limit}.", limit=limits[0]) if limits else ""


def cell_text(value: float | bool | str) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return str(value)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent="#     ")
