"""The lines of a Chilean statement. A clause is a title of the 2021 draft."""

from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.other_charges import OTHER_CHARGE

CONCEPTS = (
    Concept(
        "capacity_injection",
        Words("Sufficiency capacity", "Potencia de suficiencia"),
        "IV, VI",
        pool="capacity",
    ),
    Concept(
        "capacity_withdrawal",
        Words("Capacity withdrawn", "Retiros de potencia"),
        "V.2, VI",
        pool="capacity",
    ),
    Concept(
        "capacity_residual",
        Words("Residual of the balance", "Saldo del balance"),
        "VI",
        pool="capacity",
    ),
    OTHER_CHARGE,
)
