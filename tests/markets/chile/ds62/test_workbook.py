"""The layout cen-psuf: what it reads, what it refuses, and a year with a tight margin."""

import re
from datetime import date, datetime

import pytest

from liquida.errors import BlockedError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from tests.commands import liquida, rows
from tests.explain.answers import ask, commands
from tests.markets.chile.ds62.workbook import TOML, longhand, sheets, write_market

LIMIT_MW = 10
FAILS, REPAIRED = "Inicio Presencia Falla", "Término Presencia Falla"


def read(folder):
    """The rows of each table, and the findings."""
    inventory = take_inventory(open_market(folder))
    tables = {}
    for each in inventory.files:
        found = inventory.cache.rows(each.file, each.table, each.entry).to_pylist()
        tables.setdefault(each.table.name, []).extend(found)
    faults = (*inventory.strays, *(f for each in inventory.files for f in each.entry.faults))
    return tables, [fault.finding for fault in faults]


def test_it_gives_the_registry_the_factors_and_the_absences(tmp_path):
    tables, findings = read(write_market(tmp_path))
    assert findings == []
    assert {row["agent"] for row in tables["agents"]} == {
        "ANDINA S.A.",
        "SOL, LTDA.",
        "AUSTRAL SPA",
    }
    kinds = "thermal thermal solar storage thermal hydro hydro wind thermal"
    assert " ".join(row["kind"] for row in tables["units"]) == kinds
    assert (tables["units"][0]["own_use_pct"], tables["units"][0]["row_number"]) == (5, 2)
    assert tables["unit_factors"][0]["maintenance_share"] == pytest.approx(0.1)
    assert [(r["area"], r["peak_demand_mw"]) for r in tables["subsystem_peaks"]] == [
        ("1", 330),
        ("2", 95),
    ]
    assert [(r["unit"], r["start_utc"], r["end_utc"]) for r in tables["unit_absences"]] == [
        ("02-U", datetime(2025, 1, 1, 3), datetime(2025, 1, 20, 14, 2)),
        ("04-C", datetime(2025, 1, 1, 3), datetime(2025, 9, 7, 4)),
        ("05-U", datetime(2025, 11, 1, 3), datetime(2026, 1, 1, 3)),
        ("09-U", datetime(2025, 4, 6, 2, 30), datetime(2025, 6, 1, 12)),
    ]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("changes", "months_out"),
    [
        ([(FAILS, 2), (REPAIRED, 3), (FAILS, 3), (REPAIRED, 5)], [(2, 5)]),
        ([(FAILS, 3), (REPAIRED, 3)], []),
        ([("Entrada", 3), (FAILS, 3), (REPAIRED, 5)], [(1, 3), (3, 5)]),
        ([(FAILS, 2), (REPAIRED, 3), ("Retiro", 3)], [(2, 3), (3, 1)]),
    ],
)
def test_changes_of_one_instant_mean_the_same_in_any_order(tmp_path, changes, months_out, order):
    content = sheets()
    written = [["01-U", "GN", cause, datetime(2025, month, 1)] for cause, month in changes]
    content["Cambios Oferta"][1:] = written[::order]
    absences = read(write_market(tmp_path, content))[0]["unit_absences"]
    assert [(row["start_utc"].month, row["end_utc"].month) for row in absences] == months_out


def test_a_result_may_refer_to_a_deleted_sheet_but_a_peak_may_not(tmp_path):
    content = sheets()
    content["Parametros"][5][1] = "#REF!"
    assert read(write_market(tmp_path, content))[1] == []
    content["Parametros"][4][1] = "#REF!"
    findings = read(write_market(tmp_path, content))[1]
    assert {(finding.severity, finding.row_number) for finding in findings} == {("error", 5)}


@pytest.mark.parametrize("cell", [2025, 45658, "01.01.2025", "enero de 2025"])
def test_the_year_is_read_however_it_is_written(tmp_path, cell):
    content = sheets()
    content["Parametros"][2][1] = cell
    tables, findings = read(write_market(tmp_path, content))
    assert (findings, tables["unit_factors"][0]["year"]) == ([], 2025)


def test_the_workbooks_of_two_years_lie_together(tmp_path):
    write_market(tmp_path)
    tables, findings = read(write_market(tmp_path, sheets(2024), "before.xlsx"))
    assert findings == []
    days = {(row["valid_from"], row["valid_to"]) for row in tables["units"]}
    assert days == {(date(year, 1, 1), date(year, 12, 31)) for year in (2024, 2025)}


@pytest.mark.parametrize(
    ("sheet", "row", "column", "cell", "severity", "says"),
    [
        ("Factores", 3, 6, None, "error", "Pini [MW] of 02-U is empty"),
        ("Factores", 3, 9, "#N/A", "error", "Ifor [pu] of 02-U"),
        ("Factores", 1, 7, "Otra", "error", "no column for peq_mw"),
        ("Factores", 2, 3, "Mareomotriz", "info", "listed as thermal"),
        (
            "Parametros",
            4,
            1,
            "mucha",
            "error",
            'needs one number of MW, in one row, but has "mucha"',
        ),
        ("Parametros", 5, 0, "Demanda punta s1 [MW]", "error", "needs one number of MW"),
        ("Cambios Oferta", 7, 3, "pronto", "error", '"pronto" in Fecha cambio'),
        ("Cambios Oferta", 7, 2, "Ingreso", "warning", 'The cause "Ingreso" is unknown'),
    ],
)
def test_a_bad_cell_is_named(tmp_path, sheet, row, column, cell, severity, says):
    content = sheets()
    content[sheet][row - 1][column] = cell
    [finding] = read(write_market(tmp_path, content))[1]
    place = f"cen/psuf.xlsx [{sheet}]", row
    assert (finding.severity, finding.file, finding.row_number) == (severity, *place)
    assert says in finding.message


@pytest.mark.parametrize(
    ("sheet", "row", "says"),
    [
        ("Parametros", 2, "must give one year"),
        ("Parametros", 4, 'no row "Demanda punta s2 [MW]"'),
        ("Cambios Oferta", None, 'no sheet "Cambios Oferta"'),
    ],
)
def test_what_is_missing_is_named(tmp_path, sheet, row, says):
    content = sheets()
    del (content[sheet] if row else content)[row or sheet]
    [finding] = read(write_market(tmp_path, content))[1]
    assert (finding.severity, says in finding.message) == ("error", True)


@pytest.mark.parametrize(
    ("toml", "says"),
    [
        (TOML + 'table = "units"', "takes no table"),
        (TOML.replace("chile", "panama").replace('regulation = "ds62"', ""), "needs rules"),
    ],
)
def test_a_source_that_cannot_serve_is_refused(tmp_path, toml, says):
    (tmp_path / "market.toml").write_text(toml)
    with pytest.raises(BlockedError) as blocked:
        open_market(tmp_path)
    assert says in blocked.value.findings[0].message


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    folder = write_market(tmp_path_factory.mktemp("workbook"))
    done = liquida("settle", folder, "2025")
    assert done.status == 0, done
    assert "import_mw" in done.out
    return folder


def test_a_tight_year_agrees_with_every_state_counted(settled):
    expected, import_mw = longhand()
    found = rows(settled, "select unit, preliminary_mw, sufficiency_mw from sufficiency")
    assert {unit: tuple(mw) for unit, *mw in found} == {
        unit: pytest.approx(mw) for unit, mw in expected.items()
    }
    imports = rows(settled, "select import_mw from adequacy order by area")
    assert [mw for (mw,) in imports] == pytest.approx([-import_mw, import_mw])
    assert rows(settled, "select max(cover_probability) < 0.95 from subperiods") == [(True,)]
    assert rows(settled, "select count(*) from statement_lines") == [(0,)]


def test_an_agent_finds_its_units_and_each_step_has_its_article(settled):
    units = ask(settled, "2025", "--agent", "andina s.a.")
    assert re.findall(r"^\d\d-\w", units, re.MULTILINE) == ["01-U", "02-U", "06-U", "05-U"]
    steps = ask(*commands(units)[0]).split("\n\n")[1].splitlines()[2:]
    assert all(re.search(r"  art\. \d+", step) for step in steps)
    assert steps[-1].split()[:2] == ["sufficiency_mw", f"{longhand()[0]['01-U'][1]:.3f}"]
    assert "[Factores], row 2" in steps[0]
    own = ask(settled, "2025", "--agent", "andina s.a.", "--for-agent", "--unit=01-U")
    assert "[Factores], row 2" in own
    foreign = liquida("explain", settled, 2025, "--agent=AUSTRAL SPA", "--for-agent", "--unit=01-U")
    assert foreign.status != 0


def test_a_full_link_is_tried_without_touching_the_workbook(settled, tmp_path):
    (tmp_path / "subsystems.csv").write_text(f"area,import_limit_mw\n2,{LIMIT_MW}\n")
    done = liquida("what-if", settled, 2025, "--overlay", tmp_path, "--by=unit", "--format=csv")
    assert done.status == 0, done
    expected, import_mw = longhand(LIMIT_MW)
    assert import_mw == LIMIT_MW
    header, *moved = (line.split(",") for line in done.out.splitlines())
    after = {row[0]: float(row[header.index("after_mw")]) for row in moved}
    assert after == pytest.approx({unit: mw[1] for unit, mw in expected.items()}, abs=0.0006)


@pytest.mark.long
def test_the_draft_is_refused_in_one_message_as_the_workbook_has_no_demand(settled):
    done = liquida("what-if", settled, 2025, "--set", "regulation=draft")
    assert done.status != 0
    assert "measures ELCC against hourly demand" in done.err
    assert "has no profile" not in done.err
