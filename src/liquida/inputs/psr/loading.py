"""Gives the rows of PSR's files their registered names, and turns a block's energy into power."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from liquida.findings import Finding, Severity
from liquida.inputs.names import fold
from liquida.inputs.psr.names import NAME_LENGTH, Named, match_names
from liquida.inputs.psr.registry import Registry
from liquida.inputs.sources import IS_ENERGY, PSR_GRAF, Fault, InputFile
from liquida.language import N_, english
from liquida.rulebook.tables import Table

if TYPE_CHECKING:
    from liquida.inputs.inventory import IndexedFile

_PERIODS = "programme_periods"
_MOST_SHOWN = 4
_UNMATCHED = {
    "unit": N_('"{header}" matches no unit.'),
    "point": N_('"{header}" matches no meter or network.'),
    "plant": N_('"{header}" matches no plant.'),
}
_LATEST_PERIODS = f"""
select period, hours, timezone(?, timezone('UTC', start_utc))::date as day
from raw.{_PERIODS}
qualify row_number() over (partition by period order by version desc, hours) = 1
order by start_utc, period
"""


def with_implied_periods(files: Sequence[InputFile]) -> list[InputFile]:
    """A programme that lists no periods has those of the PSR files' durations, or their hours."""
    first = next(filter(_is_psr, files), None)
    if not first or not first.source or any(file.table == _PERIODS for file in files):
        return list(files)
    beside = sorted(first.path.parent.iterdir())
    path = next((p for p in beside if fold(p.name) == "duraci_csv"), first.path)
    name = f"{first.name.rpartition('/')[0]}/{path.name}".lstrip("/")
    source = first.source.model_copy(update={"table": _PERIODS, "columns": {}, "unit": None})
    return [*files, InputFile(path, name, _PERIODS, source)]


def resolve_psr(
    con: DuckDBPyConnection,
    table: Table,
    parsed: Sequence[tuple[IndexedFile, pa.Table]],
    timezone: str,
) -> tuple[list[pa.Table], list[Fault]]:
    """The files' rows as the table has them. The registries and the periods must be loaded."""
    loader = _Loader(con, table, Registry(con, table.subject), timezone)
    parts: list[pa.Table] = []
    for indexed, rows in parsed:
        if _is_psr(indexed.file) and table.name != _PERIODS:
            parts += loader.read(indexed.file, rows)
        else:
            parts.append(rows)
    return parts, [*loader.faults, *loader.gaps()]


def _is_psr(file: InputFile) -> bool:
    return bool(file.source and file.source.layout == PSR_GRAF)


@dataclass(frozen=True)
class _Periods:
    names: list[str]
    hours: NDArray[np.float64]
    days: NDArray[np.datetime64]


@dataclass
class _Loader:
    con: DuckDBPyConnection
    table: Table
    registry: Registry
    timezone: str
    faults: list[Fault] = field(default_factory=list)
    # For each thing that has a column: its first file, and the periods that its files cover.
    covered: dict[Named, tuple[str, NDArray[np.bool_]]] = field(default_factory=dict)
    scenarios: dict[str, int] = field(default_factory=dict)

    @cached_property
    def periods(self) -> _Periods:
        rows = self.con.execute(_LATEST_PERIODS, [self.timezone]).fetchall()
        names, hours, days = ([row[place] for row in rows] for place in range(3))
        return _Periods(names, np.array(hours, np.float64), np.array(days, "datetime64[D]"))

    def read(self, file: InputFile, rows: pa.Table) -> Iterator[pa.Table]:
        renamed = set(file.source.columns.values()) if file.source else set()
        for place, own in _runs(rows, "file"):
            columns = list(_runs(own, self.table.subject))
            matches = self._matches([header for header, _ in columns], renamed)
            headers: dict[Named, str] = {}
            for header, column in columns:
                if not (target := self._only(place, header, matches[header], column)):
                    continue
                if (other := headers.setdefault(target, header)) != header:
                    message = english(
                        '"{one}" and "{other}" both stand for {thing:t}. Keep one.',
                        one=other,
                        other=header,
                        thing=str(target),
                    )
                    self._report("duplicate", message, place, header)
                elif self.table.subject == "plant":
                    yield _with(column, "plant", target.identifier)
                else:
                    yield from self._in_power(place, target, column)
            if columns and "scenario" in own.column_names and "period" in own.column_names:
                self.scenarios[place] = pc.count_distinct(columns[0][1]["scenario"]).as_py()

    def gaps(self) -> Iterator[Fault]:
        """PSR writes every cell, so a row that is absent is a loss and does not mean 0 MW."""
        lacking = {place: ~has for place, has in self.covered.values() if not has.all()}
        for place, absent in lacking.items():
            message = english(
                "The file lacks {count:,} of the programme's periods, from {period}. Take all the "
                "files from one run.",
                count=absent.sum(),
                period=self.periods.names[absent.argmax()],
            )
            yield _fault("unreadable", message, place)
        most = max(self.scenarios, key=self.scenarios.__getitem__, default="")
        for place, count in self.scenarios.items():
            if 0 < count < self.scenarios[most]:
                message = english(
                    "The file has {count} scenarios, and {other_file} has {other_count}. Take all "
                    "the files from one run.",
                    count=count,
                    other_file=most,
                    other_count=self.scenarios[most],
                )
                yield _fault("unreadable", message, place)

    def _matches(self, headers: list[str], renamed: set[str]) -> dict[str, list[Named]]:
        """A header means a plant unless it names a unit better."""
        matches = match_names(headers, self.registry.known, renamed)
        for header, plants in match_names(headers, list(self.registry.plants), renamed).items():
            inside = {unit for plant in plants for unit in self.registry.plants[plant]}
            units = matches[header]
            others = [unit for unit in units if unit.identifier not in inside]
            names = {fold(name) for unit in units for name in (unit.identifier, *unit.aliases)}
            if plants and fold(header) not in names:
                matches[header] = [*plants, *others]
        return matches

    def _only(self, place: str, header: str, found: list[Named], rows: pa.Table) -> Named | None:
        if len(found) == 1:
            return found[0]
        advice = english(
            "Add it to the aliases of the one that it means, or rename it under columns."
        )
        if found:
            message = english(
                N_('"{header}" could be {things:t}, ..., as PSR keeps {length} characters.')
                if len(found) > _MOST_SHOWN
                else N_('"{header}" could be {things:t}, as PSR keeps {length} characters.'),
                header=header,
                things=_one_of(found[:_MOST_SHOWN]),
                length=NAME_LENGTH,
            )
            self._report("unknown_reference", f"{message} {advice}", place, header)
            return None
        message = english(_UNMATCHED[self.table.subject], header=header)
        if rows["gwh" if self.table.subject == "plant" else "mw"].to_numpy().any():
            self._report("unknown_reference", f"{message} {advice}", place, header)
        else:
            message += " " + english("It is zero throughout, and is left out.")
            finding = Finding("unknown_reference", Severity.WARNING, message, header, place)
            self.faults.append(Fault(finding))
        return None

    def _in_power(self, place: str, target: Named, rows: pa.Table) -> Iterator[pa.Table]:
        periods = self.periods
        if not periods.names:
            return  # The periods' own fault says why.
        found = pc.index_in(rows["period"], pa.array(periods.names, pa.string()))
        if found.null_count:
            stray = rows.filter(found.is_null())
            message = english(
                "The period {period} is not among the programme's, which run from {first} to "
                "{last}. Take all the files from one run.",
                period=stray["period"][0],
                first=periods.names[0],
                last=periods.names[-1],
            )
            self._report("unknown_reference", message, place, row=stray["row_number"][0].as_py())
            return
        at = found.to_numpy()
        _, has = self.covered.setdefault(target, (place, np.zeros(len(periods.names), np.bool_)))
        has[at] = True
        mw = rows["mw"].to_numpy()
        if rows[IS_ENERGY][0].as_py():
            # A period of no hours is the input gate's to report.
            mw = mw / np.where(periods.hours > 0, periods.hours, np.inf)[at]
        rows = rows.drop_columns(IS_ENERGY)
        shares = {target.identifier: np.ones(len(periods.names))}
        if target in self.registry.plants:
            shares = self.registry.shares(target, periods.days)
        for subject, share in shares.items():
            own = rows.set_column(rows.column_names.index("mw"), "mw", pa.array(mw * share[at]))
            yield _with(own, self.table.subject, subject)

    def _report(
        self, check: str, message: str, place: str, subject: str = "", row: int | None = None
    ) -> None:
        fault = _fault(check, message, place)
        fault = replace(fault, finding=replace(fault.finding, subject=subject, row_number=row))
        if fault not in self.faults:
            self.faults.append(fault)


def _one_of(things: Sequence[Named]) -> str:
    first, *rest = things
    if not rest:
        return str(first)
    return english("{first:t}, or {rest:t}", first=str(first), rest=_one_of(rest))


def _fault(check: str, message: str, place: str) -> Fault:
    return Fault(Finding(check, Severity.ERROR, message, file=place), rows_lost=True)


def _runs(rows: pa.Table, column: str) -> Iterator[tuple[str, pa.Table]]:
    """The stretches of rows that share a value. The reader sets a file's columns end to end."""
    values = rows[column]
    if len(values):
        changes = np.flatnonzero(pc.not_equal(values[1:], values[:-1]).to_numpy()) + 1
        for start, end in pairwise([0, *changes.tolist(), len(values)]):
            yield values[start].as_py(), rows.slice(start, end - start)


def _with(rows: pa.Table, column: str, value: str) -> pa.Table:
    return rows.set_column(rows.column_names.index(column), column, pa.repeat(value, len(rows)))
