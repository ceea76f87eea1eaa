"""A Bolivian month with awkward names, secrets to keep, and tolls on and off the trunk.

The price is 20 US$/MWh throughout. Power is constant, and two days are settled.
"""

import csv
import shutil
from datetime import datetime, timedelta

import pytest

from tests.commands import liquida
from tests.reports.statements.names import CITY, CITY_NAME, GAS, GRID, HYDRO, MINE, REASONS

DAYS = ("2025-01-10", "2025-01-11")
ENDS = [datetime(2025, 1, 10) + timedelta(hours=n) for n in range(1, 49)]
POWERS_MW = {"m-gas": 33.337, "m-dam": 27.663, "=m-city": 50, "m-edge": 11, "m-pit": 11}
LOST = {("=m-city", ENDS[5]), *(("m-dam", end) for end in ENDS[3:30:3])}

TABLES = {
    "agents": [
        ("agent", "role", "name"),
        (GAS, "generator", "<r><t>Gas & Co</r>"),
        (HYDRO, "generator", "https://hydro.example/"),
        (CITY, "distributor", CITY_NAME),
        (MINE, "large_consumer", "@mine"),
        (GRID, "transmitter", "{=1+1}"),
        ("CON", "large_consumer", ""),
    ],
    "nodes": [("node", "area"), ("N", "+north"), ("S", "-south")],
    "lines": [("line", "from_node", "to_node", "r_pu", "x_pu"), ("NS", "N", "S", 0, 0.1)],
    "networks": [("network", "node", "owner", "toll_usd_month"), ("spur", "N", GRID, 700)],
    "units": [
        ("unit", "agent", "node", "kind", "capacity_mw", "plant"),
        ("turbine-7", GAS, "N", "thermal", 50, "gasworks"),
        ("dam-unit", HYDRO, "N", "hydro", 30, ""),
    ],
    "meters": [
        ("meter", "kind", "agent", "node", "unit", "network", "minutes", "valid_from", "valid_to"),
        ("m-gas", "injection", "", "", "turbine-7", "", 60, *DAYS),
        ("m-dam", "injection", "", "", "dam-unit", "", 60, *DAYS),
        ("=m-city", "withdrawal", CITY, "S", "", "", 60, *DAYS),
        ("m-edge", "boundary", "", "", "", "spur", 60, *DAYS),
        ("m-pit", "withdrawal", MINE, "", "", "spur", 60, *DAYS),
    ],
    "thermal_curves": [
        ("unit", "temperature_c", "capacity_mw", "load_pct", "fuel", "heat_rate_btu_kwh"),
        ("turbine-7", 20, 50, 100, "methane", 16000),
    ],
    "fuels": [("fuel", "price", "lhv_mmbtu"), ("methane", 1.25, 1)],
    "tolls": [("transmitter", "generator_usd_mwh"), (GRID, 3)],
    "waivers": [
        ("check", "subject", "month", "reason", "approver"),
        ("estimated", "m-dam", "2025-01", REASONS["own"], "Committee"),
        ("energy_balance", "", "2025-01", REASONS["market"], "Board"),
        ("estimated", "m-gas", "2025-01", REASONS["unused"], "Committee"),
    ],
    "readings": [
        ("meter", "interval_end", "mwh"),
        *((m, end, mw) for m, mw in POWERS_MW.items() for end in ENDS if (m, end) not in LOST),
    ],
}


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    """Only its warehouse is left."""
    folder = tmp_path_factory.mktemp("awkward") / "market"
    folder.mkdir()
    settings = 'name = "<b>Tiny</b>"\nrules = "bolivia"\n[settings]\nloss_range = [0.01, 0.1]\n'
    (folder / "market.toml").write_text(settings)
    for table, rows in TABLES.items():
        with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    done = liquida("settle", folder, "2025-01")
    assert done.status == 0, done
    for path in folder.glob("*.csv"):
        path.unlink()
    shutil.rmtree(folder / "warehouse" / "work", ignore_errors=True)
    return folder


@pytest.fixture(scope="session")
def written(awkward):
    """The folder of all its statements, by language."""
    folders = {language: awkward.parent / language for language in ("en", "es")}
    for language, folder in folders.items():
        done = liquida("report", awkward, "2025-01", "--lang", language, "--out", folder)
        assert done.status == 0, done
    return folders
