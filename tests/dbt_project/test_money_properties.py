import random
from collections import Counter
from decimal import Decimal

import pandas as pd
import pytest

MONTHS = [f"2025-{month:02}" for month in range(1, 13)]
CENT = Decimal("0.01")


def balanced_amounts(rng):
    """Each month has its own scale, from fractions of a cent to hundreds of millions."""
    rows = []
    for month in MONTHS:
        scale = 10 ** rng.randint(-2, 8)
        for pool in ("energy", "toll"):
            for _ in range(rng.randint(1, 25)):
                amount = rng.choice([rng.random(), 1 / 3]) * scale
                payer, payee = rng.sample("ABCDEFGHIJKL", 2)
                rows += [(month, payer, pool, pool, -amount), (month, payee, pool, pool, amount)]
    return rows


def settle(work, rows):
    columns = ["month", "agent", "concept", "pool", "amount_usd"]
    work.con.register("given", pd.DataFrame(rows, columns=columns))
    work.con.execute("create or replace table line_items as from given")
    work.build("statement_lines", "payments")
    return work.rows("from statement_lines order by all"), work.rows("from payments order by all")


@pytest.mark.parametrize("seed", range(5))
def test_pools_add_up_to_zero_and_no_line_moves_a_cent(work, seed):
    amounts = balanced_amounts(random.Random(seed))
    lines, _ = settle(work, amounts)
    pools, moved = Counter(), Counter()
    for month, agent, concept, pool, amount in lines:
        pools[month, pool] += amount
        moved[month, agent, concept] += amount
    for month, agent, concept, _, amount in amounts:
        moved[month, agent, concept] -= Decimal(amount)
    assert set(pools.values()) == {0}
    assert max(map(abs, moved.values())) < CENT


@pytest.mark.parametrize("seed", range(5))
def test_payments_are_pro_rata_and_meet_every_net(work, seed):
    lines, payments = settle(work, balanced_amounts(random.Random(seed)))
    nets, received = Counter(), Counter()
    for month, agent, *_, amount in lines:
        nets[month, agent] += amount
    for month, payer, payee, amount in payments:
        total = sum(net for (its_month, _), net in nets.items() if its_month == month and net > 0)
        assert amount > 0
        assert abs(amount + nets[month, payer] * nets[month, payee] / total) <= CENT
        received[month, payer] -= amount
        received[month, payee] += amount
    assert received == nets


def test_the_order_of_rows_changes_no_cent(work):
    rng = random.Random(7)
    amounts = balanced_amounts(rng)
    assert settle(work, amounts) == settle(work, rng.sample(amounts, len(amounts)))


@pytest.mark.parametrize("owed", [9.0, float("nan"), float("inf"), 1e30])
def test_an_unbalanced_month_stays_so_and_has_no_payments(work, owed):
    amounts = [("2025-01", "A", "toll", "toll", -5.0), ("2025-01", "B", "toll", "toll", owed)]
    lines, payments = settle(work, amounts)
    assert [line[-1] for line in lines] == [-5, 9 if owed == 9 else None]
    assert payments == []
