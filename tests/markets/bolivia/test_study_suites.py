import pytest

from liquida.assets.markets.bolivia.rulebook import OCTOBER_STUDY
from liquida.expectations.gate import run_gate
from liquida.inputs.market import open_market
from liquida.periods import PRELIMINARY
from liquida.run.steps import Run
from tests.expectations.market import write_market
from tests.expectations.spanish import assert_told
from tests.markets.bolivia.bad_data_study import CASES

FOLDERS = ["bolivia/study_inputs", "bolivia/study_results"]


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    write_market(folder)
    run = Run(open_market(folder), OCTOBER_STUDY, OCTOBER_STUDY.period("2025"))
    run.ingest()
    with run.connection() as con:
        con.execute("create view intervals as from raw.calendar")
        con.execute(
            "create table computed.study_faults "
            "(check_name varchar, severity varchar, subject varchar, message varchar)"
        )
        yield con
    run.close()


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(loaded, name):
    case = CASES[name]
    loaded.execute(f"begin; {case.spoil}")
    try:
        (finding,) = run_gate(loaded, FOLDERS, {"kind": PRELIMINARY})
    finally:
        loaded.execute("rollback")
    assert f"{finding.check_name} {finding.severity} {finding.subject}" == case.finding
    place = finding.file and f"{finding.file.removesuffix('.csv')} {finding.row_number}"
    assert place == case.place
    assert_told(case, finding)
