"""What a statement's lines are called, and the clauses that they rest on."""

from dataclasses import dataclass

from liquida.language import Language


@dataclass(frozen=True)
class Words:
    """Liquida's own wording, in each language. Users' text is never one of these."""

    en: str
    es: str

    def __getitem__(self, language: Language) -> str:
        return self.en if language == "en" else self.es


@dataclass(frozen=True)
class Concept:
    """A line of a statement. `clause` is empty where the rule is Liquida's own assumption.

    The lines of a `pool` add up to zero each month. A concept that names none is a pool by itself.

    One that `is_uplift` pays for generation beyond what the price covers. Where a plant or a point
    has no quantity of a concept, comparisons take that of the concept that it is `measured_by`.
    """

    name: str
    label: Words
    clause: str = ""
    pool: str = ""
    is_uplift: bool = False
    measured_by: str = ""
