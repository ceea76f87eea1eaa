"""One side of bench_elcc: `python elcc_timing.py SIDE SYSTEM.npz RESULT.json`.

It runs in either side's environment, so each imports its own library, before the clock starts.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

LOLE_H = 2.4

Arrays = dict[str, Any]
Solver = Callable[[], dict[str, float]]
"""Gives each group's ELCC in MW."""


def with_liquida(arrays: Arrays) -> Solver:
    from liquida.assets.power.adequacy import System, Target, Unit, marginal_elcc

    def solve() -> dict[str, float]:
        columns = ("name", "capacity_mw", "rate", "group", "profile_mw", "is_firm")
        units = [
            Unit(str(name), float(mw), float(rate), str(group), None if is_firm else profile)
            for name, mw, rate, group, profile, is_firm in zip(
                *(arrays[column] for column in columns), strict=True
            )
        ]
        by_unit = marginal_elcc(System(arrays["load_mw"], units), Target("lole", LOLE_H))
        by_group = dict.fromkeys(arrays["group"].tolist(), 0.0)
        for unit in units:
            by_group[str(unit.group)] += by_unit[unit.name]
        return by_group

    return solve


def with_gen_adequacy(arrays: Arrays) -> Solver:
    from gen_adequacy import Generator, SingleNodeSystem  # type: ignore[import-not-found]

    capacity_mw, rate = arrays["capacity_mw"], arrays["rate"]

    def capability(stays: Any, met: int, missed: int) -> int:
        """By bisection, in hundredths of a MW."""
        firm = np.flatnonzero(stays & arrays["is_firm"])
        generators = [Generator(capacity_mw[i], 1 - rate[i], 1000) for i in firm]
        net_mw = arrays["load_mw"] - (stays * (1 - rate)) @ arrays["profile_mw"]
        system = SingleNodeSystem(generators, net_mw, resolution=1)
        while missed - met > 1:
            middle = (met + missed) // 2
            is_met = system.lole(load_offset=middle / 100) <= LOLE_H
            met, missed = (middle, missed) if is_met else (met, middle)
        return met

    def solve() -> dict[str, float]:
        span = round(capacity_mw.sum() * 100)
        whole = capability(np.ones(len(rate), dtype=bool), -span, span)
        by_group = {}
        for group in np.unique(arrays["group"]).tolist():
            stays = arrays["group"] != group
            size = round(capacity_mw[~stays].sum() * 100)
            by_group[group] = (whole - capability(stays, whole - size - 1, whole + 1)) / 100
        return by_group

    return solve


def main(side: str, system: str, result: str) -> None:
    solve = {"liquida": with_liquida, "gen-adequacy": with_gen_adequacy}[side](
        dict(np.load(system))
    )
    wall, cpu = time.perf_counter(), time.process_time()
    elcc_mw = solve()
    times = {"wall_s": time.perf_counter() - wall, "cpu_s": time.process_time() - cpu}
    Path(result).write_text(json.dumps({"times": times, "elcc_mw": elcc_mw}), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
