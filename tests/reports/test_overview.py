import re

from liquida.reports.charts import MonthChart, Series
from tests.commands import liquida


def words_of(page):
    body = page.read_text(encoding="utf-8").partition("<body>")[2]
    return " ".join(re.sub(r"<title>.*?</title>|<[^>]+>", " ", body).split())


def test_a_range_has_an_overview_of_the_market(settled, tmp_path):
    done = liquida("report", settled, "2025-01..2025-02", "--out", tmp_path)
    [page] = tmp_path.glob("*overview*")
    assert (page.name, str(page) in done.out) == ("2025-01_2025-02_overview_market.html", True)
    text = words_of(page)
    assert "Energy injected 20.00 20.00" in text
    assert "Plain mean of the nodes 20.00 20.00" in text
    assert "Energy withdrawn 1,190,400.00 1,075,200.00" in text
    assert "CITY -744,000.00 -672,000.00 MINE -446,400.00 -403,200.00" in text
    assert "Uplifts" not in text


def test_an_agents_overview_has_nothing_of_the_others(settled, tmp_path):
    options = "--agent", "MINE", "--lang", "es", "--out", tmp_path
    assert liquida("report", settled, "2025-01..2025-02", *options).status == 0
    page = tmp_path / "2025-01_2025-02_resumen_agente-MINE.html"
    assert "ene 2025 feb 2025 Energía retirada -446.400,00 -403.200,00" in words_of(page)
    assert not re.search(
        r"CITY|GEN\b|CHEAP|DEAR|744\.000|1\.190\.400|inyectada", page.read_text("utf-8")
    )


def test_one_month_has_none(settled, tmp_path):
    assert liquida("report", settled, "2025-01", "--agent", "MINE", "--out", tmp_path).status == 0
    assert list(tmp_path.glob("*overview*")) == []


def test_columns_stack_up_and_down_from_zero():
    series = [Series("a", [60, None]), Series("b", [-20, 0]), Series("c", [20, 40])]
    chart = MonthChart("", "", series, 2, is_stacked=True)
    assert (chart.levels, chart.totals) == ([-20, 0, 20, 40, 60, 80], [60, 40])
    assert chart.blocks(0) == [(0, 20, 60), (1, 80, 20), (2, 0, 20)]
    assert chart.blocks(1) == [(2, 40, 40)]


def test_an_agent_that_no_month_has_gets_none(settled, tmp_path):
    done = liquida("report", settled, "2025-01..2025-02", "--agent", "MINA", "--out", tmp_path)
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
