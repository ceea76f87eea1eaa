from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.optimize import minimize

from liquida.assets.power.dispatch import (
    AreaRule,
    AreaRuleError,
    Dispatcher,
    DispatchError,
    Grid,
    MustRunError,
    NotSettledError,
    Offers,
    losses,
    model,
)
from liquida.assets.power.flow import Lines


def make_grid(node_count, *lines):
    """Each line is (from, to, r, x, limit)."""
    start, end, r, x, limit = np.array(lines, dtype=float).reshape(-1, 5).T
    names = tuple(f"N{node}" for node in range(node_count))
    return Grid(names, Lines(start.astype(int), end.astype(int), r, x), limit)


def make_offers(**units):
    """Each unit is (node, cost, min, max), and thermal if it costs something."""
    node, cost, least, most = np.array(list(units.values()), dtype=float).reshape(-1, 4).T
    return Offers(tuple(units), node.astype(int), cost, least, most, cost > 0)


def run(grid, offers, demand, *rules):
    demand = np.array(demand, dtype=float)
    dispatcher = Dispatcher(grid, rules)
    found = dispatcher.dispatch(offers, demand)
    assert dispatcher.serves(offers, demand) == found.is_served
    balance = np.bincount(offers.node, found.output_mw, len(demand)) + found.cut_mw - demand
    np.add.at(balance, grid.lines.from_node, -found.flow_mw - found.loss_mw / 2)
    np.add.at(balance, grid.lines.to_node, found.flow_mw - found.loss_mw / 2)
    assert balance == pytest.approx(0, abs=1e-5)
    return found


def near(expected):
    return pytest.approx(expected, abs=1e-4)


BUS = make_grid(1)
LOSSY_PAIR = make_grid(2, (0, 1, 0.02, 0.1, np.inf))


def test_a_cheap_unit_backs_down_for_the_minimum_of_the_next():
    offers = make_offers(A=(0, 10, 30, 50), B=(0, 20, 12, 20))
    assert run(BUS, offers, [55]).output_mw == near([43, 12])


def test_equal_costs_go_by_name():
    offers = make_offers(C=(0, 10, 0, 50), A=(0, 10, 0, 20), B=(0, 10, 0, 40))
    assert run(BUS, offers, [45]).output_mw == near([0, 20, 25])
    twins = make_offers(C=(0, 10, 30, 50), A=(0, 10, 30, 50), B=(0, 10, 30, 50))
    assert run(BUS, twins, [70]).output_mw == near([0, 40, 30])


def test_spare_free_plants_share_pro_rata_whatever_their_losses():
    offers = make_offers(A=(0, 0, 0, 202), B=(1, 0, 0, 40), T=(1, 5, 1, 9))
    assert run(LOSSY_PAIR, offers, [0, 119]).output_mw == near([101, 20, 0])


def test_free_plants_share_as_far_as_lines_and_islands_allow():
    grid = make_grid(3, (0, 1, 0, 0.1, 10))
    offers = make_offers(A=(0, 0, 0, 100), B=(1, 0, 0, 60), C=(1, 0, 0, 20), D=(2, 0, 0, 50))
    assert run(grid, offers, [0, 50, 5]).output_mw == near([10, 30, 10, 5])


def test_a_surplus_is_not_burnt_in_fictitious_losses():
    offers = make_offers(CHEAP=(0, 1, 103, 150), DEAR=(0, 90, 0, 150))
    assert run(LOSSY_PAIR, offers, [0, 99]).output_mw == near([0, 101])


def test_without_branching_losses_are_still_real_but_not_proven_best(monkeypatch):
    monkeypatch.setattr(losses, "MAX_SPLITS", 0)
    monkeypatch.setattr(losses, "_NARROWING_PASSES", 0)
    offers = make_offers(CHEAP=(0, 1, 103, 150), DEAR=(0, 90, 0, 150))
    found = run(LOSSY_PAIR, offers, [0, 99])
    assert found.output_mw == near([0, 101])
    assert not found.is_proven_best


def test_demand_under_every_minimum_is_cut():
    assert run(LOSSY_PAIR, make_offers(A=(0, 1, 103, 150)), [0, 99]).cut_mw == near([0, 99])


def test_a_shortage_cuts_where_it_saves_losses_and_else_pro_rata():
    offers = make_offers(A=(0, 10, 0, 60))
    assert run(LOSSY_PAIR, offers, [70, 30]).cut_mw == pytest.approx([10, 30], abs=0.02)
    lossless = make_grid(3, (0, 1, 0, 0.1, np.inf))
    assert run(lossless, offers, [60, 30, 7]).cut_mw == near([20, 10, 7])


def test_no_units_serve_nothing():
    assert run(LOSSY_PAIR, make_offers(), [1, 2]).cut_mw == near([1, 2])


def test_floors_and_must_run_hold_dear_units_on():
    offers = make_offers(A=(0, 1, 0, 100), B=(0, 20, 6, 10), C=(0, 30, 6, 10))
    held = replace(offers, must_run=np.array([False, True, False]), floor_mw=np.array([0, 0, 8.0]))
    assert run(BUS, held, [50]).output_mw == near([36, 6, 8])
    with pytest.raises(MustRunError):
        run(BUS, held, [10])


def test_area_rules_call_dear_units():
    grid = make_grid(2, (0, 1, 0, 0.1, np.inf))
    offers = make_offers(A=(0, 1, 0, 100), B=(1, 20, 6, 10), C=(1, 30, 6, 10), H=(1, 0, 0, 3))
    south = AreaRule("SOUTH", np.array([1]))
    assert run(grid, offers, [50, 0], replace(south, min_units=2)).output_mw == near([35, 6, 6, 3])
    generation = replace(south, min_generation_mw=11)
    assert run(grid, offers, [50, 0], generation).output_mw == near([39, 8, 0, 3])


@pytest.mark.parametrize(
    "asked", [{"min_units": 2}, {"min_generation_mw": 51}, {"min_units": 1}], ids=str
)
def test_an_unmeetable_rule_names_its_area(asked):
    grid = make_grid(2, (0, 1, 0.02, 0.1, 20))
    offers = make_offers(A=(0, 1, 0, 100), B=(1, 20, 30, 50))
    rules = AreaRule("NORTH", np.array([0]), 1), AreaRule("SOUTH", np.array([1]), **asked)
    for solve in Dispatcher(grid, rules).dispatch, Dispatcher(grid, rules).serves:
        with pytest.raises(AreaRuleError) as caught:
            solve(offers, np.array([80.0, 0]))
        assert caught.value.area == "SOUTH"


def test_losses_that_do_not_converge_are_an_error(monkeypatch):
    monkeypatch.setattr(losses, "MAX_TANGENT_ROUNDS", 1)
    with pytest.raises(NotSettledError, match="did not converge"):
        run(LOSSY_PAIR, make_offers(A=(0, 1, 0, 150)), [0, 99])


def test_a_missing_number_names_its_unit():
    with pytest.raises(DispatchError, match="B has no cost"):
        run(BUS, make_offers(A=(0, 1, 0, 9), B=(0, np.nan, 0, 9)), [5])


def random_system(seed):
    rng = np.random.default_rng(seed)
    lines = [
        (a, b, rng.choice([0, 0.01, 0.04]), rng.uniform(0.05, 0.3), rng.choice([15, 40, 500]))
        for a, b in [(0, 1), (1, 2), (2, 0), (2, 3)]
    ]
    units = {"H": (rng.integers(4), 0, 0, rng.uniform(0, 60))}
    for name in "ABC":
        size = rng.uniform(20, 70)
        units[name] = rng.integers(4), rng.choice([10, 10, 25, 90]), 0.6 * size, size
    return make_grid(4, *lines), make_offers(**units), rng.uniform(0, 50, 4)


CUT_USD_MWH = 1e5


def best_by_enumeration(grid, offers, demand):
    """Every commitment, each with its true losses in a general nonlinear solver."""
    lines = grid.lines
    incidence = np.eye(4)[lines.from_node] - np.eye(4)[lines.to_node]
    flow_per_angle = (incidence / lines.x_pu[:, None])[:, 1:] / 10
    weight = np.concatenate([offers.cost_usd_mwh, np.full(4, CUT_USD_MWH), np.zeros(3)]) / 1e4

    def balance(x):
        flow = flow_per_angle @ x[8:]
        leaving = flow @ incidence + (lines.r_pu * flow**2 / 200) @ abs(incidence)
        return np.bincount(offers.node, x[:4], 4) + x[4:8] - demand - leaving

    def headroom(x):
        return (grid.limit_mw + np.outer([1, -1], flow_per_angle @ x[8:])).ravel()

    best = np.inf
    for is_on in product([1], [0, 1], [0, 1], [0, 1]):
        lower = np.concatenate([offers.min_mw * is_on, np.zeros(4), np.full(3, -1e4)])
        upper = np.concatenate([offers.max_mw * is_on, demand, np.full(3, 1e4)])
        found = minimize(
            weight.dot,
            (lower + upper) / 2,
            jac=lambda _: weight,
            bounds=list(zip(lower, upper, strict=True)),
            constraints=[{"type": "eq", "fun": balance}, {"type": "ineq", "fun": headroom}],
            method="SLSQP",
            options={"ftol": 1e-11, "maxiter": 60},
        )
        if abs(balance(found.x)).max() < 1e-6 and headroom(found.x).min() > -1e-6:
            best = min(best, found.fun * 1e4)
    return best


@pytest.mark.parametrize("seed", range(12))
def test_no_enumerated_commitment_does_better(seed):
    grid, offers, demand = random_system(seed)
    found = run(grid, offers, demand)
    assert (abs(found.flow_mw) <= grid.limit_mw + 1e-6).all()
    assert ((found.output_mw == 0) | (found.output_mw >= offers.min_mw)).all()
    cost = found.output_mw @ offers.cost_usd_mwh + CUT_USD_MWH * found.cut_mw.sum()
    best = best_by_enumeration(grid, offers, demand)
    assert cost == pytest.approx(best, abs=0.01 if found.is_served else 1)


def test_a_case_is_solved_once_and_another_anew(monkeypatch):
    solved, solve = [], model.Model.dispatch
    monkeypatch.setattr(model.Model, "dispatch", lambda case: solved.append(case) or solve(case))
    dispatcher, offers = Dispatcher(BUS), make_offers(A=(0, 10, 0, 50))
    cases = (offers, 30), (offers, 30), (offers, 40), (replace(offers, max_mw=np.array([5.0])), 40)
    found = [dispatcher.dispatch(each, np.array([float(mw)])).output_mw[0] for each, mw in cases]
    assert (found, len(solved)) == (near([30, 30, 40, 5]), 3)


@pytest.mark.parametrize("seed", range(12))
def test_the_order_of_rows_changes_nothing(seed):
    grid, offers, demand = random_system(seed)
    rng = np.random.default_rng(seed)
    node, line, unit = (rng.permutation(4) for _ in range(3))
    place, old = node.argsort(), grid.lines
    reversed_lines = Lines(place[old.to_node], place[old.from_node], old.r_pu, old.x_pu)
    shuffled = run(
        Grid(
            tuple(np.array(grid.node_names)[node]), reversed_lines.where(line), grid.limit_mw[line]
        ),
        Offers(
            tuple(np.array(offers.names)[unit]),
            place[offers.node[unit]],
            offers.cost_usd_mwh[unit],
            offers.min_mw[unit],
            offers.max_mw[unit],
            offers.is_thermal[unit],
        ),
        demand[node],
    )
    found = run(grid, offers, demand)
    assert shuffled.output_mw.tolist() == found.output_mw[unit].tolist()
    assert shuffled.cut_mw.tolist() == found.cut_mw[node].tolist()
    assert shuffled.flow_mw.tolist() == (-found.flow_mw[line]).tolist()


@pytest.mark.parametrize("seed", [*range(8), 118])
def test_floors_from_one_dispatch_hold_in_the_next_with_less_hydro(seed):
    grid, offers, demand = random_system(seed)
    floor_mw = run(grid, offers, demand).output_mw * offers.is_thermal
    max_mw = offers.max_mw * np.where(offers.is_thermal, 1, 0.9)
    found = run(grid, replace(offers, floor_mw=floor_mw, max_mw=max_mw), demand)
    assert (found.output_mw >= floor_mw).all()
