"""The tiny Chilean market, with what DS 62 needs in place of what the draft does."""

from tests.markets.chile import clean_market as draft

YEARS = range(2020, 2025)
# The hydrological years 2021, 2022 and 2023, of which the middle one is wet.
MONTHS = [f"{2021 + n // 12}-{n % 12 + 1:02}" for n in range(3, 39)]
FLOWS_M3S = [4] * 12 + [30] * 12 + [6] * 12
DRAFT_ONLY = ("variable_costs", "inflows", "capacity_history")

TABLES = {name: rows for name, rows in draft.TABLES.items() if name not in DRAFT_ONLY} | {
    "subsystems": ["area,import_limit_mw", "NORTH,", "SOUTH,5"],
    "units": [*draft.TABLES["units"], "SPARE,GEN,N,thermal,60,0.01,,,"],
    "unit_factors": ["unit,year,initial_mw", "SPARE,2025,50"],
    "unit_years": [
        "unit,year,main_fuel_availability,capacity_factor",
        *(f"{unit},{year},1," for unit in ("COAL", "GAS", "DIESEL") for year in YEARS),
        *(f"SUN,{year},,0.3" for year in YEARS),
    ],
    "inflow_history": [
        "plant,month,m3s",
        *(f"UPPER,{month},{m3s}" for month, m3s in zip(MONTHS, FLOWS_M3S, strict=True)),
        *(f"LOWER,{month},1" for month in MONTHS),
    ],
    "reservoir_levels": ["plant,year,hm3", "UPPER,2023,0.8", "UPPER,2024,1"],
}


def write_market(folder, tables=TABLES, settings="peak_hours = 4"):
    toml = f'name = "Tiny"\nrules = "chile"\n[settings]\nregulation = "ds62"\n{settings}\n'
    (folder / "market.toml").write_text(toml)
    for table, rows in tables.items():
        (folder / f"{table}.csv").write_text("\n".join(rows) + "\n")
