"""The empty market that `liquida init` writes."""

import codecs
import csv
import re
import tomllib

import openpyxl
import pytest

from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.tables import ENERGY_TABLES
from liquida.cli.starting import start_market
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market, reader_of
from liquida.inputs.reader import read_file
from liquida.inputs.sources import InputFile
from liquida.inputs.templates import template_path, write_templates
from liquida.language import speaking
from liquida.rulebook.definition import load_rulebook, rulebook_names
from tests.inputs.spanish import english_in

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
    rows = list(csv.reader(source.read_text(encoding="utf-8-sig").splitlines()))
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


@pytest.mark.parametrize("rules", rulebook_names())
def test_spanish_templates_open_in_excel_and_read_back(rules, tmp_path):
    with speaking("es", "es_BO"):
        start_market(tmp_path, rules)
    assert open_market(tmp_path).settings == load_rulebook(rules).settings()
    assert reader_of(tmp_path)[0] == "es"
    for table in load_rulebook(rules).tables:
        path = tmp_path / template_path(table)
        assert path.read_bytes().startswith(codecs.BOM_UTF8)
        *comments, _ = path.read_text(encoding="utf-8-sig").splitlines()
        assert all(re.fullmatch(r'#[^,;"\t]*', line) for line in comments)
        for each in (path, saved_as_by_excel(path, tmp_path / "saved", ";")):
            parsed = read(each, table)
            assert (len(parsed.rows), parsed.faults) == (0, ())
    written = (path.read_text(encoding="utf-8-sig") for path in tmp_path.rglob("*.*"))
    assert english_in("".join(written)) == []


def test_a_spanish_workbook_reads_back(tmp_path):
    with speaking("es", "es_BO"):
        start_market(tmp_path, "bolivia", excel=True)
    book = openpyxl.load_workbook(tmp_path / "market.xlsx")
    rules = [rule for sheet in book for rule in sheet.data_validations.dataValidation]
    cells = [cell for sheet in book for row in sheet.values for cell in row if cell]
    assert english_in(" ".join([*cells, *(rule.prompt for rule in rules)])) == []
    assert (book.sheetnames[0], '"sí,no"' in [rule.formula1 for rule in rules]) == ("LÉEME", True)
    inventory = take_inventory(open_market(tmp_path))
    assert [each.entry.faults for each in inventory.files] == [()] * (len(book.sheetnames) - 1)
    assert inventory.strays == ()
