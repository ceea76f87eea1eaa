"""A programme's life, in a market with no readings at all."""

import math
import shutil

import dagster as dg
import pytest

from liquida.assets.naming import ALONE
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.orchestration.partitions import follow_market
from liquida.run.status import changed_periods, standings
from tests.commands import liquida, rows
from tests.small_market import edit, write_market, write_programme

NAME = "año 2025 (v1.2)"


@pytest.fixture(scope="module")
def priced(tmp_path_factory):
    market = write_market(tmp_path_factory.mktemp("priced"), months=())
    write_programme(market, NAME)
    done = liquida("programme", market, NAME)
    assert done.status == 0, done
    return market


@pytest.fixture
def market(priced, tmp_path):
    return shutil.copytree(priced, tmp_path / "copy", ignore=shutil.ignore_patterns("work"))


def states(market):
    return {each.period.name: each.state for each in standings(open_market(market))}


def due(market):
    opened = open_market(market)
    return [each.period.name for each in changed_periods(opened, take_inventory(opened), math.inf)]


def test_it_is_published_once_with_its_days(market):
    again = liquida("programme", market, f"programmes/{NAME}/")
    assert (again.status, "nothing has changed" in again.out) == (0, True)
    published = "select kind, period, revision, first_day::text, last_day::text from settlements"
    assert rows(market, published) == [("programme", NAME, 1, "2025-01-10", "2025-01-10")]
    assert rows(market, "select distinct price_usd_mwh from programme_prices") == [(20,)]
    assert rows(market, "from statement_lines") == []


def test_it_is_recomputed_without_its_files(market):
    shutil.rmtree(market / "programmes")
    done = liquida("verify", market, NAME, "--recompute")
    assert (done.status, "with no difference" in done.out) == (0, True), done
    assert (states(market), due(market)) == ({NAME: "removed"}, [])
    assert NAME in liquida("verify", market, "another").err


def test_moved_periods_outdate_it_and_then_replace_it(market):
    assert (states(market), due(market)) == ({NAME: "published"}, [])
    for _ in range(2):
        edit(market / "programmes" / NAME / "programme_periods.csv", "01-10", "03-05")
    assert (states(market), due(market)) == ({NAME: "out of date"}, [NAME])
    assert liquida("programme", market, NAME).status == 0
    assert rows(market, "select revision, first_day::text from settlements") == [(2, "2025-03-05")]
    assert rows(market, "select count(*) from programme_prices") == [(4,)]
    assert states(market) == {NAME: "published"}


def test_bad_rows_block_it_with_their_places(market):
    folder = market / "programmes" / NAME
    edit(folder / "programme_periods.csv", "22:00,1", "22:00,2")
    edit(folder / "programme_generation.csv", "h2,DEAR", "h2,DEER")
    done = liquida("check", market, NAME)
    assert done.status == 3
    assert f"programmes/{NAME}/programme_periods.csv, row 2" in done.out
    assert f"programmes/{NAME}/programme_generation.csv, row 5" in done.out
    assert (states(market), due(market)) == ({NAME: "blocked"}, [])


def test_a_new_folder_gets_a_partition_and_a_broken_one_stops_nothing(market):
    write_programme(market, "next")
    edit(market / "programmes" / NAME / "programme.toml", "short", "long")
    assert (states(market), due(market)) == ({NAME: "blocked", "next": "not settled"}, [])
    opened = open_market(market)
    with dg.DagsterInstance.ephemeral() as instance:
        follow_market(instance, opened, take_inventory(opened), ALONE)
        assert instance.get_dynamic_partitions("programme") == [NAME, "next"]
        assert instance.get_dynamic_partitions("preliminary") == []
