from liquida.assets.comparing.figures import differences
from liquida.assets.warehouse.schema import Field, View
from tests.warehouse.runs import JANUARY, finished_run, publish

FIRM = View("firm", "", (Field("unit", "VARCHAR", ""), Field("firm_mw", "DOUBLE", "")), 1)


def test_megawatts_differ_beyond_a_watt_or_when_a_row_is_gone(warehouse):
    revisions = []
    for values in ("('A', 1), ('B', 2), ('C', 3)", "('A', 1.00000001), ('B', 2.001)"):
        con = finished_run(JANUARY.months)
        con.execute(f"create table firm as from (values {values}) as t(unit, firm_mw)")
        revisions.append(publish(warehouse, JANUARY, views=[FIRM], con=con))
    found = [(each.key["unit"], each.before, each.after) for each in differences(*revisions)]
    assert found == [("B", 2, 2.001), ("C", 3, None)]
