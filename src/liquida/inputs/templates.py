"""An empty market, written from the declarations of its tables and settings."""

import json
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from pydantic import BaseModel

from liquida.inputs.automation import Sensor, Webhook, schedules_section
from liquida.inputs.market_file import PROGRAMME_FILE
from liquida.rulebook.definition import Rulebook, Schedule
from liquida.rulebook.settings import Settings
from liquida.rulebook.tables import PROGRAMME_FOLDER, Column, Shape, Table, Type

_FORMS = {
    Type.DAY: "a day like 2025-01-31",
    Type.TIME: "a local time like 2025-01-31 18:15",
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
) -> None:
    """Write market.toml and, for each table, a CSV that explains itself and has no rows."""
    sections: dict[str, type[BaseModel]] = {
        "settings": settings,
        "schedules": schedules_section(schedules),
        "sensor": Sensor,
        "webhook": Webhook,
    }
    _write(folder / "market.toml", _market_toml(folder.resolve().name, rules, sections))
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
    path.write_text(text, encoding="utf-8", errors="replace", newline="\n")


def _market_toml(name: str, rules: str, sections: Mapping[str, type[BaseModel]]) -> Iterator[str]:
    yield f"name = {_toml(name)}"
    yield f"rules = {_toml(rules)}"
    yield ""
    yield "# Each setting shows its default. To change one, remove the # before its name."
    for section, model in sections.items():
        yield ""
        yield f"[{section}]"
        for setting, field in model.model_fields.items():
            default = field.get_default(call_default_factory=True)
            yield ""
            yield from _comment(field.description or "")
            yield f"# {setting} = {'' if default is None else _toml(default)}".rstrip()


def _programme_toml(rulebook: Rulebook) -> Iterator[str]:
    yield from _comment(
        "To price a programme, copy this folder beside itself under the programme's name, fill it "
        "in, and run `liquida programme MARKET NAME`. A name that starts with _ is not read."
    )
    yield ""
    yield from _comment(f"One of: {', '.join(stage.name for stage in rulebook.stages)}.")
    yield f"stage = {_toml(rulebook.stages[0].name)}"
    yield ""
    yield from _comment(
        "Results of SDDP or NCP can stand in for the tables. Delete those, and add:"
    )
    yield "# [[sources]]"
    yield '# table = "programme_generation"'
    yield '# files = "ger*.csv"'
    yield '# layout = "psr-graf"'


def _toml(value: object) -> str:
    """JSON and TOML agree on text, numbers, booleans and lists of them."""
    return json.dumps(value, ensure_ascii=False, default=str)


def _template(table: Table) -> Iterator[str]:
    need = "Required" if table.required else "Optional"
    notes = [f"{table.name}: {table.description} {need} table."]
    if table.shape is Shape.SERIES:
        notes.append("Every file in this folder is read. One a month works well.")
    notes.append("These lines may stay. Write your rows below the header.")
    notes += [describe(column, table) for column in table.columns]
    for note in notes:
        yield from _comment(note.translate(_WITHOUT_SEPARATORS))
    yield ",".join(column.name for column in template_columns(table))


def template_columns(table: Table) -> list[Column]:
    return [column for column in table.columns if column.name not in table.measures[1:]]


def describe(column: Column, table: Table) -> str:
    facts = [column.description]
    if column.choices:
        facts.append(f"One of: {' / '.join(column.choices)}.")
    if column.references:
        facts.append(f"As written in {column.references}.")
    if column.per_unit:
        facts.append(f"Or head the column {' or '.join(column.per_unit)} to use that unit.")
    if limits := _limits(column):
        facts.append(f"Must be {limits}.")
    if column.default is not None:
        facts.append(f"Default: {_cell(column.default)}.")
    form = _FORMS.get(column.type, column.type.value)
    return f"{column.name} ({_need(column, table)} - {form}): {' '.join(facts)}"


def _need(column: Column, table: Table) -> str:
    if column.name in table.measures:
        others = [name for name in table.measures if name != column.name]
        return f"required unless the file has {' or '.join(others)}" if others else "required"
    return "required" if column.required else "optional"


def _limits(column: Column) -> str:
    if not (bounds := column.bounds):
        return ""
    limits = {"at least": bounds.at_least, "above": bounds.above, "at most": bounds.at_most}
    return " and ".join(f"{word} {value:g}" for word, value in limits.items() if value is not None)


def _cell(value: float | bool | str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent="#     ")
