import pytest

from liquida.assets.markets.bolivia.programmes.steps import STAGING
from liquida.assets.markets.bolivia.rulebook import PROGRAMME_INPUT_GATE, PROGRAMMES
from liquida.expectations.gate import run_gate
from liquida.inputs.market import open_market
from liquida.periods import PRELIMINARY
from liquida.run import dbt_runner
from liquida.run.steps import Run
from tests.expectations.market import write_market
from tests.expectations.spanish import assert_told
from tests.markets.bolivia.bad_data_programme import CASES, NEAR_MISSES, write_programme


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("programme")
    write_market(folder)
    write_programme(folder)
    run = Run(open_market(folder), PROGRAMMES, PROGRAMMES.period("day"))
    run.ingest()
    parameters = run.begin(STAGING)
    dbt_runner.build("bolivia", [f"tag:{STAGING.name}"], run.database, parameters)
    assert run.judge(PROGRAMME_INPUT_GATE) == []

    def after(spoil):
        with run.connection() as con:
            con.execute(f"begin; {spoil}")
            try:
                folders = ["shared/programme", "bolivia/programme_inputs"]
                return run_gate(con, folders, parameters | {"kind": PRELIMINARY})
            finally:
                con.execute("rollback")

    yield after
    run.close()


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(findings, name):
    case = CASES[name]
    (finding,) = findings(case.spoil)
    assert f"{finding.check_name} {finding.severity} {finding.subject}" == case.finding
    place = finding.file and f"{finding.file.removesuffix('.csv')} {finding.row_number}"
    assert place == case.place
    assert_told(case, finding)


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_data_at_the_limit_passes(findings, name):
    assert findings(NEAR_MISSES[name]) == []


def test_demand_by_scenario_needs_every_scenario_of_the_generation(findings):
    (finding,) = findings("update raw.programme_demand set scenario = 'wet'")
    assert (finding.check_name, finding.subject) == ("missing_scenario", "dry")
    assert "programme_demand in 3 periods" in finding.message
