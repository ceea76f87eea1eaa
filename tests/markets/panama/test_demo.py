"""The Panamanian demo, judged by its files and by its settlement."""

import pandas as pd
import pytest

from liquida.assets.markets.panama.demo import write_market
from tests.commands import liquida, rows
from tests.explain.privacy import assert_answers_keep_to_their_agents
from tests.markets.bolivia.test_demo import contents, table
from tests.reports.statements.reading import assert_statements_are_sound


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    assert write_market(folder, months=1, scale=1, seed=7) == ["2025-01"]
    return folder


def test_it_has_the_size_of_panama(market):
    assert len(table(market, "registry/units")) == 150
    assert table(market, "registry/agents").number.nunique() == 60


def test_a_month_is_the_same_bytes_however_many_follow(market, tmp_path):
    write_market(tmp_path, months=2, scale=1, seed=7)
    assert contents(market).items() < contents(tmp_path).items()


def test_another_seed_and_scale_keep_every_unit_within_its_capacity(market, tmp_path):
    write_market(tmp_path, months=1, scale=2, seed=8)
    capacity_mw, smaller = (
        table(folder, "registry/units").set_index("unit").capacity_mw
        for folder in (tmp_path, market)
    )
    assert len(capacity_mw) == 300
    assert not capacity_mw[smaller.index].equals(smaller)
    readings = pd.merge(
        table(tmp_path, "metering/readings/2025-01"), table(tmp_path, "registry/meters")
    )
    injections = readings.query("kind == 'injection'")
    assert (injections.mwh / injections.unit.map(capacity_mw)).between(0, 1).all()


def test_it_settles_every_code_and_price_rule_with_no_warning(market, tmp_path):
    done = liquida("settle", market, "2025-01", "--warehouse", tmp_path / "warehouse")
    assert done.status == 0, done
    assert rows(tmp_path, "select check_name, message from findings") == []
    paid = rows(tmp_path, "select distinct concept from statement_lines where amount_usd > 0")
    concepts = ["spot_energy", "test_agreement", *(f"forced_{code}" for code in "abcdrefgkmn")]
    assert sorted(paid) == sorted(zip(concepts))
    assert len(rows(tmp_path, "select distinct price_rule from node_prices")) == 3
    assert rows(tmp_path, "from forced_compensation where origin = 'scada'")
    assert_statements_are_sound(market, "2025-01", tmp_path / "warehouse")
    assert_answers_keep_to_their_agents(market, "2025-01", tmp_path / "warehouse")
