"""The names by which an operator's statement may call agents, plants and points."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any

from liquida.compare.items import PLANT, POINT
from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.discovery import find_files
from liquida.inputs.market import Market
from liquida.inputs.reader import read_file
from liquida.language import english
from liquida.sql import connect, named_rows
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

Registries = Mapping[str, Sequence[Mapping[str, Any]]]

REGISTRIES = ("agents", "units", "meters")

_LEAST_LIKENESS = 0.6


def registries_on_file(market: Market) -> tuple[Registries, list[Finding]]:
    """As they stand now, so that a new alias counts without settling again.

    A registry that is faulty, or comes from another machine, is left out.
    """
    tables = {table.name: table for table in market.rulebook.tables}
    files, _strays = find_files(
        market.folder, list(tables.values()), market.sources, market.warehouse_folder
    )
    rows: dict[str, list[Mapping[str, Any]]] = defaultdict(list)
    warnings = []
    left_out = {source.table for source in market.sources if source.is_remote}
    for file in (each for each in files if each.table in REGISTRIES):
        parsed = read_file(file, tables[file.table], market.settings.timezone)
        rows[file.table] += parsed.rows.to_pylist()
        if errors_in(fault.finding for fault in parsed.faults):
            left_out.add(file.table)
            message = english(
                "The file has errors, so the aliases are those that the revision stored. "
                "`liquida check` lists the errors."
            )
            warnings.append(Finding("unreadable", Severity.WARNING, message, file=file.name))
    return {table: each for table, each in rows.items() if table not in left_out}, warnings


def stored_registries(revision: Revision) -> Registries:
    tables = RevisionTables(revision)
    with connect() as con:
        return {table: named_rows(con.sql(tables.input(table))) for table in REGISTRIES}


class Aliases:
    """Line items keep the names that the revision `stored`. Aliases are those `on_file`, if any."""

    def __init__(
        self, stored: Registries, on_file: Registries, spelling: Callable[[str], str]
    ) -> None:
        self.spelling = spelling
        latest = {**stored, **on_file}
        self._agents = [
            self._index((row["agent"], name) for row in latest["agents"] for name in names(row))
            for names in (_aliases, lambda row: [row["agent"]], lambda row: [row.get("name")])
        ]
        plants = defaultdict(set)
        for row in stored["units"]:
            plants[row["unit"]].add(row.get("plant") or row["unit"])
        of_units = (
            (plant, name)
            for row in (*latest["units"], *latest["meters"])
            for plant in plants[row.get("unit")]
            for name in (row.get("meter") or row["unit"], row.get("plant"), *_aliases(row))
        )
        of_meters = [(row["meter"], name) for row in latest["meters"] for name in _aliases(row)]
        self._items = {PLANT: self._index([*of_units, *of_meters]), POINT: self._index(of_meters)}

    def agent(self, name: str, among: Collection[str]) -> str | None:
        """The only one that has it as an alias, or else as its identifier, or else as its name."""
        spelled = self.spelling(name)
        for index in self._agents:
            if fitting := index[spelled].intersection(among):
                return fitting.pop() if len(fitting) == 1 else None
        return None

    def items(self, kind: str, name: str, among: Iterable[str]) -> set[str]:
        """The units of one plant may share an alias, so a name can stand for several."""
        spelled = self.spelling(name)
        aliased = self._items[kind][spelled]
        return {item for item in among if item in aliased or self.spelling(item) == spelled}

    def nearest(self, name: str, among: Iterable[str]) -> str | None:
        def likeness(other: str) -> float:
            one, two = self.spelling(name), self.spelling(other)
            is_within = min(len(one), len(two)) > 3 and (one in two or two in one)
            return max(SequenceMatcher(None, one, two).ratio(), _LEAST_LIKENESS * is_within)

        best = max(sorted(among), key=likeness, default=None)
        return best if best and likeness(best) >= _LEAST_LIKENESS else None

    def _index(self, names: Iterable[tuple[str, str | None]]) -> dict[str, set[str]]:
        index = defaultdict(set)
        for known, name in names:
            if name and (spelled := self.spelling(name)):
                index[spelled].add(known)
        return index


def _aliases(row: Mapping[str, Any]) -> list[str]:
    return str(row.get("aliases") or "").split("|")
