"""A whole year, from files to statements, held to a plain second statement of the rules."""

import os

import pytest

from tests.chile_longhand.awkward import YEAR, awkward_market, write_market
from tests.chile_longhand.longhand import Longhand
from tests.panama.test_against_longhand import differences
from tests.runs.commands import liquida, rows

SEEDS = int(os.environ.get("LIQUIDA_TEST_SEEDS", "1"))
UNIT_FIGURES = (
    "ifor",
    "equivalent_mw",
    "initial_mw",
    "efficiency_factor",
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
