"""Answers for one agent's eyes, on the two-node market. Each demo's agents are in its own test."""

import re
from dataclasses import replace

import pytest

from liquida.assets.markets.bolivia import explain as bolivia
from liquida.explain.explainer import Breakdown, Line
from tests.commands import liquida
from tests.explain.answers import ask, breakdowns, commands

AT = ("--at", "2025-01-15 19:10")
FOR_CITY = ("2025-01", "--agent", "city", "--for-agent")


def test_the_commands_that_follow_stay_the_agents(settled):
    out = ask(settled, *FOR_CITY)
    assert breakdowns(out)["By point"][0] == ("M-CITY", -744_000)
    for _level in ("line", "meter", "node"):
        assert "--for-agent" in commands(out)[0]
        out = ask(*commands(out)[0])
        assert not re.search("DEAR|CHEAP|GEN|MINE|thermal_curves|fuels", out)
    assert "The price at N is 20.000 US$/MWh." in out


def test_only_its_owner_is_told_of_the_marginal_unit(settled):
    out = ask(settled, "2025-01", "--agent", "GEN", "--for-agent", "--unit", "dear", *AT)
    assert "The marginal unit was DEAR." in out
    assert "CITY" not in out


@pytest.mark.parametrize("place", [("--unit", "DEAR"), ("--unit", "DEER"), ("--meter", "M-MINE")])
def test_anothers_unit_or_meter_is_refused_and_never_suggested(settled, tmp_path, place):
    done = liquida("explain", settled, *FOR_CITY, *place, "--out", tmp_path / "answer.txt")
    assert (done.status, done.out, list(tmp_path.iterdir())) == (2, "", [])
    assert f'CITY has no {place[0][2:]} "{place[1]}".' in done.err
    assert not re.search("DEAR|CHEAP|MINE", done.err.replace(place[1], ""))


def test_the_file_is_utf_8_and_names_none_of_the_operators_folders(settled, tmp_path):
    file = tmp_path / "objeción" / "respuesta.txt"
    out = ask(settled, *FOR_CITY, "--lang", "es", "--out", file)
    text = file.read_bytes().decode("utf-8")
    assert "CITY paga US$ 744.000,00 por «Energía retirada»." in text
    assert settled.name not in text
    assert "Puede reenviarse" in out
    assert "add --for-agent" in ask(settled, "2025-01", "--out", file)


def test_no_file_is_written_among_the_revisions(settled):
    file = settled / "warehouse/revisions/preliminary/2025-01/0001/answer.txt"
    assert liquida("explain", settled, "2025-01", "--out", file).status == 2
    assert not file.exists()


def with_own(monkeypatch, **changes):
    own = replace(bolivia.FOR_AGENT, **changes)
    monkeypatch.setattr(bolivia, "EXPLAINER", replace(bolivia.EXPLAINER, for_agent=own))


def test_a_careless_explanation_finds_only_the_agents_rows(settled, monkeypatch):
    everything = Line("", "from line_items", (Breakdown("By item", "agent, item"),))
    with_own(monkeypatch, lines={"energy_withdrawal": everything})
    assert [part for part, _usd in breakdowns(ask(settled, *FOR_CITY))["By item"]] == [
        "CITY",
        "rounding",
        "statement line",
    ]


@pytest.mark.parametrize("table", ["raw.thermal_curves", "payments"])
def test_a_table_that_is_not_disclosed_cannot_be_read(settled, monkeypatch, table):
    with_own(monkeypatch, node=lambda evidence: [evidence.listing("All", f"from {table}")])
    done = liquida("explain", settled, *FOR_CITY, "--node", "N")
    assert (done.status, done.out) == (1, "")
    assert f"may not read {table}" in done.err


def test_a_market_that_declares_nothing_explains_by_line_items(settled, monkeypatch):
    with_own(monkeypatch, lines={}, disclosed={})
    assert re.search(r"M-CITY +37,200.000 +20.000000 +-744,000.00", ask(settled, *FOR_CITY))
