import shutil

import pytest


@pytest.fixture
def market(settled, tmp_path):
    """A copy of it to change."""
    ignored = shutil.ignore_patterns("work")
    return shutil.copytree(settled, tmp_path / "O'Brien's market", ignore=ignored)
