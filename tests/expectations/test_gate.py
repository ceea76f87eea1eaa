import duckdb
import pytest

from liquida.expectations.gate import run_suites
from liquida.expectations.suite import Suite
from liquida.expectations.validator import BrokenSuiteError
from tests.expectations.market import edit, fault, lose, repeat, row_of, scale

BETWEEN = "expect_column_values_to_be_between"


def judge(work, sql, expectation=BETWEEN, kind="preliminary"):
    written = {
        "id": "small",
        "description": "The value is at most 1.",
        "type": expectation,
        "kwargs": {"column": "value", "max_value": 1},
        "meta": {"check": "small", "severity": "error", "message": "{subject} has {value}"},
    }
    suite = Suite(name="trial", sql=sql, description="A trial.", expectations=[written])
    return run_suites(work.con, [suite], {"kind": kind})


def named(findings):
    return [(finding.check_name, finding.severity, finding.subject) for finding in findings]


def test_a_gate_reports_everything_with_the_worst_first(work):
    work.spoil(
        repeat("readings", row_of("CITY", 1))
        + lose("PIT", 5, 5)
        + scale("M-DAM", 2, 7, 7)
        + edit("lines", 2, "x_pu = 0")
    )
    assert named(work.findings("inputs")) == [
        ("implausible", "error", "M-DAM"),
        ("invalid_registry", "error", "A-B"),
        ("estimated", "warning", "PIT"),
        ("duplicate", "info", "CITY"),
    ]


@pytest.mark.parametrize("first", [97, 193], ids=["on the next day", "on the same day"])
def test_a_spike_hides_no_other_anomaly_of_the_losses(work, first):
    unexplained = scale("B-TOWN", 0.85, first, first + 95) + scale("M-GAS", 1.05, first, first + 95)
    work.spoil(scale("M-DAM", 2, 200, 200) + unexplained)
    found = work.findings("shared/metering/injections", "shared/doubts/losses")
    assert [each.check_name for each in found] == ["implausible", "loss_anomaly"]


def test_a_spike_that_passes_the_other_checks_is_named_by_the_losses(work):
    work.spoil(scale("CITY", 2, 1, 1) + scale("CITY", 2, 50, 50))
    (finding,) = work.findings("shared/metering/withdrawals", "shared/doubts/losses")
    assert (finding.check_name, finding.subject) == ("loss_anomaly", "CITY")


def test_a_month_with_no_readings_is_one_finding(work):
    work.spoil("delete from raw.readings;")
    assert named(work.findings("inputs")) == [("missing_declaration", "error", "")]


def test_unreadable_rows_are_not_reported_again_as_absent(work):
    work.spoil(fault("error", rows_lost=True) + lose("PIT") + edit("lines", 2, "x_pu = 0"))
    findings = work.findings("inputs")
    assert named(findings) == [
        ("unreadable", "error", ""),
        ("invalid_registry", "error", "A-B"),
        ("unreadable", "info", ""),
    ]
    assert "did not run" in findings[-1].message


def test_every_failing_row_is_a_finding(work):
    assert (
        len(judge(work, "select range::varchar as subject, range as value from range(502)")) == 500
    )


@pytest.mark.parametrize("value", ["null", "'nan'"])
def test_what_cannot_be_measured_does_not_pass(work, value):
    (finding,) = judge(work, f"select 'M' as subject, unnest([0, {value}::double]) as value")
    assert finding.severity == "error"
    assert "could not be confirmed" in finding.message


def test_a_name_stays_text_in_a_message(work):
    (finding,) = judge(work, "select 'O''Brien {value}' as subject, 2 as value")
    assert finding.message == "O'Brien {value} has 2"


@pytest.mark.parametrize(
    ("sql", "expectation", "error"),
    [
        ("select 'M' as subject, 0 as other", BETWEEN, BrokenSuiteError),
        ("select 'M' as subject, 2 as value", "expect_column_max_to_be_between", BrokenSuiteError),
        ("select * from nowhere", BETWEEN, duckdb.CatalogException),
    ],
)
def test_a_broken_suite_never_passes(work, sql, expectation, error):
    with pytest.raises(error):
        judge(work, sql, expectation)


def test_a_kind_with_no_severities_is_refused(work):
    with pytest.raises(ValueError, match="No severities"):
        judge(work, "select 'M' as subject, 2 as value", kind="draft")
