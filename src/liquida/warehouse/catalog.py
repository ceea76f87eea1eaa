"""The tables and views of the analysts' database, derived from the warehouse's records."""

import glob
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import Any

from liquida import __version__
from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.rulebook.billing import (
    DOCUMENT_LINES,
    DOCUMENTS,
    ISSUES,
    LEDGER_VIEWS,
    OUTSIDE_TRANSFERS,
)
from liquida.rulebook.fields import STAMP
from liquida.rulebook.registry_views import RegistryView
from liquida.rulebook.shared_views import FINDINGS, RUNS, SETTLEMENTS, extended
from liquida.rulebook.views import DerivedView, View
from liquida.sql import is_number, literal, name
from liquida.warehouse import records
from liquida.warehouse.attempts import Attempt
from liquida.warehouse.disk import json_bytes
from liquida.warehouse.ledger import Issue
from liquida.warehouse.parquet_files import is_by_month
from liquida.warehouse.records import Revision, RunRecord, Sealed, standing

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Catalog:
    """Everything that the database is derived from.

    `older_rows` gives a query for a view that a revision is too old to have, if there is one.
    """

    declared: Sequence[View]
    revisions: Sequence[Revision]
    runs: Sequence[RunRecord]
    attempts: Sequence[Attempt]
    issues: Sequence[Issue]
    older_rows: Callable[[Revision, View], str | None]

    def identities(self) -> tuple[bytes, bytes]:
        """The first differs whenever the results would, and the second whenever the logs would."""
        results = __version__, self.declared, self.revisions, self.runs
        return ascii(results).encode(), ascii((self.attempts, self.issues)).encode()

    def statements(self) -> Iterator[str]:
        """The SQL that fills an empty database."""
        for revision in self.revisions:
            copied = [f"results/{view.name}/" for view in revision.views.values() if not view.large]
            copied += [_input_of(view) for view in self.declared if isinstance(view, RegistryView)]
            revision.require_intact(records.FINDINGS, *copied)
        yield "CREATE SCHEMA history"
        unpublished = [run for run in self.runs if run.revision is None]
        published = (_findings(r, r.number) for r in self.revisions)
        findings = {
            "main": [_findings(run, run.revision) for run in self.runs],
            "history": [*published, *(_findings(run, None) for run in unpublished)],
        }
        yield from self.logs()
        for schema, revisions in (("main", standing(self.revisions)), ("history", self.revisions)):
            yield from _table_of(schema, SETTLEMENTS, map(_settlement, revisions))
            yield from _table_of(schema, FINDINGS, (f for run in findings[schema] for f in run))
            for view in sorted(self._views(revisions), key=lambda v: isinstance(v, DerivedView)):
                if isinstance(view, DerivedView):
                    yield from _create(schema, view, view.query.format(schema=schema))
                elif isinstance(view, RegistryView):
                    yield from _create(schema, view, _registry_query(view, revisions))
                else:
                    shown = _bills(revisions) if view.is_billed and schema == "main" else revisions
                    older = filter(None, (self.older_rows(each, view) for each in shown))
                    scans = (f"({scan})" for scan in (results_query(view, shown), *older))
                    yield from _create(schema, view, " UNION ALL BY NAME ".join(scans))

    def logs(self) -> Iterator[str]:
        """The attempts and the ledger. Nothing replaces their rows, so both schemas have all."""
        yield from _table_of("main", RUNS, self._attempts())
        yield from _table_of("main", ISSUES, map(_issue, self.issues))
        for view in (DOCUMENTS, DOCUMENT_LINES, OUTSIDE_TRANSFERS):
            yield from _create("main", view, issued_rows(view, self.issues))
        for view in (RUNS, *LEDGER_VIEWS):
            yield from _create("history", replace(view, large=True), f"FROM main.{name(view.name)}")

    def _attempts(self) -> list[Row]:
        """The first release recorded no attempts, so each of its revisions stands in for one."""
        rows = [vars(attempt) for attempt in self.attempts]
        known = {(a.kind, a.period, a.revision) for a in self.attempts if a.outcome == "published"}
        for each in self.revisions:
            if (each.period.kind, each.period.name, each.number) not in known:
                row = {**_settlement(each), "started_at": None, "errors": 0, "cause": None}
                rows.append(row | {"outcome": "published", "ended_at": row["published_at"]})
        return sorted(rows, key=lambda row: row["started_at"] or row["ended_at"])

    def _views(self, revisions: Sequence[Revision]) -> list[View]:
        """The declared views, plus any view or column that only a revision knows."""
        views = {view.name: view for view in self.declared}
        declared = set(views)
        for revision in reversed(revisions):
            for stored in revision.views.values():
                view = views.get(stored.name, stored)
                if view.name not in declared:
                    view = _widened(view, stored)
                known = {field.name for field in view.fields}
                views[view.name] = extended(
                    view, *(field for field in stored.fields if field.name not in known)
                )
        return list(views.values())


def _widened(view: View, other: View) -> View:
    """A market's own model may change a column's type. The view must still hold every revision."""
    others = {field.name: field.sql_type for field in other.fields}
    fields = []
    for field in view.fields:
        types = {field.sql_type, others.get(field.name, field.sql_type)}
        common = "DOUBLE" if all(map(is_number, types)) else "VARCHAR"
        fields.append(replace(field, sql_type=common) if len(types) > 1 else field)
    return replace(view, fields=tuple(fields))


def _bills(revisions: Sequence[Revision]) -> list[Revision]:
    return [each for each in revisions if each.period.kind in (PRELIMINARY, DEFINITIVE)]


def _create(schema: str, view: View, query: str) -> Iterator[str]:
    target = f"{schema}.{name(view.name)}"
    kind = "VIEW" if view.large else "TABLE"
    yield f"CREATE OR REPLACE {kind} {target} AS {query}"
    yield f"COMMENT ON {kind} {target} IS {literal(view.description)}"
    for field in view.fields + STAMP:
        yield f"COMMENT ON COLUMN {target}.{name(field.name)} IS {literal(field.description)}"


def results_query(view: View, revisions: Iterable[Sealed]) -> str:
    """One scan per shape in which the view was ever stored."""
    files: dict[View, list[Path]] = defaultdict(list)
    for revision in revisions:
        if stored := revision.views.get(view.name):
            files[stored] += revision.result_files(view.name)
    scans = [
        f"SELECT {_columns(view, {field.name for field in stored.fields + STAMP})}"
        f" FROM {_scan(paths, is_by_month(stored))}"
        for stored, paths in files.items()
    ]
    return " UNION ALL ".join(scans) or f"SELECT {_columns(view, set())} WHERE false"


def _registry_query(view: RegistryView, revisions: Sequence[Revision]) -> str:
    """A registry is stored whole, and maybe with a row twice."""
    stored = [revision for revision in revisions if _input_of(view) in revision.stored]
    if not stored:
        return results_query(view, [])
    paths = [revision.folder / _input_of(view) for revision in stored]
    stamps = []
    for place, revision in enumerate(stored):
        period = revision.period
        days = revision.rulebook.calculation(period.kind).days_read(period)
        values = period.kind, period.name, revision.number, days.first_day, days.last_day
        stamps.append(f"({place}, {', '.join(literal(str(each)) for each in values)})")
    given = {field: name(view.renamed.get(field.name, field.name)) for field in view.fields}
    own = [f"given.{column}" for f, column in given.items() if f.name not in ("file", "row_number")]
    return f"""
        SELECT DISTINCT ON (place, {", ".join(own)})
            {", ".join(f"given.{column} AS {name(f.name)}" for f, column in given.items())},
            stamps.kind, stamps.period, stamps.revision::INTEGER AS revision
        FROM (
            SELECT {", ".join(f"NULL::{f.sql_type} AS {column}" for f, column in given.items())}
            WHERE false
            UNION ALL BY NAME
            SELECT *, file_index AS place FROM read_parquet(
                [{", ".join(literal(pattern_for(path)) for path in paths)}],
                hive_partitioning = false, union_by_name = true
            )
        ) AS given
        JOIN (VALUES {", ".join(stamps)})
            AS stamps (place, kind, period, revision, first_day, last_day) USING (place)
        WHERE coalesce(valid_from, '-infinity') <= last_day::DATE
            AND coalesce(valid_to, 'infinity') >= first_day::DATE
        ORDER BY place, {", ".join(own)}, file, row_number
    """


def _input_of(view: View) -> str:
    return f"inputs/{view.name}.parquet"


def issued_rows(view: View, issues: Sequence[Issue]) -> str:
    """A query for one of the ledger's tables. Amounts keep the most decimals that any issue has."""
    shapes = groupby(issues, lambda issue: issue.views.get(view.name, view))
    scans = [results_query(view, []), *(results_query(shape, each) for shape, each in shapes)]
    return " UNION ALL BY NAME ".join(f"({scan})" for scan in scans)


def _columns(view: View, present: set[str]) -> str:
    return ", ".join(
        f"{name(f.name) if f.name in present else 'NULL'}::{f.sql_type} AS {name(f.name)}"
        for f in view.fields + STAMP
    )


def _scan(paths: Sequence[Path], by_month: bool) -> str:
    # DuckDB would take a folder such as `kind=test` above the warehouse for a column's value.
    by_folder = by_month and "=" not in str(paths[0].parent.parent)
    options = "true, hive_types = {'month': 'VARCHAR'}" if by_folder else "false"
    listed = ", ".join(literal(pattern_for(path)) for path in paths)
    return f"read_parquet([{listed}], hive_partitioning = {options})"


def file_rows(path: Path) -> str:
    """One stored file, such as an input table, for a FROM clause."""
    return _scan([path], by_month=False)


def pattern_for(path: Path) -> str:
    """DuckDB reads every path as a glob: this is the one that matches `path`.

    >>> pattern_for(Path("market [2]/a.parquet"))
    'market [[]2]/a.parquet'
    """
    return glob.escape(path.as_posix())


def _table_of(schema: str, view: View, rows: Iterable[Row]) -> Iterator[str]:
    shape = json.dumps([{field.name: field.sql_type for field in view.fields + STAMP}])
    content = literal(json_bytes(list(rows)).decode())
    query = f"SELECT unnest(from_json_strict({content}, {literal(shape)}), recursive := true)"
    return _create(schema, view, query)


def _settlement(revision: Revision) -> Row:
    return {
        "published_at": revision.published_at.replace(tzinfo=None),
        "inputs_sha256": revision.inputs_sha256,
        "product_version": revision.product_version,
        "rules": revision.rules,
        "first_day": revision.period.first_day,
        "last_day": revision.period.last_day,
        "rules_edition": revision.rules_edition,
        "rules_sha256": revision.rules_sha256,
        "reason": revision.origin.reason,
        "run_by": revision.origin.run_by,
        "trigger": revision.origin.trigger,
        **_stamp(revision.period, revision.number),
    }


def _issue(issue: Issue) -> Row:
    signature = issue.signature
    return {
        **vars(signature),
        "issue": issue.number,
        "issued_at": signature.issued_at.replace(tzinfo=None),
        "accepted_warnings": [f"{each.check_name}: {each}" for each in signature.accepted],
        **_stamp(issue.period, issue.revision),
    }


def _findings(source: Revision | RunRecord, number: int | None) -> list[Row]:
    return [vars(finding) | _stamp(source.period, number) for finding in source.findings]


def _stamp(period: Period, number: int | None) -> dict[str, Any]:
    return {"kind": period.kind, "period": period.name, "revision": number}
