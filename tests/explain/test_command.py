"""The command, on the two-node market that can be settled by hand."""

import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pkgutil import resolve_name

import pytest

from liquida.assets.markets.bolivia.explain import EXPLAINER
from liquida.explain.names import known_concept
from liquida.inputs.names import fold
from liquida.rulebook.definition import load_rulebook, rulebook_names
from tests.commands import liquida
from tests.explain.answers import ask, breakdowns, commands

AT = ("--at", "2025-01-15 19:10")
LINE = ("--agent", "CITY", "--concept", "energy_withdrawal")


@pytest.fixture
def warehouse(settled, tmp_path):
    """The revisions alone, with none of the market's files."""
    folder = tmp_path / "O'Brien's [1] kind=x"
    shutil.copytree(settled / "warehouse" / "revisions", folder / "revisions")
    return folder


@pytest.mark.parametrize("rules", rulebook_names())
def test_every_concept_has_an_explanation(rules):
    rulebook = load_rulebook(rules)
    assert set(resolve_name(rulebook.explainer).lines) == {c.name for c in rulebook.concepts}


def test_the_commands_lead_from_a_statement_to_a_reading_and_a_cost(warehouse, tmp_path):
    out = ask(
        tmp_path / "gone", "2025-01", "--agent=city", "--warehouse", warehouse, "--revision=1"
    )
    assert "CITY pays US$ 744,000.00 in all." in out
    line = ask(*commands(out)[0])
    assert "NO 3 §12" in line
    assert breakdowns(line)["By point"][0] == ("M-CITY", -50 * 20 * 744)
    assert breakdowns(line)["By interval"][10] == ("2,966 more", -2966 * 250)
    meter = ask(*commands(line)[0])
    assert re.search(r"2025-02-01 00:00 +60 +50.000 .*readings/2025-01.csv, row 2233", meter)
    node = ask(*commands(meter)[0])
    assert re.search(r"DEAR .* 20.000 +sets the price", node)
    assert re.search(r"CHEAP .* 10.000 +above 94 % of optimal power", node)
    assert "--revision" in commands(node)[0]
    assert re.search(
        r"20.000 +thermal_curves.csv, row 3 +fuels.csv, row 2", ask(*commands(node)[0])
    )


@pytest.mark.parametrize("rules", rulebook_names())
def test_every_concept_answers_to_its_labels(rules):
    concepts = load_rulebook(rules).concepts
    for concept in concepts:
        for label in (concept.name, concept.label.en, concept.label.es):
            spellings = (label, label.upper(), fold(label).replace("_", " "))
            assert {known_concept(each, concepts) for each in spellings} == {concept.name}


def test_spanish_has_the_countrys_marks_even_with_no_market(warehouse):
    out = ask(warehouse, "2025-01", "--agent=city", "--concept=ENERGIA RETIRADA", "--lang=es")
    assert "CITY paga US$ 744.000,00 por «Energía retirada»." in out
    assert re.search(r"M-CITY +N +37.200,000 +20,000 +-744.000,00", out)
    assert "2.966 más" in out
    node = ask(warehouse, "2025-01", "--node", "N", *AT, "--lang=es")
    assert re.search(r"DEAR .* 20,000 +fija el precio", node)
    assert re.search(r"retiro .* repartida +readings/2025-01.csv, fila \d", node)


def test_a_meters_month_is_by_day_with_its_files_and_its_bill(settled):
    out = ask(settled, "2025-01", "--meter", "m city")
    assert "In 2025-01 it has 37,200.000 MWh, over 2,976 intervals. None of them is" in out
    assert len(re.findall(r"(?m)^2025-01-\d\d +96 +1,200.000 +1,200.000 +-24,000.00", out)) == 31
    assert re.search(r"readings/2025-01.csv +0 +744 +1490 +2233", out)
    assert re.search(r"energy_withdrawal +CITY +37,200.000 +20.000000 +-744,000.00", out)
    assert "2025-02.csv" not in out
    assert "Its readings on file" in ask(*commands(out)[0])


def test_it_says_which_interval_a_time_fell_in(settled):
    out = ask(settled, "2025-01", "--unit", "CHEAP", *AT)
    assert "from 2025-01-15 19:00 to 2025-01-15 19:15, America/La_Paz" in out
    assert re.search(r"pay_usd +225.00", out)


def test_a_question_with_no_agent_lists_the_largest_charge_first(settled):
    assert "energy_withdrawal" in ask(settled, "2025-01")
    assert commands(ask(settled, "2025-01", *LINE[2:])) == [[str(settled), "2025-01", *LINE]]


def test_a_concept_with_no_line_is_no_error(settled):
    out = ask(settled, "2025-01", "--agent", "CITY", "--concept", "forced_uplift")
    assert "CITY neither pays nor receives anything under forced_uplift." in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("2025-01", "--agent", "CITTY"), 'no agent "CITTY". Did you mean CITY?'),
        (("2025-01", "--concept", "forced"), "Did you mean forced_uplift"),
        (("2025-01", "--unit", "[red]'; --\x1b"), '"[red]\'; -- ". Choose from CHEAP, DEAR.'),
        (("2025-01", "--agent", "CITY", "--node", "N"), "Ask one thing"),
        (("2025-01", *LINE, *AT), "--at goes with"),
        (("2025-01", "--for-agent"), "--for-agent needs --agent"),
        (("2025-01", "--agent", "market", "--for-agent"), "the operator's own account"),
        (("2025-01", *LINE, "--for-agent", "--unit", "DEAR"), "Ask one thing"),
        (("2025-01", "--concept", "generacion forsada"), "forced_uplift (Generación forzada)"),
        (("2025-01", "--concept", "forsed generation"), "forced_uplift (Forced generation)"),
        (("2025-01", "--agent", "CITTY", "--lang", "es"), "¿Quiso decir CITY?"),
        (("2025-02", "--node", "N", *AT), "outside 2025-02"),
        (("2025-01", "--month", "2025-02"), "2025-02 is outside 2025-01"),
        (("2025-01", "--revision", "2"), "Its latest is 1."),
        (("2025-03",), "2025-03`. What is published: 2025-01, 2025-02."),
        (("2025",), "2025 is not published"),
        (("january",), "is not a month"),
    ],
)
def test_a_wrong_question_is_a_usage_error(settled, words, message):
    done = liquida("explain", settled, *words)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_damaged_file_stops_only_the_answers_that_read_it(warehouse):
    damaged = warehouse / "revisions/preliminary/2025-01/0001/inputs/fuels.parquet"
    damaged.chmod(0o600)
    damaged.write_bytes(b"not what was published")
    ask(warehouse, "2025-01", *LINE)
    done = liquida("explain", warehouse, "2025-01", "--unit", "DEAR", *AT)
    assert done.status == 3
    assert "fuels.parquet: damaged" in done.err


def test_missing_parts_never_pass_for_rounding(settled, monkeypatch):
    line = EXPLAINER.lines["energy_withdrawal"]
    short = replace(line, entries=f"{line.entries} offset 1")
    monkeypatch.setitem(EXPLAINER.lines, "energy_withdrawal", short)
    done = liquida("explain", settled, "2025-01", *LINE)
    assert done.status == 1
    assert "add up to -743,750.00, not to its -744,000.00" in done.err


def test_it_imports_no_heavy_library(settled):
    script = (
        "import atexit, sys; from liquida.cli.app import run;"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); run()"
    )
    words = [sys.executable, "-c", script, "explain", settled, "2025-01", "--unit", "DEAR", *AT]
    modules = set(subprocess.run(words, capture_output=True, text=True, check=True).stderr.split())
    assert "duckdb" in modules
    assert not modules & {"pandas", "pyarrow", "scipy", "dagster", "dbt", "great_expectations"}
