import pytest

from liquida.findings import Severity
from liquida.rulebook.shared_tables import UNITS, VARIABLE_COSTS
from tests.inputs.reader.saving import as_csv, as_xls, as_xlsx, column, messages, read

HEADER = ["meter", "interval_end", "mwh"]
UNIT_HEADER = ["unit", "agent", "node", "kind", "capacity_mw", "own_use_pct", "forced_outage_rate"]
UNIT = ["U", "A", "N", "thermal", 10]


def rows_of(cells):
    return [HEADER, *(["M", "2025-01-01 00:15", cell] for cell in cells)]


@pytest.mark.parametrize(
    ("separator", "cells", "expected"),
    [
        (",", ["0"] * 30_000 + ["12.6", "0.4"], [0] * 30_000 + [12.6, 0.4]),
        (",", ["5.0"] * 4, [5] * 4),
        (";", ["1.234,5", "1.234", "7"], [1234.5, 1234, 7]),
        (";", ["1,234"], [1.234]),
        (";", ["1\xa0234,5", "\u22122,5"], [1234.5, -2.5]),
        ("\t", ["12.5", "1.234"], [12.5, 1.234]),
        (",", ["1,234.5", "2"], [1234.5, 2]),
        (",", ["1.234"], [1.234]),
        (",", ["(12.5)", "12.5-", "1E-3"], [-12.5, -12.5, 0.001]),
    ],
)
def test_numbers_are_read_as_meant(separator, cells, expected):
    assert column(read(as_csv(rows_of(cells), separator)), "mwh") == expected


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "cells", [["1,20", "12.5"], ["1.2.3"], ["12 kWh"], ["$12"], ["inf"], ["(1)"]]
)
def test_a_doubtful_number_blocks(separator, cells):
    parsed = read(as_csv(rows_of(cells), separator))
    assert any(f'"{cell}" in mwh' in messages(parsed) for cell in cells)
    assert len(parsed.rows) == len(cells) - 1


def test_a_lone_mark_is_decided_by_another_column_or_the_source():
    rows = rows_of(["1.234"])
    assert "decimals or thousands" in messages(read(as_csv(rows, "\t")))
    assert column(read(as_csv(rows, "\t"), decimal=","), "mwh") == [1234]
    beside = [[*rows[0], "kvarh"], [*rows[1], "0,5"]]
    assert column(read(as_csv(beside, "\t")), "mwh") == [1234]


def test_thousands_against_the_separator_need_proof():
    assert '"1,234"' in messages(read(as_csv(rows_of(["1,234", "12.5"]), ";")))
    assert column(read(as_csv(rows_of(["1,234", "1,012.5"]), ";")), "mwh") == [1234, 1012.5]


def test_a_column_of_units_must_agree_with_the_header():
    text = "medidor,fecha_hora,kwh,unidad\nM,2025-01-01 00:15,1000,{}\n"
    assert column(read(text.format("kWh")), "mwh") == [1]
    assert 'unidad says "MWh"' in messages(read(text.format("MWh")))


def test_an_unquoted_decimal_comma_blocks():
    assert "4 cells" in messages(read("meter,interval_end,mwh\nM,2025-01-01 00:15,12,5\n"))


@pytest.mark.parametrize("save", [as_csv, as_xlsx, as_xls])
def test_a_missing_value_is_never_zero(save):
    cells = ["-", "N/A", "#N/A", "s/d", "Bad", "I/O Timeout", None, "#DIV/0!"]
    assert column(read(save(rows_of([*cells, 1]))), "mwh") == [None] * len(cells) + [1]


@pytest.mark.parametrize(("unit", "name"), [("KWH", "mwh"), ("Energía (kWh)", "mwh"), ("kW", "mw")])
def test_kilo_is_a_thousandth(unit, name):
    assert column(read(f"meter,interval_end,{unit}\nM,2025-01-01 00:15,100000\n"), name) == [100]


@pytest.mark.parametrize("cell", ["#REF!", "=E2+1"])
def test_a_failed_formula_does_not_take_the_default(cell):
    assert "own_use_pct" in messages(read(as_xlsx([UNIT_HEADER, [*UNIT, cell]]), UNITS))


@pytest.mark.parametrize(
    "content",
    [
        as_csv([UNIT_HEADER, [*UNIT, "2.61%", "5 %"]]).replace("own_use_pct", "Consumo propio (%)"),
        as_xlsx([UNIT_HEADER, [*UNIT, 0.0261, 0.05]], {"F2": "0.00%", "G2": "0.0%"}),
        as_xlsx([UNIT_HEADER, [*UNIT, 2.61, 0.05]], {"F2": '0.00"%"'}),
    ],
    ids=["typed", "formatted", "labelled"],
)
def test_a_percentage_takes_its_columns_scale(content):
    parsed = read(content, UNITS)
    assert column(parsed, "own_use_pct") == [2.61]
    assert column(parsed, "forced_outage_rate") == [0.05]


def test_a_column_of_dollars_may_say_so_but_name_no_other_currency():
    cells = ["US$ 1,234.50", "-$12.50", "$2", "7 $us", "1,234 USD", "Bs 12.50"]
    rows = [["unit", "valid_from", "usd_mwh"], *(["U", "2025-01-01", cell] for cell in cells)]
    assert column(read(as_csv(rows[:-1]), VARIABLE_COSTS), "usd_mwh") == [1234.5, -12.5, 2, 7, 1234]
    assert '"Bs 12.50"' in messages(read(as_csv(rows), VARIABLE_COSTS))


def test_fractions_in_a_percent_column_are_pointed_out():
    parsed = read(as_xls([UNIT_HEADER, [*UNIT, 0.0261]]), UNITS)
    assert "at most 1%" in messages(parsed, Severity.WARNING)
