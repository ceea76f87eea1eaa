"""The SQL and the array code together, held to a plain second statement of the rules."""

import os

import pandas as pd
import pytest

from liquida.assets.markets.bolivia.pricing import price_intervals
from liquida.assets.markets.bolivia.rulebook import PRICING
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from tests.markets.bolivia.awkward import COUNT, START, at, awkward_market
from tests.markets.bolivia.longhand_money import settle

ENDS = [at(15 * n) for n in range(1, COUNT + 1)]
SEEDS = int(os.environ.get("LIQUIDA_TEST_SEEDS", "8"))


def run_liquida(work, market):
    work.cover(START, ENDS[-1])
    for table, rows in market.items():
        if rows:
            work.insert(f"raw.{table}", pd.DataFrame(rows))
    work.build_layer("metering")
    frames = {name.rpartition(".")[2]: work.con.sql(f"from {name}").df() for name in PRICING.reads}
    for name, frame in price_intervals(BoliviaSettings(), **frames).items():
        work.con.register(
            "given", frame.astype(dict.fromkeys(frame.select_dtypes("category"), "string"))
        )
        work.con.execute(f"create table computed.{name} as from given")
    work.build_layer("settlement")


@pytest.mark.parametrize("seed", range(SEEDS))
def test_an_awkward_market_settles_as_it_does_longhand(work, seed):
    market = awkward_market(seed)
    prices, classes, usd = settle(market, ENDS)
    run_liquida(work, market)

    rows = work.rows(
        "select interval_end, node, island, marginal_unit, price_usd_mwh from node_prices"
    )
    assert {row[:2]: row[2:] for row in rows} == {
        key: (island, unit, pytest.approx(price, rel=1e-8))
        for key, (island, unit, price) in prices.items()
    }
    rows = work.rows("select interval_end, unit, class from unit_intervals")
    assert {row[:2]: row[2] for row in rows if row[2] != "non_thermal"} == classes
    rows = work.rows("select agent, concept, amount_usd::double from statement_lines")
    lines = dict.fromkeys(usd, 0) | {row[:2]: row[2] for row in rows}
    assert lines == pytest.approx({key: usd[key] for key in lines}, abs=0.01)
