"""The queries that need Panama's or Chile's year are run where those are settled."""

from pathlib import Path

from tests.compare.worked import QUERIES, answer


def test_every_worked_query_has_a_test():
    tests = "".join(p.read_text("utf-8") for p in Path(__file__).parents[1].rglob("test_*.py"))
    assert len(QUERIES) == 10
    assert [title for title in QUERIES if f'"{title}")' not in tests] == []


def test_the_queries_on_energy(settled):
    assert answer(settled, "Who receives and who pays")[:3] == [
        ("2025-01", "GEN", 80 * 744 * 20),
        ("2025-01", "MINE", -30 * 744 * 20),
        ("2025-01", "CITY", -50 * 744 * 20),
    ]
    assert answer(settled, "The mean price at each withdrawal point")[2:] == [
        ("2025-02", "CITY", "M-CITY", 50 * 672, 20),
        ("2025-02", "MINE", "M-MINE", 30 * 672, 20),
    ]
    assert answer(settled, "Who set the price") == [
        ("2025-01", "DEAR", 744, 20),
        ("2025-02", "DEAR", 672, 20),
    ]
    assert answer(settled, "What each thermal unit earned over its cost")[:2] == [
        ("2025-01", "CHEAP", 45 * 744, 45 * 744 * (20 - 10)),
        ("2025-01", "DEAR", 35 * 744, 0),
    ]


def test_the_queries_on_corrections_and_capacity(corrected):
    city = -50 * 744 * 20 - 50 * 8000
    balances = answer(corrected.market, "Each balance, revision by revision")
    assert balances[0] == ("CITY", city, city + 20)
    estimated = answer(corrected.market, "Which energy was estimated")
    assert estimated == [("M-CITY", "interpolated", 4, 50)]
    assert answer(corrected.market, "Firm capacity on a day") == [
        ("CHEAP", 50, 50),
        ("DEAR", 50, 35),
    ]
