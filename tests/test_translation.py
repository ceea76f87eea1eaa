"""Every message has its Spanish, and every stored one can be retold in it."""

import re
from datetime import date
from string import Formatter

import pytest

from liquida.language import _, english, retold, speaking
from translation import catalogue
from translation.messages import ROOT, messages, source_files
from translation.unmarked import unmarked


@pytest.fixture(scope="module")
def wanted():
    return {found.id for found in messages()}


def test_each_message_has_its_spanish_with_the_same_fields(wanted):
    entries = catalogue.read()
    assert catalogue.misfits(entries, wanted) == [], "Run `python -m translation`, and fill them in"
    assert entries.keys() - wanted == set(), "Run `python -m translation`"


def test_no_sentence_in_the_source_is_left_unmarked():
    left = [
        f"{path.relative_to(ROOT)}:{line}: {text}"
        for path in source_files("*.py")
        for line, text in unmarked(path)
    ]
    assert left == []


def test_a_missing_translation_a_lost_field_and_an_unmarked_sentence_are_found(tmp_path):
    entries = {"Of {a}.": ["De {b}."], "Empty.": [""], "Fine {a:t}.": ["Bien {a:t}."]}
    assert catalogue.misfits(entries, [*entries, "New."]) == ["Of {a}.", "Empty.", "New."]
    source = tmp_path / "module.py"
    source.write_text('say(_("It is marked for sure."))\nsay(f"The {x} is not marked at all.")')
    assert [line for line, _text in unmarked(source)] == [2]


def test_retelling_a_message_gives_what_wording_it_in_spanish_does(wanted):
    """So no template hides another that it resembles."""
    differing = []
    for template in sorted(text for source in wanted for text in catalogue.forms(source)):
        fields = [part[1:3] for part in Formatter().parse(template) if part[1]]
        values = {name: sample(spec, nth) for nth, (name, spec) in enumerate(fields)}
        if values and template.endswith(".") and all(name.isidentifier() for name in values):
            with speaking("es", "es_BO"):
                if retold(english(template, **values)) != _(template, **values):
                    differing.append(template)
    assert differing == []


def sample(spec, nth):
    if "%Y" in spec or "%H" in spec:
        return date(2025, 1, 1 + nth)
    return 1234 + nth if re.fullmatch(r".*[,defg%]", spec) else f"Name{nth}"
