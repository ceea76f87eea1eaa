"""A regulator's new value holds from its date, and leaves the past as it was settled."""

from datetime import date

import pytest

from liquida.assets.markets.bolivia.periods import april_period, definitive_period, october_period
from liquida.errors import BlockedError
from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.rulebook.definition import load_rulebook
from tests.commands import liquida, rows
from tests.small_market import append, write_market

DATED = {"system_reserve": 0.05, "from": {"2025-04-15": {"system_reserve": 0.12}}}


@pytest.mark.parametrize(
    ("period", "first", "later"),
    [
        (month_period("2025-04"), 0.05, None),
        (month_period("2025-05"), 0.12, None),
        (october_period("2025"), 0.05, None),
        (april_period("2025"), 0.12, None),
        (definitive_period("2025"), 0.05, {"2025-05-01": {"system_reserve": 0.12}}),
        (definitive_period("2026"), 0.12, None),
    ],
)
def test_each_period_takes_the_values_that_concern_it(period, first, later):
    rulebook = load_rulebook("bolivia")
    given = rulebook.settings.from_document(DATED)
    taken = rulebook.calculation(period.kind).settings_for(period, given).document()
    assert (taken["system_reserve"], taken.get("from")) == (first, later)


def test_a_chilean_month_takes_those_of_its_years_first_day():
    rulebook = load_rulebook("chile")
    given = rulebook.settings.from_document({"from": {"2025-03-01": {"peak_hours": 9}}})
    month = rulebook.calculation("preliminary")
    hours = [month.settings_for(month_period(m), given).peak_hours for m in ("2025-06", "2026-01")]
    assert hours == [52, 9]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("[settings.from.2025-05-01]\nsystem_reserv = 0.1", 4, "Did you mean system_reserve"),
        ("[settings.from.2025-05-01]\nsystem_reserve = 12", 4, "system_reserve = 12"),
        ("[settings.from.2025-05-01]\ntimezone = 'UTC'", 4, "timezone cannot change"),
        ("[settings.from.2025-05]\nsystem_reserve = 0.1", 3, "under a day"),
        ("[settings]\nfrom = 2025-05-01", 4, "under a day"),
    ],
)
def test_a_wrong_dated_setting_is_refused_by_its_line(tmp_path, text, line, cause):
    append(write_market(tmp_path, []) / "market.toml", text)
    with pytest.raises(BlockedError) as blocked:
        open_market(tmp_path)
    [finding] = blocked.value.findings
    assert (finding.row_number, cause in finding.message) == (line, True)


def test_sections_may_stand_in_any_order(tmp_path):
    text = "[settings.from.2025-09-01]\nbase_mva = 3\n[settings.from.2025-02-01]\nbase_mva = 2"
    append(write_market(tmp_path, []) / "market.toml", text)
    settings = open_market(tmp_path).settings
    assert [settings.on(date(2025, month, 1)).base_mva for month in (1, 2, 9)] == [100, 2, 3]


def test_a_new_value_outdates_only_later_months_and_the_year_keeps_both(market):
    dated = "system_reserve = 0.2\nloss_range = [0.5, 0.6]"
    append(market / "market.toml", f"[settings.from.2025-01-02]\n{dated}")
    states = [line.split()[2] for line in liquida("status", market).out.splitlines()[1:]]
    assert states == ["published", "out"]
    liquida("settle", market, "2025")
    blocked = "select distinct month from findings where check_name = 'energy_balance'"
    assert rows(market, blocked) == [("2025-02",)]
