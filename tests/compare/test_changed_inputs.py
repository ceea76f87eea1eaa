"""Differences of stored inputs, which need no settlement."""

import random
from dataclasses import replace

import pytest

from liquida.compare.inputs import rule_changes, setting_changes, table_changes
from liquida.compare.overlay import load_overlaid
from liquida.compare.scenario import plan_scenario
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.sql import connect
from tests.compare.conftest import write
from tests.markets.chile import clean_market as market_chile
from tests.markets.panama import clean_market as market_panama
from tests.small_market import append, edit, write_market


def inputs_of(folder, month):
    market = open_market(folder)
    return Inputs(market, take_inventory(market), month_period(month))


def publish(con, inputs):
    market = inputs.market
    return market.warehouse.publish(
        con,
        inputs.period,
        views=(),
        inputs_sha256="",
        settings=market.settings.model_dump(mode="json"),
        rules=market.rulebook.name,
        files={each.file.name: "" for each in inputs.files},
        findings=(),
    )


def stored(folder, month="2025-01"):
    inputs = inputs_of(folder, month)
    with connect() as con:
        inputs.load(con)
        return publish(con, inputs)


def changes(before, after):
    with connect() as con:
        return [row[:5] for table in table_changes(con, before, after) for row in table.rows()]


def test_only_what_changed_is_found_wherever_rows_move(tmp_path):
    chance = random.Random(9)
    before = stored(write_market(tmp_path))
    path = tmp_path / "readings" / "2025-01.csv"
    header, *rows = path.read_text().splitlines()
    chance.shuffle(rows)
    expected = []
    for row in (rows.pop() for _ in range(20)):
        meter, end, mwh = row.split(",")
        if chance.random() < 0.5:
            expected.append(("removed", f"{meter}, {end}", f"minutes 60, mwh {mwh}", None))
        else:
            rows.insert(0, f"{meter},{end},{mwh}.5")
            expected.append(("changed", f"{meter}, {end}", f"mwh {mwh}", f"mwh {mwh}.5"))
    path.unlink()
    halves = {"readings/a.csv": rows[:900], "readings/b.csv": rows[800:]}
    write(tmp_path, {name: "\n".join([header, *own]) for name, own in halves.items()})
    (tmp_path / "units.csv").rename(tmp_path / "unidades.csv")
    found = changes(before, stored(tmp_path))
    assert found == [("readings", *row) for row in sorted(expected, key=lambda row: row[1])]


def test_registries_waivers_and_the_version(tmp_path):
    before = stored(write_market(tmp_path))
    edit(tmp_path / "nodes.csv", "S,south", "S,o'east")
    append(tmp_path / "agents.csv", "GRID,transmitter")
    append(tmp_path / "waivers.csv", "check,month,reason,approver\nlosses,2025-01,Checked,Board")
    after = replace(stored(tmp_path), product_version="99")
    assert changes(before, after) == [
        ("agents", "added", "GRID", None, "role transmitter, income_share 1"),
        ("nodes", "changed", "S", "area south", "area o'east"),
        ("waivers", "added", "losses, 2025-01, Checked, Board", None, None),
    ]
    [version] = rule_changes(before, after)
    assert (version.key, version.after) == ("product_version", "99")

    without = {path: h for path, h in before.stored.items() if "fuels" not in path}
    older = replace(before, stored=without, settings={"timezone": "America/La_Paz"})
    assert [row[:3] for row in changes(older, before)] == [("fuels", "added", "gas")]
    assert setting_changes(older, before) == []


@pytest.mark.parametrize(
    ("rules", "month"), [(market_panama, "2025-03"), (market_chile, "2025-01")]
)
def test_an_overlay_loads_what_the_same_files_would_in_the_market(tmp_path, rules, month):
    market = write(tmp_path / "market", {"market.toml": ""})
    rules.write_market(market)
    before = stored(market, month)
    header, *rows = (market / "readings.csv").read_text().splitlines()
    meter, end = rows[5].split(",")[:2]
    files = {
        "readings.csv": "\n".join([header, *rows[:-20]]),
        "readings/fix.csv": f"meter,interval_end,kwh,version\n{meter},{end},1500,1",
    }
    scenario = plan_scenario(before, [], write(tmp_path / "overlay", files), market)
    inputs = inputs_of(market, month)
    with connect() as con:
        load_overlaid(con, before, scenario.overlay, inputs.calculation, inputs.window, tmp_path)
        tried = publish(con, inputs)
    assert len(changes(before, tried)) >= 21
    assert changes(tried, stored(write(market, files), month)) == []
