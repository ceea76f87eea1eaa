"""A whole settlement, from files to statements, held to a plain second statement of the rules."""

import os

import pytest

from tests.commands import liquida, rows
from tests.explain.answers import assert_lines_add_up
from tests.markets.panama.awkward import ENDS, MONTH, awkward_market, write_market
from tests.markets.panama.longhand import Longhand

SEEDS = int(os.environ.get("LIQUIDA_TEST_SEEDS", "2"))
OTHER_READINGS = {"code_f_payers": "spot_buyers", "forced_energy": "spot_sales"}
FORCED = """
    select interval_end, record, unit, left(code, 1),
        forced_mwh::double, compensation_usd::double, start_cost_usd::double
    from forced_compensation where left(code, 1) not in ('M', 'N')
"""


def differences(found, expected, tolerance):
    """A missing key stands for zero."""
    pairs = {key: (found.get(key, 0), float(expected.get(key, 0))) for key in [*found, *expected]}
    return {key: pair for key, pair in pairs.items() if abs(pair[0] - pair[1]) > tolerance}


def by_figure(forced):
    names = ("forced_mwh", "compensation_usd", "start_cost_usd")
    return {(*key, n): x for key, row in forced.items() for n, x in zip(names, row, strict=True)}


@pytest.mark.parametrize("seed", range(SEEDS))
def test_an_awkward_month_settles_as_it_does_longhand(tmp_path, seed):
    market, settings = awkward_market(seed), OTHER_READINGS if seed % 2 else {}
    expected = Longhand(market, ENDS, **settings)
    if settings:
        assert expected.forced != Longhand(market, ENDS).forced
    paid = {concept for (_, concept), usd in expected.usd.items() if usd}
    assert paid == {"spot_energy", "test_agreement", *(f"forced_{c}" for c in "abcdrefgkmn")}

    write_market(tmp_path, market, settings)
    done = liquida("settle", tmp_path, MONTH)
    assert done.status == 0, done

    prices = dict(rows(tmp_path, "select interval_end, price_usd_mwh::double from node_prices"))
    assert differences(prices, expected.prices, 1e-6) == {}
    logged = {record["record"] for record in market["forced_generation"]}
    forced = {
        (end, record if record in logged else None, unit, letter): figures
        for end, record, unit, letter, *figures in rows(tmp_path, FORCED)
    }
    assert differences(by_figure(forced), by_figure(expected.forced), 1e-4) == {}
    lines = rows(tmp_path, "select agent, concept, amount_usd::double from statement_lines")
    assert differences({line[:2]: line[2] for line in lines}, expected.usd, 0.0101) == {}

    if seed == 0:
        stated = rows(tmp_path, "select agent, concept, amount_usd from statement_lines")
        assert_lines_add_up(tmp_path, MONTH, stated)
