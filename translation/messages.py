"""Finds every message that a user can read: marked in the source, or declared."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import typer
from jinja2.ext import babel_extract
from pydantic import BaseModel

from liquida.cli.app import app
from liquida.cli.language import help_texts
from liquida.expectations.messages import catalogue_templates
from liquida.expectations.suite import SUITES, load_suites
from liquida.inputs.automation import Sensor, Webhook, schedules_section
from liquida.rulebook.definition import load_rulebook, rulebook_names
from liquida.rulebook.tables import Type

ROOT = Path(__file__).parents[1]
SOURCE_FOLDERS = ("assets", "expectations", "orchestration", "src")
MARKS = {"_": 1, "N_": 1, "english": 1, "_n": 2, "english_n": 2}
"""The functions whose first arguments are a message, or its singular and its plural."""


class Found(NamedTuple):
    id: str | tuple[str, ...]
    place: str


def messages() -> Iterator[Found]:
    for path in source_files("*.py"):
        yield from _marked(path)
    for path in source_files("*.html"):
        with path.open("rb") as page:
            for _line, name, found, _notes in babel_extract(page, [*MARKS], [], {"silent": "no"}):
                arguments = found if isinstance(found, tuple) else (found,)
                if forms := [each for each in arguments[: MARKS[name]] if each]:
                    yield Found(forms[0] if len(forms) == 1 else tuple(forms), _place(path))
    for text in help_texts(typer.main.get_command(app)):
        yield Found(text, "src/liquida/cli/commands")
    yield from _of_suites()
    yield from _of_rulebooks()


def source_files(pattern: str) -> list[Path]:
    """`src/liquida` links to the other folders, and their files count once."""
    found = (path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob(pattern))
    return sorted({path.resolve() for path in found})


def called_name(node: ast.AST) -> str:
    return node.func.id if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) else ""


def _marked(path: Path) -> Iterator[Found]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        if not isinstance(node, ast.Call):
            continue
        if (name := called_name(node)) in MARKS:
            forms = [_literal(each) for each in node.args[: MARKS[name]]]
            if all(forms):
                yield Found(forms[0] if len(forms) == 1 else tuple(forms), _place(path))
        elif name == "counted" and (noun := _literal(node.args[1])):
            yield Found(counted_forms(noun), _place(path))


def counted_forms(noun: str) -> tuple[str, str]:
    return f"{{count:,}} {noun}", f"{{count:,}} {noun}s"


def _literal(node: ast.expr) -> str:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _of_suites() -> Iterator[Found]:
    for folder in sorted({path.parent for path in SUITES.rglob("*.yml")}):
        name = folder.relative_to(SUITES).as_posix()
        for suite in load_suites([name]):
            place = f"expectations/suites/{name}/{suite.name}.yml"
            for each in suite.expectations:
                meta = each.meta
                # The finding of a value that could not be measured quotes the description.
                for text in (each.description, *catalogue_templates(meta.message, meta.phrases)):
                    yield Found(text, place)
                for noun in re.findall(r":#([\w ]+)}", f"{meta.message} {meta.phrases}"):
                    yield Found(counted_forms(noun), place)


def _of_rulebooks() -> Iterator[Found]:
    """What `init` writes in its templates, and what a run says that it is doing."""
    for kind in Type:
        yield Found(kind.value, "src/liquida/rulebook/tables.py")
    for rulebook in (each for name in rulebook_names() for each in load_rulebook(name).variants):
        folder = f"assets/markets/{rulebook.name}"
        for table in (*rulebook.tables, *rulebook.programme_tables):
            for text in (table.description, *(each.description for each in table.columns)):
                yield Found(text, f"{folder}/tables.py")
        sections: list[type[BaseModel]] = [rulebook.settings, Sensor, Webhook]
        for section in (*sections, schedules_section(rulebook.schedules)):
            for field in section.model_fields.values():
                if field.description:
                    yield Found(field.description, f"{folder}/settings.py")
        for calculation in rulebook.calculations:
            yield Found(calculation.kind, f"{folder}/rulebook.py")
            yield from (Found(step.activity, f"{folder}/rulebook.py") for step in calculation.steps)
        yield from (Found(text, f"{folder}/rulebook.py") for text in rulebook.corrections.values())


def _place(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()
