"""Every ELCC of RTS-GMLC by bisecting gen-adequacy's lole(), against Liquida's library."""

import json
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import Comparison, Cost, Lead, measure
from benchmarks.peers import PeerUnavailableError, peer_python
from benchmarks.reference_data import reference_market

MARKET = reference_market("rts-gmlc-adequacy")
TIMING = Path(__file__).resolve().with_name("elcc_timing.py")
PEER = "gen-adequacy==0.5.0"
LEAST_RATIO = 100
AGREEMENT_MW = 0.011


def run(scratch: Path) -> Iterator[Comparison]:
    if not MARKET.is_dir():
        print(f"Skipped: RTS-GMLC is not part of this repository, and {MARKET} is missing.")
        return
    try:
        python = peer_python(PEER)
    except PeerUnavailableError as error:
        print(f"Skipped: {error}")
        return
    system = scratch / "system.npz"
    _write_system(system)
    ours, our_mw = _timed("liquida", Path(sys.executable), system)
    theirs, their_mw = _timed("gen-adequacy", python, system)
    for group, mw in their_mw.items():
        if not abs(our_mw[group] - mw) <= AGREEMENT_MW:
            raise RuntimeError(f"the ELCC of {group} is {our_mw[group]} MW, and {mw} MW by {PEER}")
    yield Lead(theirs, replace(ours, label=f"Liquida, {len(our_mw)} ELCCs"), least=LEAST_RATIO)


def _timed(side: str, python: Path, system: Path) -> tuple[Cost, dict[str, float]]:
    result = system.with_name(f"{side}.json")
    cost = measure(side, python, TIMING, side, system, result, home=system.parent)
    found = json.loads(result.read_text(encoding="utf-8"))
    return replace(cost, **found["times"]), found["elcc_mw"]


def _write_system(path: Path) -> None:
    units = pd.read_csv(MARKET / "registry/units.csv")
    load = pd.read_parquet(MARKET / "metering/readings.parquet").groupby("interval_end").mwh.sum()
    profiles = pd.read_parquet(MARKET / "scada/profiles.parquet")
    by_unit = profiles.pivot(index="unit", columns="interval_end", values="mw")
    np.savez(
        path,
        name=np.array(units.unit, dtype=str),
        group=np.array(units.group.fillna(units.unit), dtype=str),
        capacity_mw=units.capacity_mw.to_numpy(),
        rate=units.forced_outage_rate.fillna(0).to_numpy(),
        is_firm=~units.unit.isin(by_unit.index).to_numpy(),
        profile_mw=np.ascontiguousarray(by_unit.reindex(units.unit, fill_value=0)[load.index]),
        load_mw=load.to_numpy(),
    )
