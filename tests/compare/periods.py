"""What must hold of `liquida compare` in any market."""

import json
from collections import Counter
from decimal import Decimal

from tests.commands import liquida, rows


def assert_parts_add_up(market, before, after):
    """To each period's statement lines, to the cent. Returns the items."""
    done = liquida("compare", market, before, after, "--format", "json")
    assert done.status == 0, done
    items = json.loads(done.out, parse_float=Decimal)
    for item in items:
        parts = item["volume_usd"] + item["price_usd"] + item["other_usd"]
        assert parts == item["change_usd"] == item["after_usd"] - item["before_usd"]
    for period, column in ((before, "before_usd"), (after, "after_usd")):
        added = Counter()
        for item in items:
            added[item["agent"], item["concept"]] += item[column]
        lines = f"""
            select agent, concept, sum(amount_usd) from (
                from history.statement_lines where period = '{period}'
                qualify revision = max(revision) over ()
            ) group by all
        """
        assert added == Counter({tuple(key): usd for *key, usd in rows(market, lines)})
    return items
