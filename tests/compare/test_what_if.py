import re

import pytest

from liquida.compare.scenario import plan_scenario
from liquida.inputs.market import open_warehouse
from liquida.periods import month_period
from liquida.warehouse.lookup import one_revision
from tests.commands import liquida
from tests.compare.conftest import write


def plan(market, assignments=(), overlay=None):
    revision = one_revision(open_warehouse(market), month_period("2025-01"))
    return plan_scenario(revision, assignments, overlay, market)


def test_a_scenario_foretells_the_revision_and_writes_nothing(corrected):
    def body(done):
        assert done.status == 0, done
        return re.sub(r"\(revisions/.*\)", "", done.out).splitlines()[1:]

    assert corrected.is_untouched
    assert body(corrected.tried) == body(liquida("diff", corrected.market, "2025-01"))
    assert "+40,000.00" in corrected.tried.out
    assert "The overlay replaces peak_forecast.csv." in corrected.tried.err
    assert "The overlay adds readings/fix.csv." in corrected.tried.err


def test_a_study_is_worked_out_again_only_if_it_could_change(corrected, tmp_path):
    market = corrected.market
    readings = write(tmp_path / "a", {"readings/more.csv": "", "notes.csv": ""})
    assert plan(market, overlay=readings).studies == []
    assert "are not read: notes.csv" in plan(market, overlay=readings).remarks[-1]
    assert plan(market, ["backup_tolerance=0.02"]).studies == []
    [study] = plan(market, ["system_reserve=0.2"]).studies
    assert (study.period.kind, study.number) == ("october", 2)
    assert plan(market, overlay=write(tmp_path / "b", {"fuels.csv": ""})).studies == [study]


def test_an_overlays_own_settings_apply_under_those_that_are_set(settled, tmp_path):
    toml = 'rules = "bolivia"\n[settings]\nbase_mva = 50\nsystem_reserve = 0.2\n'
    scenario = plan(settled, ["system_reserve=0.3"], write(tmp_path, {"market.toml": toml}))
    assert (scenario.changes["base_mva"], scenario.changes["system_reserve"]) == (50, 0.3)


def test_a_bad_file_blocks_with_its_row(settled, tmp_path):
    write(tmp_path, {"fuels.csv": "fuel,price,lhv_mmbtu\ngas,dear,1\n"})
    done = liquida("what-if", settled, "2025-01", "--overlay", tmp_path)
    assert (done.status, done.out) == (3, "")
    assert 'fuels.csv, row 2: "dear" in price of gas is not a number' in done.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "Say what to try"),
        (["--set", "system_reserve"], "Write --set NAME=VALUE"),
        (["--set", "system_reserve=0,2"], "is written system_reserve=0.1"),
        (["--set", "system_reserve=2"], "cannot be 2"),
        (["--set", "system_reserve=nan"], "cannot be nan"),
        (["--set", "base_mva=1", "--set", "base_mva=2"], "set twice"),
        (["--set", "timezone=UTC"], "timezone cannot change"),
        (["--set", "base_mva=1", "--revision", 4], "has no revision 4"),
        (["--overlay", "absent"], "must be a folder"),
        (["--overlay", "."], "holds no input file"),
    ],
)
def test_a_wrong_request_is_refused(settled, tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    done = liquida("what-if", settled, "2025-01", *words)
    assert done.status == 2
    assert message in done.err
