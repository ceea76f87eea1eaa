import shutil
from types import SimpleNamespace

import pandas as pd
import pytest

from liquida.warehouse.disk import sha256
from tests.commands import liquida
from tests.small_market import write_market

HOURS = pd.date_range("2024-11-01 01:00", "2025-11-01", freq="h")
CAPACITY = {
    "units.csv": "unit,agent,node,kind,capacity_mw,forced_outage_rate\n"
    "CHEAP,GEN,N,thermal,50,0\nDEAR,GEN,S,thermal,50,0\n",
    "tariffs.csv": "node,capacity_usd_kw_month\nN,8\nS,8\n",
    "peak_forecast.csv": "year,point,mw\n2025,M-CITY,50\n2025,M-MINE,30\n",
    "load_forecast.csv": "interval_end,mw\n" + "".join(f"{hour},80\n" for hour in HOURS),
}
# MINE forecasts 5 MW more. In one hour CITY took 1 MWh less and MINE 1 more, and in another
# CITY's reading is withdrawn.
OVERLAY = {
    "peak_forecast.csv": "year,point,mw\n2025,M-CITY,50\n2025,M-MINE,35\n",
    "readings/fix.csv": "medidor;fecha_hora;kwh;version\nM-CITY;2025-01-10 09:00;49000,0;1\n"
    "M-MINE;2025-01-10 09:00;31000,0;1\nM-CITY;2025-01-20 09:00;;1\n",
}
SETTING = "backup_tolerance=0.02"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def contents(folder):
    return {path: path.is_file() and sha256(path) for path in folder.rglob("*")}


@pytest.fixture(scope="session")
def corrected(tmp_path_factory):
    """A month with capacity, where a change was first tried and then published as revision 2."""
    root = tmp_path_factory.mktemp("corrected")
    market = write(write_market(root / "O'Brien's [market]"), CAPACITY)
    overlay = write(root / "overlay", OVERLAY)
    done = liquida("settle", market, "2025-01")
    assert done.status == 0, done

    before = contents(market)
    tried = liquida("what-if", market, "2025-01", "--overlay", overlay, "--set", SETTING)
    is_untouched = contents(market) == before

    shutil.copytree(overlay, market, dirs_exist_ok=True)
    with (market / "market.toml").open("a") as file:
        file.write(f"[settings]\n{SETTING}\n")
    done = liquida("settle", market, "2025-01")
    assert done.status == 0, done
    return SimpleNamespace(market=market, tried=tried, is_untouched=is_untouched)
