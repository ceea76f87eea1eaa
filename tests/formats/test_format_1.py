"""What a released version published, every later one must open."""

import json
import math
import shutil
from pathlib import Path

import pytest

from liquida.compare.items import billed_items
from liquida.compare.periods import item_changes
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.rulebook.definition import load_rulebook
from liquida.run.status import changed_periods
from liquida.sql import connect
from liquida.warehouse.checksums import hashes_in, write_checksum
from liquida.warehouse.records import read_revision
from liquida.warehouse.revision_tables import RevisionTables
from tests.commands import liquida, rows

SECOND = "warehouse/revisions/preliminary/2025-02/0002"


@pytest.fixture
def market(tmp_path):
    shutil.unpack_archive(Path(__file__).with_name("format-1.tar.xz"), tmp_path, filter="data")
    return tmp_path / "market"


def test_every_view_opens_with_its_rows(market):
    city = "select revision, sum(amount_usd) as usd from history.statement_lines"
    done = liquida("query", market, f"{city} where agent = 'CITY' group by 1 order by 1")
    assert done.out.split()[-4:] == ["1", "-672000.00", "2", "-671980.00"]
    views = json.loads((market / SECOND / "revision.json").read_bytes())["views"]
    contents = {view["name"]: rows(market, f"from {view['name']}") for view in views}
    assert (len(contents["node_prices"]), len(contents["payments"])) == (2 * 28 * 96, 3)
    assert rows(market, "select distinct period from findings where severity = 'error'") == [
        ("2025-03",)
    ]


def states(market):
    return [line.split()[2] for line in liquida("status", market).out.splitlines()[1:]]


def test_an_upgrade_outdates_nothing_and_a_restatement_confirms_it(market):
    assert states(market) == ["older", "blocked"]
    before = hashes_in(market / "warehouse/revisions")
    done = liquida("settle", market, "2025-02")
    assert ("Revision 2 stands" in done.out, "--restate" in done.out) == (True, True)
    opened = open_market(market)
    assert changed_periods(opened, take_inventory(opened), math.inf) == []

    done = liquida("settle", market, "2025-02", "--restate", "--reason", "Edition 2")
    assert "no result differs. Revision 2 stands" in done.out
    assert hashes_in(market / "warehouse/revisions") == before
    assert states(market) == ["published", "blocked"]
    assert rows(market, "select rules_edition, reason from settlements") == [(1, None)]


def test_it_reports_and_explains(market, tmp_path):
    assert liquida("report", market, "2025-02", "--out", tmp_path / "statements").status == 0
    for concept in load_rulebook("bolivia").concepts:
        question = ("--agent", "GEN", "--concept", concept.name)
        assert liquida("explain", market, "2025-02", *question).status == 0
    unit = liquida("explain", market, "2025-02", "--unit", "DEAR", "--at", "2025-02-03 10:00")
    assert "sets the price" in unit.out
    for place in ((), ("--meter", "M-CITY")):
        own = liquida("explain", market, "2025-02", "--agent", "CITY", "--for-agent", *place)
        assert "-671,980.00" in own.out


def test_its_items_are_split_into_volume_and_price(market):
    first, second = (
        billed_items([read_revision((market / SECOND).with_name(name))])
        for name in ("0001", "0002")
    )
    [city] = (
        change.split
        for change in item_changes(first, second, load_rulebook("bolivia").concepts)
        if change.key[:2] == ("CITY", "energy_withdrawal")
    )
    assert city == (-672000, -671980, 20, 20, 0, 0)


def test_its_derived_line_items_add_up_to_the_lines_that_it_stored(market):
    tables = RevisionTables(read_revision(market / SECOND))
    totals = "select agent, concept, sum(amount_usd)::double as usd from ({}) group by all"
    with connect() as con:
        items, lines = (
            {
                row[:2]: row[2]
                for row in con.sql(totals.format(tables.view(view))).fetchall()
                if row[2]
            }
            for view in ("line_items", "statement_lines")
        )
    assert lines
    assert items == pytest.approx(lines, abs=0.01)


def test_the_warehouse_shows_its_line_items_and_registries(market):
    query = """
        select revision, name, role, round(sum(amount_usd), 2) as usd from history.line_items
        join history.agents using (kind, period, revision, agent)
        where agent = 'CITY' group by all order by all
    """
    for cached in ([], market.glob("warehouse/cache/derived/*.parquet")):
        for path in cached:
            path.write_bytes(b"damaged")
        (market / "warehouse/warehouse.stamp").unlink(missing_ok=True)
        assert liquida("query", market, query, "--format", "csv").out.split()[1:] == [
            "1,,distributor,-672000.0",
            "2,,distributor,-671980.0",
        ]


def test_it_is_intact_and_recomputes_without_the_market(market, tmp_path):
    warehouse = (market / "warehouse").rename(tmp_path / "kept")
    shutil.rmtree(market)
    before = hashes_in(warehouse)
    done = liquida("verify", market, "--warehouse", warehouse, "--recompute")
    assert (done.status, done.out.count("with no difference")) == (0, 2)
    assert hashes_in(warehouse) == before


@pytest.mark.parametrize("command", [["verify"], ["status"], ["query", "select 1"]])
def test_a_newer_format_is_refused(market, command):
    manifest = market / SECOND / "revision.json"
    manifest.write_text(json.dumps({"format_version": 1000}))
    write_checksum(manifest.parent)
    done = liquida(command[0], market, *command[1:])
    assert (done.status, "format 1000" in done.err, "Upgrade" in done.err) == (1, True, True)
