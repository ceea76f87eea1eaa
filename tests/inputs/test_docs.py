"""The manual says what the code declares."""

from pathlib import Path

import pytest

from liquida.inputs import limits
from liquida.inputs.reader.layouts import LAYOUTS
from liquida.inputs.sources import Source

FILES = (Path(__file__).parents[2] / "docs/reference/files.md").read_text(encoding="utf-8")


def test_every_layout_and_option_has_a_row():
    options = [field.alias or name for name, field in Source.model_fields.items()]
    assert [name for name in (*LAYOUTS, *options) if f"| `{name}` |" not in FILES] == []


@pytest.mark.parametrize("name", [name for name in vars(limits) if name.startswith("MAX_")])
def test_every_limit_is_stated(name):
    limit = getattr(limits, name)
    size = f"{limit >> 30} GiB" if limit >> 30 else f"{limit >> 20} MiB"
    assert f"| {size if name.endswith('BYTES') else format(limit, ',')} | `{name}` |" in FILES
