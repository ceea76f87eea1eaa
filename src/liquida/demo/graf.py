"""Writing results as PSR's SDDP does."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from liquida.assets.power.arrays import Floats


def write_graf(
    path: Path, agents: Sequence[str], values: Floats, *, unit: str, year: int, week: int
) -> None:
    """`values` are weeks × scenarios × blocks × agents, from that week of that year."""
    header = (
        f"Varies per block?       ,    1,Unit    ,{unit:<7},     1,{week:6},{year:6}",
        f"Varies per sequence?    ,{int(values.shape[1] > 1):5}",
        f"# of agents             ,{len(agents):5}",
        ",".join(["Stag,Seq.,Blck", *(f"{agent:<12.12}" for agent in agents)]),
    )
    indexes = np.indices(values.shape[:3]).reshape(3, -1).T + 1
    rows = np.column_stack((indexes, values.reshape(-1, len(agents))))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="cp1252", newline="\n") as file:
        file.writelines(f"{line}\n" for line in header)
        np.savetxt(file, rows, ["%4d"] * 3 + ["%12.6g"] * len(agents), delimiter=",")
