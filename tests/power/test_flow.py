import numpy as np
import pandas as pd
import pytest

from liquida.assets.power.flow import Island, Lines
from liquida.assets.power.network import split_islands


def lines(*rows):
    table = np.array(rows, dtype=float).reshape(-1, 4)
    return Lines(table[:, 0].astype(int), table[:, 1].astype(int), table[:, 2], table[:, 3])


def solve(grid, *injections):
    injection = np.array(injections, dtype=float)
    return Island(injection.shape[1], grid, 100).solve(injection, np.maximum(-injection, 0))


def random_grid(seed, size=8):
    rng = np.random.default_rng(seed)
    ends = [(rng.integers(node), node) for node in range(1, size)]
    ends += [rng.choice(size, 2, replace=False) for _ in range(4)]
    grid = lines(*[(*pair, rng.uniform(0, 0.04), rng.uniform(0.05, 0.2)) for pair in ends])
    injection = rng.uniform(-50, 50, size)
    return grid, injection - injection.mean()


def test_a_line_loses_half_at_each_end():
    flow = solve(lines((0, 1, 0.02, 0.1)), [101, -99])
    assert flow.flow_mw[0] == pytest.approx([100])
    assert flow.losses_mw == pytest.approx([2])
    assert flow.loss_factor[0] == pytest.approx([1, 1.02 / 0.98])


def test_the_mismatch_goes_to_the_demand_or_else_evenly():
    line = lines((0, 1, 0, 0.1))
    assert solve(line, [100, -80]).flow_mw[0] == pytest.approx([100])
    assert solve(line, [100, 0]).flow_mw[0] == pytest.approx([50])


@pytest.mark.parametrize(("x_pu", "expected"), [(0.3, [75, 25]), (-0.3, [150, -50])])
def test_parallel_lines_share_by_susceptance(x_pu, expected):
    flow = solve(lines((0, 1, 0, 0.1), (0, 1, 0, x_pu)), [100, -100])
    assert flow.flow_mw[0] == pytest.approx(expected)


@pytest.mark.parametrize("x_pu", [-0.1, -0.1 * (1 + 1e-15), 0])
def test_a_singular_network_is_reported(x_pu):
    flow = solve(lines((0, 1, 0.01, 0.1), (0, 1, 0.01, x_pu)), [10, -10])
    assert not flow.converged.any()
    assert np.isnan(flow.loss_factor).all()


def test_an_impossible_interval_spoils_no_other():
    flow = solve(lines((0, 1, 0.02, 0.1)), [101, -99], [1e5, -1e5], [np.nan, -1])
    assert flow.converged.tolist() == [True, False, False]
    assert flow.losses_mw == pytest.approx([2, np.nan, np.nan], nan_ok=True)


def test_a_lone_node_has_no_losses():
    flow = solve(lines(), [5])
    assert (flow.converged[0], flow.losses_mw[0], flow.loss_factor[0, 0]) == (True, 0, 1)


def test_islands_leave_out_absent_nodes_and_their_lines():
    grid = lines((3, 0, 0, 1), (0, 1, 0, 1), (1, 2, 0, 1))
    parts = split_islands(np.array([True, False, True, True]), grid)
    assert [(nodes.tolist(), len(own.x_pu)) for nodes, own in parts] == [([0, 3], 1), ([2], 0)]


@pytest.mark.parametrize("seed", range(10))
def test_factors_ignore_the_reference_node(seed):
    grid, injection = random_grid(seed)
    number = np.random.default_rng(seed).permutation(len(injection))
    renumbered = Lines(number[grid.from_node], number[grid.to_node], grid.r_pu, grid.x_pu)
    other = solve(renumbered, injection[np.argsort(number)]).loss_factor[0, number]
    assert other / other[0] == pytest.approx(solve(grid, injection).loss_factor[0], rel=1e-10)


@pytest.mark.parametrize("seed", range(10))
def test_factors_are_the_derivative_of_the_flow(seed):
    grid, injection = random_grid(seed)
    island, nudge = Island(len(injection), grid, 100), 1e-3 * np.eye(len(injection))
    reference_balances = np.zeros_like(nudge)
    reference_balances[:, 0] = 1
    more = island.solve(injection - nudge, reference_balances)
    less = island.solve(injection + nudge, reference_balances)
    factor = island.solve(injection[None], reference_balances[:1]).loss_factor[0]
    assert 1 + (more.losses_mw - less.losses_mw) / 2e-3 == pytest.approx(factor, rel=1e-7)


@pytest.fixture
def rts(shared):
    def read(name):
        text = dict.fromkeys(["node", "from_node", "to_node"], "str")
        return pd.read_csv(shared / "cases" / "rts-gmlc-july" / f"{name}.csv", dtype=text)

    nodes, table = pd.Index(read("market/registry/nodes").node), read("market/registry/lines")
    ends = nodes.get_indexer(table.from_node), nodes.get_indexer(table.to_node)
    return read, nodes, table.line, Lines(*ends, table.r_pu.to_numpy(), table.x_pu.to_numpy())


def test_lossless_flows_match_plexos(rts):
    read, nodes, names, grid = rts
    published = read("published/plexos_flows")
    meters = read("market/registry/meters").set_index("meter")
    unit_node = read("market/registry/units").set_index("unit").node
    readings = read("market/metering/readings")
    readings["node"] = readings.meter.map(meters.node.fillna(meters.unit.map(unit_node)))
    readings["mwh"] *= readings.meter.map(meters.kind.map({"injection": 1, "withdrawal": -1}))
    readings["start"] = pd.to_datetime(readings.interval_end) - pd.Timedelta(hours=1)
    net = readings.pivot_table("mwh", "start", "node", "sum").reindex(columns=nodes).fillna(0)
    lossless = Lines(grid.from_node, grid.to_node, 0 * grid.r_pu, grid.x_pu)
    flow = solve(lossless, *net.loc[pd.to_datetime(published.time)].to_numpy())
    worst = np.abs(flow.flow_mw - published[names].to_numpy()).max()
    print(f"worst flow error {worst:.5f} MW")
    assert worst < 0.001


def test_loss_factors_match_matpowers_ac_prices(rts):
    read, nodes, _, grid = rts
    ac = read("published/matpower_ac_opf").set_index("node").loc[nodes]
    net, demand = (ac.injection_mw - ac.withdrawal_mw).to_numpy(), ac.withdrawal_mw.to_numpy()
    flow = Island(len(nodes), grid, 100).solve(net[None], demand[None])
    ratio = flow.loss_factor[0] / ac.price_usd_mwh.to_numpy()
    error = np.abs(ratio / ratio.mean() - 1)
    print(f"mean {error.mean():.3%}, worst {error.max():.3%}, losses {flow.losses_mw[0]:.1f} MW")
    assert error.mean() < 0.005
    assert error.max() < 0.03
    assert flow.losses_mw[0] == pytest.approx(net.sum(), rel=0.03)
