"""The Chilean demo, judged by its files and by its settlement."""

import pandas as pd
import pytest

from liquida.assets.markets.chile.demo import write_market
from liquida.assets.markets.chile.demo.fleet import BATTERIES, build_fleet, plants_of
from tests.commands import liquida, rows
from tests.explain.privacy import assert_answers_keep_to_their_agents
from tests.markets.bolivia.test_demo import contents, table
from tests.reports.statements.reading import assert_statements_are_sound
from tests.reports.test_quality import Page


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    assert write_market(folder, months=1, scale=1, seed=7) == ["2025-01"]
    return folder


def test_five_times_its_fleet_is_the_size_of_chile():
    units = build_fleet(scale=5, seed=7)
    assert len(units) == 1000
    assert sum(unit.capacity_mw for unit in units) == pytest.approx(35_000, rel=0.001)
    assert len(plants_of(units)) == 10
    assert sum(unit.technology == BATTERIES and bool(unit.group) for unit in units) == 20


def test_its_forecast_has_both_changes_of_the_clock(market):
    forecast = table(market, "metering/forecast_readings/2025").query("meter == 'ACEROS-01'")
    starts = pd.to_datetime(forecast.interval_end, utc=True) - pd.Timedelta(hours=1)
    hours = starts.dt.tz_convert("America/Santiago").dt.strftime("%m-%d").value_counts()
    assert hours[hours != 24].to_dict() == {"04-05": 25, "09-07": 23}


def test_a_month_is_the_same_bytes_however_many_follow(market, tmp_path):
    write_market(tmp_path, months=2, scale=1, seed=7)
    assert contents(market).items() < contents(tmp_path).items()


def test_it_settles_every_kind_of_unit_with_no_warning(market, tmp_path):
    done = liquida("settle", market, "2025-01", "--warehouse", tmp_path / "warehouse")
    assert done.status == 0, done
    assert rows(tmp_path, "select message from findings where severity != 'info'") == []
    paid = rows(tmp_path, "select distinct role from sufficiency where sufficiency_mw > 0")
    assert sorted(paid) == [("cascade",), ("firm",), ("profile",), ("storage",)]
    (page,) = tmp_path.rglob("control-periods.html")
    assert Page(page.read_bytes()).text.count("The proposed windows hold") == 2
    assert_statements_are_sound(market, "2025-01", tmp_path / "warehouse")
    assert_answers_keep_to_their_agents(market, "2025-01", tmp_path / "warehouse")
