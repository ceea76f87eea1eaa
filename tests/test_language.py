"""Choosing a language, and retelling what was stored in English."""

import pytest

from liquida.language import _, english, retold, speaking
from tests.commands import liquida


def test_users_text_is_never_translated_nor_read_as_a_template():
    message = english("{market} has no readings yet", market="error {0} warning")
    with speaking("es"):
        assert retold(message) == "error {0} warning aún no tiene lecturas"


@pytest.mark.parametrize(("country", "usd"), [("es_BO", "1.234.567"), ("es_PA", "1,234,567")])
def test_numbers_take_the_marks_of_the_markets_country(country, usd):
    stake = "At stake: about {usd:,.0f} US$."
    with speaking("es", country):
        assert retold(english(stake, usd=1234567)) == f"En juego: unos {usd} US$."
        assert _(stake, usd=1234567) == f"En juego: unos {usd} US$."


def test_sentences_of_ours_are_retold_among_those_of_others():
    with speaking("es"):
        assert retold("Disk quota exceeded. dbt failed.\nChoose from a, b.") == (
            "Disk quota exceeded. dbt falló.\nElija entre a, b."
        )


@pytest.mark.parametrize(
    ("setting", "variable", "flag", "said"),
    [
        ("", "", (), "has no readings"),
        ('language = "es"', "", (), "no tiene lecturas"),
        ('language = "es"', "en", (), "has no readings"),
        ("", "es_BO.UTF-8", (), "no tiene lecturas"),
        ('language = "es"', "es", ("--lang", "en"), "has no readings"),
        ("", "en", ("--lang=es",), "no tiene lecturas"),
        ("", "fr", (), "Set it to en or es"),
        ('language = "fr"', "", (), "language = 'fr'"),
    ],
)
def test_the_flag_outranks_the_variable_and_that_the_market(
    tmp_path, monkeypatch, setting, variable, flag, said
):
    (tmp_path / "market.toml").write_text(f'rules = "panama"\n{setting}\n', encoding="utf-8")
    monkeypatch.setenv("LIQUIDA_LANG", variable)
    done = liquida("status", tmp_path, *flag)
    assert said in done.out + done.err


def test_help_and_wrong_usage_are_in_spanish_and_leave_english_as_it_was():
    assert {"Uso:", "Opciones"} <= set(liquida("settle", "--help", "--lang", "es").out.split())
    done = liquida("settle", "--lang", "es")
    assert (done.status, "Falta el argumento" in done.err) == (2, True)
    assert {"Usage:", "Options"} <= set(liquida("settle", "--help").out.split())
