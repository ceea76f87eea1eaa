import duckdb
import numpy as np
import pandas as pd
import pytest

from tests.markets.bolivia.tiny import Tiny, price, values

FAR = 1.02 / 0.98  # B's factor when 100 MW flow to it from A


def two_nodes(count=1, **options):
    market = Tiny(count, "AB", **options)
    market.lines, market.energy = [("L", "A", "B", 0.02, 0.1)], {"A": 101, "B": -99}
    return market


def test_the_least_cost_over_its_loss_factor_sets_the_price():
    market = two_nodes().unit("NEAR", 20).unit("DEARER", 20.5, node="B")
    assert market.of_node("A", "marginal_unit") == ["DEARER"]
    assert market.of_node("A", "price_usd_mwh") == pytest.approx([20.5 / FAR])
    assert market.of_node("B", "loss_factor") == [1]


def test_a_tie_goes_to_a_running_unit_and_then_by_code_point():
    market = Tiny(2).unit("a", 20, [0, 50]).unit("Z", 20 + 1e-9).unit("A", 20 + 1e-6)
    assert market.of_node("A", "marginal_unit") == ["Z", "a"]


def test_the_fallbacks_in_order():
    market = Tiny(4).unit("CHEAP", 10, [90, 0, 0, 0]).unit("DEAR", 20, [90, 0, 0, 0])
    market.unit("SMALL", [{"cost": 50, "capacity_mw": 4}], [3, 3, 0, 0], liquid_fuel=True)
    market.event("CHEAP", "removed", 15).event("DEAR", "removed", 15).event("SMALL", "removed", 45)
    assert market.of_node("A", "price_rule") == ["running_permanent", "running", "hydro", "hydro"]
    assert market.of_node("A", "marginal_unit") == ["DEAR", "SMALL", "SMALL", "CHEAP"]


def test_a_hydro_island_borrows_a_cost_but_makes_no_unit_marginal():
    market = two_nodes()
    market.nodes, market.energy = ["A", "B", "C"], {"A": -99, "B": 101}
    market.unit("G", [{"load_pct": 50, "cost": 30}, {"cost": 20}], 86, node="C")
    market.unit("IDLE", 25, node="C")
    assert market.of_node("B", "price_usd_mwh") == pytest.approx([20])
    assert market.of_node("A", "price_usd_mwh") == pytest.approx([20 * FAR])
    assert market.of_node("A", "marginal_unit") == ["G"]
    assert market.of_unit("G", "class") == ["economic"]


def test_an_outage_splits_the_intervals_that_it_touches():
    market = two_nodes(3).unit("G", 20).unit("H", 30, node="B")
    market.outages = [("L", market.at(29), market.at(30))]
    assert market.of_node("B", "island") == ["A", "B", "A"]
    assert market.of_node("B", "price_usd_mwh") == pytest.approx([20 * FAR, 30, 20 * FAR])


def test_the_registry_may_change_overnight():
    frames = two_nodes(2, start="2025-01-10 23:45").unit("G", 20).unit("OLD", 10).frames()
    frames["line_days"].loc[1, "r_pu"] = 0
    frames["trunk_unit_days"] = frames["trunk_unit_days"].iloc[:3]
    frames["curve_days"].loc[2, "price"] *= 2
    tables = price(frames)
    prices = values(tables["nodal_prices"], "node", "B", "price_usd_mwh")
    assert prices == pytest.approx([10 * FAR, 40])
    assert values(tables["unit_classes"], "unit", "OLD", "class") == ["idle"]


def test_an_idle_unit_whose_missing_curve_was_waived_leaves_the_price_to_the_others():
    assert Tiny().unit("G", 20).unit("BARE", []).of_node("A", "price_usd_mwh") == [20]


def test_what_cannot_be_priced_has_no_price():
    assert Tiny().of_node("A", "price_usd_mwh") == [None]
    assert two_nodes().unit("H", [], kind="hydro").of_node("B", "price_usd_mwh") == [None]
    assert Tiny().unit("G", 20).unit("H", np.nan).of_node("A", "price_usd_mwh") == [None]
    overloaded = two_nodes().unit("G", 20)
    overloaded.energy = {"A": 1e5, "B": -1e5}
    assert overloaded.of_node("A", "price_usd_mwh") == [None]
    assert price(overloaded.frames())["island_flows"].converged.tolist() == [False]


@pytest.mark.parametrize("count", [0, 1])
def test_duckdb_reads_the_tables_of_an_empty_market(count):
    with duckdb.connect() as database:
        sizes = [len(database.from_df(t).fetchall()) for t in price(Tiny(count).frames()).values()]
    assert sizes == [count, count, 0]


def random_market(seed, nodes):
    rng = np.random.default_rng(seed)
    market = Tiny(12, nodes, start="2025-01-31 22:30")
    market.lines = [(f"L{i}", nodes[i - 1], nodes[i], rng.uniform(0, 0.03), 0.1) for i in range(5)]
    market.energy = {node: rng.uniform(-40, 40, 12) for node in nodes}
    market.outages = [(line, market.at(30), market.at(60)) for line in ("L0", "L2")]
    for name in "GHIJKL":
        points = [{"load_pct": load, "cost": rng.uniform(15, 17)} for load in (50, 50, 100, 100)]
        market.unit(name, points, rng.choice([0, 70, 90], 12), node=nodes[rng.integers(5)])
        market.event(name, "forced", 0, 90, "area_security", "FAR").event(name, "forced", 0, 60)
    return market


@pytest.mark.parametrize("seed", range(5))
def test_results_ignore_the_order_of_rows_and_the_types_of_columns(seed):
    frames = random_market(seed, "ABCDE").frames()
    shuffled = {name: frame.sample(frac=1, random_state=seed) for name, frame in frames.items()}
    for frame in shuffled.values():
        for column in frame.select_dtypes("str"):
            frame[column] = pd.Categorical(frame[column], frame[column].dropna().unique())
        for column in frame.select_dtypes("float"):
            frame[column] = frame[column].astype("Float64")
    for ours, theirs in zip(price(frames).values(), price(shuffled).values(), strict=True):
        pd.testing.assert_frame_equal(ours, theirs, check_exact=True)


@pytest.mark.parametrize("seed", range(5))
def test_prices_ignore_the_reference_node(seed):
    one, other = random_market(seed, "ABCDE"), random_market(seed, "EDCBA")
    expected = one.of_node("A", "price_usd_mwh")
    assert other.of_node("E", "price_usd_mwh") == pytest.approx(expected, rel=1e-10)
