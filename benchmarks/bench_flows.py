"""A year of RTS-GMLC's flows and loss factors, against PyPSA's and pandapower's lossless flows."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import Comparison, Cost, Lead, Target, measure
from benchmarks.peers import PeerUnavailableError, peer_python
from benchmarks.reference_data import reference_market
from liquida.assets.power.arrays import Floats
from liquida.assets.power.flow import Island, Lines

MARKET = reference_market("rts-gmlc-july")
TIMING = Path(__file__).resolve().with_name("flows_timing.py")
PYPSA = ("pypsa==1.4.0",)
PANDAPOWER = "pandapower==3.1.2", "pandas<3"
INTERVALS = 35_040
AGREEMENT_MW = 1e-6


def run(scratch: Path) -> Iterator[Comparison]:
    if not MARKET.is_dir():
        print(f"Skipped: RTS-GMLC is not part of this repository, and {MARKET} is missing.")
        return
    try:
        pypsa_python, pandapower_python = peer_python(*PYPSA), peer_python(*PANDAPOWER)
    except PeerUnavailableError as error:
        print(f"Skipped: {error}")
        return
    nodes = pd.Index(_read("registry/nodes").node)
    lines = _lines(nodes)
    generation_mw, demand_mw = _year(nodes)
    grid = scratch / "grid.npz"
    np.savez(grid, **vars(lines), generation_mw=generation_mw, demand_mw=demand_mw)
    lossless = Island(len(nodes), replace(lines, r_pu=0 * lines.r_pu), base_mva=100)
    lossless_mw = lossless.solve(generation_mw - demand_mw, demand_mw).flow_mw

    ours = _timed("liquida", Path(sys.executable), grid)
    pypsa = _timed("pypsa", pypsa_python, grid, must_give_mw=lossless_mw)
    pandapower = _timed("pandapower", pandapower_python, grid, must_give_mw=lossless_mw)
    yield Comparison(ours, pypsa, Target(wall_ratio=1))
    yield Lead(pandapower, ours, least=500)


def _timed(side: str, python: Path, grid: Path, must_give_mw: Floats | None = None) -> Cost:
    """A side that solves a sample of the intervals is charged pro rata for all of them."""
    result = grid.with_name(f"{side}.npz")
    cost = measure(side, python, TIMING, side, grid, result, home=grid.parent)
    with np.load(result) as found:
        rows, flow_mw, (wall_s, cpu_s) = found["rows"], found["flow_mw"], found["seconds"]
    if not np.isfinite(flow_mw).all():
        raise RuntimeError(f"{side} left some intervals unsolved")
    if must_give_mw is not None:
        worst_mw = np.abs(flow_mw - must_give_mw[rows]).max()
        if worst_mw > AGREEMENT_MW:
            raise RuntimeError(f"a lossless flow of {side} is {worst_mw} MW from Liquida's")
    times = INTERVALS / len(rows)
    label = side if times == 1 else f"{side}, from {len(rows)} intervals"
    return Cost(label, wall_s * times, cpu_s * times, cost.peak_mib)


def _read(name: str) -> pd.DataFrame:
    text = dict.fromkeys(["node", "from_node", "to_node"], "str")
    return pd.read_csv(MARKET / f"{name}.csv", dtype=text)


def _lines(nodes: pd.Index) -> Lines:
    table = _read("registry/lines")
    ends = (nodes.get_indexer(pd.Index(table[end])) for end in ("from_node", "to_node"))
    return Lines(next(ends), next(ends), table.r_pu.to_numpy(), table.x_pu.to_numpy())


def _year(nodes: pd.Index) -> tuple[Floats, Floats]:
    """The published fortnight over and over, with noise, so that no two intervals are alike."""
    meters = _read("registry/meters").set_index("meter")
    unit_node = _read("registry/units").set_index("unit").node
    meters["node"] = meters.node.fillna(meters.unit.map(unit_node))
    readings = _read("metering/readings").join(meters[["kind", "node"]], on="meter")
    rng = np.random.default_rng(0)

    def quarter_hours(kind: str) -> Floats:
        hourly = readings[readings.kind == kind].pivot_table("mwh", "interval_end", "node", "sum")
        mw = hourly.reindex(columns=nodes).fillna(0).to_numpy()
        year: Floats = mw[np.arange(INTERVALS) // 4 % len(mw)]
        return year * rng.uniform(0.95, 1.05, year.shape)

    generation_mw, demand_mw = quarter_hours("injection"), quarter_hours("withdrawal")
    # Balanced, since each side has a rule of its own for what is left over.
    return generation_mw * (demand_mw.sum(axis=1) / generation_mw.sum(axis=1))[:, None], demand_mw
