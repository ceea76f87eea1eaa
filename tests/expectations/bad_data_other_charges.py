"""A case for each expectation on other charges, by its id."""

from tests.expectations.cases import Case


def charge(payer="DIST", payee="GEN", row=2, reason="null"):
    return (
        "insert into raw.other_charges"
        " (month, from_agent, to_agent, amount_usd, label, reason, file, row_number) values"
        f" ('2025-01', '{payer}', '{payee}', 1500, 'Fee', {reason}, 'other_charges.csv', {row});"
    )


CASES = {
    "charge_of_unknown_agent": Case(
        charge(payee="GENN"), "unknown_reference error GENN", "other_charges 2", "not in agents"
    ),
    "charge_to_oneself": Case(
        charge("MARKET", "MARKET"), "invalid_registry error MARKET", "other_charges 2", "to itself"
    ),
    "charge_given_twice": Case(
        charge() + charge(row=3), "duplicate warning DIST", "other_charges 3", "2 times in 2025-01"
    ),
}

NEAR_MISSES = [
    ("charge_of_unknown_agent", charge("MARKET") + charge(payee="MARKET", row=3)),
    ("charge_given_twice", charge() + charge(row=3, reason="'Order 7'")),
]
