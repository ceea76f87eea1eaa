"""Which files and sheets are read, and that the others are named."""

import openpyxl
import pytest

from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.patterns import matching_files
from liquida.rulebook.definition import rulebook_names
from tests.commands import liquida
from tests.inputs.sourced import write_rows
from tests.small_market import FILES, write_market

TOLLS = [["transmitter", "generator_usd_mwh"], ["T", 3]]


def found_in(folder):
    inventory = take_inventory(open_market(folder))
    rows = {}
    for each in inventory.files:
        parsed = inventory.cache.rows(each.file, each.table, each.entry)
        rows.setdefault(each.table.name, []).extend(
            parsed.drop_columns(["file", "row_number"]).to_pylist()
        )
    faults = [*inventory.strays, *(f for each in inventory.files for f in each.entry.faults)]
    return rows, [(fault.finding.severity.value, fault.finding.file) for fault in faults]


@pytest.mark.parametrize("rules", rulebook_names())
def test_the_workbook_that_init_writes_holds_every_table(tmp_path, rules):
    assert liquida("init", tmp_path, "--rules", rules, "--excel").status == 0
    tables = open_market(tmp_path).rulebook.tables
    assert found_in(tmp_path) == ({table.name: [] for table in tables}, [])


def test_that_workbook_filled_in_is_the_same_market_as_its_files(tmp_path):
    liquida("init", tmp_path / "book", "--rules", "bolivia", "--excel")
    book = openpyxl.load_workbook(tmp_path / "book/market.xlsx")
    for name, text in FILES.items():
        if name.endswith(".csv"):
            sheet = book[name.removesuffix(".csv")]
            header, *lines = (line.split(",") for line in text.splitlines())
            places = {cell.value: cell.column for cell in sheet[3]}
            for line in lines:
                sheet.append({places[name]: cell for name, cell in zip(header, line, strict=True)})
    lists = {rule.formula1 for rule in book["units"].data_validations.dataValidation}
    assert {'"yes,no"', "'agents'!$A$4:$A$1048576"} <= lists
    book.save(tmp_path / "book/market.xlsx")
    rows, faults = found_in(tmp_path / "book")
    expected, _ = found_in(write_market(tmp_path / "files", months=()))
    assert ({table: own for table, own in rows.items() if own}, faults) == (expected, [])


def test_a_finding_names_its_sheet(tmp_path):
    write_market(tmp_path, months=())
    write_rows(tmp_path / "mercado.xlsx", [["notes"]], Peajes=[*TOLLS, ["U", "three"]])
    rows, faults = found_in(tmp_path)
    assert [row["generator_usd_mwh"] for row in rows["tolls"]] == [3]
    assert faults == [("warning", "mercado.xlsx [Hoja1]"), ("error", "mercado.xlsx [Peajes]")]


def test_a_copy_or_a_report_is_named_and_not_read(tmp_path):
    before, _ = found_in(write_market(tmp_path, months=()))
    write_rows(tmp_path / "old.xlsx", [], fuels=[["fuel", "price", "lhv_mmbtu"], ["gas", 2, 1]])
    write_rows(tmp_path / "report.xlsx", [], Tolls=[["Agent", "Amount"], ["T", 3]])
    named = [("warning", "old.xlsx [fuels]"), ("warning", "report.xlsx [Tolls]")]
    assert found_in(tmp_path) == (before, named)


def test_a_file_that_no_table_reads_is_named(tmp_path):
    write_market(tmp_path, months=())
    write_rows(tmp_path / "contratos.xlsx", TOLLS)
    (tmp_path / "letter.pdf").touch()
    assert found_in(tmp_path)[1] == [("warning", "contratos.xlsx"), ("info", "letter.pdf")]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("in/*.csv", {"A.CSV", "b [1].csv"}),
        ("in/**", {"A.CSV", "b [1].csv", "c.csv"}),
        ("**/an\u0303o/*", {"c.csv"}),
        ("IN/b [1].csv", {"b [1].csv"}),
    ],
)
def test_a_pattern_means_the_same_everywhere(tmp_path, pattern, expected):
    (tmp_path / "in/año").mkdir(parents=True)
    for name in ("A.CSV", "b [1].csv", "año/c.csv"):
        (tmp_path / "in" / name).touch()
    assert {path.name for path in matching_files(tmp_path, pattern)} == expected


@pytest.mark.parametrize("months", ["1900-01..2199-12", "2015-01..2015-03"])
def test_months_far_from_the_data_are_refused_and_leave_no_run(tmp_path, months):
    done = liquida("settle", write_market(tmp_path), months)
    assert (done.status, "has readings for 2025-01..2025-01" in done.err) == (2, True)
    assert not open_market(tmp_path).warehouse.last_runs()
