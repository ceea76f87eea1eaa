"""The empty market that `liquida init` writes."""

import csv
import re
import tomllib

import pytest

from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.tables import ENERGY_TABLES
from liquida.inputs.reader import read_file
from liquida.inputs.sources import InputFile
from liquida.inputs.templates import template_path, write_templates

every_table = pytest.mark.parametrize("table", ENERGY_TABLES, ids=lambda table: table.name)


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder = tmp_path_factory.mktemp("init") / "O'Brien [año]"
    write_templates(
        folder, rules="bolivia", tables=ENERGY_TABLES, settings=BoliviaSettings, schedules={}
    )
    return folder


def read(path, table):
    return read_file(InputFile(path, path.name, table.name), table, "America/La_Paz")


def saved_as_by_excel(source, target, separator):
    """Excel pads every row to the widest, and quotes a cell that holds a separator."""
    rows = list(csv.reader(source.read_text().splitlines()))
    width = max(map(len, rows))
    with target.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(r + [""] * (width - len(r)) for r in rows)
    return target


def test_market_toml_sets_nothing(market):
    written = tomllib.loads((market / "market.toml").read_text(encoding="utf-8"))
    assert {k: v for k, v in written.items() if v} == {"name": "O'Brien [año]", "rules": "bolivia"}


def test_uncommented_settings_are_all_the_defaults(market):
    text = (market / "market.toml").read_text(encoding="utf-8")
    settings = tomllib.loads(re.sub(r"(?m)^# (\w+ = .)", r"\1", text))["settings"]
    assert set(settings) == set(BoliviaSettings().model_dump(exclude_none=True))
    assert BoliviaSettings(**settings) == BoliviaSettings()


@every_table
def test_comments_explain_every_column_and_choice(market, table):
    *comments, _ = (market / template_path(table)).read_text().splitlines()
    assert all(re.fullmatch(r'#[^,;"\t]*', line) for line in comments)
    text = "\n".join(comments)
    for column in table.columns:
        assert f"# {column.name} ({'required' if column.required else ''}" in text
        assert all(choice in text for choice in column.choices)


@every_table
def test_a_template_reads_as_an_empty_table(market, table):
    parsed = read(market / template_path(table), table)
    assert (len(parsed.rows), parsed.faults) == (0, ())


@every_table
@pytest.mark.parametrize("separator", [",", ";"])
def test_a_template_survives_excel(market, table, separator, tmp_path):
    path = saved_as_by_excel(market / template_path(table), tmp_path / "saved.csv", separator)
    parsed = read(path, table)
    assert (len(parsed.rows), parsed.faults) == (0, ())


def test_a_row_below_the_header_is_read_with_its_own_number(market, tmp_path):
    table = next(table for table in ENERGY_TABLES if table.name == "fuels")
    text = (market / template_path(table)).read_text() + "gas,1.3,0.95,,\n"
    path = tmp_path / "fuels.csv"
    path.write_text(text)
    [row] = read(path, table).rows.to_pylist()
    assert (row["fuel"], row["price"], row["row_number"]) == ("gas", 1.3, text.count("\n"))
