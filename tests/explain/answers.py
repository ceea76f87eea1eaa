"""Reads what `liquida explain` prints, as its user would."""

import re
import shlex
from decimal import Decimal

from tests.commands import liquida


def ask(*words):
    done = liquida("explain", *words)
    assert done.status == 0, done
    return done.out


def commands(out):
    return [shlex.split(line)[2:] for line in out.splitlines() if line.startswith("  liquida ")]


def breakdowns(out):
    """Each table of parts by its title, as (first cell, amount)."""
    tables = {}
    for block in out.split("\n\n"):
        if block.startswith("By "):
            title, header, *rows = block.splitlines()
            end = header.index("amount_usd") + len("amount_usd")
            tables[title] = [
                (re.split(" {2,}", row)[0], Decimal(row[:end].split()[-1].replace(",", "")))
                for row in rows
            ]
    return tables


def assert_lines_add_up(market, period, lines, *options, leads_on=True):
    """For each (agent, concept, amount). One line of each concept is followed a level down.

    In a shadow market, an answer need not lead on to another.
    """
    assert lines
    followed = set()
    for agent, concept, usd in lines:
        out = ask(market, period, "--agent", agent, "--concept", concept, "--top", 3, *options)
        tables = breakdowns(out)
        assert tables, out
        for *parts, (rounding, cents), total in tables.values():
            assert total == ("statement line", usd), out
            assert sum(amount for _, amount in parts) + cents == usd, out
            assert rounding == "rounding"
            assert abs(cents) <= Decimal("0.03"), out
            sizes = [abs(amount) for _, amount in parts[:3]]
            assert sizes == sorted(sizes, reverse=True), out
        assert commands(out) or not leads_on, out
        if commands(out) and concept not in followed:
            followed.add(concept)
            assert commands(ask(*commands(out)[0])) or not leads_on
