"""Twelve days of the small market's April, which has approved capacity."""

import json
from datetime import date

import pytest

from liquida.errors import UsageError
from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.run.preview import extent_of
from tests.commands import liquida
from tests.markets.bolivia.test_approved import write_approved_market
from tests.small_market import append


def cut(market, last, meter="M-"):
    """Drop the readings after a time, of all meters or of one."""
    path = market / "readings" / "2025-04.csv"
    header, *lines = path.read_text().splitlines()
    kept = [line for line in lines if not line.startswith(meter) or line.split(",")[1] <= last]
    path.write_text("\n".join([header, *kept]) + "\n")


@pytest.fixture
def market(tmp_path):
    cut(write_approved_market(tmp_path), "2025-04-13 09:00")
    return tmp_path


def extent(market, until=None):
    found = extent_of(open_market(market), month_period("2025-04"), until)
    return found.period.last_day.day, found.held_back_by


def test_it_ends_with_the_last_day_that_every_meter_has(market):
    assert extent(market) == (12, ())
    cut(market, "2025-04-11 23:00", "M-CITY")
    assert extent(market) == (10, ("M-CITY",))
    assert extent(market, date(2025, 4, 12)) == (12, ())


def test_a_meter_with_no_readings_is_left_to_the_gate(market):
    cut(market, "2025-03", "M-CITY")
    assert extent(market) == (12, ())


def test_a_meter_that_ends_on_the_first_day_leaves_no_whole_one(market):
    cut(market, "2025-04-01 05:00", "M-CITY")
    with pytest.raises(UsageError, match='"M-CITY" end before 2025-04-01'):
        extent(market)


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["2025-04", "--until", "2025-05-01"], "2025-05-01 is not in 2025-04"),
        (["2025-04", "--until", "2025-04-13"], "can be previewed is 2025-04-12"),
        (["2025-04", "--until", "12/04"], '"12/04" is not a day'),
        (["2025-05"], "2025-05 has no whole day of readings"),
        (["2025"], '"2025" is not a month'),
    ],
)
def test_what_cannot_be_previewed_is_refused(market, words, says):
    done = liquida("preview", market, *words)
    assert done.status == 2
    assert says in done.err


def test_twelve_days_pay_their_share_of_the_month_and_leave_no_trace(market):
    # CHEAP is called for 6 MW for one day.
    append(
        market / "unit_events.csv",
        "unit,start,end,state,mw\nCHEAP,2025-04-02 00:00,2025-04-03 00:00,called,6",
    )
    before = liquida("status", market)
    done = liquida("preview", market, "2025-04", "--format", "json")
    assert done.status == 0, done
    result = json.loads(done.out)
    assert result["until"] == "2025-04-12"
    lines = {(each["agent"], each["concept"]): each["amount_usd"] for each in result["lines"]}
    expected = {
        ("CITY", "energy_withdrawal"): -50 * 12 * 24 * 20,
        ("CITY", "peak_demand"): -8000 * 50 * 12 / 30,
        ("CITY", "consumer_toll"): -2000 * 50 * 12 / 30,
        ("GEN", "firm_capacity"): 8000 * 75 * 12 / 30,
        ("GEN", "reserve_called"): 8000 * 6 / 30,
    }
    assert {key: lines[key] for key in expected} == expected
    assert sum(each["net_usd"] for each in result["agents"]) == pytest.approx(0)
    assert liquida("status", market) == before
    assert [path.name for path in (market / "warehouse").iterdir()] == ["cache"]
