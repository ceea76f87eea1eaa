"""February has 72 hours fewer than January, at the same price of 20 US$/MWh."""

import random
from decimal import Decimal

import pytest

from liquida.compare.amounts import CENT
from liquida.compare.items import Item, Key, in_cents
from liquida.compare.periods import item_changes
from liquida.compare.split import Side, split
from liquida.rulebook.definition import load_rulebook
from tests.commands import liquida
from tests.compare.periods import assert_parts_add_up


def side(usd, quantity=None):
    return Side(Decimal(usd), None if quantity is None else Decimal(quantity))


def test_a_shorter_month_is_all_volume(settled):
    items = assert_parts_add_up(settled, "2025-01", "2025-02")
    shown = ("item", "after_quantity", "after_rate", "volume_usd", "price_usd")
    assert [tuple(item[column] for column in shown) for item in items] == [
        ("M-CITY", 50 * 672, 20, 50 * 72 * 20, 0),
        ("CHEAP", 45 * 672, 20, -45 * 72 * 20, 0),
        ("DEAR", 35 * 672, 20, -35 * 72 * 20, 0),
        ("M-MINE", 30 * 672, 20, 30 * 72 * 20, 0),
    ]


def test_one_agents_bill(settled):
    words = "compare", settled, "2025-01", "2025-02", "--agent", "city"
    out = liquida(*words).out
    assert "moved by +72,000.00 US$, of which +72,000.00 is volume and +0.00 is price" in out
    assert ("M-CITY" in out, "MINE" in out) == (True, False)
    assert "+72.000,00 por volumen" in liquida(*words, "--lang", "es").out
    assert liquida(*words, "--lang", "es", "--format", "csv").out.splitlines()[1] == (
        "CITY,energy_withdrawal,point,M-CITY,,,MWh,37200.000,33600.000,20.00000,20.00000,"
        "-744000.00,-672000.00,72000.00,72000.00,0.00,0.00"
    )


def test_months_are_added_up(settled):
    out = liquida("compare", settled, "2025-01", "2025-01..2025-02").out
    assert "CITY -744,000.00 -1,416,000.00 -672,000.00 -672,000.00" in " ".join(out.split())


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("2025-01", "2025-01"), "two different periods"),
        (("2025-01", "2025-03"), "2025-03 is not published"),
        (("2025-01", "2025-02", "--agent", "CITI"), "Did you mean CITY?"),
    ],
)
def test_wrong_usage(settled, words, message):
    done = liquida("compare", settled, *words)
    assert (done.status, message in done.err) == (2, True)


@pytest.mark.parametrize(
    ("before", "after", "volume", "price", "other"),
    [
        (side(200, 10), side(300, 12), 40, 60, 0),
        (side(200, 10), side(-50, -2), -240, -10, 0),
        (None, side(300, 12), 300, 0, 0),
        (side(0, 0), side(300, 12), 300, 0, 0),
        (side(200, 10), None, -200, 0, 0),
        (side(0, 10), side(30, 12), 0, 30, 0),
        (side(5), side(7), 0, 0, 2),
        (side(5, "1e-6"), side(7, 1000), 0, 0, 2),
    ],
)
def test_volume_is_valued_at_the_earlier_price(before, after, volume, price, other):
    assert split(before, after)[3:] == (volume, price, other)


def test_an_uplift_is_measured_by_the_energy_of_the_point_that_bears_it():
    def point(concept, usd, mwh=None):
        return Item(Key("A", concept, "point", "P"), mwh and "MWh", mwh, Decimal(usd), bool(mwh))

    before = [point("energy_withdrawal", -200, Decimal(10)), point("forced_uplift", -10)]
    after = [point("energy_withdrawal", -400, Decimal(20)), point("forced_uplift", -50)]
    after.append(point("marginal_uplift", -8))
    changes = item_changes(before, after, load_rulebook("bolivia").concepts)
    assert [(each.key.concept, each.unit, *each.split[3:]) for each in changes[1:]] == [
        ("forced_uplift", "MWh", -10, -30, 0),
        ("marginal_uplift", "MWh", 0, -8, 0),
    ]


def parts(*amounts):
    return [Item(Key("A", "c", "point", str(n)), None, None, usd) for n, usd in enumerate(amounts)]


def test_items_are_rounded_to_their_line():
    generator = random.Random(0)
    for _ in range(200):
        exact = [Decimal(generator.randint(-(10**8), 10**8)).scaleb(-6) for _ in range(5)]
        line = sum(exact).quantize(CENT, generator.choice(["ROUND_FLOOR", "ROUND_CEILING"]))
        rounded = [each.amount_usd for each in in_cents(Key("A", "c"), parts(*exact), line, CENT)]
        assert sum(rounded) == line
        assert all(abs(one - other) <= CENT for one, other in zip(exact, rounded, strict=True))


def test_what_the_items_do_not_account_for_is_put_on_none_of_them():
    rounded = in_cents(Key("A", "c"), parts(Decimal(3)), Decimal(5), CENT)
    assert [(each.key.item, each.amount_usd) for each in rounded] == [("0", 3), (None, 2)]
