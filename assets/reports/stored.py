"""What a report reads of a stored revision."""

from collections.abc import Mapping, Sequence
from typing import Any

from liquida.assets.sql import connect, literal, name
from liquida.assets.warehouse.catalog import results_query
from liquida.assets.warehouse.records import Revision


def read_month(
    revision: Revision, month: str, views: Sequence[str], queries: Mapping[str, str]
) -> dict[str, list[dict[str, Any]]]:
    """The rows of each query, over one month of some of the revision's views."""
    with connect() as con:
        for view in views:
            rows = results_query(revision.views[view], [revision])
            con.execute(f"create view {name(view)} as from ({rows}) where month = {literal(month)}")
        results = {key: con.sql(query) for key, query in queries.items()}
        return {
            key: [dict(zip(result.columns, row, strict=True)) for row in result.fetchall()]
            for key, result in results.items()
        }
