import shutil

from liquida.inputs.market import open_warehouse
from liquida.rulebook.definition import load_rulebook
from liquida.rulebook.registry_views import registry_views
from liquida.warehouse.store import Warehouse
from tests.commands import liquida
from tests.commands import rows as client_rows
from tests.warehouse.runs import FEBRUARY, JANUARY, VIEWS, finished_run, publish, rows

UNITS = """
    CREATE TABLE raw.units AS FROM (VALUES
        ('OLD', 'Z', 'hydro', NULL, DATE '2025-01-31', 'a.csv', 2),
        ('OLD', 'Z', 'hydro', NULL, DATE '2025-01-31', 'b.csv', 2),
        ('SOLD', 'Z', 'wind', NULL, DATE '2025-02-09', 'a.csv', 3),
        ('SOLD', '{buyer}', 'wind', DATE '2025-02-10', NULL, 'a.csv', 4)
    ) AS t(unit, agent, kind, valid_from, valid_to, file, row_number)
"""


def test_a_registry_is_as_each_revision_used_it(tmp_path):
    views = [*VIEWS, *registry_views(load_rulebook("bolivia").tables)]
    warehouse = Warehouse(tmp_path / "kind=x [1]", views)
    for period, buyer in [(JANUARY, "A"), (FEBRUARY, "A"), (FEBRUARY, "B")]:
        con = finished_run(period.months).execute(UNITS.format(buyer=buyer))
        publish(warehouse, period, con=con)
    assert rows(warehouse, "SELECT period, unit, agent, unit_kind, kind, min_mw FROM units") == [
        ("2025-01", "OLD", "Z", "hydro", "preliminary", None),
        ("2025-01", "SOLD", "Z", "wind", "preliminary", None),
        ("2025-02", "SOLD", "B", "wind", "preliminary", None),
        ("2025-02", "SOLD", "Z", "wind", "preliminary", None),
    ]
    buyers = "SELECT revision, agent FROM history.units WHERE valid_from IS NOT NULL"
    assert rows(warehouse, buyers) == [(1, "A"), (2, "B")]
    assert rows(warehouse, "FROM nodes") == []


def test_a_copy_without_its_market_has_every_view_and_reads_its_own_files(settled, tmp_path):
    copy = tmp_path / "warehouse"
    shutil.copytree(settled / "warehouse", copy, ignore=shutil.ignore_patterns("work", "cache"))
    assert open_warehouse(copy).views == open_warehouse(settled).views
    for place in (copy, copy / "warehouse.duckdb"):
        assert liquida("query", place, "select count(*) from meters").out.split()[-1] == "8"
    [(sql,)] = client_rows(
        tmp_path, "select min(sql) from duckdb_views where view_name = 'node_prices'"
    )
    assert (copy.as_posix() in sql, settled.as_posix() in sql) == (True, False)


def test_the_database_alone_says_what_it_lacks(settled, tmp_path):
    shutil.copy(settled / "warehouse/warehouse.duckdb", tmp_path)
    done = liquida("query", tmp_path, "from node_prices")
    assert (done.status, "liquida export" in done.err) == (2, True)
