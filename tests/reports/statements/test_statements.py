"""What the files hold, and what they must not."""

import io
import random
import re
import unicodedata
from dataclasses import replace
from datetime import date, datetime
from pkgutil import resolve_name

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from liquida.expectations.suite import load_suites
from liquida.periods import PRELIMINARY
from liquida.reports.statements.composing import compose
from liquida.reports.statements.drawing import SHADES, bars, heat
from liquida.reports.statements.files import file_stems
from liquida.reports.statements.model import Heading, Table
from liquida.reports.statements.money_chapters import NOT_ITEMISED
from liquida.reports.statements.quality_chapter import CHECKS
from liquida.reports.statements.revision_data import Books
from liquida.reports.statements.wording import Wording
from liquida.reports.statements.workbook import statement_workbook
from liquida.rulebook.concepts import Words
from liquida.rulebook.definition import load_rulebook, rulebook_names
from liquida.sql import connect
from liquida.warehouse.records import read_revision
from tests.commands import liquida
from tests.reports.statements.names import (
    CITY,
    CITY_NAME,
    GAS,
    GRID,
    HYDRO,
    MINE,
    REASONS,
    files_of,
)
from tests.reports.statements.reading import (
    assert_statements_are_sound,
    column,
    everything_in,
    sheets,
    tables,
)
from tests.reports.test_quality import Page

# Each agent's names and figures, as either language or a workbook would spell them.
SECRETS = {
    GAS: ["turbine-7", "gasworks", "m-gas", "methane", "1,600.176", "1.600,176", "1600.176"],
    HYDRO: ["dam-unit", "m-dam", "1,327.824", "1.327,824", "1327.824", "meter was replaced"],
    CITY: ["m-city"],
    MINE: ["m-pit"],
}


def test_the_details_add_up_to_every_line(awkward):
    assert_statements_are_sound(awkward, "2025-01")


def test_a_plant_and_a_point_are_as_worked_by_hand(written):
    mwh = 48 * 33.337
    *_, plant = sheets(files_of(GAS, written["en"])[1])["Plants"]
    money = [round(usd * mwh, 2) for usd in (20, -3, 17)]
    assert plant == ("gasworks", round(mwh, 3), 20, *money, 17)
    mine = sheets(files_of(MINE, written["en"])[1])
    assert mine["Withdrawal points"][-1] == ("m-pit", "N", 528, 20, -10560, -700, -11260, 21.33)
    assert mine["Tolls by point"][-2][1] == f"Off-trunk toll of {GRID}\n(US$)"


def test_a_workbook_has_each_interval_as_worked_by_hand(written):
    *_, headings, first = sheets(files_of(CITY, written["en"])[1])["Intervals"][:5]
    assert [each.partition("\n")[0] for each in headings] == [
        *("Meter or item", "Kind", "Node", "Interval ends", "Reading", "Quality"),
        *("Referred energy", "Price", "Energy", "Total"),
    ]
    end, spread = datetime(2025, 1, 10, 0, 15), "Part of a longer reading"
    assert first == ("=m-city", "Withdrawal", "S", end, 12.5, spread, 12.5, 20, -250, -250)
    *rows, total = sheets(files_of(CITY, written["es"])[1])["Intervalos"][4:]
    assert (len(rows), total[-1]) == (192, -48 * 50 * 20)
    assert [row[5] for row in rows].count("Interpolación") == 4


def test_a_long_table_keeps_awkward_text_and_goes_on_in_another_sheet(awkward, monkeypatch):
    monkeypatch.setattr("liquida.reports.statements.intervals_chapter.MAX_ROWS", 150)
    name = "<a> & _x0041_"
    with connect() as con:
        books = Books(con, read_revision(awkward / "warehouse/revisions/preliminary/2025-01/0001"))
        renamed = f"select * replace ('{name}' as subject) from ({books.layout.intervals})"
        books.layout = replace(books.layout, intervals=renamed)
        content = statement_workbook(compose(books, "Tiny", MINE), "en")
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    found = [
        book.get_sheet_by_name(tab).to_python()[5:-1] for tab in ("Intervals", "Intervals (2)")
    ]
    assert [[row[0] for row in rows] for rows in found] == [[name] * 150, [name] * 42]


def test_each_line_has_the_month_before_beside_it(settled, tmp_path):
    def summary(month):
        done = liquida("report", settled, month, "--agent", "CITY", "--out", tmp_path / month)
        assert done.status == 0, done
        return sheets(next((tmp_path / month).glob("*.xlsx")))["Summary"]

    january, february = (-50 * 20 * 24 * days for days in (31, 28))
    rows = {row[0]: row for row in summary("2025-02")}
    assert rows["Energy withdrawn"][-3:] == (february, january, february - january)
    assert "The month before is 2025-01, revision 1." in rows
    assert "Month before" not in str(summary("2025-01"))


@pytest.mark.parametrize("language", ["en", "es"])
def test_an_agent_reads_nothing_of_the_others(written, language):
    market = "".join(map(everything_in, written[language].glob("*_r1_m*")))
    assert REASONS["market"] in market
    assert REASONS["unused"] not in market
    for reader in (GAS, HYDRO, CITY, MINE, GRID, "CON"):
        text = "".join(map(everything_in, files_of(reader, written[language])))
        assert ("27.663" in text) <= (reader == HYDRO)
        for owner, secrets in SECRETS.items():
            found = [secret for secret in secrets if secret in text]
            assert bool(found) == (owner == reader), (reader, found)


def test_estimates_and_waivers_are_told_to_whom_they_concern(written):
    own = sheets(files_of(HYDRO, written["en"])[1])
    assert [own["Estimates"][-1][n] for n in (0, 1, 4)] == ["m-dam", "Interpolation", 36]
    waiver = ("Estimated readings", "m-dam", "2025-01", "Committee", REASONS["own"])
    assert own["Waivers"][-1] == waiver
    other = sheets(files_of(GAS, written["en"])[1])
    assert other.keys().isdisjoint({"Estimates", "Waivers", "Warnings"})
    assert other["Other waivers"][-3:-1] == [
        ("Losses out of range", "The whole market", "2025-01", "Board", 1),
        ("Estimated readings", "Others' data", "2025-01", None, 1),
    ]


def test_spanish_has_its_own_numbers_and_dates(written):
    page = Page(files_of(MINE, written["es"])[0].read_bytes())
    assert ["Energía retirada", "NO 3 §12", "-10.560,00", "-10.560,00"] in page.rows
    assert "enero de 2025" in page.text
    assert ("lang", "es") in page.attributes


def test_users_text_stays_text_and_numbers_are_numbers(written):
    [market] = written["en"].glob("*market.xlsx")
    for path in written["en"].glob("*.xlsx"):
        assert not re.search("<f>|<f |<hyperlink", everything_in(path).replace("<c:f>", ""))
    cells = [cell for sheet in openpyxl.load_workbook(market) for row in sheet for cell in row]
    texts = {cell.value for cell in cells if cell.data_type == "s"}
    assert {GRID, "=m-city", REASONS["own"]} <= texts
    assert not [text for text in texts if re.fullmatch(r"-?[\d.,]+", text)]
    assert all(cell.quotePrefix for cell in cells if str(cell.value).startswith("="))
    assert sheets(files_of(GAS, written["en"])[1])["Summary"][0][0] == "<r><t>Gas & Co</r>"
    page = Page(files_of(CITY, written["en"])[0].read_bytes())
    assert CITY_NAME in page.text
    assert page.tags.isdisjoint({"script", "img", "link"})


def test_an_agent_with_no_money_is_told_so(written):
    page, workbook = files_of("CON", written["en"])
    assert "nothing to receive or pay" in page.read_text(encoding="utf-8")
    assert "nothing to receive or pay" in everything_in(workbook)


def test_a_gap_between_the_details_and_their_line_is_shown(awkward):
    with connect() as con:
        books = Books(con, read_revision(awkward / "warehouse/revisions/preliminary/2025-01/0001"))
        con.execute("update parts set amount_usd = amount_usd + 1 where concept = 'offtrunk_toll'")
        tie_out = tables(compose(books, "Tiny", MINE))["Tie-out"]
    assert column(tie_out, NOT_ITEMISED) == {"Off-trunk toll": -1}


def test_a_market_with_no_layout_gets_the_shared_parts(awkward, monkeypatch):
    bare = replace(load_rulebook("bolivia"), concepts=(), statement=None)
    monkeypatch.setattr("liquida.warehouse.records.load_rulebook", lambda _: bare)
    with connect() as con:
        books = Books(con, read_revision(awkward / "warehouse/revisions/preliminary/2025-01/0001"))
        found = tables(compose(books, "Tiny", MINE))
    assert found.keys() == {"Summary", "Lines", "Payments", "Tie-out", "Other waivers"}
    assert column(found["Tie-out"], NOT_ITEMISED) == {
        "energy_withdrawal": -10560,
        "offtrunk_toll": -700,
    }


def test_a_rare_price_has_a_colour_of_its_own():
    rows = [(date(2025, 1, day), 40, 900 if day == 9 else 40) for day in range(1, 32)]
    drawn = heat(picture("heat", rows), Wording("en", "es"))
    assert drawn.hours[1] == {SHADES[0]: "M0 0h8M9 0h22", SHADES[-1]: "M8 0h1"}


def test_bars_stack_away_from_zero_on_one_scale():
    drawn = bars(picture("bars", [("a", 30, 45), ("b", -25, 10)]))
    spans = [[(piece.left, piece.width) for piece in bar.pieces] for bar in drawn.bars]
    assert (drawn.zero, spans) == (25, [[(25, 30), (55, 45)], [(0, 25), (25, 10)]])


def picture(kind, rows):
    words = Words("", "")
    return Table(words, words, (Heading(""),) * len(rows[0]), tuple(rows), picture=kind)


@pytest.mark.parametrize("seed", range(10))
def test_names_stay_apart_on_any_file_system(seed):
    chance = random.Random(seed)
    pieces = ["a", "A", "á", "a\u0301", "/", "\\", ".", " ", ":", "ß", "CON", "电", "x" * 300]
    names = {"".join(chance.choices(pieces, k=chance.randint(1, 3))) for _ in range(200)}
    stems = file_stems(names).values()
    assert len({unicodedata.normalize("NFC", stem).casefold() for stem in stems}) == len(names)
    assert all(re.fullmatch(r"[\w-]{0,40}(\.\w+)?", stem, re.ASCII) for stem in stems)


@pytest.mark.parametrize("rules", rulebook_names())
def test_every_check_that_a_statement_may_list_has_a_label(rules):
    rulebook = load_rulebook(rules)
    folders = [each for gate in rulebook.calculation(PRELIMINARY).gates for each in gate.suites]
    checks = {
        expectation.meta.check
        for suite in load_suites(folders)
        for expectation in suite.expectations
        if expectation.meta.severity != "info"
    }
    assert checks <= {*CHECKS, *resolve_name(rulebook.statement).checks}
