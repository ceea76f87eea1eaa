import re

import pytest

from liquida.inputs.sources import Fault
from liquida.language import retold, speaking
from tests.inputs.spanish import english_in


@pytest.fixture(autouse=True)
def every_fault_is_retold_in_spanish(monkeypatch):
    """Whatever these tests make the reader find, a reader of Spanish gets no English."""
    messages, make = set(), Fault.__init__

    def record(self, finding, *more, **named):
        messages.add(finding.message)
        make(self, finding, *more, **named)

    monkeypatch.setattr(Fault, "__init__", record)
    yield
    for message in messages:
        with speaking("es", "es_BO"):
            spanish = retold(message)
        assert spanish != message
        assert english_in(re.sub(r'"[^"]*"|\S+/\S+', "", spanish)) == [], spanish
