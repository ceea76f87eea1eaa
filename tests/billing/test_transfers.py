"""Who owes whom."""

from collections import defaultdict
from decimal import Decimal
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jinja2 import Template

from liquida.billing.transfers import transfers_query
from liquida.folders import DBT_PROJECT
from liquida.sql import connect
from tests.billing.desk import owed, pooled


@pytest.fixture(scope="module")
def transfers():
    """From unrounded items, through the model that rounds the statement's lines."""
    files = ("macros/shared/exact_sum.sql", "models/shared/settlement/statement_lines.sql")
    text = "".join((DBT_PROJECT / file).read_text(encoding="utf-8") for file in files)
    lines = Template(text).render(ref="main.{}".format)

    def of(items):
        con.execute(
            """create or replace table line_items as
            select '2025-01' as month, unnest(?) as agent, unnest(?) as concept, concept as pool,
                unnest(?::varchar[]) as counterparty, unnest(?::double[]) as amount_usd""",
            [list(column) for column in zip(*items, strict=True)],
        )
        con.execute(f"create or replace table lines as {lines}")
        found = con.execute(transfers_query("lines", "line_items")).fetchall()
        nets = defaultdict(Decimal)
        for _, pool, payer, payee, usd in found:
            assert (usd > 0, payer != payee) == (True, True)
            nets[payer, pool] -= usd
            nets[payee, pool] += usd
        stated = con.execute("select (agent, pool), amount_usd from lines").fetchall()
        assert {key: usd for key, usd in nets.items() if usd} == dict(stated)
        return {(pool, payer, payee): str(usd) for _, pool, payer, payee, usd in found}

    with connect() as con:
        yield of


def test_a_toll_is_owed_to_its_transmitter_and_energy_pro_rata(transfers):
    energy = [*pooled(60, "CITY", "GEN"), *pooled(15, "MINE", "GEN"), *pooled(25, "MINE", "GRID")]
    tolls = [*owed(7, "CITY", "GRID", "toll"), *owed(3, "GEN", "LINE", "toll")]
    assert transfers(energy + tolls) == {
        ("spot_energy", "CITY", "GEN"): "45.00",
        ("spot_energy", "CITY", "GRID"): "15.00",
        ("spot_energy", "MINE", "GEN"): "30.00",
        ("spot_energy", "MINE", "GRID"): "10.00",
        ("toll", "CITY", "GRID"): "7.00",
        ("toll", "GEN", "LINE"): "3.00",
    }


def test_named_items_stay_as_they_are_in_a_pool_that_has_others(transfers):
    named = [*owed(10, "A", "B", "x"), *owed(4, "B", "A", "x"), *owed(9, "C", "C", "x")]
    assert transfers(named + pooled(5, "A", "C", "x")) == {
        ("x", "A", "B"): "10.00",
        ("x", "B", "A"): "4.00",
        ("x", "A", "C"): "5.00",
    }


usd = st.integers(10**4, 10**10).map(lambda millionths: Decimal(millionths).scaleb(-6))
seeded = settings(max_examples=25, derandomize=True, deadline=None)


@seeded
@given(st.lists(usd, min_size=15, max_size=15))
def test_every_toll_is_within_a_cent_and_no_odd_cent_goes_astray(transfers, amounts):
    tolls = dict(zip(product(["toll"], "ABCDE", "XYZ"), amounts, strict=True))
    found = transfers([i for (pool, *pair), usd in tolls.items() for i in owed(usd, *pair, pool)])
    assert found.keys() == tolls.keys()
    assert all(abs(Decimal(found[key]) - tolls[key]) <= Decimal("0.01") for key in tolls)


@seeded
@given(
    st.lists(st.tuples(st.sampled_from([owed, pooled]), usd, st.permutations("ABCD")), min_size=1)
)
def test_any_items_add_up_to_the_nets_in_any_order(transfers, entries):
    items = [item for kind, usd, agents in entries for item in kind(usd, *agents[:2], "x")]
    assert transfers(items) == transfers(items[::-1])
