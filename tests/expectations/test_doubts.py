"""Numbers that are well formed but not believable, and real changes that must pass."""

import pytest

from liquida.expectations.gate import run_suites
from liquida.expectations.suite import CHECKS_EDITION, load_suites
from liquida.reports.doubts import loss_plot, meter_plots
from tests.expectations.bad_data_doubts import CASES, NO_OFFICIAL_PRICES, new_cost
from tests.expectations.harness import Work
from tests.expectations.lively_market import days, misread, write_market
from tests.expectations.market import edit, waive

DEAD_MINE = CASES["meter_misbehaves"].spoil
NO_PAST = "delete from raw.earlier_readings;"
DOUBTS = ("shared/doubts/meters", "shared/doubts/losses")


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    work = Work(write_market(tmp_path_factory.mktemp("lively")), "2025-03")
    yield work
    work.con.close()


def gist(findings):
    return [(each.severity, each.check_name, each.subject) for each in findings]


def taken_from(hours, rows):
    return f"""
        update raw.readings set mwh = source.value
        from (
            select meter as name, interval_end_utc + to_hours({hours}) as moved, mwh as value
            from raw.readings
        ) as source
        where meter = source.name and interval_end_utc = source.moved and {rows};
    """


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_found(work, name):
    work.assert_found(name, CASES[name])


@pytest.mark.parametrize(
    ("spoil", "subject", "says"),
    [
        (NO_PAST + DEAD_MINE, "MINE", "reads zero on 7 days"),
        (misread("TOWN", 50, 3, 9), "TOWN", "repeats one value on 7 days"),
        (misread("MINE", "-mwh", 3, 4), "MINE", "reads backwards on 2 days"),
        (misread("MILL", "2 * mwh", 1, 31), "MILL", "2.00 times what is expected on 31 days"),
        (misread("M-DAM", "mwh / 2", 3, 4), "M-DAM", "0.50 times what is expected on 2 days"),
        (NO_PAST + taken_from(1, "meter = 'CITY'"), "CITY", "runs 1 h later"),
        (taken_from(-5, f"meter = 'TOWN' and {days(3, 9)}"), "TOWN", "runs 5 h earlier"),
        (taken_from(168, f"meter = 'TOWN' and {days(8, 14)}"), "TOWN", "from 2025-03-01 on"),
        (taken_from(168, days(8, 14)), "", "Like 4 other meters"),
        (
            "update raw.readings set meter = if(meter = 'MINE', 'TOWN', 'MINE')"
            f" where meter in ('MINE', 'TOWN') and {days(3, 5)}",
            "MINE",
            '"MINE" and "TOWN" read as each other would on 3 days',
        ),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_a_slip_of_a_meter_gives_one_finding_that_says_what_it_is(work, spoil, subject, says):
    work.spoil(spoil)
    (finding,) = work.findings(*DOUBTS)
    assert (finding.check_name, finding.subject) == ("meter_behaviour", subject)
    assert says in finding.message


def test_a_mine_that_really_stops_only_warns(work):
    less = f"""
        update raw.readings as plant set mwh = mwh - 1.02 * (
            select mwh from raw.readings
            where meter = 'MINE' and interval_end_utc = plant.interval_end_utc
        )
        where meter = 'M-BASE' and {days(10, 16)};
    """
    work.spoil(less + DEAD_MINE)
    (finding,) = work.findings("inputs")
    assert gist([finding]) == [("warning", "meter_behaviour", "MINE")]
    assert finding.at_stake_usd == pytest.approx(40 * 7 * 24 * 70, rel=0.15)


def test_failed_scada_is_not_held_against_the_meter(work):
    work.spoil("update raw.unit_power set mw = 0 where day(timestamp_utc) between 10 and 16")
    assert work.findings(*DOUBTS) == []


def test_a_doubt_blocks_only_if_it_is_material_and_can_be_waived(work):
    work.spoil(DEAD_MINE)
    assert gist(work.findings(*DOUBTS, material_share=0.2)) == [
        ("warning", "meter_behaviour", "MINE")
    ]
    work.spoil(waive("meter_behaviour", "MINE", "2025-03"))
    (finding,) = work.findings(*DOUBTS)
    assert (finding.severity, "Waived by" in finding.message) == ("warning", True)


def test_the_cause_comes_ahead_of_its_echo_and_the_largest_first(work):
    work.spoil(misread("MILL", "mwh * 3", 1, 3) + misread("CITY", "mwh * 2", 10, 16))
    found = [(each.check_name, each.subject) for each in work.findings("inputs")]
    assert found == [
        ("meter_behaviour", "CITY"),
        ("meter_behaviour", "MILL"),
        ("energy_balance", ""),
    ]


def test_one_waiver_is_enough_for_one_spike(work):
    spike = "update raw.readings set mwh = 9000 where meter = 'MINE' and row_number = 5002;"
    work.spoil(spike + waive("implausible", "MINE", "2025-03"))
    found = work.findings("shared/metering/withdrawals", *DOUBTS)
    assert gist(found) == [("warning", "implausible", "MINE")]


def test_the_return_from_a_jump_is_no_second_jump(work):
    work.spoil(NO_OFFICIAL_PRICES + new_cost(600, 10) + new_cost(61, 11, row=9001))
    (finding,) = work.findings("shared/declarations/values")
    assert (finding.row_number, "(2025-03-10)" in finding.message) == (9000, True)
    assert work.findings("shared/declarations/values", jump_factor=10.5) == []


@pytest.mark.parametrize(
    "spoil",
    [
        "delete from raw.contracts where buyer = 'RURAL'"
        " and interval_end_utc in (select interval_end_utc from intervals where isodow(day) > 5)",
        f"delete from raw.spot_prices where {days(21, 31)}",
        new_cost(179, 10),
    ],
    ids=["a contract of working days", "prices that are not official yet", "a cost that rises"],
)
def test_what_markets_really_do_passes(work, spoil):
    work.spoil(spoil)
    assert work.findings("inputs") == []


@pytest.mark.parametrize(("factor", "said"), [(10, "far above"), (0.1, "far below")])
def test_a_contract_that_is_wrong_on_many_days_warns_without_blocking(work, factor, said):
    work.spoil(
        f"update raw.contracts set mwh = mwh * {factor} where buyer = 'RURAL' and {days(3, 14)}"
    )
    [found] = [each for each in work.findings("inputs") if "other days" in each.message]
    assert found.severity == "warning"
    assert f"{said} its other days on 12 days (2025-03-03 to 2025-03-14)" in found.message


@pytest.mark.parametrize(
    ("passed_edition", "severities"),
    [
        (None, {"implausible": "error", "meter_behaviour": "error"}),
        (CHECKS_EDITION, {"implausible": "error", "meter_behaviour": "warning"}),
        (1, {"implausible": "warning", "meter_behaviour": "warning"}),
    ],
)
def test_a_newer_check_does_not_block_a_recomputed_revision(work, passed_edition, severities):
    work.spoil(DEAD_MINE + edit("variable_costs", 2, "start_cost_usd = 9e6"))
    suites = load_suites(["shared/declarations", "shared/doubts"])
    found = run_suites(work.con, suites, work.parameters, passed_edition)
    assert {each.check_name: each.severity for each in found} == severities


def test_the_report_draws_the_doubtful_meter_and_the_losses(work):
    work.spoil(DEAD_MINE)
    (meter,) = meter_plots(work.con, work.findings(*DOUBTS))
    assert meter.title == "MINE, 2025-03: MW against its usual shape"
    assert [day.day for day in meter.marked] == list(range(10, 17))
    assert meter.ends == (0, pytest.approx(42.8, abs=0.1))
    assert loss_plot(work.con).marked == meter.marked
