import pytest

from liquida.rulebook.views import Field, View
from liquida.warehouse.figures import differences, have_same_results, keeping_published_mw
from tests.warehouse.runs import JANUARY, finished_run, publish

FIRM = View("firm", "", (Field("unit", "VARCHAR", ""), Field("firm_mw", "DOUBLE", "")), 1)
PUBLISHED = "('A', 1), ('B', 2), ('C', 3)"


def with_firm(values):
    con = finished_run(JANUARY.months)
    con.execute("create table firm (unit varchar, firm_mw double)")
    con.execute(f"insert into firm values {values}")
    return con


def two_revisions(warehouse, values):
    return [
        publish(warehouse, JANUARY, views=[FIRM], con=with_firm(v)) for v in (PUBLISHED, values)
    ]


def test_megawatts_differ_beyond_a_kilowatt_or_when_a_row_is_gone(warehouse):
    found = differences(*two_revisions(warehouse, "('A', 1.0001), ('B', 2.002)"))
    assert [(each.key["unit"], each.before, each.after) for each in found] == [
        ("B", 2, 2.002),
        ("C", 3, None),
    ]


@pytest.mark.parametrize(
    ("values", "is_same"),
    [
        ("('C', 3), ('A', 1.0001), ('B', 2)", True),
        ("('A', 1.002), ('B', 2), ('C', 3)", False),
        ("('A', 2), ('B', 1), ('C', 3)", False),
        (f"{PUBLISHED}, ('D', 0)", False),
    ],
)
def test_results_are_the_same_only_row_by_row(warehouse, values, is_same):
    assert have_same_results(*two_revisions(warehouse, values)) is is_same


def test_a_recomputed_study_keeps_the_published_megawatts_within_a_kilowatt(warehouse):
    published = publish(warehouse, JANUARY, views=[FIRM], con=with_firm(PUBLISHED))
    con = with_firm("('A', 1.0001), ('B', 2.002)")
    con.execute(keeping_published_mw("firm", FIRM, published))
    assert con.execute("from firm order by unit").fetchall() == [("A", 1), ("B", 2.002)]
