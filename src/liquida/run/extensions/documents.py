"""Reads the YAML of a market's own checks and models, and says where a file is wrong."""

from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from liquida.findings import Finding, Severity
from liquida.language import english

Shape = TypeVar("Shape", bound=BaseModel)

_MAX_CAUSE = 400


class ExtensionError(Exception):
    """A fault in one file. It blocks, and no waiver lifts it: a broken check has passed nothing."""

    def __init__(self, file: str, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.finding = Finding("unreadable", Severity.ERROR, message, file=file, row_number=line)


def cause_of(error: object) -> str:
    """What a library says, as one short line."""
    return " ".join(str(error).split())[:_MAX_CAUSE].rstrip(".")


def read_yaml(file: str, text: str) -> dict[str, Any]:
    try:
        document = yaml.safe_load(text)
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = cause_of(getattr(error, "problem", None) or error)
        message = english("This is not YAML: {cause}.", cause=cause)
        raise ExtensionError(file, message, mark.line + 1 if mark else None) from None
    if not isinstance(document, dict):
        raise ExtensionError(file, english("The file must hold lines like `key: value`."))
    return document


def validated(shape: type[Shape], values: object, file: str) -> Shape:
    try:
        return shape.model_validate(values)
    except ValidationError as failure:
        error = failure.errors()[0]
    path = [str(part + 1 if isinstance(part, int) else part) for part in error["loc"]]
    if "severity" in path and "meta" in path:
        message = english(
            "{key} must be error, warning or info, or one of those under each of preliminary and "
            "definitive.",
            key=".".join(path[: path.index("severity") + 1]),
        )
    elif error["type"] == "missing":
        message = english("The key {key} is missing. Add it.", key=".".join(path))
    elif error["type"] == "extra_forbidden":
        message = english("The key {key} is not supported. Remove it.", key=".".join(path))
    else:
        cause = cause_of(error["msg"])
        message = english("The key {key} is wrong: {cause}.", key=".".join(path), cause=cause)
    raise ExtensionError(file, message)
