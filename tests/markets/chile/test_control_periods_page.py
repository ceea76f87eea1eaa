"""The control-period study's page, from a revision of a few rows."""

from dataclasses import replace

import pytest

from liquida.inputs.market import open_market
from liquida.periods import DEFINITIVE
from liquida.reports.market_pages import write_reports
from liquida.sql import connect
from tests.reports.test_quality import HOSTILE, Page

# fmt: off
ROWS = {
    "adequacy": (
        "area, metric, target, lole_h, eens_mwh, capability_mw, peak_demand_mw",
        [(HOSTILE, "lole", 2.4, 0.5, 12, 30, 900), ("CALM", "lole", 2.4, 0, 0, 80, 20)],
    ),
    "risk_hours": (
        "area, interval_end, month_number, hour, is_control, load_mw, net_load_mw,"
        " loss_probability, share, rank",
        [
            (HOSTILE, "2025-06-06 21:00", 6, 20, True, 950, 900, 0.3, 0.6, 1),
            (HOSTILE, "2025-06-07 21:00", 6, 20, False, 940, 890, 0.18, 0.36, 2),
            (HOSTILE, "2025-07-01 23:00", 7, 22, False, 800, 790, 0.02, 0.04, 3),
            ("CALM", "2025-06-06 21:00", 6, 20, True, 20, 20, 0, 0, 1),
        ],
    ),
    "proposed_control_periods": (
        "area, month_number, from_hour, to_hour, hours, share", [(HOSTILE, 6, 20, 21, 30, 0.96)]
    ),
    "sufficiency": (
        "unit, area, unit_group, capacity_mw, elcc_mw",
        [(HOSTILE, HOSTILE, "SUN", 50, 2), ("PV", HOSTILE, None, 30, 1.5)],
    ),
    "proposed_groups": (
        "unit, area, proposed_group", [(HOSTILE, HOSTILE, "solar-1"), ("PV", HOSTILE, "solar-1")]
    ),
}
# fmt: on


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "market.toml").write_text('name = "Tiny"\nrules = "chile"\n')
    market = replace(open_market(folder), name=HOSTILE)
    calculation = market.rulebook.calculation(DEFINITIVE)
    period = calculation.period("2025")
    views = [view for view in calculation.views if view.name in ROWS]
    with connect() as con:
        for view in views:
            layout = ", ".join(f'"{field.name}" {field.sql_type}' for field in view.fields)
            con.execute(f"create table {view.name} ({layout})")
            columns, rows = ROWS[view.name]
            marks = ", ".join("?" * len(rows[0]))
            con.executemany(f"insert into {view.name} ({columns}) values ({marks})", rows)
        stamp = {"inputs_sha256": "0" * 64, "settings": {}, "rules": "chile", "files": {}}
        market.warehouse.publish(con, period, views=views, findings=[], **stamp)
    (path,) = write_reports(market, period)
    assert path.name == "control-periods.html"
    return Page(path.read_bytes())


def test_it_sets_the_proposed_windows_against_those_in_force(page):
    proposed, in_force = ["20:00\u201321:00", "30", "96.00%"], "20:00\u201321:00, not every day"
    assert ["Jun", "96.00%", *proposed, in_force, "1", "60.00%"] in page.rows
    assert ["Jul", "4.00%", "None", "", "", "None", "", ""] in page.rows
    assert ["2025-06-07 21:00", "940.0", "890.0", "18.00%", "36.00%", "No"] in page.rows


def test_the_picture_shades_each_cell_by_its_share(page):
    assert "Jul 22:00\u201323:00: 4.00%" in page.text
    cells = {value for _, value in page.attributes if value.startswith("cell ")}
    assert cells == {"cell shade-5", "cell shade-4"}


def test_a_subsystem_with_no_risk_says_so(page):
    assert page.text.count("No hour has any risk") == 1


def test_groups_are_listed_and_names_stay_text(page):
    assert ["solar-1", "2", "80.0", "3.50", "1 group, 1 alone", f"{HOSTILE}, PV"] in page.rows
    assert page.tags.isdisjoint({"script", "img", "link"})
