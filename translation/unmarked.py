"""Finds English that is handed to a user without having been marked for the catalogue."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from translation.messages import MARKS, called_name

# What is given to one of these reaches a user.
_OUTLETS = {
    *("say", "show_error", "show_table", "report", "warn", "Finding", "Damage"),
    *("LiquidaError", "UsageError", "RefusedError", "DamagedError", "UnreadableError"),
}
_TWO_WORDS = re.compile(r"\b[A-Za-z][a-z']*[,:;]? (?:\{\} )?[a-z]{2,}")


def unmarked(path: Path) -> list[tuple[int, str]]:
    """Each text with its line."""
    calls = (n for n in ast.walk(ast.parse(path.read_bytes())) if called_name(n) in _OUTLETS)
    return sorted({found for call in calls for found in _prose_in(call)})


def _prose_in(node: ast.AST) -> Iterator[tuple[int, str]]:
    if isinstance(node, ast.keyword) and node.arg == "style":
        return
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Constant | ast.JoinedStr) and _TWO_WORDS.search(text := _text(node)):
        yield node.lineno, text
    if isinstance(node, ast.JoinedStr) or called_name(node) in (*MARKS, "counted"):
        children = [each for each in children if not isinstance(each, ast.Constant)]
    for child in children:
        yield from _prose_in(child)


def _text(node: ast.expr) -> str:
    if isinstance(node, ast.JoinedStr):
        return "".join(map(_text, node.values))
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else ""
    return "{}"
