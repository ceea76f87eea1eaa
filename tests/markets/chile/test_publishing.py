"""A calculation that looks at a year must still count each month once."""

from dataclasses import replace

from liquida.assets.markets.chile.periods import referential_period
from liquida.warehouse.store import Warehouse
from tests.warehouse.runs import ENERGY, FEBRUARY, VIEWS, finished_run, publish, rows


def test_a_referential_statement_is_only_in_history(tmp_path):
    warehouse = Warehouse(tmp_path, VIEWS)
    publish(warehouse, referential_period("2025"))
    publish(warehouse, FEBRUARY)
    warehouse.refresh()
    kinds = "select distinct kind from {}.statement_lines order by kind"
    assert rows(warehouse, kinds.format("main")) == [("preliminary",)]
    assert rows(warehouse, kinds.format("history")) == [("preliminary",), ("referential",)]


def test_a_month_publishes_only_its_own_energy(tmp_path):
    views = [replace(ENERGY, is_cut=True)]
    warehouse = Warehouse(tmp_path, views)
    publish(warehouse, FEBRUARY, views=views, con=finished_run(["2025-01", "2025-02"]))
    warehouse.refresh()
    assert rows(warehouse, "select distinct month from energy") == [("2025-02",)]
