"""Where two revisions differ in cents or in megawatts."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from duckdb import DuckDBPyConnection

from liquida.assets.sql import connect, name
from liquida.assets.warehouse.catalog import results_query
from liquida.assets.warehouse.records import Revision
from liquida.assets.warehouse.schema import Field, View
from liquida.assets.warehouse.views import MONEY, STATEMENT_LINES

# A watt: another processor may round a study's last digits otherwise.
MW_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Difference:
    """One figure of one row. It is None on the side that has no such row."""

    view: str
    key: dict[str, object]
    column: str
    before: Decimal | float | None
    after: Decimal | float | None


def differences(before: Revision, after: Revision) -> list[Difference]:
    """The statements come first. Views with a row per interval are left out."""
    views = [view for view in before.views.values() if not view.large]
    with connect() as con:
        return [
            difference
            for view in sorted(views, key=lambda view: view.name != STATEMENT_LINES.name)
            for field in view.fields[view.key_length :]
            if field.sql_type == MONEY or field.name.rpartition("_")[2] == "mw"
            for difference in _differences_in(con, view, field, before, after)
        ]


def _differences_in(
    con: DuckDBPyConnection, view: View, field: Field, before: Revision, after: Revision
) -> Iterator[Difference]:
    labels = [each.name for each in view.fields[: view.key_length]]
    key = "".join(f"{name(label)}, " for label in labels)
    tolerance = 0 if field.sql_type == MONEY else MW_TOLERANCE
    rows = con.execute(f"""
        select {key} sum({name(field.name)}) filter (not is_after) as figure_before,
            sum({name(field.name)}) filter (is_after) as figure_after
        from (
            select *, false as is_after from ({results_query(view, [before])})
            union all
            select *, true from ({results_query(view, [after])})
        )
        group by all
        having figure_before is distinct from figure_after
            and abs(coalesce(figure_after, 0) - coalesce(figure_before, 0)) > {tolerance}
        order by all
    """).fetchall()
    for *values, old, new in rows:
        yield Difference(view.name, dict(zip(labels, values, strict=True)), field.name, old, new)
