"""Finds the amounts, capacities and prices that differ between two revisions."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from duckdb import DuckDBPyConnection

from liquida.rulebook.shared_views import MONEY, STATEMENT_LINES
from liquida.rulebook.views import Field, View
from liquida.sql import connect, is_number, name
from liquida.warehouse.catalog import results_query
from liquida.warehouse.records import Revision

# A study's solvers end up to 0.0001 MW apart on another system, or under another NumPy.
KILOWATT = 1e-3
# By the unit that ends a figure's name. Another processor may round its last digits otherwise.
TOLERANCES = {"_mw": KILOWATT, "_usd_mwh": 1e-6, "_usd": 0.005}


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
    views = [view for view in before.views.values() if not view.large and view.name in after.views]
    with connect() as con:
        return [
            difference
            for view in sorted(views, key=lambda view: view.name != STATEMENT_LINES.name)
            for field in view.fields[view.key_length :]
            if _tolerance(field) is not None
            for difference in _differences_in(con, view, field, before, after)
        ]


def have_same_results(before: Revision, after: Revision) -> bool:
    """Whether they agree in every row of every view and column that both have."""
    with connect() as con:
        return not any(
            con.execute(_unequal_rows(view, before, after)).fetchall()
            for view in sorted(before.views.values(), key=lambda view: view.large)
            if view.name in after.views
        )


def _unequal_rows(view: View, before: Revision, after: Revision) -> str:
    """Rows are paired by all that is exact in them, and their other numbers then compared."""
    shared = {field.name for field in after.views[view.name].fields} - {"file", "row_number"}
    fields = [field for field in view.fields if field.name in shared]
    exact = ", ".join(["true", *(name(f.name) for f in fields if f.sql_type != "DOUBLE")])
    gaps = (
        f"abs(sum(side * {name(f.name)})) > {_tolerance(f) or 1e-6}"
        for f in fields
        if f.sql_type == "DOUBLE"
    )
    return f"""
        select 1 from (
            select *, -1 as side from ({results_query(view, [before])})
            union all
            select *, 1 from ({results_query(view, [after])})
        )
        group by {exact} having {" or ".join(["sum(side) != 0", *gaps])} limit 1
    """


def keeping_published_mw(table: str, view: View, revision: Revision) -> str:
    """SQL that puts a revision's megawatts in a table, wherever they differ by under a kilowatt."""
    keys = [name(field.name) for field in view.fields[: view.key_length]]
    kept = [
        f"{mw} = if(abs(new.{mw} - old.{mw}) < {KILOWATT}, old.{mw}, new.{mw})"
        for mw in (name(field.name) for field in view.fields if field.name.endswith("_mw"))
    ]
    same_row = " and ".join(["true", *(f"new.{key} = old.{key}" for key in keys)])
    published = f"({results_query(view, [revision])}) as old"
    update = f"update {table} as new set {', '.join(kept)} from {published} where {same_row}"
    return update if kept else ""


def _tolerance(field: Field) -> float | None:
    """None for a field that is not compared."""
    if not is_number(field.sql_type):
        return None
    if field.sql_type == MONEY:
        return 0
    return next((TOLERANCES[unit] for unit in TOLERANCES if f"_{field.name}".endswith(unit)), None)


def _differences_in(
    con: DuckDBPyConnection, view: View, field: Field, before: Revision, after: Revision
) -> Iterator[Difference]:
    labels = [each.name for each in view.fields[: view.key_length]]
    key = "".join(f"{name(label)}, " for label in labels)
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
            and abs(coalesce(figure_after, 0) - coalesce(figure_before, 0)) > {_tolerance(field)}
        order by all
    """).fetchall()
    for *values, old, new in rows:
        yield Difference(view.name, dict(zip(labels, values, strict=True)), field.name, old, new)
