"""Any table in any dialect reads back the same, and no bytes make the reader raise."""

import csv
from datetime import date, datetime, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from liquida.inputs.reader import arrow_schema
from liquida.rulebook.shared_tables import AGENTS, METERS, READINGS, UNIT_EVENTS, UNITS, WAIVERS
from liquida.rulebook.tables import Type
from tests.inputs.reader.saving import as_csv, as_parquet, as_xls, as_xlsx, as_zip, column, read

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=100)
MONTHS = ("ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep", "oct", "nov", "dic")
DAY_FORMS = ("%Y-%m-%d", "%d/%m/%Y", "%d.%m.%y", "%Y/%m/%d", "%d-{month}-%y")
CLOCK_FORMS = (" %H:%M", " %H:%M:%S", " %I:%M %p")
NAMES = ("007", "NA", "Urubó", "Cañoto 115", "O'Brien", 'a "b"', "x,y", "x;y", "Total Eren", "1E5")
VALUES = {
    Type.TEXT: st.sampled_from(NAMES),
    Type.NUMBER: st.integers(-(10**9), 10**9).map(lambda hundredths: hundredths / 100),
    Type.INTEGER: st.integers(0, 999),
    Type.BOOLEAN: st.booleans(),
    Type.DAY: st.dates(date(2000, 1, 1), date(2060, 1, 1)),
    Type.MONTH: st.dates(date(2000, 1, 1), date(2060, 1, 1)).map(lambda day: f"{day:%Y-%m}"),
    Type.TIME: st.integers(0, 10**6).map(
        lambda n: datetime(2020, 1, 1) + timedelta(minutes=15 * n)
    ),
}


def values_of(each):
    values = st.sampled_from(list(each.choices)) if each.choices else VALUES[each.type]
    return values if each.required else st.none() | values


@st.composite
def typist(draw):
    """One person's way of writing values as text."""
    number_form, marks = draw(st.sampled_from([".2f", ",.2f"])), draw(st.sampled_from([".,", ",."]))
    day_form, clock_form = draw(st.sampled_from(DAY_FORMS)), draw(st.sampled_from(CLOCK_FORMS))
    booleans = draw(st.sampled_from([("no", "sí"), ("FALSE", "TRUE"), ("0", "1")]))

    def typed(value):
        match value:
            case bool():
                return booleans[value]
            case float():
                return format(value, number_form).translate(str.maketrans(".,", marks))
            case date():
                form = day_form + clock_form * isinstance(value, datetime)
                return value.strftime(form.format(month=MONTHS[value.month - 1]))
        return value

    return typed


@st.composite
def saved_tables(draw):
    """A table, its values by column, and a file that holds them."""
    table = draw(st.sampled_from([READINGS, UNITS, UNIT_EVENTS, METERS, AGENTS, WAIVERS]))
    columns = draw(st.permutations(table.columns))
    rows = draw(st.lists(st.tuples(*map(values_of, columns)), min_size=1, max_size=4))
    expected = {
        each.stored_name: [each.default if row[n] is None else row[n] for row in rows]
        for n, each in enumerate(columns)
    }
    language, case = draw(st.sampled_from([0, -1])), draw(st.sampled_from([str, str.upper]))
    header = [case((each.name, *each.synonyms)[language]) for each in columns]
    kind = draw(st.sampled_from(["csv", "xlsx", "xls", "parquet"]))
    if kind == "csv" or draw(st.booleans()):
        typed = draw(typist())
        rows = [list(map(typed, row)) for row in rows]
    above = draw(st.sampled_from([[], [["Informe de enero"], []]]))
    below = draw(st.sampled_from([[], [[]], [[], ["Fuente: CNDC"]]]))
    sheet = [*above, header, *rows, *below]
    if kind == "csv":
        separator, line_end = draw(st.sampled_from(",;\t|")), draw(st.sampled_from(["\n", "\r\n"]))
        quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
        encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
        content = as_csv(sheet, separator, quoting, line_end).encode(encoding)
    elif kind == "parquet":
        content = as_parquet({name: cells for name, *cells in zip(header, *rows, strict=True)})
    else:
        content = {"xlsx": as_xlsx, "xls": as_xls}[kind](sheet)
    return table, expected, as_zip({f"a.{kind}": content}) if draw(st.booleans()) else content


@SEEDED
@given(saved_tables())
def test_any_table_in_any_dialect_reads_back_the_same(saved):
    table, expected, content = saved
    parsed = read(content, table)
    assert {name: column(parsed, name) for name in expected} == expected


@SEEDED
@given(saved_tables(), st.randoms(use_true_random=False), st.booleans())
def test_damaged_bytes_never_raise(saved, random, is_cut):
    table, _, content = saved
    damaged = bytearray(content)
    for _ in range(random.randint(1, 4)):
        damaged[random.randrange(len(damaged))] = random.randrange(256)
    if is_cut:
        del damaged[random.randrange(len(damaged)) :]
    parsed = read(bytes(damaged), table, "America/Santiago")
    assert parsed.rows.schema == arrow_schema(table)
    assert all(fault.finding.file.startswith("file") for fault in parsed.faults)
