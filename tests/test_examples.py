import doctest
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("assets", "expectations", "orchestration", "src")
SOURCES = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")]
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removeprefix("src.liquida.")
    for path in sorted(SOURCES)
    if ">>> " in path.read_text(encoding="utf-8")
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_examples_in_docstrings_are_true(name):
    failed, attempted = doctest.testmod(import_module(f"liquida.{name}".removesuffix(".__init__")))
    assert (failed, attempted > 0) == (0, True)
