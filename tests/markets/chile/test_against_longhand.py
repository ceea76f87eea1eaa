"""A whole year, from files to statements, held to a plain second statement of the rules."""

import os
import re

import pytest

from tests.commands import liquida, rows
from tests.compare.worked import answer
from tests.explain.answers import ask, assert_lines_add_up, commands
from tests.markets.chile.awkward import YEAR, awkward_market, write_market
from tests.markets.chile.longhand import Longhand
from tests.markets.panama.test_against_longhand import differences
from tests.reports.statements.reading import assert_statements_are_sound

SEEDS = int(os.environ.get("LIQUIDA_TEST_SEEDS", "1"))
UNIT_FIGURES = (
    "ifor",
    "equivalent_mw",
    "initial_mw",
    "efficiency_factor",
    "service_share",
    "preliminary_mw",
    "sufficiency_mw",
)


@pytest.fixture(scope="module", params=range(SEEDS))
def year(request, tmp_path_factory):
    folder, market = tmp_path_factory.mktemp("awkward"), awkward_market(request.param)
    write_market(folder, market)
    done = liquida("settle", folder, YEAR)
    assert done.status == 0, done
    elcc_mw = column(folder, "sufficiency", "unit", "elcc_mw")
    return folder, Longhand(market, elcc_mw, column(folder, "adequacy", "area", "capability_mw"))


def column(folder, view, key, figure):
    return dict(rows(folder, f"select {key}, {figure}::double from {view}"))


def test_the_statements_add_up_and_keep_to_their_agents(year):
    assert_statements_are_sound(year[0], str(YEAR))


def test_the_year_meets_every_branch_of_the_efficiency_factor(year):
    _, longhand = year
    factors = [unit["efficiency_factor"] for unit in longhand.units.values()]
    assert longhand.extended
    assert min(factors) == 0
    assert any(0 < factor < 1 for factor in factors)


@pytest.mark.parametrize("figure", UNIT_FIGURES)
def test_each_units_figure(year, figure):
    folder, longhand = year
    expected = {name: unit[figure] for name, unit in longhand.units.items()}
    assert differences(column(folder, "sufficiency", "unit", figure), expected, 1e-6) == {}


@pytest.mark.parametrize("figure", ["peak_demand_mw", "margin", "mrt"])
def test_each_subsystems_figure(year, figure):
    folder, longhand = year
    expected = {name: area[figure] for name, area in longhand.areas.items()}
    assert differences(column(folder, "adequacy", "area", figure), expected, 1e-6) == {}


def test_each_months_statements(year):
    folder, longhand = year
    lines = rows(folder, "select month, agent, concept, amount_usd::double from statement_lines")
    assert differences({line[:3]: line[3] for line in lines}, longhand.usd, 0.0101) == {}


def test_the_explained_parts_add_up_to_every_line_of_a_month(year):
    folder, _ = year
    month = f"{YEAR}-07"
    sql = f"select agent, concept, amount_usd from statement_lines where month = '{month}'"
    assert_lines_add_up(folder, YEAR, rows(folder, sql), "--month", month)


def test_each_units_chain_is_explained(year):
    folder, longhand = year
    for name, unit in longhand.units.items():
        out = ask(folder, YEAR, "--unit", name)
        for figure in UNIT_FIGURES:
            shown = re.search(rf"^{figure} +(\S+)", out, re.MULTILINE)[1].replace(",", "")
            assert float(shown) == pytest.approx(unit[figure], abs=0.00051)
    at = ("--at", f"{YEAR}-07-15 19:30")
    for words in ([folder, YEAR, "--unit", name], *commands(out)):
        assert "The subsystem in that hour" in ask(*words, *at)


def test_the_worked_query_adds_up_each_technology(year):
    folder, longhand = year
    found = answer(folder, "How much of each technology counts as capacity")
    expected = {}
    for unit in longhand.units.values():
        expected[unit["kind"]] = expected.get(unit["kind"], 0) + unit["sufficiency_mw"]
    assert {row[2]: row[4] for row in found} == pytest.approx(expected, abs=1e-3)
