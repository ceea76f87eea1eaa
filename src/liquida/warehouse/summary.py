"""The headline figures of some revisions."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from liquida.sql import connect, name
from liquida.warehouse.catalog import pattern_for, results_query
from liquida.warehouse.records import Revision

_TOTALS = """
select concept, sum(greatest(amount_usd, 0)), sum(greatest(-amount_usd, 0))
from read_parquet(?, hive_partitioning = false)
group by concept, pool
order by sum(sum(abs(amount_usd))) over (partition by pool) desc, concept
"""
_PRICES = """
select min(price_usd_mwh), avg(price_usd_mwh), max(price_usd_mwh)
from read_parquet(?, hive_partitioning = false)
"""


@dataclass(frozen=True)
class Summary:
    """What is received and paid under each concept, and the lowest, mean and highest price."""

    totals: list[tuple[str, Decimal, Decimal]]
    prices: tuple[float, float, float] | None


def summarise(revisions: Sequence[Revision]) -> Summary:
    lines, prices = (
        [pattern_for(f) for r in revisions if view in r.views for f in r.result_files(view)]
        for view in ("statement_lines", "node_prices")
    )
    with connect() as con:
        return Summary(
            con.execute(_TOTALS, [lines]).fetchall() if lines else [],
            con.execute(_PRICES, [prices]).fetchall()[0] if prices else None,
        )


def headline(revision: Revision, view: str) -> tuple[list[str], list[tuple[object, ...]]]:
    """The header and the rows of one of the revision's small views, less empty columns."""
    if view not in revision.views:
        return [], []
    header = [field.name for field in revision.views[view].fields]
    source = results_query(revision.views[view], [revision])
    with connect() as con:
        rows = con.execute(f"select {', '.join(map(name, header))} from ({source})").fetchall()
    kept = [n for n in range(len(header)) if not rows or any(row[n] is not None for row in rows)]
    return [header[n] for n in kept], [tuple(row[n] for n in kept) for row in rows]
