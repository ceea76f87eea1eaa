from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The reference cases, which hold third parties' data and are not part of the project."""
    if not (SHARED / "cases").is_dir():
        pytest.skip("the reference cases are not beside the checkout")
    return SHARED
