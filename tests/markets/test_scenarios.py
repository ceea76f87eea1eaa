"""Whole markets against results that were worked out apart from the product.

A scenario is a folder with `market/` and `expected/checks.toml`. That file has the commands to
`run`, and for each `check` a query with the CSV `file` of its expected rows:

- rows are paired by `keys`, and an empty expected cell is not compared;
- a number may be off by `abs`, plus `rel` times its size;
- with `missing_is_zero`, a row of zeros may be absent on either side;
- with `sample`, the file lists only some of the rows.

Those marked `is_quick` run by default, and the others with `pytest -m long`.
"""

import csv
import lzma
import shutil
import tomllib
from pathlib import Path

import duckdb
import pytest

from benchmarks import reference_data
from tests.commands import liquida

OWN = {folder.name: folder for folder in Path(__file__).parent.glob("*/scenarios/*")}
THIRD_PARTIES = reference_data.FOLDER.glob("cases/*/market")
SCENARIOS = {market.parent.name: market.parent for market in THIRD_PARTIES} | OWN


def plan_of(folder):
    return tomllib.loads((folder / "expected/checks.toml").read_text(encoding="utf-8"))


def unpacked(folder, scratch):
    """Long CSV files are kept compressed."""
    copy = shutil.copytree(folder, scratch / folder.name, copy_function=shutil.copyfile)
    for packed in list(copy.rglob("*.xz")):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
        packed.unlink()
    return copy


def agrees(check, expected, found):
    try:
        return abs(float(found) - float(expected)) <= (
            check.get("abs", 0) + check.get("rel", 0) * abs(float(expected))
        )
    except ValueError:
        return expected in ("", found)


def mismatches(check, expected_rows, found_rows):
    expected, found = (
        {tuple(row[key] for key in check["keys"]): row for row in rows}
        for rows in (expected_rows, found_rows)
    )
    assert expected
    assert len(found) == len(found_rows), "a key is repeated"
    filler = "0" if check.get("missing_is_zero") else "no such row"
    columns = [column for column in expected_rows[0] if column not in check["keys"]]
    for key in sorted(expected if check.get("sample") else expected | found):
        for column in columns:
            cells = [rows.get(key, {}).get(column, filler) for rows in (expected, found)]
            if not agrees(check, *cells):
                yield check["file"], key, column, *cells


def as_text(relation):
    cells = (["" if cell is None else str(cell) for cell in row] for row in relation.fetchall())
    return [dict(zip(relation.columns, row, strict=True)) for row in cells]


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=() if plan_of(folder).get("is_quick") else pytest.mark.long)
        for name, folder in sorted(SCENARIOS.items())
    ],
)
def test_a_scenario_gives_its_expected_results(name, tmp_path):
    folder = unpacked(SCENARIOS[name], tmp_path)
    plan, market = plan_of(folder), folder / "market"
    for command, *words in plan["run"]:
        done = liquida(command, market, *words)
        assert done.status == 0, done.out + done.err
    wrong = []
    with duckdb.connect(market / "warehouse/warehouse.duckdb", read_only=True) as con:
        for check in plan["check"]:
            with (folder / "expected" / check["file"]).open(encoding="utf-8", newline="") as file:
                expected = list(csv.DictReader(file))
            wrong += mismatches(check, expected, as_text(con.sql(check["sql"])))
    assert wrong[:20] == []


def test_a_wrong_a_missing_and_an_extra_row_are_each_found():
    check = {"file": "a.csv", "keys": ["unit"], "abs": 0.01}
    expected = [{"unit": unit, "mw": "1"} for unit in "ABC"]
    found = [{"unit": "A", "mw": "1.005"}, {"unit": "B", "mw": "1.02"}, {"unit": "D", "mw": "1"}]
    assert [key for _, (key,), *_ in mismatches(check, expected, found)] == ["B", "C", "D"]
