"""A suite's findings in Spanish, in the wordings that no case of bad data reaches too."""

import re
from collections import defaultdict
from datetime import date

import pytest

from liquida.expectations.messages import render
from liquida.expectations.suite import SUITES
from liquida.expectations.waivers import grounds
from liquida.language import retold, speaking
from tests.expectations.harness import EXPECTATIONS
from tests.expectations.spanish import english_left_in

META = {expectation.id: expectation.meta for _, expectation in EXPECTATIONS}
SEVEN_NAMES = list("ABCDEFG")


def told(name, **values):
    """A message in English, with 2 in every field that is not given."""
    meta = META[name]
    lists = re.findall(r"{(\w+):names}", f"{meta.message} {meta.phrases}")
    row = {column: next(iter(codes)) for column, codes in meta.phrases.items()}
    row |= dict.fromkeys(lists, SEVEN_NAMES)
    row |= {"first_at": date(2025, 1, 1), "last_at": date(2025, 1, 2)}
    return render(meta.message, defaultdict(lambda: 2, row | values), meta.phrases)


def in_spanish(text):
    with speaking("es", "es_BO"):
        return retold(text)


@pytest.mark.parametrize("name", [name for name, meta in META.items() if meta.phrases])
def test_every_phrase_is_told_in_spanish(name):
    for column, codes in META[name].phrases.items():
        for code in codes:
            message = told(name, **{column: code})
            assert english_left_in(message) == set(), message


def test_no_suite_words_a_message_in_its_sql():
    for path in SUITES.rglob("*.sql"):
        code = re.sub("--.*", "", path.read_text(encoding="utf-8"))
        texts = re.findall("'([^']*)'", code)
        assert [text for text in texts if re.search("[a-z] [a-z]", text)] == [], path


def test_english_that_is_left_is_noticed():
    assert english_left_in(told("record_left_open", ending="never stops")) == {"never", "stops"}


def test_numbers_take_the_readers_marks_and_names_stay_as_they_are():
    values = {"worst_subject": "The price", "value": 1300.5, "ratio": 1000, "lowest": 0.1}
    assert in_spanish(told("value_out_of_range", **values, highest=None)) == (
        'El precio de "The price" es 1.300,5 US$/MMBtu (2025-01-01 a 2025-01-02), cerca de 1.000'
        " veces su último valor y fuera del rango de 0,1 a (vacío). Verifique que price esté en"
        " US$, y que lhv_mmbtu sean los MMBtu de esa misma unidad de combustible. Si el valor es"
        " correcto, agregue una dispensa."
    )


def test_a_waivers_reason_stays_as_it_was_written():
    reason = "Seen on site. Sent to Ana. Part of the plant"
    waived = f"{told('meter_misbehaves')} {grounds('Luis', reason)}"
    assert in_spanish(waived).endswith(f"se estimen. Dispensado por Luis: {reason}")
