"""Reconciles the case bolivia-2025 with CNDC's statements, from November 2024 to June 2025.

    python -m benchmarks.cndc_reconciliation WAREHOUSE [OPTION...]

The months that WAREHOUSE lacks are settled first. The options are those of `liquida reconcile`.
The case is read-only, so the aliases that an analyst would add go into a copy of its registry.
"""

import csv
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from benchmarks.reference_data import FOLDER, reference_market
from liquida.periods import months_named

MONTHS = "2024-11..2025-06"
MARKET = reference_market("bolivia-2025")

# These are the ones that `liquida reconcile` suggests.
AGENT_ALIASES = {"ENDE TRONCAL": "ENDE"}
METER_ALIASES = {
    "CRE/Brechas 115": "Brechas (2)",
    "CRE/Los Troncos 115": "Troncos",
    "CRE/Los Troncos Las Misiones 115": "Troncos - Las Misiones",
    "CRE/Camiri": "Camiri - Cordillera",
    "ENDE/Carreras": "Las Carreras",
}


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def unit_aliases() -> dict[str, str]:
    """The case says which units make up each of CNDC's plants."""
    plants = rows_of(MARKET.parent / "expected" / "official_firm_kw.csv")
    return {
        unit: row["plant"].replace("+", "|") for row in plants for unit in row["units"].split("|")
    }


def copy_with_aliases(table: str, key: str, aliases: Mapping[str, str], folder: Path) -> None:
    rows = rows_of(MARKET / "registry" / f"{table}.csv")
    for row in rows:
        row["aliases"] = "|".join(filter(None, (row.get("aliases"), aliases.get(row[key]))))
    with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def liquida(*words: str | Path) -> None:
    subprocess.run([Path(sys.executable).with_name("liquida"), *words], check=True)


def main(warehouse: str, *options: str) -> None:
    months = months_named(MONTHS)
    if not all(Path(warehouse, "revisions", "preliminary", month).is_dir() for month in months):
        liquida("settle", MARKET, MONTHS, "--warehouse", warehouse)
    statements = [
        FOLDER / "samples" / "cndc-statements" / f"c_{side}_{month[5:]}{month[2:4]}.xlsx"
        for month in months
        for side in ("ret", "iny")
    ]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copyfile(MARKET / "market.toml", folder / "market.toml")
        copy_with_aliases("agents", "agent", AGENT_ALIASES, folder)
        copy_with_aliases("meters", "meter", METER_ALIASES, folder)
        copy_with_aliases("units", "unit", unit_aliases(), folder)
        liquida("reconcile", folder, MONTHS, *statements, "--warehouse", warehouse, *options)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
