from importlib import import_module
from pathlib import Path

import pytest

from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.rulebook.definition import load_rulebook, rulebook_names
from tests.expectations import bad_data as cases_shared
from tests.expectations import bad_data_other_charges
from tests.expectations.harness import EXPECTATIONS, FOLDERS, SUITE_OF
from tests.expectations.market import POWERS_MW, edit, lose, outage, repeat, row_of, scale, waive
from tests.markets.bolivia import bad_data as cases_bolivia
from tests.markets.bolivia import bad_data_capacity

CASES = cases_shared.CASES | cases_bolivia.CASES | bad_data_capacity.CASES
CASES |= bad_data_other_charges.CASES


def test_every_expectation_has_its_own_case_of_bad_data():
    root = Path(__file__).parents[2]
    files = (path.relative_to(root).with_suffix("") for path in root.glob("tests/**/bad_data*.py"))
    cases = [name for file in files for name in import_module(".".join(file.parts)).CASES]
    assert sorted(expectation.id for _, expectation in EXPECTATIONS) == sorted(cases)


def test_every_folder_of_suites_is_in_a_gate():
    rulebooks = [each for name in rulebook_names() for each in load_rulebook(name).variants]
    gates = [gate for book in rulebooks for each in book.calculations for gate in each.gates]
    assert {"/".join(f.split("/")[:2]) for gate in gates for f in gate.suites} == set(FOLDERS)


@pytest.mark.parametrize("kind", [PRELIMINARY, DEFINITIVE])
def test_a_clean_market_has_no_findings(work, kind):
    assert work.findings("inputs", "prices", "results", kind=kind) == []


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(work, name):
    work.assert_found(name, CASES[name])


NEAR_MISSES = [
    *bad_data_other_charges.NEAR_MISSES,
    *bad_data_capacity.NEAR_MISSES,
    ("injection_over_capacity", scale("M-GAS", 2, 1, 1)),
    ("withdrawal_spike", scale("CITY", 20, 1, 1)),
    ("withdrawal_spike", scale("PIT", 0, 2) + scale("PIT", 0.25, 1, 1)),
    ("meter_off_scada", scale("M-GAS", 1.08)),
    ("meter_off_scada", "delete from raw.unit_power where row_number > 100;"),
    ("meter_off_backup", scale("CITY-2", 1.01)),
    ("meter_off_backup", lose("CITY-2", 1, 100)),
    ("any_estimate", lose("CITY", 1, 100)),
    ("losses_out_of_range", scale("M-DAM", 25 / 20.5)),
    ("losses_out_of_range", scale("M-DAM", 19.75 / 20.5)),
    ("negative_remainder", scale("PIT", 10.1 / 4)),
    ("running_in_outage", outage("12:05", "12:25")),
    ("no_estimate_possible", edit("meters", 7, "valid_from = '2025-01-11'") + lose("PIT", 1, 96)),
    ("conflicting_values", repeat("readings", row_of("CITY", 1), "11 as mwh, 1 as version")),
    ("conflicting_values", repeat("fuels", 2, "2 as price, date '2025-01-11' as valid_from")),
    ("stale_temperature", "delete from raw.temperatures where row_number in (3, 4);"),
    (
        "station_without_readings",
        "delete from raw.temperatures; delete from raw.thermal_curves where temperature_c = 30;",
    ),
]


@pytest.mark.parametrize(("name", "spoil"), NEAR_MISSES, ids=[name for name, _ in NEAR_MISSES])
def test_data_at_the_limit_passes(work, name, spoil):
    work.spoil(spoil)
    assert work.findings(SUITE_OF[name], kind=DEFINITIVE) == []


def test_hourly_readings_with_no_minutes_give_one_error_until_it_is_waived(work):
    work.spoil(cases_shared.HOURLY)
    assert [each.check_name for each in work.findings("inputs")] == ["invalid_registry"]
    work.spoil(waive("invalid_registry"))
    assert "estimated" in {e.check_name for e in work.findings("inputs") if e.severity == "error"}


@pytest.mark.parametrize(
    ("spoil", "subject"),
    [
        (edit("fuels", 2, "lhv_mmbtu = 940"), "METHANE"),
        (edit("thermal_curves", 3, "heat_rate_btu_kwh = 10"), "GAS"),
        (edit("tolls", 2, "generator_usd_mwh = 30"), "GRID"),
        (edit("lines", 2, "r_pu = 5, x_pu = 20"), "A-B"),
    ],
)
def test_a_slipped_unit_in_a_declaration_blocks(work, spoil, subject):
    work.spoil(spoil)
    (finding,) = work.findings("inputs")
    assert (finding.check_name, finding.severity) == ("implausible", "error")
    assert (finding.subject, finding.at_stake_usd > 0) == (subject, True)


def test_a_units_meters_add_up(work):
    work.spoil(
        repeat("meters", 3, "'M-DAM-2' as meter")
        + repeat("readings", row_of("M-DAM", 1), "'M-DAM-2' as meter, 6 as mwh")
    )
    (finding,) = work.findings("shared/metering/injections")
    assert (finding.subject, finding.row_number) == ("M-DAM-2", 9000)
    assert "44.50 MW" in finding.message


def test_a_boundary_meter_that_reads_zero_only_warns(work):
    work.spoil(scale("B-TOWN", 0))
    (finding,) = work.findings("bolivia/inputs/remainders")
    assert (finding.check_name, finding.severity) == ("negative_remainder", "warning")


@pytest.mark.parametrize(
    ("name", "setting", "severities"),
    [
        ("too_many_estimates", {"max_estimated_share": 15 / 288}, ["warning"]),
        ("meter_off_scada", {"scada_tolerance": 0.1}, []),
        ("meter_off_backup", {"backup_tolerance": 0.02}, []),
        ("losses_out_of_range", {"loss_range": [0, 0.25]}, []),
        ("running_in_outage", {"running_above_mw": 30}, []),
    ],
)
def test_settings_move_the_limits(work, name, setting, severities):
    work.spoil(CASES[name].spoil)
    assert [each.severity for each in work.findings(SUITE_OF[name], **setting)] == severities


@pytest.mark.parametrize(
    "meters", [["M-GAS"], ["CITY", "CITY-2"], ["B-TOWN"], ["PIT"], list(POWERS_MW)], ids=" ".join
)
def test_kwh_under_an_mwh_header_blocks(work, meters):
    work.spoil("".join(scale(meter, 1000) for meter in meters))
    errors = [finding for finding in work.findings("inputs") if finding.severity == "error"]
    assert any("kWh" in finding.message for finding in errors)
