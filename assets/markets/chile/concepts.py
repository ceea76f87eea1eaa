"""The lines of a Chilean statement. A clause is a title of the 2021 draft, then DS 62's article."""

from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.other_charges import OTHER_CHARGE

CONCEPTS = (
    Concept(
        "capacity_injection",
        Words("Sufficiency capacity", "Potencia de suficiencia"),
        "IV, VI; DS 62 art. 59",
        pool="capacity",
    ),
    Concept(
        "capacity_withdrawal",
        Words("Capacity withdrawn", "Retiros de potencia"),
        "V.2, VI; DS 62 art. 65",
        pool="capacity",
    ),
    Concept(
        "capacity_residual",
        Words("Residual of the balance", "Saldo del balance"),
        "VI; DS 62 art. 74",
        pool="capacity",
    ),
    OTHER_CHARGE,
)
