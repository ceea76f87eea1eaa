import struct
from datetime import UTC, date, datetime
from decimal import Decimal

import pyarrow as pa
import pytest

from liquida.inputs.reader import read_file
from liquida.inputs.sources import InputFile
from liquida.rulebook.shared_tables import AGENTS, METERS, READINGS, UNIT_EVENTS, UNITS
from tests.inputs.reader.saving import (
    as_csv,
    as_parquet,
    as_xls,
    as_xlsx,
    as_zip,
    column,
    messages,
    read,
)

HEADER = ["meter", "interval_end", "mwh"]
ROWS = [HEADER, ["Urubó", "2025-01-01 00:15", 1.5], ["Urubó", "2025-01-01 00:30", 2.5]]
TEXT = as_csv(ROWS)
PARQUET = as_parquet({name: list(cells) for name, *cells in zip(*ROWS, strict=True)})


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850"]
)
def test_encodings_give_the_same_names(encoding):
    assert column(read(TEXT.encode(encoding)), "meter") == ["Urubó"] * 2


@pytest.mark.parametrize(
    ("written", "name"),
    [("Urubo\u0301", "Urubó"), (101.0, "101"), ('="007"', "007"), (" M ", "M")]
    + [(name, name) for name in ("007", "NA", "=1+1", "<b>x</b>", "O'Brien", "../x")],
)
@pytest.mark.parametrize("save", [as_csv, as_xls])
def test_names_are_text(save, written, name):
    assert column(read(save([HEADER, [written, "2025-01-01 00:15", 1]])), "meter") == [name]


@pytest.mark.parametrize("save", [as_csv, as_xlsx, as_xls])
@pytest.mark.parametrize(
    "foot",
    [["Total", "", 4], ["", "", 4], ["Urubó Total", "", 4], ["Fuente: CNDC", "2025"], ["* Nota"]],
)
def test_clutter_is_ignored(save, foot):
    rows = [["Lecturas de enero"], [], [*HEADER, "notas"], [*ROWS[1], "x"], [], ROWS[2], foot]
    parsed = read(save(rows))
    assert column(parsed, "mwh") == [1.5, 2.5]
    assert column(parsed, "row_number") == [4, 6]


@pytest.mark.parametrize(
    "name", ["Total Eren", "Fuente Clara", "Empresa de Luz y Fuerza Eléctrica Cochabamba"]
)
def test_a_last_row_that_resembles_a_note_is_kept(name):
    rows = [["agente", "rol"], ["A", "generador"], ["B", "generador"], [name, "generador"]]
    assert column(read(as_csv(rows), AGENTS), "agent") == ["A", "B", name]


@pytest.mark.parametrize(
    "content",
    [
        "sep=,\n" + TEXT,
        TEXT.replace("interval_end,mwh", '"Fecha\nHora","Energía\n(MWh)"'),
        TEXT.replace("mwh\n", "mwh\n-----,-----,---\n") + "\n(2 rows affected)\n",
        TEXT + "Urubó,Total,4\n",
        as_csv([line] for line in TEXT.splitlines()),
        as_xlsx([line] for line in TEXT.splitlines()),
    ],
    ids=["sep", "wrapped header", "sql output", "subtotal", "quoted lines", "one column"],
)
def test_what_programs_do_to_a_csv_file(content):
    assert column(read(content), "mwh") == [1.5, 2.5]


def test_null_from_a_database_is_an_empty_cell():
    parsed = read("meter,kind,node,valid_to\nM,retiro,NULL,NULL\n", METERS)
    assert column(parsed, "node") == column(parsed, "valid_to") == [None]


def test_spanish_is_the_same_as_english():
    english = "unit,start,end,state,called\nU,2025-01-02 03:00,,maintenance,true\n"
    spanish = "Unidad;Inicio;Fin;Estado;Convocada\nU;02/01/2025 03:00;;Mantenimiento;Sí\n"
    assert column(read(spanish, UNIT_EVENTS), "state") == ["maintenance"]
    assert read(spanish, UNIT_EVENTS) == read(english, UNIT_EVENTS)


def test_a_merged_cell_speaks_for_each_of_its_rows():
    header = ["unit", "agent", "node", "kind", "capacity_mw", "liquid_fuel"]
    rows = [header, *([unit, "A", "N", "thermal", 1, unit == "U"] for unit in "UVW")]
    assert column(read(as_xlsx(rows, merged="F2:F3"), UNITS), "liquid_fuel") == [True, True, False]


def test_a_zip_is_its_tables():
    members = {"a.csv": TEXT, "b.xlsx": as_xlsx(ROWS), "~$b.xlsx": "x", ".DS_Store": "x"}
    places = ["file [a.csv]"] * 2 + ["file [b.xlsx] [Sheet]"] * 2
    assert column(read(as_zip(members)), "file") == places


@pytest.mark.parametrize(
    "columns",
    [
        {"mwh": pa.array([12.6], pa.float32())},
        {"mwh": [Decimal("12.60")]},
        {"mwh": pa.array(["12,6"], pa.large_string())},
        {"meter": [101], "notes": [[1, 2]], "blank": [None], "digest": [b"\xff\xfe"]},
        {"meter": [101.0]},
        {"meter": pa.array(["101"]).dictionary_encode()},
        {"interval_end": [datetime(2025, 1, 1, 5, tzinfo=UTC)]},
        {"interval_end": pa.array([datetime(2025, 1, 1, 1)], pa.timestamp("ns"))},
        {"interval_end": [date(2025, 1, 1)], "hora": [1]},
        {"interval_end": [datetime(2025, 1, 1)], "hora": [datetime(2025, 1, 1, 1).time()]},
    ],
)
def test_parquet_types(columns):
    usual = {"meter": ["101"], "interval_end": [datetime(2025, 1, 1, 1)], "mwh": [12.6]}
    parsed = read(as_parquet(usual | columns), timezone="America/La_Paz")
    values = [column(parsed, name) for name in ("meter", "interval_end_utc", "mwh")]
    assert values == [["101"], [datetime(2025, 1, 1, 5)], [12.6]]


def test_not_a_number_is_no_name():
    content = as_parquet({"meter": ["M"], "kind": ["retiro"], "node": [float("nan")]})
    assert column(read(content, METERS), "node") == [None]


def zip_that_claims(offset, form, value, members=1):
    """A zip with one field changed in each entry of its directory."""
    first, *entries = as_zip({f"{n}.csv": TEXT for n in range(members)}).split(b"PK\x01\x02")
    field = struct.pack(form, value)
    changed = (entry[: offset - 4] + field + entry[offset - 4 + len(field) :] for entry in entries)
    return b"PK\x01\x02".join([first, *changed])


def xls_with_password():
    """FILEPASS takes the place of a record of the same length."""
    content = as_xls(ROWS)
    return content.replace(b"\xe1\x00\x02\x00\xb0\x04", b"\x2f\x00\x02\x00\x01\x00", 1)


REFUSED = {
    "empty": (b"", "empty"),
    "blank": (b"\xef\xbb\xbf\r\n", "empty"),
    "cut csv": (TEXT[:-12], "middle of this row"),
    "cut name": (TEXT + "Uru", "is empty"),
    "cut quote": (TEXT + '"Uru', "never closes"),
    "cut xlsx": (as_xlsx(ROWS)[:-200], "damaged"),
    "cut xls": (as_xls(ROWS)[:2000], "damaged"),
    "cut parquet": (PARQUET[:-20], "damaged"),
    "cut zip": (as_zip({"a.csv": TEXT})[:-30], "damaged"),
    "locked zip": (zip_that_claims(8, "<H", 1), "password"),
    "locked xls": (xls_with_password(), "password"),
    "other script": (TEXT.replace("Urubó", "凌拆及扁").encode("gbk"), "UTF-8"),
    "bomb": (zip_that_claims(24, "<I", 1 << 30, members=5), "limit of 4 GiB"),
    "long line": (TEXT + "x" * (2 << 20), "limit of 1 MiB"),
    "wide csv": ("a," * 10_001, "limit of 10,000"),
    "wide xlsx": (as_xlsx([[None] * 10_000 + ["a"]]), "limit of 10,000"),
    "no header": ("M,2025-01-01 00:15,1\n", "no column for meter"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_broken_file_blocks_and_says_why(name):
    content, cause = REFUSED[name]
    parsed = read(content)
    assert cause in messages(parsed)
    assert all(fault.finding.file == "file" and fault.rows_lost for fault in parsed.faults)


def test_a_file_that_cannot_be_opened_blocks(tmp_path):
    parsed = read_file(InputFile(tmp_path / "gone.csv", "gone.csv", "readings"), READINGS, "UTC")
    assert "cannot be opened" in messages(parsed)
