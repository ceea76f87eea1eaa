"""Queries a stored revision's views, for the markets' own reports."""

from collections.abc import Mapping, Sequence
from typing import Any

from liquida.sql import connect, literal, name, named_rows
from liquida.warehouse.catalog import results_query
from liquida.warehouse.records import Revision


def read_views(
    revision: Revision, views: Sequence[str], queries: Mapping[str, str], month: str | None = None
) -> dict[str, list[dict[str, Any]]]:
    """The rows of each query, over some of the revision's views, or one month of them."""
    wanted = f"month = {literal(month)}" if month else "true"
    with connect() as con:
        for view in views:
            rows = results_query(revision.views[view], [revision])
            con.execute(f"create view {name(view)} as from ({rows}) where {wanted}")
        return {key: named_rows(con.sql(query)) for key, query in queries.items()}
