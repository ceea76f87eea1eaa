import pytest

from tests.markets.chile.ds62.bad_data import CASES
from tests.markets.chile.test_suites import LAYERS


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(work, name):
    work.assert_found(name, CASES[name], LAYERS)
