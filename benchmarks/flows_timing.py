"""One side of bench_flows: `python flows_timing.py SIDE GRID.npz RESULT.npz`.

It runs in that side's environment. Imports, and building a peer's network, precede the clock.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

BASE_MVA = 100
# At this voltage, one ohm is one per unit.
BASE_KV = BASE_MVA**0.5
PANDAPOWER_SAMPLE = 200

Arrays = dict[str, Any]
Solver = Callable[[], tuple[Any, Any]]
"""Gives the intervals that it solved, and their flows in MW."""


def with_liquida(grid: Arrays) -> Solver:
    from liquida.assets.power.flow import Island, Lines

    lines = Lines(grid["from_node"], grid["to_node"], grid["r_pu"], grid["x_pu"])
    generation_mw, demand_mw = grid["generation_mw"], grid["demand_mw"]

    def solve() -> tuple[Any, Any]:
        island = Island(demand_mw.shape[1], lines, BASE_MVA)
        return np.arange(len(demand_mw)), island.solve(generation_mw - demand_mw, demand_mw).flow_mw

    return solve


def with_pypsa(grid: Arrays) -> Solver:
    import pypsa  # type: ignore[import-not-found]

    intervals, node_count = grid["demand_mw"].shape
    buses = np.array([f"bus {number}" for number in range(node_count)])
    lines = [f"line {number}" for number in range(len(grid["x_pu"]))]
    network = pypsa.Network()
    network.set_snapshots(range(intervals))
    network.add("Bus", buses, v_nom=BASE_KV)
    ends = {"bus0": buses[grid["from_node"]], "bus1": buses[grid["to_node"]]}
    network.add("Line", lines, **ends, r=grid["r_pu"], x=grid["x_pu"])
    network.add("Generator", buses, bus=buses, p_set=grid["generation_mw"])
    network.add("Load", buses, bus=buses, p_set=grid["demand_mw"])

    def solve() -> tuple[Any, Any]:
        network.lpf()
        return np.arange(intervals), network.lines_t.p0[lines].to_numpy()

    return solve


def with_pandapower(grid: Arrays) -> Solver:
    import pandapower  # type: ignore[import-not-found]

    net_demand_mw = grid["demand_mw"] - grid["generation_mw"]
    intervals, node_count = net_demand_mw.shape
    network = pandapower.create_empty_network(sn_mva=BASE_MVA)
    buses = pandapower.create_buses(network, node_count, vn_kv=BASE_KV)
    pandapower.create_ext_grid(network, buses[0])
    pandapower.create_loads(network, buses, p_mw=0.0)
    pandapower.create_lines_from_parameters(
        network,
        grid["from_node"],
        grid["to_node"],
        length_km=1,
        r_ohm_per_km=grid["r_pu"],
        x_ohm_per_km=grid["x_pu"],
        c_nf_per_km=0,
        max_i_ka=1,
    )

    def flows_mw(interval: int) -> Any:
        network.load["p_mw"] = net_demand_mw[interval]
        pandapower.rundcpp(network, numba=False)
        return network.res_line["p_from_mw"].to_numpy(copy=True)

    def solve() -> tuple[Any, Any]:
        rows = np.linspace(0, intervals - 1, PANDAPOWER_SAMPLE, dtype=int)
        return rows, np.array([flows_mw(row) for row in rows])

    flows_mw(0)  # What only a first call costs must not be multiplied with the sample.
    return solve


def main(side: str, grid: str, result: str) -> None:
    sides = {"liquida": with_liquida, "pypsa": with_pypsa, "pandapower": with_pandapower}
    solve = sides[side](dict(np.load(grid)))
    wall, cpu = time.perf_counter(), time.process_time()
    rows, flow_mw = solve()
    seconds = time.perf_counter() - wall, time.process_time() - cpu
    np.savez(result, rows=rows, flow_mw=flow_mw, seconds=seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
