"""The post-dispatch report, from a revision of a few rows."""

from dataclasses import replace

import pytest

from liquida.inputs.market import open_market
from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.reports.market_pages import write_reports
from liquida.sql import connect
from tests.reports.test_quality import HOSTILE, Page

# fmt: off
ROWS = {
    "unit_hours": ("day", [("2025-03-08",), ("2025-03-09",)]),
    "post_dispatch": (
        "day, interval_end_utc, hour, record, origin, unit, agent, code, forced_mwh,"
        " variable_cost_usd_mwh, price_usd_mwh, compensation_usd, start_cost_usd, payers",
        [
            ("2025-03-08", "2025-03-09 05:00", 24, "import:M:HYDRO", "import", None, "HYDRO", "M",
             0, None, 60, 1000, 0, "spot_buyers"),
            ("2025-03-08", "2025-03-08 16:00", 11, HOSTILE, "record", "PEAK", "THERMO", "C30",
             10, 150, 60, 900, 500, "GRID"),
        ],
    ),
    "forced_charges": (
        "day, agent, code, amount_usd",
        [("2025-03-08", "GRID", "C", -1400), ("2025-03-08", "DIST", "M", -1000)],
    ),
    "agent_numbers": (
        "agent, number, name, role",
        [("GRID", "30", HOSTILE, "transmitter"), ("DIST", "4", None, "large_consumer")],
    ),
}
# fmt: on


def publish(market, kind, name):
    calculation = market.rulebook.calculation(kind)
    period = calculation.period(name)
    views = [view for view in calculation.views if view.name in ROWS]
    with connect() as con:
        for view in views:
            layout = ", ".join(f"{field.name} {field.sql_type}" for field in view.fields)
            con.execute(f"create table {view.name} ({layout})")
            columns, rows = ROWS[view.name]
            marks = ", ".join("?" * len(rows[0]))
            insert = f"insert into {view.name} (month, {columns}) values ('2025-03', {marks})"
            con.executemany(insert, rows)
        stamp = {"inputs_sha256": "0" * 64, "settings": {}, "rules": "panama", "files": {}}
        market.warehouse.publish(con, period, views=views, findings=[], **stamp)
    return period


@pytest.fixture
def market(tmp_path):
    (tmp_path / "market.toml").write_text('name = "Tiny"\nrules = "panama"\n')
    return replace(open_market(tmp_path), name=HOSTILE)


def test_the_page_has_each_line_its_payers_and_the_agents_numbers(market):
    (path,) = write_reports(market, publish(market, PRELIMINARY, "2025-03"))
    page = Page(path.read_bytes())
    assert [row for row in page.rows if len(row) == 10] == [
        ["11", "PEAK", HOSTILE, "C30", "10.000", "150.00", "60.00", "900.00", "500.00", "GRID"],
        ["24", "HYDRO", "(import)", "M", "", "", "60.00", "1,000.00", "", "Spot buyers"],
    ]
    assert ["2025-03-08", "2", "1,900.00", "500.00"] in page.rows
    assert ["2025-03-09", "0", "0.00", "0.00"] in page.rows
    assert "GRID C 1,400.00" in page.text
    first = page.rows.index(["4", "DIST", "", "large consumer"])
    assert page.rows[first + 1] == ["30", "GRID", HOSTILE, "transmitter"]
    assert page.tags.isdisjoint({"script", "img", "link"})


def test_each_revision_keeps_its_page_and_a_lost_one_is_written_again(market):
    (first,) = write_reports(market, publish(market, PRELIMINARY, "2025-03"))
    period = publish(market, PRELIMINARY, "2025-03")
    (second,) = write_reports(market, period)
    content = second.read_bytes()
    second.unlink()
    assert write_reports(market, period) == [second]
    assert second.read_bytes() == content
    assert "revision 2" in Page(content).text
    assert "revision 1" in Page(first.read_bytes()).text


def test_a_year_has_a_page_for_each_month(market):
    (folder,) = write_reports(market, publish(market, DEFINITIVE, "2025"))
    pages = sorted(folder.iterdir())
    assert len(pages) == 12
    assert [page.stem for page in pages if b"PEAK" in page.read_bytes()] == ["2025-03"]


def test_the_page_follows_the_markets_language_unless_another_is_asked_for(market, monkeypatch):
    period = publish(market, PRELIMINARY, "2025-03")
    file = market.folder / "market.toml"
    file.write_text('language = "es"\n' + file.read_text())
    (path,) = write_reports(market, period)
    page = Page(path.read_bytes())
    assert ["4", "DIST", "", "gran consumidor"] in page.rows
    assert "Compensación, US$" in page.text
    assert "Compensation" not in page.text
    monkeypatch.setenv("LIQUIDA_LANG", "en")
    assert write_reports(market, period) == [path]
    assert ["4", "DIST", "", "large consumer"] in Page(path.read_bytes()).rows
