"""In January, CITY pays 744,000 US$ and MINE 446,400, and GEN receives both."""

import json

import pandas as pd
import pytest

from liquida.rulebook.definition import load_rulebook
from tests.commands import liquida

HEADER = "agent,concept,amount_usd\n"


@pytest.fixture
def reconcile(settled, tmp_path):
    def run(text, *options, encoding="utf-8"):
        (tmp_path / "bill.csv").write_text(text, encoding=encoding)
        return liquida("reconcile", settled, "2025-01", tmp_path / "bill.csv", *options)

    return run


def lines(done):
    assert done.status == 0, done
    return [tuple(row.values()) for row in json.loads(done.out)]


def test_the_largest_differences_come_first_and_a_lone_line_says_so(reconcile):
    text = "CITY,energy_withdrawal,-744000.01\nGEN,energy_injection,1190400\nCITY,fee,-12\n"
    assert lines(reconcile(HEADER + text, "--format", "json")) == [
        ("MINE", "energy_withdrawal", None, -446400, -446400, "only in Liquida", ""),
        ("CITY", "fee", -12, None, 12, "only in the statement", "4"),
        ("CITY", "energy_withdrawal", -744000.01, -744000, 0.01, "differs", "2"),
        ("GEN", "energy_injection", 1190400, 1190400, 0, "agrees", "3"),
    ]
    assert "Differences in 3 of 4 lines" in reconcile(HEADER + text).out


def test_one_agents_statement_as_an_operator_writes_it(reconcile):
    [concept] = [c for c in load_rulebook("bolivia").concepts if c.name == "energy_withdrawal"]
    text = (
        "Liquidación de enero\n\nMes;Agente;Concepto;Importe (US$)\n"
        f"2025-01;City;{concept.label.es};-700.000,00\n2025-01;City;{concept.label.es};(44.000,00)\n"
        f"2025-01;City;Total;-744.000,00\n2025-02;City;{concept.label.es};-1,00\n"
    )
    done = reconcile(text, encoding="cp1252")
    assert "for CITY alone" in done.out
    assert "1 line compared, with no difference." in done.out
    assert "row 5: CITY energy_withdrawal is on 2 rows" in done.err
    assert "row 7: Rows that are not of 2025-01 are left out" in done.err


def test_a_workbook(settled, tmp_path):
    frame = pd.DataFrame({"agent": ["MINE"], "concept": "energy_withdrawal", "amount_usd": 446400})
    frame.to_excel(tmp_path / "bill.xlsx", index=False)
    done = liquida("reconcile", settled, "2025-01", tmp_path / "bill.xlsx", "--format", "json")
    assert [line[4] for line in lines(done)] == [-2 * 446400]
    assert "The signs seem to be reversed" in done.err


def test_users_text_stays_text(reconcile):
    done = reconcile(HEADER + "CITYY,[red]x'); drop table y; --,1\n")
    assert "[red]x'); drop table y; --" in done.out
    assert "Did you mean CITY?" in done.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "CITY,a,1\nCITY,b,much\n", 'bill.csv, row 3: "much"'),
        (HEADER + "CITY,a,\nCITY,b,1\n", "bill.csv, row 2: The cell in amount_usd"),
        ("agent,concept\nCITY,a\n", "amount_usd"),
        (HEADER, "has no lines"),
        ("agent;concept;amount_usd\nCITY;a;-744.000\n", "Set --decimal"),
        (f"month,{HEADER}2025-02,CITY,a,1\n", "No line is of 2025-01"),
        (f"month,{HEADER}2025-02,CITY,a,1\n,CITY,b,1\n", "row 3: The month is empty"),
    ],
)
def test_a_doubtful_statement_is_not_compared(reconcile, text, message):
    done = reconcile(text)
    assert (done.status, done.out) == (3, "")
    assert message in done.err


def test_a_decimal_mark_can_be_given(reconcile):
    text = "agent;concept;amount_usd\nCITY;energy_withdrawal;-744.000\n"
    assert "with no difference" in reconcile(text, "--decimal", ",").out


def test_a_missing_file_is_wrong_usage(settled, tmp_path):
    assert liquida("reconcile", settled, "2025-01", tmp_path / "absent.csv").status == 2


def test_several_tables_and_one_agent(settled, tmp_path):
    for name, usd in (("a", -700000), ("b", -44000)):
        text = f"{HEADER}CITY,energy_withdrawal,{usd}\nMINE,energy_withdrawal,-1\n"
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    options = "--agent", "CITY", "--format", "json"
    done = liquida("reconcile", settled, "2025-01", *sorted(tmp_path.glob("*.csv")), *options)
    assert lines(done) == [
        ("CITY", "energy_withdrawal", -744000, -744000, 0, "agrees", "a.csv:2 b.csv:2")
    ]
