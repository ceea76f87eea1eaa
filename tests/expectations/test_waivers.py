import pytest

from liquida.periods import DEFINITIVE
from tests.expectations import bad_data as cases_shared
from tests.expectations.market import edit, fault, lose, repeat, row_of, scale, waive
from tests.markets.bolivia import bad_data as cases_bolivia

SPIKES = scale("CITY", 50, 1, 1) + scale("PIT", 50, 1, 1)


def test_a_waiver_turns_only_its_own_error_into_a_warning(work):
    work.spoil(SPIKES + waive("implausible", "PIT"))
    blocked, waived = work.findings("shared/metering/withdrawals")
    assert (blocked.subject, blocked.severity) == ("CITY", "error")
    assert (waived.subject, waived.severity) == ("PIT", "warning")
    assert waived.message.endswith("Waived by The committee: Checked on site")


def test_a_waiver_that_does_not_match_changes_nothing(work):
    work.spoil(SPIKES)
    before = work.findings("shared/metering/withdrawals")
    work.spoil(
        waive("implausible")
        + waive("implausible", "pit")
        + waive("estimated", "PIT")
        + waive("implausible", "PIT", month="2025-02")
        + waive("implausible", "PIT", approver="null")
    )
    assert [finding.severity for finding in before] == ["error", "error"]
    assert work.findings("shared/metering/withdrawals") == before


def test_an_unused_waiver_is_harmless(work):
    work.spoil(waive("implausible", "LONG-GONE") + waive("no_such_check"))
    assert work.findings("inputs") == []


def test_an_empty_subject_names_the_whole_market(work):
    work.spoil(scale("CITY", 0.8) + waive("energy_balance"))
    assert [finding.severity for finding in work.findings("shared/balance/losses")] == ["warning"]


def test_a_waived_estimate_is_one_warning_of_either_kind(work):
    work.spoil(lose("M-GAS", 1, 50) + waive("estimated", "M-GAS"))
    (preliminary,) = work.findings("shared/metering/estimates")
    (definitive,) = work.findings("shared/metering/estimates", kind=DEFINITIVE)
    assert preliminary.severity == definitive.severity == "warning"
    assert "over max_estimated_share (5.00%)" in preliminary.message


@pytest.mark.parametrize(
    ("check", "subject", "suite", "spoil"),
    [
        ("unreadable", "", "shared/integrity/faults", fault("error")),
        (
            "conflict",
            "PIT",
            "shared/integrity/repeats",
            repeat("readings", row_of("PIT", 1), "7 as mwh"),
        ),
        ("missing_reading", "PIT", "shared/metering/completeness", lose("PIT")),
        (
            "no_convergence",
            "A",
            "bolivia/prices/flows",
            "update computed.island_flows set converged = false;",
        ),
        (
            "unbalanced",
            "B",
            "bolivia/prices/nodes",
            "delete from computed.nodal_prices where node = 'B';",
        ),
    ],
    ids=["unreadable", "conflict", "missing_reading", "no_convergence", "unbalanced"],
)
def test_some_checks_cannot_be_waived(work, check, subject, suite, spoil):
    work.spoil(spoil + waive(check, subject))
    (finding,) = work.findings(suite)
    assert finding.severity == "error"
    assert finding.message.endswith(f"{check} cannot be waived.")


def test_waiving_a_month_with_no_readings_settles_no_zeros(work):
    work.spoil("delete from raw.readings;" + waive("missing_declaration"))
    errors = [finding for finding in work.findings("inputs") if finding.severity == "error"]
    assert [finding.check_name for finding in errors] == ["missing_reading"] * 5


def test_an_error_of_no_month_needs_a_waiver_for_each_settled_month(work):
    work.spoil(edit("tolls", 2, "transmitter = 'GEN'") + waive("invalid_registry", "GEN"))

    def judged():
        (finding,) = work.findings("bolivia/inputs/tolls")
        return finding

    work.con.execute("update raw.calendar set month = '2025-02' where day > '2025-01-20'")
    assert judged().severity == "warning"
    work.con.execute("update intervals set month = '2025-02' where day = '2025-01-12'")
    assert judged().severity == "error"
    assert judged().message.endswith("waived for some months of the period only.")
    work.spoil(waive("invalid_registry", "GEN", month="2025-02"))
    assert judged().severity == "warning"


UNDEFINED = [
    "zero_reactance",
    "loop_of_parents",
    "network_without_boundary",
    "network_named_like_meter",
    "unit_at_several_nodes",
    "overlapping_rows",
    "shared_alias",
    "derated_without_mw",
    "reserved_agent_name",
]


@pytest.mark.parametrize("name", UNDEFINED)
def test_a_waiver_does_not_settle_what_has_no_defined_result(work, name):
    case = (cases_shared.CASES | cases_bolivia.CASES)[name]
    check, _, subject = case.finding.split()
    work.spoil(case.spoil + waive(check, subject))
    (finding,) = [each for each in work.findings("inputs") if case.says in each.message]
    assert finding.severity == "error"
    assert finding.message.endswith("no result is defined until it is corrected.")
