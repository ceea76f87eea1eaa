"""Reads a published view's description and columns from the YAML of its dbt model.

dbt itself takes seconds to load, and `query` and `status` need the views at once.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from liquida.folders import DBT_PROJECT
from liquida.rulebook.views import Field, View

SHARED = "shared"
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def model_views(rules: str, *models: str) -> tuple[View, ...]:
    return tuple(model_view(rules, model) for model in models)


def model_file(rules: str, file_name: str) -> Path:
    folders = (DBT_PROJECT / "models" / each for each in {rules, SHARED})
    [path] = [path for folder in folders for path in folder.glob(f"*/{file_name}")]
    return path


@cache
def model_view(rules: str, model: str) -> View:
    """The view of a market's model, or of a shared one. It leaves out `is_internal` columns."""
    path = model_file(rules, f"{model}.yml")
    properties, *_ = path.read_text(encoding="utf-8").partition("\nunit_tests:")
    [declared] = yaml.load(properties, _LOADER)["models"]
    fields = tuple(
        Field(column["name"], column["data_type"].upper(), _described(rules, column))
        for column in declared["columns"]
        if not _meta(column).get("is_internal")
    )
    meta = _meta(declared)
    return View(
        model,
        _described(rules, declared),
        fields,
        meta["key_length"],
        large=meta.get("is_large", False),
        is_billed=meta.get("is_billed", False),
    )


@cache
def descriptions(rules: str = SHARED) -> dict[str, str]:
    """dbt's doc blocks, by name."""
    paths = (p for each in {rules, SHARED} for p in (DBT_PROJECT / "models" / each).glob("*.md"))
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    return dict(re.findall(r"\{% docs (\w+) %\}(.*?)\{% enddocs %\}", text, re.DOTALL))


def _described(rules: str, entry: dict[str, Any]) -> str:
    cited = r"\{\{ doc\('(\w+)'\) \}\}"
    text = re.sub(cited, lambda block: descriptions(rules)[block[1]], entry["description"])
    return " ".join(text.split())


def _meta(entry: dict[str, Any]) -> dict[str, Any]:
    meta: dict[str, Any] = entry.get("config", {}).get("meta", {})
    return meta
