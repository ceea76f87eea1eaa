"""Which inputs differ between two revisions. A row that only moved has not changed."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from liquida.compare.revisions import stored_rows, studies_behind
from liquida.errors import DamagedError
from liquida.inputs.discovery import is_extension
from liquida.language import N_, english
from liquida.rulebook.definition import Carried, load_rulebook
from liquida.rulebook.settings import DATED, Settings
from liquida.rulebook.tables import Shape, Table
from liquida.sql import literal, name
from liquida.warehouse.records import Revision

_PLACE = ("file", "row_number")
_BATCH_ROWS = 10_000


class InputChange(NamedTuple):
    """A row that was added, removed or changed, with its place on each side."""

    input: str
    change: str
    key: str
    before: str | None
    after: str | None
    before_file: str | None = None
    before_row: str | None = None
    after_file: str | None = None
    after_row: str | None = None


@dataclass(frozen=True)
class _Input:
    """`key` tells its rows apart. A series has `time`, by which its differences are sought."""

    name: str
    key: tuple[str, ...]
    defaults: Mapping[str, object]
    time: str | None = None


@dataclass(frozen=True)
class TableChanges:
    """`counts` says how many rows were added, removed and changed."""

    label: str
    counts: Mapping[str, int]
    _con: DuckDBPyConnection
    _query: str

    def rows(self, limit: int | None = None) -> Iterator[InputChange]:
        self._con.execute(self._query + ("" if limit is None else f" limit {limit}"))
        while batch := self._con.fetchmany(_BATCH_ROWS):
            yield from (InputChange(self.label, *row) for row in batch)


def rule_changes(before: Revision, after: Revision) -> list[InputChange]:
    """What changed in the rules and in Liquida's version.

    The oldest revisions have no digest of their rules.
    """
    keys = ("rules", "rules_edition", "rules_sha256", "product_version")
    sides = {key: (getattr(before, key), getattr(after, key)) for key in keys}
    return [
        InputChange("liquida", "changed", key, str(was)[:12], str(now)[:12])
        for key, (was, now) in sides.items()
        if was and now and was != now
    ]


def setting_changes(before: Revision, after: Revision) -> list[InputChange]:
    """The settings that differ. One that a revision lacks stood at its default."""
    model = load_rulebook(after.rules).settings
    old, new = (_flattened(model.from_document(each.settings)) for each in (before, after))
    return [
        InputChange("settings", "changed", key, _toml(old.get(key)), _toml(new.get(key)))
        for key in sorted(old | new)
        if old.get(key) != new.get(key)
    ]


def extension_changes(before: Revision, after: Revision) -> list[InputChange]:
    """The files of the market's own checks and models that differ, by their hashes."""
    changes = []
    for file in sorted(filter(is_extension, {*before.files, *after.files})):
        was, now = (each.files.get(file, "none")[:12] for each in (before, after))
        places = [file if file in each.files else None for each in (before, after)]
        if was != now:
            change = "changed" if all(places) else "removed" if places[0] else "added"
            folder = file.partition("/")[0].lower()
            changes.append(InputChange(folder, change, file, was, now, places[0], None, places[1]))
    return changes


def _flattened(settings: Settings) -> dict[str, object]:
    values = settings.document()
    for day, changes in values.pop(DATED, {}).items():
        values |= {f"{key} from {day}": value for key, value in changes.items()}
    return values


def table_changes(con: DuckDBPyConnection, before: Revision, after: Revision) -> list[TableChanges]:
    """The period's own tables, then what changed behind its studies, then the carried results."""
    carried = after.rulebook.calculation(after.period.kind).carried
    own = _compare_all(con, _tables(after), before, after)
    taken = _compare_all(
        con, list(map(_of_carried, carried)), before, after, N_("{table} (carried)")
    )
    behind, shown = [], {each.label for each in own}
    for old, new in _studies(before, after):
        unseen = [table for table in _tables(new) if table.name not in shown]
        behind += _compare_all(con, unseen, old, new, N_("{table} ({period} study)"))
    return own + behind + taken


def _studies(before: Revision, after: Revision) -> list[tuple[Revision, Revision]]:
    try:
        old, new = studies_behind(before), studies_behind(after)
    except DamagedError:
        # The carried rows still say what the period took from a study that is not at hand.
        return []
    return [(one, other) for one in old for other in new if one.period == other.period]


def _tables(revision: Revision) -> list[_Input]:
    tables = revision.rulebook.calculation(revision.period.kind).tables
    ends = [_Input(table.end_table, (), {}) for table in tables if table.end_table]
    return [*map(_of_table, tables), *ends]


def _of_table(table: Table) -> _Input:
    is_dated = table.shape in (Shape.REGISTRY, Shape.DECLARATION)
    key = dict.fromkeys((*table.key, *["valid_from"] * is_dated))
    return _Input(
        table.name,
        tuple(table.column(each).stored_name for each in key),
        {column.stored_name: column.default for column in table.columns},
        table.time_column.stored_name if table.shape is Shape.SERIES else None,
    )


def _of_carried(carried: Carried) -> _Input:
    key = (field.name for field in carried.view.fields[: carried.view.key_length])
    return _Input(carried.name, (*key, "year", "kind"), {})


def _compare_all(
    con: DuckDBPyConnection,
    tables: Sequence[_Input],
    before: Revision,
    after: Revision,
    label: str = "{table}",
) -> list[TableChanges]:
    found = []
    for table in tables:
        path = f"inputs/{table.name}.parquet"
        if before.stored.get(path) != after.stored.get(path):
            named = english(label, table=table.name, period=after.period)
            changes = _Comparison(con, table, before, after).changes(named)
            found += [changes] * bool(changes.counts)
    return found


class _Comparison:
    def __init__(
        self, con: DuckDBPyConnection, table: _Input, before: Revision, after: Revision
    ) -> None:
        self._con, self._table = con, table
        self._zone = after.settings["timezone"]
        sources = [stored_rows(each, table.name) for each in (before, after)]
        layouts = [self._layout(source) for source in sources]
        self._types = {**layouts[1], **layouts[0], "file": "VARCHAR", "row_number": "BIGINT"}
        self._old, self._new = map(self._in_common_layout, sources, layouts)
        self._content = [column for column in self._types if column not in _PLACE]
        self._key = [column for column in table.key if column in self._types]
        self._values = [c for c in self._content if c not in (*self._key, "version")]

    def changes(self, label: str) -> TableChanges:
        pairs = name(label)
        self._con.execute(f"create or replace temp table {pairs} as {self._pairs()}")
        counts = f"select change, count(*) from {pairs} group by change order by change"
        return TableChanges(
            label, dict(self._con.execute(counts).fetchall()), self._con, self._as_text(pairs)
        )

    def _layout(self, source: str | None) -> dict[str, str]:
        described = self._con.execute(f"describe from {source}").fetchall() if source else []
        return {column: sql_type for column, sql_type, *_ in described}

    def _in_common_layout(self, source: str | None, layout: Mapping[str, str]) -> str:
        """A table that a revision lacks was empty, and a column stood at its default."""
        columns = []
        for column, sql_type in self._types.items():
            default = self._table.defaults.get(column)
            absent = "null" if default is None else literal(str(default))
            value = name(column) if column in layout else absent
            columns.append(f"{value}::{sql_type} as {name(column)}")
        return f"(select {', '.join(columns)} {f'from {source}' if source else 'where false'})"

    def _suspects(self) -> str:
        """A condition that spares a long series the joins, where its sums of hashes agree."""
        if self._table.time is None:
            return "true"
        time = name(self._table.time)
        digest = f"sum(hash(hash({', '.join(map(name, self._content))})))"
        self._con.execute(f"""
            create or replace temp table suspects as
            select distinct {time} from (
                select {time}, {digest} from {self._old} group by all
                union all
                select {time}, {digest} from {self._new} group by all
            ) as sums ({time}, digest)
            group by {time}, digest having count(*) = 1
        """)
        return f"{time} in (from suspects)"

    def _pairs(self) -> str:
        """Each row that went, beside the one that came under its key."""
        by_key = f"partition by {', '.join(map(name, self._key))}" if self._key else ""
        compared = [*self._key, *self._values]
        listed = ", ".join(map(name, compared))
        wins = f"version = max(version) over ({by_key})" if "version" in self._types else None
        suspects = self._suspects()

        def counting(rows: str) -> str:
            return f"""
                select {listed}, min({{'file': file, 'line': row_number}}) as place
                from (from {rows} where {suspects} {f"qualify {wins}" if wins else ""})
                group by all
            """

        def only(one: str, other: str) -> str:
            return f"""
                select *, row_number() over ({by_key} order by {listed}) as nth
                from {one} anti join {other} on {_same(one, other, compared)}
            """

        key = "".join(f"coalesce(came.{c}, gone.{c}) as {c}, " for c in map(name, self._key))
        differs = " or ".join(["false", *map(self._differs, self._values)])
        return f"""
            with older as materialized ({counting(self._old)}),
            newer as materialized ({counting(self._new)}),
            gone as ({only("older", "newer")}),
            came as ({only("newer", "older")})
            select {key} gone, came,
                case when gone.nth is null then 'added' when came.nth is null then 'removed'
                    else 'changed' end as change
            from gone full join came on {_same("gone", "came", [*self._key, "nth"])}
            where change != 'changed' or {differs}
        """

    def _as_text(self, pairs: str) -> str:
        key = ", ".join(["null", *(self._text(name(column), column) for column in self._key)])
        order = ", ".join([*map(name, self._key), "gone.nth", "came.nth"])
        return f"""
            select change, concat_ws(', ', {key}), {self._side("gone")}, {self._side("came")},
                gone.place.file, gone.place.line::varchar, came.place.file, came.place.line::varchar
            from {pairs} order by {order}
        """

    def _side(self, side: str) -> str:
        """Such as `mwh 1.5`: all of an added or removed row, and of another what changed."""
        parts = ["null"]
        for column in self._values:
            label, text = literal(f"{column.removesuffix('_utc')} "), self._of(side, column)
            parts.append(f"""case
                when change != 'changed' then {label} || {text}
                when {self._differs(column)} then {label} || coalesce({text}, 'empty')
            end""")
        return f"nullif(concat_ws(', ', {', '.join(parts)}), '')"

    def _differs(self, column: str) -> str:
        return f"({self._of('gone', column)} is distinct from {self._of('came', column)})"

    def _of(self, side: str, column: str) -> str:
        return self._text(f"{side}.{name(column)}", column)

    def _text(self, value: str, column: str) -> str:
        if column.endswith("_utc"):
            local = f"timezone({literal(self._zone)}, timezone('UTC', {value}))"
            return f"regexp_replace(strftime({local}, '%Y-%m-%d %H:%M:%S'), ':00$', '')"
        if self._types[column] == "DOUBLE":
            # Twelve digits, so that 1234.5 kWh and 1.2345 MWh are the same value.
            return f"printf('%.12g', {value} + 0)"
        return f"{value}::varchar"


def _same(one: str, other: str, columns: Sequence[str]) -> str:
    return " and ".join(f"{one}.{c} is not distinct from {other}.{c}" for c in map(name, columns))


def _toml(value: object) -> str:
    return "none" if value is None else json.dumps(value)
