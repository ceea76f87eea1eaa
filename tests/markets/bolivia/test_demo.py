"""The Bolivian demo, judged by its files."""

import pandas as pd
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from liquida.assets.markets.bolivia.demo import write_market
from liquida.assets.markets.bolivia.demo.month import write_month
from liquida.assets.markets.bolivia.demo.region import build_region
from liquida.assets.markets.bolivia.demo.year import write_year
from liquida.errors import UsageError


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo") / "O'Brien [demo]"
    assert write_market(folder, months=2, scale=1, seed=7) == ["2024-11", "2024-12"]
    return folder


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.*")}


def table(folder, name):
    return pd.read_csv(folder / f"{name}.csv")


def metered_mw(folder, *names):
    rows = pd.concat(table(folder, f"metering/readings/{name}") for name in names)
    return rows.pivot(index="interval_end", columns="meter", values="kwh") / 250


def islands(nodes, lines):
    index = pd.Index(nodes.node)
    ends = index.get_indexer(lines.from_node), index.get_indexer(lines.to_node)
    graph = coo_array((lines.x_pu, ends), shape=(len(index), len(index)))
    return pd.Series(connected_components(graph, directed=False)[1], index)


def test_a_month_is_the_same_bytes_however_many_follow(market, tmp_path):
    write_market(tmp_path, months=1, scale=1, seed=7)
    assert contents(tmp_path).items() < contents(market).items()


def test_another_seed_is_another_market(market, tmp_path):
    write_market(tmp_path, months=1, scale=1, seed=-7)
    for name in ("registry/units", "scada/unit_events/2024-11", "metering/readings/2024-11"):
        assert not table(tmp_path, name).equals(table(market, name))


def test_it_has_the_size_of_bolivia(market):
    assert 95 <= len(table(market, "registry/units")) <= 105
    assert table(market, "registry/nodes").groupby("area").size().tolist() == [10] * 4
    assert (
        len(table(market, "registry/meters").query("kind == 'withdrawal' and agent.notna()")) == 80
    )


def test_scale_multiplies_one_connected_grid(market, tmp_path):
    write_market(tmp_path, months=1, scale=3, seed=7)
    for name in ("units", "nodes", "meters"):
        large, small = (table(folder, f"registry/{name}") for folder in (tmp_path, market))
        assert large.iloc[:, 0].nunique() == len(large) == 3 * len(small)
    nodes, lines = table(tmp_path, "registry/nodes"), table(tmp_path, "registry/lines")
    assert islands(nodes, lines).nunique() == 1
    in_service = table(tmp_path, "registry/meters").query("valid_from.isna()")
    assert set(metered_mw(tmp_path, "2024-11")) == set(in_service.meter)


def test_corrections_fill_the_gaps_of_all_but_the_last_month(market):
    assert 0 < metered_mw(market, "2024-11").isna().sum().sum() < 100
    assert metered_mw(market, "2024-11", "2024-11-corrections").notna().all().all()
    assert set(table(market, "metering/readings/2024-11-corrections").version) == {1}
    assert not (market / "metering/readings/2024-12-corrections.csv").exists()


def test_the_trunk_takes_in_its_load_and_its_losses(market):
    power = metered_mw(market, "2024-11", "2024-11-corrections")
    meters = table(market, "registry/meters").query("backup_of.isna() and valid_from.isna()")
    meters = meters.set_index("meter")
    roots = table(market, "registry/networks").query("parent.isna()").network
    trunk = meters[meters.network.isna()]
    boundaries = meters[(meters.kind == "boundary") & meters.network.isin(roots)]
    injected = power[trunk.query("kind == 'injection'").index].sum(axis=1)
    taken = power[[*trunk.query("kind == 'withdrawal'").index, *boundaries.index]].sum(axis=1)
    assert 1600 < taken.max() < 1800
    assert 0.02 < injected.sum() / taken.sum() - 1 < 0.03
    assert (injected > taken).all()


def test_the_island_carries_its_own_load(market):
    outage = table(market, "scada/line_outages/2024-11").iloc[0]
    lines = table(market, "registry/lines")
    island = islands(table(market, "registry/nodes"), lines[lines.line != outage.line])
    cut_off = island.index[island == island.value_counts().idxmin()]
    meters, units = table(market, "registry/meters"), table(market, "registry/units")
    power = metered_mw(market, "2024-11")
    power = power[(power.index > outage.start) & (power.index <= outage.end)]
    made = power[meters.meter[meters.unit.isin(units.unit[units.node.isin(cut_off)])]].sum(axis=1)
    taken = power[meters.meter[meters.node.isin(cut_off)]].sum(axis=1)
    assert 10 < taken.min() <= taken.max() < 30
    assert made.to_numpy() == pytest.approx(taken.to_numpy(), abs=0.01)


def test_a_plant_floats_by_day_and_is_submerged_by_night(market):
    boundary = metered_mw(market, "2024-11")["M-Red Girasolia"]
    assert boundary["2024-11-10 12:00"] < 0 < boundary["2024-11-10 21:00"]


def test_a_later_year_has_its_own_declarations_and_the_new_unit(tmp_path):
    regions = [build_region(1, seed=7)]
    write_year(tmp_path, regions, 2026, seed=7)
    write_month(tmp_path, regions, "2025-03", seed=7, corrected=False)
    assert metered_mw(tmp_path, "2025-03")["M-Albalumbre 1"].first_valid_index() == (
        "2025-03-12 00:15"
    )
    tariffs = table(tmp_path, "declarations/tariffs/2026")
    assert set(tariffs.valid_from) == {"2025-11-01", "2026-05-01"}
    assert tariffs.capacity_usd_kw_month.between(8, 9).all()
    load = table(tmp_path, "declarations/load_forecast/2026")
    assert len(load) == 8760
    peaks = table(tmp_path, "declarations/peak_forecast/2026").groupby("study").mw.sum()
    assert load.mw.max() < peaks["april"] < peaks["october"] < 1.05 * load.mw.max()


@pytest.mark.parametrize(("months", "scale"), [(0, 1), (121, 1), (1, 0)])
def test_an_impossible_size_is_refused_before_writing(tmp_path, months, scale):
    with pytest.raises(UsageError, match="Ask for 1"):
        write_market(tmp_path, months=months, scale=scale, seed=1)
    assert not any(tmp_path.iterdir())
