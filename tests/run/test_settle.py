import re
import shlex
from decimal import Decimal
from pathlib import Path

import pytest

from tests.commands import liquida, rows
from tests.explain.privacy import assert_answers_keep_to_their_agents
from tests.reports.statements.reading import assert_statements_are_sound
from tests.small_market import append, edit, write_market

REVISIONS = "select period, revision from history.settlements order by all"
PUBLISHED = [("2025-01", 1), ("2025-02", 1)]


def test_a_month_settles_to_the_amounts_worked_out_by_hand(settled):
    lines = "select agent, concept, amount_usd from statement_lines where month = '2025-01'"
    assert sorted(rows(settled, f"{lines} and amount_usd <> 0")) == [
        ("CITY", "energy_withdrawal", Decimal(-50 * 744 * 20)),
        ("GEN", "energy_injection", Decimal(80 * 744 * 20)),
        ("MINE", "energy_withdrawal", Decimal(-30 * 744 * 20)),
    ]
    assert rows(settled, "select distinct price_usd_mwh, marginal_unit from node_prices") == [
        (20, "DEAR")
    ]


def test_a_reading_is_traced_to_its_file_and_row(settled):
    place = "select file, row_number from meter_energy where meter = 'M-CHEAP'"
    assert rows(settled, f"{place} and interval_end = '2025-02-01 02:00'") == [
        ("readings/2025-02.csv", 3)
    ]


def test_the_same_inputs_publish_nothing_even_in_a_moved_folder(market):
    done = liquida("settle", market, "2025-01")
    assert (done.status, "nothing has changed" in done.out) == (0, True)
    assert "1,190,400.00" in done.out
    assert rows(market, REVISIONS) == PUBLISHED


def test_a_correction_revises_its_own_month_alone(market):
    (market / "readings" / "fix.csv").write_text(
        "meter,interval_end,kwh,version\nM-CITY,2025-02-01 01:00,49000,1\n"
    )
    assert "out of date" in liquida("status", market).out
    assert liquida("settle", market, "2025-01..2025-02").status == 0
    assert rows(market, REVISIONS) == [*PUBLISHED, ("2025-02", 2)]
    city = "select amount_usd from statement_lines where agent = 'CITY' and month = '2025-02'"
    assert rows(market, f"{city} and concept = 'energy_withdrawal'") == [(-50 * 672 * 20 + 20,)]


def test_bad_input_blocks_names_its_places_and_loses_nothing(market):
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    append(market / "nodes.csv", "N,south")
    append(market / "readings" / "2025-01.csv", "M-MINE,2025-01-05 10:00,31")
    done = liquida("settle", market, "2025-01")
    assert done.status == 3
    for place in ("units.csv, row 3", "nodes.csv, row 4", "readings/2025-01.csv, row 2978"):
        assert place in done.out
    found = rows(market, "select distinct check_name from findings where severity = 'error'")
    assert {"conflict", "invalid_registry", "unknown_reference"} <= {name for (name,) in found}
    assert rows(market, REVISIONS) == PUBLISHED
    assert b"Blocked by" in (market / "warehouse/quality/preliminary/2025-01.html").read_bytes()
    assert "blocked" in liquida("status", market).out


def test_checking_publishes_nothing(tmp_path):
    market = write_market(tmp_path)
    done = liquida("check", market, "2025-01")
    assert (done.status, "passes the input gate" in done.out) == (0, True)
    report = market / "warehouse/quality/preliminary/2025-01.html"
    assert (str(report) in done.out, b"M-CITY" in report.read_bytes()) == (True, True)
    assert rows(market, REVISIONS) == []


def test_an_empty_market_is_blocked_for_want_of_readings(tmp_path):
    assert liquida("init", tmp_path, "--rules", "bolivia").status == 0
    done = liquida("settle", tmp_path, "2025-01")
    assert (done.status, "missing_declaration" in done.out) == (3, True)
    assert liquida("init", tmp_path, "--rules", "bolivia").status == 2


@pytest.mark.parametrize("period", ["2025-13", "January", "2025-03..2025-01"])
def test_a_period_that_is_none_is_wrong_usage(settled, period):
    done = liquida("settle", settled, period)
    assert (done.status, done.out) == (2, "")
    assert period in done.err


def test_a_misspelt_setting_is_named_with_the_nearest(market):
    append(market / "market.toml", "[settings]\nsystem_reserv = 0.2")
    done = liquida("settle", market, "2025-01")
    assert done.status == 3
    assert "market.toml, row 4" in done.out
    assert "Did you mean system_reserve?" in done.out
    assert liquida("query", market, "select 1 + 1", "--format", "csv").out.split()[-1] == "2"


def test_the_demo_settles_and_balances(tmp_path):
    assert liquida("demo", tmp_path).status == 0
    assert rows(tmp_path, "select distinct sum(amount_usd) from statement_lines group by pool") == [
        (0,)
    ]
    [(price, islands)] = rows(
        tmp_path, "select avg(price_usd_mwh), count(distinct island) from node_prices"
    )
    assert 14 < price < 18
    assert islands > 1
    assert rows(tmp_path, "select count(distinct class) from unit_intervals") == [(8,)]
    assert rows(tmp_path, "select count(distinct concept) from statement_lines") == [(17,)]
    assert_statements_are_sound(tmp_path, "2024-11")
    assert_answers_keep_to_their_agents(tmp_path, "2024-11")
    assert_the_readme_follows_the_largest_forced_charge(tmp_path)
    assert_the_readme_ends_on_a_credit_note(tmp_path)


def assert_the_readme_follows_the_largest_forced_charge(demo):
    readme = (Path(__file__).parents[2] / "README.md").read_text("utf-8")
    steps = list(map(shlex.split, re.findall("^liquida explain liquida-demo (.*)", readme, re.M)))
    answers = [liquida("explain", demo, *step).out for step in steps]
    assert len(steps) == 3
    for answer, step in zip(answers, steps[1:], strict=False):
        offered = re.search("^  liquida explain .* (2024-11 --.*)", answer, re.M)[1]
        assert sorted(shlex.split(offered)) == sorted(step)
    assert "unit_events has no 'forced' row for it" in answers[-1]


def assert_the_readme_ends_on_a_credit_note(demo):
    readme = (Path(__file__).parents[2] / "README.md").read_text("utf-8")
    fix, path, rest = re.search(
        r"(?ms)^printf '(.*?)' > liquida-demo/(\S+)\n(.*?)```", readme
    ).groups()
    (demo / path).write_text(fix.replace("\\n", "\n"))
    for _, command, _, *words in (shlex.split(line, comments=True) for line in rest.splitlines()):
        done = liquida(command, demo, *words)
        assert done.status == 0, done
    [(number, currency)] = rows(
        demo,
        "select number, currency from documents where type = 'credit_note' order by total limit 1",
    )
    [page] = demo.glob(f"warehouse/reports/**/credit-note-{number:06}.html")
    assert (currency, "Llamarela 4 was misread" in page.read_text("utf-8")) == ("BOB", True)
