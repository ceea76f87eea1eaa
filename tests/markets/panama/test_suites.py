import pytest

from liquida.periods import DEFINITIVE
from tests.expectations.harness import SUITE_OF, Work
from tests.expectations.market import edit, waive
from tests.markets.panama.bad_data import CASES, NEAR_MISSES, lose_cost, record
from tests.markets.panama.clean_market import write_market

LAYERS_BEFORE = {
    "inputs": ("metering",),
    "prices": ("metering", "pricing"),
    "results": ("metering", "pricing", "settlement"),
}


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("panama")
    write_market(folder)
    work = Work(folder, "2025-03")
    yield work
    work.con.close()


@pytest.fixture
def work(settled):
    with settled.undone():
        yield settled


def layers_for(name):
    return LAYERS_BEFORE[SUITE_OF[name].split("/")[1]]


def test_a_clean_market_has_no_findings_in_a_definitive_settlement(work):
    assert work.findings("inputs", "prices", "results", kind=DEFINITIVE) == []


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(work, name):
    work.assert_found(name, CASES[name], layers_for(name))


@pytest.mark.parametrize(("name", "spoil"), NEAR_MISSES, ids=[name for name, _ in NEAR_MISSES])
def test_what_the_rules_allow_passes(work, name, spoil):
    work.spoil(spoil, layers_for(name))
    assert work.findings(SUITE_OF[name]) == []


def test_an_unknown_code_cannot_be_waived(work):
    work.spoil(record("code = 'X'") + waive("unknown_reference", "GO-1", "2025-03"))
    (finding,) = work.findings("panama/inputs/records")
    assert finding.severity == "error"
    assert "no result is defined" in finding.message


@pytest.mark.parametrize(
    ("spoil", "subject", "says"),
    [
        (record("unit = 'PEAK1'"), "GO-1", 'Did you mean "PEAK"?'),
        (edit("responsibilities", 2, "unit = 'LATE'"), "GO-1", 'the unit "LATE"'),
        (edit("responsibilities", 2, "agent = 'GRIT'"), "GO-1", 'the agent "GRIT"'),
        (edit("test_agreements", 2, "to_agent = 'X', approved = false"), "GO-2", 'the agent "X"'),
    ],
)
def test_an_unregistered_name_gives_one_error_that_names_its_record(work, spoil, subject, says):
    work.spoil(spoil)
    (finding,) = work.findings(
        "shared/integrity/references", "panama/inputs/records", "panama/inputs/parties"
    )
    assert (finding.subject, says in finding.message) == (subject, True)


def test_a_missing_cost_can_be_waived_only_while_the_unit_is_idle(work):
    waivers = [waive("missing_declaration", unit, "2025-03") for unit in ("PEAK", "SPARE")]
    work.spoil(lose_cost("PEAK") + lose_cost("SPARE") + "".join(waivers))
    found = [(each.subject, each.severity) for each in work.findings("panama/inputs/costs")]
    assert found == [("PEAK", "error"), ("SPARE", "warning")]
