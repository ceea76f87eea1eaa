"""One plant sells 2 MWh an hour to one town."""

from pathlib import Path

import pandas as pd


def write_market(folder: Path, *, months: int, scale: int, seed: int) -> list[str]:
    ends = pd.date_range("2025-02-01 01:00", "2025-03-01", freq="h")
    files = {
        "market.toml": 'rules = "toy"\n',
        "agents.csv": "agent,role\nGEN,generator\nTOWN,distributor\n",
        "nodes.csv": "node,area\nN,all\n",
        "units.csv": "unit,agent,node,kind,capacity_mw\nU,GEN,N,hydro,5\n",
        "meters.csv": "meter,kind,agent,node,unit\nIN,injection,,,U\nOUT,withdrawal,TOWN,N,\n",
        "readings.csv": "meter,interval_end,mwh\n"
        + "".join(f"IN,{end},2\nOUT,{end},2\n" for end in ends),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return ["2025-02"]
