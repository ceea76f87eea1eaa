"""`liquida explain` derives Bolivia's parts anew. They must add up to the models' lines."""

import os
import random
import re
from dataclasses import replace
from datetime import datetime, time

import numpy as np
import pandas as pd
import pytest

from liquida.assets.markets.bolivia.rulebook import MONTHLY, RULEBOOK
from liquida.explain.answer import Table
from liquida.explain.questions import Question, explain
from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.warehouse.revision_tables import RevisionTables
from liquida.warehouse.store import Warehouse
from tests.commands import liquida
from tests.explain.answers import ask, assert_lines_add_up, breakdowns, commands
from tests.markets.bolivia.awkward import DAY, EVE, NODES, at, awkward_market
from tests.markets.bolivia.test_against_longhand import ENDS, run_liquida

SEEDS = int(os.environ.get("LIQUIDA_TEST_SEEDS", "2"))
FULL_SEED = 30  # Its market has a line of every concept.
LINES = "select agent, concept, amount_usd from statement_lines"
NETS = "select agent, sum(amount_usd) from statement_lines where agent != 'MARKET' group by agent"
REBUILT = ["capacity_charges", "capacity_items", "market_items", "line_items", "statement_lines"]
HOSTILE = '-[red] O\'Brien "$agent"; \x1b[2J\nñ'


def with_capacity_and_tolls(work, seed):
    market, rng = awkward_market(seed), random.Random(seed)
    state = {"state_start": DAY.replace(day=1), "state_end": DAY.replace(day=31)}
    firm = [
        {key: unit[key] for key in ("unit", "agent", "node")}
        | {"state_start": unit.get("valid_from", state["state_start"])}
        | {"state_end": unit.get("valid_to", state["state_end"])}
        | {"firm_mw": rng.uniform(5, 20), "reserve_mw": rng.choice([0, 1.5])}
        for unit in market["units"]
    ]
    demands = [
        state | {"point": f"W{n}", "agent": agent, "node": rng.choice(NODES), "demand_mw": mw}
        for n, (agent, mw) in enumerate([("D", rng.uniform(9, 90)), ("D", 31.7), ("C", -1.3)])
    ]
    work.insert("computed.firm_capacity", pd.DataFrame(firm))
    work.insert("computed.state_demands", pd.DataFrame(demands))
    market["tariffs"] = [
        {"node": node, "capacity_usd_kw_month": rng.uniform(7, 9), "valid_from": since}
        for node in NODES
        for since in (None, DAY)
    ]
    market["agents"].append({"agent": "T3", "role": "transmitter", "income_share": seed % 3})
    market["networks"][0] |= {"owner": "T3", "toll_usd_month": 900}
    tolls = [*market["tolls"], {"transmitter": "T3", "generator_usd_mwh": rng.random()}]
    market["tolls"] = [toll | {"consumer_usd_kw_month": rng.random()} for toll in tolls]
    call = {"unit": "a1", "state": "called", "start_utc": at(30)}
    market["unit_events"] = [event | {"mw": 7} for event in (*market["unit_events"], call)]
    return market


def publish(work, folder, market, kind, name):
    run_liquida(work, market)
    for model in REBUILT:
        sql = work.nodes[model].compiled_code.replace(f"'{PRELIMINARY}'", f"'{kind}'")
        work.con.execute(f"create or replace table {model} as {sql}")
    # A revision is written from a connection's default database.
    work.con.execute("copy from database work to memory; use memory")
    return Warehouse(folder, RULEBOOK.views).publish(
        work.con,
        RULEBOOK.calculation(kind).period(name),
        views=MONTHLY.views,
        inputs_sha256="",
        settings={"timezone": "UTC"},
        rules=RULEBOOK.name,
        files={},
        findings=[],
    )


@pytest.mark.parametrize("seed", range(FULL_SEED, FULL_SEED + SEEDS))
def test_the_parts_add_up_to_every_line(work, tmp_path, seed):
    kind, name = [(PRELIMINARY, "2025-01"), (DEFINITIVE, "2025")][seed % 2]
    market = with_capacity_and_tolls(work, seed)
    publish(work, tmp_path, market, kind, name)
    lines = work.rows(LINES)
    if seed == FULL_SEED:
        assert {"other_charge", *(line[1] for line in lines)} == {
            concept.name for concept in RULEBOOK.concepts
        }
    assert_lines_add_up(tmp_path, "2025-01", lines)
    for agent, usd in work.rows(NETS):
        own = ask(tmp_path, "2025-01", "--agent", agent, "--for-agent", "--top", 1)
        assert f"US$ {abs(usd):,.2f} in all" in own
        assert "statement line" in own

    agent, concept, usd = lines[0]
    year = ask(tmp_path, name, "--agent", agent, "--concept", concept)
    if kind == DEFINITIVE:
        assert breakdowns(year) == {"By month": [("2025-01", usd), ("the year", usd)]}
        assert commands(year)[0][-2:] == ["--month", "2025-01"]


def test_a_meter_with_gaps_a_backup_and_two_owners(work, tmp_path):
    market = awkward_market(0)
    meter = {"meter": "SOLD", "kind": "withdrawal", "node": NODES[0]}
    market["meters"] += [
        meter | {"agent": "D", "valid_to": EVE},
        meter | {"agent": "C", "valid_from": DAY, "supplier": "G1"},
        meter | {"meter": "SPARE", "agent": "D", "backup_of": "SOLD"},
    ]
    for end in ENDS:
        is_sold = end > datetime.combine(DAY, time())
        reading = {"interval_end_utc": end, "minutes": 15, "mwh": 7.0 if is_sold else 3.0}
        reading |= {"file": "after.csv" if is_sold else "before.csv", "row_number": 9}
        if end in ENDS[1:3]:
            market["readings"].append(reading | {"meter": "SPARE"})
        elif end != ENDS[-2]:
            market["readings"].append(reading | {"meter": "SOLD"})
    publish(work, tmp_path, market, PRELIMINARY, "2025-01")

    def month(meter, *options):
        return ask(tmp_path, "2025-01", "--meter", meter, *options)

    whole = month("SOLD")
    assert "3 of them are estimated." in whole
    assert re.search(r" 2 +6.000 +backup +meter SPARE +before.csv, row 9", whole)
    assert re.search(r" 1 +7.000 +interpolated +the readings 15 minutes earlier", whole)
    assert "las lecturas de 15 minutos antes y 15 minutos después" in month("SOLD", "--lang=es")
    assert re.search(r" 2 +6.000 +backup", month("SPARE"))

    seller, buyer, supplier = (month("SOLD", "--for-agent", "--agent", a) for a in ("D", "C", "G1"))
    assert [str(EVE) in seller, "after.csv" in seller, " 7.000" in seller] == [True, False, False]
    assert "Its supplier, G1, is billed for it." in buyer
    assert re.search(r"energy_withdrawal +G1 ", supplier)
    assert not re.search("before.csv|SPARE|energy_withdrawal +D ", buyer + supplier)
    words = ("--for-agent", "--agent", "D", "--meter", "SOLD", "--at", ENDS[-1])
    assert "not D's" in liquida("explain", tmp_path, "2025-01", *words).err


def test_an_older_revision_gets_the_reasons_and_bearers_that_it_did_not_store(work, tmp_path):
    revision = publish(work, tmp_path, awkward_market(FULL_SEED), PRELIMINARY, "2025-01")
    view = revision.views["unit_intervals"]
    added = ("cause", "bearer", "bearer_mwh", "exclusion")
    older = replace(view, fields=tuple(each for each in view.fields if each.name not in added))
    tables = RevisionTables(replace(revision, views={**revision.views, view.name: older}))
    # The editions tell small liquid-fuel units apart differently.
    compared = """
        select interval_end_utc, unit, cause, bearer, round(bearer_mwh, 6),
            if(unit in (select unit from work.raw.units where liquid_fuel), null, exclusion)
        from ({}) order by all
    """
    stored = work.rows(compared.format("from unit_intervals"))
    assert {"area", "island"} <= {row[3] for row in stored}
    assert work.rows(compared.format(tables.view(view.name))) == stored


def test_names_stay_text_and_a_forced_unit_shows_its_order(work, tmp_path):
    market = awkward_market(0)
    for row in (row for rows in market.values() for row in rows):
        row |= {"unit": HOSTILE} if row.get("unit") == "a1" else {}
    order = {"unit": HOSTILE, "state": "forced", "cause": "transmission_limit", "area": "NORTH"}
    market["unit_events"] = [order | {"start_utc": at(-999), "file": "log.csv", "row_number": 7}]
    for unit in (unit for unit in market["units"] if unit["unit"] == HOSTILE):
        unit |= {"om_usd_mwh": 900, "cold_reserve_mw": 0, "agent": "G1"}
    publish(work, tmp_path, market, PRELIMINARY, "2025-01")

    line = ask(tmp_path, "2025-01", "--agent", "G1", "--concept", "forced_uplift")
    assert re.search(r"\[red\] O'Brien .*\\x1b\[2J\\nñ +earns +transmission_limit .*row 7", line)
    unit = ask(*commands(line)[0])
    assert "Cause: transmission_limit (log.csv, row 7)." in unit
    assert "\x1b" not in line + unit


@pytest.mark.parametrize("seed", range(SEEDS - 1))
def test_the_declared_rows_that_are_shown_give_the_units_cost(work, tmp_path, seed):
    revision = publish(work, tmp_path, awkward_market(seed), PRELIMINARY, "2025-01")
    sampled = work.rows("""
        select unit, interval_end, temperature_c, optimal_cost_usd_mwh from unit_intervals
        where class != 'non_thermal' and unit in (
            select unit from raw.thermal_curves where run_hours_over > 0
        )
        order by hash(unit, interval_end) limit 8
    """)
    assert sampled
    for unit, end, celsius, cost in sampled:
        blocks = explain(revision, Question(unit=unit, at=str(end)))
        [table] = (b for b in blocks if isinstance(b, Table) and b.title.startswith("Declared"))
        shown = pd.DataFrame(table.rows, columns=table.header)
        points = shown.pivot_table("cost_usd_mwh", "load_pct", "temperature_c", "sum")
        at_optimal = [np.interp(90, points.index, points[column]) for column in points]
        line = np.polyfit(points.columns, at_optimal, len(at_optimal) - 1)
        assert np.polyval(line, celsius) == pytest.approx(cost)
