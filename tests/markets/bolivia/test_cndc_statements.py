"""In January, at 20 US$/MWh, CHEAP makes 33,480 MWh and DEAR 26,040. CITY takes 37,200."""

import csv
import json
import shutil
from decimal import Decimal

import pytest

from liquida.compare.aliases import Aliases
from liquida.compare.items import Item, Key
from liquida.compare.official import official_layout, read_official
from liquida.compare.points import PointComparison, errors_by_concept
from liquida.rulebook.definition import load_rulebook
from tests.commands import liquida
from tests.markets.bolivia.cndc_workbooks import injection, row_of, save, statement, withdrawal
from tests.small_market import FILES

LAYOUT = official_layout(load_rulebook("bolivia"))
CITY = ("CITY S.A.", withdrawal("M-City", 37_000_000, 777_000))
MINE = withdrawal("Mine", 22_320_000, 446_400)
GEN = ("GEN", injection("Cheap", 33_480_000, 669_600), injection("Dear", 26_040_000, 520_800))


@pytest.fixture
def read(tmp_path):
    def run(rows, name="cargos.xlsx"):
        statements, findings = read_official(save(tmp_path / name, rows), LAYOUT)
        return next(iter(statements), None), "\n".join(map(str, findings))

    return run


@pytest.fixture
def reconcile(settled, tmp_path):
    def run(*sheets, options=(), period="2025-01", market=settled):
        files = [save(tmp_path / f"{n}.xlsx", rows) for n, rows in enumerate(sheets)]
        elsewhere = "--warehouse", settled / "warehouse"
        return liquida("reconcile", market, period, *files, *elsewhere, *options)

    return run


def picked(done, *columns):
    assert done.status == 0, done
    return [tuple(row[column] for column in columns) for row in json.loads(done.out)]


def test_every_real_statement_holds_to_its_totals(shared):
    paths = sorted((shared / "samples" / "cndc-statements").glob("*.xlsx"))
    assert len(paths) == 61
    for path in paths:
        [found], findings = read_official(path, LAYOUT)
        _c, side, stamp = path.stem.split("_")
        assert findings == []
        assert found.month == f"20{stamp[2:]}-{stamp[:2]}"
        assert found.item_kind == {"ret": "point", "iny": "plant"}[side]
        # The national grid carries some 0.7 to 1.1 TWh a month.
        energy = sum(next(iter(row.quantities.values())) for row in found.rows)
        assert 6e5 < energy < 12e5
        if side == "iny":
            assert {"HB", "SDB"} <= {row.agent for row in found.rows if row.point is None}


@pytest.mark.parametrize("is_spaced", [True, False])
def test_an_agent_with_one_row_is_no_point_of_the_next(read, is_spaced):
    twice = ("CITY", withdrawal("Sur", 1, 2), withdrawal("Sur", 3, 4))
    found, said = read(statement("ret", MINE, twice, withdrawal("Mill", 5, 6), is_spaced=is_spaced))
    assert (said, [(row.agent, row.point) for row in found.rows]) == (
        "",
        [("Mine", None), ("CITY", "Sur"), ("CITY", "Sur (2)"), ("Mill", None)],
    )


@pytest.mark.parametrize("title", ["ENERO DE 2025", 45658, "2025-01", "01/01/2025"])
def test_the_month_is_in_words_or_is_a_date(read, title):
    assert read(statement("ret", MINE, month=title))[0].month == "2025-01"


def test_a_file_that_is_named_after_another_month_is_doubted(read):
    found, said = read(statement("ret", MINE), "c_ret_0225.xlsx")
    assert (found.month, "Its title says 2025-01" in said) == ("2025-01", True)


def test_a_copy_with_decimal_commas_reads_the_same(read, tmp_path):
    rows = statement("ret", ("CITY", withdrawal("Río", 1234, 1234.5), withdrawal("Sur", 7, 0.25)))
    with (tmp_path / "copy.csv").open("w", encoding="cp1252", newline="") as file:
        texts = ([f"{c}".replace(".", ",") if type(c) is float else c for c in row] for row in rows)
        csv.writer(file, delimiter=";").writerows(texts)
    [copy], findings = read_official(tmp_path / "copy.csv", LAYOUT)
    assert (copy.rows, findings) == (read(rows)[0].rows, [])


@pytest.mark.parametrize(
    ("label", "place", "value", "message"),
    [
        ("TOTALES", 1, 59_320_001, 'row 14: "TOTALES" has 59,320,001.00 under ENERGÍA (kWh)'),
        ("TOTAL - CITY S.A.", 6, 3, 'row 11: "TOTAL - CITY S.A." has 3.00 under POTENCIA DE PUNTA'),
        ("Mine", 15, 446_400.02, 'The total of "Mine" is 446,400.02, but its amounts add up to'),
        ("Mine", 3, None, '"TOTALES" has 1,223,400.00 under ENERGÍA (US$), but its rows add up'),
        ("Mine", 3, "#REF!", 'row 13: "#REF!" under ENERGÍA (US$) is no number'),
        ("Mine", 0, None, "row 13: The row has figures, but no name."),
        ("TOTALES", 0, "Suma", "no TOTALES row"),
        ("enero de 2025", 0, "pronto", "The title must give one month"),
        (" AGENTE", 1, "FUERZA", 'The column "FUERZA (kWh)" is not one'),
        (" AGENTE", 12, "Peaje ALTA Trans.", "is there twice"),
        (None, 3, "Bs", 'The column "ENERGÍA (Bs)" is not one'),
    ],
)
def test_a_doubtful_statement_is_refused(read, label, place, value, message):
    rows = statement("ret", CITY, MINE)
    row_of(rows, label)[place] = value
    found, said = read(rows)
    assert found is None
    assert message in said


def test_a_row_below_the_totals_is_refused(read):
    assert "row 14: This row has figures" in read([*statement("ret", MINE), MINE])[1]


def test_an_unknown_column_is_named_and_its_money_still_counts(reconcile):
    rows = statement("ret", CITY, withdrawal("Mine", 22_320_000, 446_400, reserve=12))
    row_of(rows, " AGENTE")[8] = "Tasa nueva"
    row_of(rows, "Mine").append("revisar")
    done = reconcile(rows, options=["--format", "json"])
    assert ("Tasa nueva", -12, "only in the statement") in picked(
        done, "concept", "statement_usd", "status"
    )
    assert 'The column "Tasa nueva (US$)" is not one' in done.err
    assert 'The column "#18" is not one of CNDC\'s that Liquida knows. It is not' in done.err


def test_a_difference_is_split_into_quantity_and_price(reconcile):
    sheets = statement("ret", CITY, MINE), statement("iny", GEN)
    done = reconcile(*sheets, options=["--format", "json"])
    amounts = "statement_usd", "liquida_usd", "quantity_usd", "price_usd", "status"
    # CNDC charged 200 MWh fewer, at 21 US$/MWh.
    assert picked(done, "agent", "item", *amounts) == [
        ("CITY", "M-CITY", -777_000, -744_000, -200 * 21, 37_200, "differs"),
        ("MINE", "M-MINE", -446_400, -446_400, 0, 0, "agrees"),
        ("GEN", "CHEAP", 669_600, 669_600, 0, 0, "agrees"),
        ("GEN", "DEAR", 520_800, 520_800, 0, 0, "agrees"),
    ]
    assert done.err == ""
    assert "Differences in 1 of 4 lines" in reconcile(*sheets).out
    assert "1 line compared, with no" in reconcile(*sheets, options=["--agent", "mine"]).out
    assert "+33.000,00 US$ netos" in reconcile(*sheets, options=["--lang", "es"]).out


def test_an_alias_is_suggested_and_counts_without_settling_again(reconcile, settled, tmp_path):
    plants = ("GEN", injection("Norte", 33_480_000, 669_600), injection("@Sur", 26_040_000, 1))
    sheets = statement("ret", CITY, ["La Veta", *MINE[1:]]), statement("iny", plants)
    done = reconcile(*sheets, options=["--format", "json"])
    assert set(picked(done, "agent", "point", "item", "matched_by")) == {
        ("CITY", "M-City", "M-CITY", "name"),
        ("MINE", None, "M-MINE", "agent"),
        ("La Veta", "La Veta", None, "agent"),
        ("GEN", "Norte | @Sur", "CHEAP | DEAR", "remainder"),
    }
    assert '"La Veta" matches no agent. If it is MINE' in done.err
    assert '"Norte" may be CHEAP. "@Sur" may be DEAR.' in done.err

    market = tmp_path / "market"
    market.mkdir()
    shutil.copy(settled / "market.toml", market)
    (market / "agents.csv").write_text(
        "agent,role,alias\nMINE,large_consumer,Otra|LA VETA\nCITY,distributor,\nGEN,generator,\n"
    )
    (market / "units.csv").write_text(
        FILES["units.csv"].replace("mw\n", "mw,aliases\n").replace("50\nD", "50,Norte\nD")[:-1]
        + ",Sur\n"
    )
    done = reconcile(*sheets, options=["--format", "csv"], market=market)
    assert (done.err, len(done.out.splitlines())) == ("", 5)
    assert ",'@Sur,DEAR," in done.out
    assert (
        ",@Sur,DEAR," in reconcile(*sheets, options=["--format", "csv", "--raw"], market=market).out
    )


def test_each_statement_is_held_against_its_own_month(reconcile):
    january, february = (statement("ret", MINE, month=f"{m} de 2025") for m in ("ene", "feb"))
    options = "--agent", "MINE", "--format", "json"
    done = reconcile(february, january, period="2025-01..2025-02", options=options)
    assert picked(done, "month", "liquida_usd") == [("2025-02", -403_200), ("2025-01", -446_400)]
    assert "No statement is of 2025-02." in reconcile(january, period="2025-01..2025-02").err
    for sheets, message in (
        ((january, february), "1.xlsx: The statement is of 2025-02, and not of 2025-01."),
        ((january, january), "1.xlsx: 0.xlsx is the same statement of 2025-01."),
    ):
        done = reconcile(*sheets)
        assert (done.status, done.out, message in done.err) == (3, "", True)


def test_a_pattern_and_a_workbook_with_both_statements(settled, tmp_path):
    save(tmp_path / "both.xlsx", statement("ret", CITY, MINE), statement("iny", GEN), [["Notas"]])
    (tmp_path / "~$both.xlsx").write_bytes(b"lock")
    done = liquida("reconcile", settled, "2025-01", tmp_path / "*.xlsx")
    assert "Differences in 1 of 4 lines" in done.out
    assert "both.xlsx [Sheet2]: This sheet is hidden or is no statement" in done.err


def test_a_plain_table_does_not_go_with_them(reconcile):
    table = [["agent", "concept", "amount_usd"], ["MINE", "energy_withdrawal", 1]]
    done = reconcile(statement("ret", MINE), table)
    assert (done.status, "one at a time" in done.err) == (2, True)


def item(concept, name, usd, quantity=None, to=None, kind="plant"):
    key = Key("GEN", concept, kind, name, to)
    return Item(key, None, quantity and Decimal(quantity), Decimal(usd))


def compared(found, items, units=()):
    agents = [{"agent": "GEN"}, {"agent": "T1", "name": "Alta Transmisión S.A."}, {"agent": "T2"}]
    registries = {"agents": agents, "units": units, "meters": []}
    return PointComparison(found, items, Aliases(registries, {}, LAYOUT.spelling))


def test_concepts_are_grouped_as_cndc_does(read):
    found, _said = read(statement("iny", injection("GEN", 10_000, 230, 90, 720, tolls=(30, 11))))
    items = [
        item("energy_injection", "A", 200, 10),
        item("forced_uplift", "A", 30, 4),
        item("firm_capacity", "A", 800, 100),
        item("unavailability_discount", "A", -160),
        item("generator_toll", "A", -30, 10, "T1"),
        item("generator_toll", "A", -10, 10, "T2"),
        item("offtrunk_toll", "A", -5, 10, "T2"),
        item("other_charge", "ENERGIAS RENOVABLES", 7, to="MARKET", kind="charge"),
        item("other_charge", "Multa", -3, to="MARKET", kind="charge"),
    ]
    comparison = compared(found, items)
    assert [(line.concept, *line.counterparties, *line.split) for line in comparison.lines] == [
        ("renewables", 0, 7, 7, 0, 0, 7),
        ("other_charge", 0, -3, -3, 0, 0, -3),
        ("energy_injection", 230, 230, 0, 0, 0, 0),
        # The discount leaves 80 kW at the same price.
        ("firm_capacity", 720, 640, -80, -80, 0, 0),
        ("generator_toll", "T1", -30, -30, 0, 0, 0, 0),
        ("generator_toll", "T2", -11, -10, 1, 0, 1, 0),
        ("offtrunk_toll", 0, -5, -5, 0, 0, -5),
    ]
    [warning] = comparison.warnings
    assert 'The column of "BAJA" matches no agent' in warning.message
    [tolls] = (e for e in errors_by_concept(comparison.lines) if e.concept == "generator_toll")
    assert (tolls.points, tolls.absolute_usd, tolls.stated_usd) == (1, 1, 41)


def test_units_and_rows_that_share_names_are_compared_together(read):
    rows = [
        injection(name, 1000, 20, all_tolls=4) for name in ("Río en Norte", "Río en Sur", "Sol")
    ]
    found, _said = read(statement("iny", ("GEN", *rows)))
    units = [
        {"unit": "R1", "plant": "RIO", "aliases": "Rio en Norte|Rio en Sur"},
        {"unit": "S1", "aliases": "Sol"},
        {"unit": "S2", "aliases": "Sol"},
    ]
    tolls = [
        item("generator_toll", n, -2, 1, to) for n in ("RIO", "S1", "S2") for to in ("T1", "T2")
    ]
    comparison = compared(found, tolls, units)
    assert comparison.warnings == []
    assert [
        (line.place.points, line.place.items, line.counterparties, *line.split[:2])
        for line in comparison.lines
        if line.concept == "generator_toll"
    ] == [
        (("Río en Norte", "Río en Sur"), ("RIO",), ("T1", "T2"), -8, -4),
        (("Sol",), ("S1", "S2"), ("T1", "T2"), -4, -8),
    ]
