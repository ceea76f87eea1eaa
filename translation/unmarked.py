"""Finds English sentences in the source that nothing has marked for the catalogue."""

import ast
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from translation.messages import MARKS, called_name

# Their texts are for programmers and for the warehouse's dictionary, or carry their own Spanish.
_NOT_FOR_THE_CATALOGUE = {
    *("Words", "words", "View", "DerivedView", "ViewColumn", "Computation", "Carried", "Context"),
    *("AssertionError", "KeyError", "NotImplementedError", "RuntimeError", "TypeError"),
}
_WORDS = re.compile(r"(?:\b[A-Za-z][a-z']*[,:;]? (?:\{\} )?){3}[a-z]+")
_SQL = re.compile(
    r"\b(select |where \w+ ?[=<>i]|create (or|table|view|temp|schema)|insert into|(group|order) by"
    r"|is (not )?null|join |distinct from|over \(|union all|case when|drop |attach |describe )"
    r"|^\s*from |::"
)


def unmarked(path: Path, known: Collection[str]) -> Iterator[tuple[int, str]]:
    """Each with its line. `known` are the messages that are extracted without a mark."""

    def visit(node: ast.AST) -> Iterator[tuple[int, str]]:
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            return
        if isinstance(node, ast.Assert) or called_name(node) in _NOT_FOR_THE_CATALOGUE:
            return
        children = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Constant | ast.JoinedStr):
            text = _text(node)
            if text not in known and _WORDS.search(text) and not _SQL.search(text):
                yield node.lineno, text
            children = [each for each in children if not isinstance(each, ast.Constant)]
        elif isinstance(node, ast.Call) and called_name(node) in MARKS:
            literals = [each for each in node.args if isinstance(each, ast.Constant)]
            children = [each for each in children if each not in literals]
        for child in children:
            yield from visit(child)

    return visit(ast.parse(path.read_bytes()))


def _text(node: ast.expr) -> str:
    if isinstance(node, ast.JoinedStr):
        return "".join(map(_text, node.values))
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else ""
    return "{}"
