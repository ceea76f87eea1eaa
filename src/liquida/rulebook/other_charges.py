"""Amounts that no rule computes, such as a regulator's order. Every market takes them."""

from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.shared_tables import MONTH, identifier, number
from liquida.rulebook.tables import Shape, Table

OTHER_CHARGE = Concept("other_charge", Words("Other charges", "Otros cargos"))

# No registry lists the account MARKET, so the gate shared/other_charges checks the two parties.
OTHER_CHARGES = Table(
    "other_charges",
    "Stated amounts that one agent pays another, and that no rule here computes.",
    Shape.MONTHLY,
    folder="billing",
    key=("from_agent", "to_agent", "month", "label", "reason"),
    synonyms=("otros_cargos",),
    is_of_billed_months=True,
    own_columns=(
        MONTH,
        identifier("from_agent", "The agent that pays, or MARKET.", "pagador", "deudor"),
        identifier("to_agent", "The agent that is paid, or MARKET.", "beneficiario", "acreedor"),
        number(
            "amount_usd",
            "US$ without tax. To give money back, swap the two agents.",
            "importe_usd",
            "monto_usd",
            required=True,
        ),
        identifier("label", "What the statements call it.", "etiqueta", "glosa", "concepto"),
        identifier("reason", "Why it is due. Both agents see it.", "motivo", "razon").optional(),
    ),
)
