"""Remembers how a period's fingerprints were made up, to tell a change without its readings.

A small table whose files have changed is loaded alone. If it then adds something else to the
fingerprint, the fingerprint differs. If every small table adds the same, and the large ones have
the same files and take the same from the registries, the fingerprint is the same. Whatever is left
in doubt is settled by loading everything, so the memo may be lost at any time.
"""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection
from pydantic import TypeAdapter

from liquida import sql
from liquida.findings import errors_in
from liquida.inputs.cache import ingest_version
from liquida.inputs.carried import load_carried
from liquida.inputs.fingerprint import Fingerprint, carried_content, digest, table_content
from liquida.inputs.loading import Loaded, is_metered, is_taken_whole, load_tables
from liquida.inputs.readings import registered_for_readings
from liquida.inputs.scada_sign import registered_for_signs
from liquida.inputs.sources import PSR_GRAF, Fault
from liquida.rulebook.shared_tables import METERS, UNIT_POWER, UNITS
from liquida.rulebook.tables import PROGRAMME_FOLDER, Shape, Table
from liquida.warehouse.disk import replace_bytes

if TYPE_CHECKING:
    from liquida.inputs.period_inputs import Inputs

_FINGERPRINTS_KEPT = 8
_OTHER_TABLE = re.compile(r'\b(?:raw|temp)"?\."?(\w+)', re.IGNORECASE)


@dataclass(frozen=True)
class _Part:
    """Digests of a small table's files, of its rows that count, and of its errors on loading."""

    sources: str
    content: str
    errors: str


@dataclass(frozen=True)
class _Taken:
    """A fingerprint's making. `registered` is a digest of what the series took from registries."""

    head: str
    parts: dict[str, _Part]
    large_sources: str
    meter_names: dict[str, list[str]]
    least_mw: dict[str, float]
    registered: str


@dataclass
class _Stored:
    version: str
    taken: dict[str, _Taken] = field(default_factory=dict)
    latest_parts: dict[str, _Part] = field(default_factory=dict)


_STORED = TypeAdapter(_Stored)


class Memo:
    def __init__(self, inputs: Inputs) -> None:
        self._inputs, period = inputs, inputs.period
        self._tables = {table.name: table for table in inputs.calculation.tables}
        self._files = {name: inputs.files_of(table) for name, table in self._tables.items()}
        self._path = inputs.inventory.cache.folder / f"{period.kind}-{period.name}.fingerprint"
        self._stored = _Stored(ingest_version())
        with suppress(OSError, ValueError):
            stored = _STORED.validate_json(self._path.read_bytes())
            if stored.version == ingest_version():
                self._stored = stored

    @cached_property
    def sources_digest(self) -> str:
        """It changes with any file, setting or revision that the period reads."""
        return _digest(self._head, self._small_sources, self._large_sources)

    def rules_out(self, sha256: str) -> bool:
        """True only if today's fingerprint is certainly another."""
        if not (taken := self._stored.taken.get(sha256)):
            return False
        return taken.head != self._head or any(
            part.content != taken.parts.get(name, part).content
            for name, part in self._parts().items()
        )

    def recall(self) -> str | None:
        """Today's fingerprint, if it is certainly one that was taken before."""
        for sha256, taken in reversed(self._stored.taken.items()):
            if (taken.head, taken.large_sources) != (self._head, self._large_sources):
                continue
            parts = self._parts()
            if parts == taken.parts:
                return sha256
            if _outcomes(parts) == _outcomes(taken.parts) and self._is_registered_alike(taken):
                self._keep(sha256, replace(taken, parts=parts))
                return sha256
        return None

    def remember(self, con: DuckDBPyConnection, taken: Fingerprint, loaded: Loaded) -> None:
        """`con` holds all the inputs."""
        parts = {
            name: _Part(sources, taken.contents[name], _errors(loaded.faults.get(name, [])))
            for name, sources in self._small_sources.items()
        }
        names, least_mw = loaded.meter_names, loaded.least_mw
        registered = self._registered(con, names, least_mw)
        making = _Taken(self._head, parts, self._large_sources, names, least_mw, registered)
        self._keep(taken.sha256, making)

    @cached_property
    def _head(self) -> str:
        """A digest of what the fingerprint has that needs no loading.

        The reader's errors can stand apart from those of loading, which are worded otherwise.
        """
        inputs = self._inputs
        faults = inputs.inventory.faults_for(inputs.calculation.tables, inputs.window)
        settings = json.dumps(inputs.settings.document(without_defaults=True), sort_keys=True)
        return _digest(settings, inputs.circumstances, _errors(faults))

    @cached_property
    def _small_sources(self) -> dict[str, str]:
        inputs = self._inputs
        frame = _digest(inputs.window, inputs.settings)
        sources = {
            name: _digest(frame, self._sources([name]))
            for name in self._tables
            if not any(map(self._is_large, self._with_those_read([name])))
        }
        for each in inputs.calculation.carried:
            stored = [
                (revision.period, revision.stored) for revision in inputs.revisions[each.name]
            ]
            sources[each.name] = _digest(frame, each.rows, inputs.unhashed(each), stored)
        return sources

    @cached_property
    def _large_sources(self) -> str:
        inputs, large = self._inputs, self._tables.keys() - self._small_sources.keys()
        return _digest(inputs.window, inputs.settings, self._sources(large))

    def _sources(self, names: Collection[str]) -> list[object]:
        return [
            (
                table.name,
                table.where,
                self._inputs.window.of(table).period,
                self._hashes(table),
            )
            for table in self._with_those_read(names)
        ]

    def _hashes(self, table: Table) -> list[tuple[str, str]]:
        return [(each.entry.recipe, each.entry.sha256) for each in self._files[table.name]]

    def _with_those_read(self, names: Collection[str]) -> list[Table]:
        """The tables, and those that their `where` reads or that name PSR's columns."""
        read = set(names)
        for name in names:
            read.update(_OTHER_TABLE.findall(self._tables[name].where))
            if self._is_from_psr(name):
                read.update(t.name for t in self._tables.values() if t.shape is Shape.REGISTRY)
        read &= self._tables.keys()
        if len(read) > len(names):
            return self._with_those_read(read)
        return [table for name, table in self._tables.items() if name in read]

    def _is_large(self, table: Table) -> bool:
        """Whether the table is only ever loaded with all the others."""
        return (
            is_metered(table)
            or table.name == UNIT_POWER.name
            or table.folder == PROGRAMME_FOLDER
            or table.end_table is not None
            or self._is_from_psr(table.name)
        )

    def _is_from_psr(self, name: str) -> bool:
        sources = (each.file.source for each in self._files[name])
        return any(source and source.layout == PSR_GRAF for source in sources)

    def _parts(self) -> dict[str, _Part]:
        """Today's. Only the tables whose sources have changed are loaded."""
        latest = self._stored.latest_parts
        stale = {
            name: sources
            for name, sources in self._small_sources.items()
            if name not in latest or latest[name].sources != sources
        }
        if stale:
            with self._loading(stale.keys() & self._tables.keys()) as (con, faults):
                for name, sources in stale.items():
                    content = digest(self._content(con, name))
                    latest[name] = _Part(sources, content, _errors(faults.get(name, [])))
            self._save()
        return {name: latest[name] for name in self._small_sources}

    @contextmanager
    def _loading(
        self, names: Collection[str]
    ) -> Iterator[tuple[DuckDBPyConnection, dict[str, list[Fault]]]]:
        """A connection with those tables in `raw`, and their faults.

        A table that every period takes whole stays there for the next period.
        """
        inventory, window = self._inputs.inventory, self._inputs.window
        (con, held), own = inventory.scratch(), []
        for table in self._with_those_read(names):
            is_whole = is_taken_whole(table) and not self._is_from_psr(table.name)
            sources = _digest(table, self._hashes(table)) if is_whole else None
            if not sources or held.get(table.name) != sources:
                held.pop(table.name, None)
                con.execute(f"drop table if exists raw.{sql.name(table.name)}")
                if sources:
                    load_tables(con, inventory, [table], window)
                    held[table.name] = sources
                else:
                    own.append(table)
        con.execute("begin")
        try:
            yield con, load_tables(con, inventory, own, window).faults
        finally:
            con.execute("rollback")

    def _content(self, con: DuckDBPyConnection, name: str) -> Iterator[bytes]:
        inputs = self._inputs
        if name in self._tables:
            return table_content(con, self._tables[name], inputs.window, inputs.settings)
        carried = next(each for each in inputs.calculation.carried if each.name == name)
        load_carried(con, carried, inputs.revisions[name], inputs.period)
        return carried_content(con, name, inputs.unhashed(carried))

    def _is_registered_alike(self, taken: _Taken) -> bool:
        """A registry's rows of other periods can still rename a reading, or turn a sample."""
        read = [METERS.name] if taken.meter_names else []
        read += [UNITS.name] if taken.least_mw else []
        # A registry that is not among the parts is among the large sources, which are the same.
        if all(taken.parts[n].sources == self._small_sources[n] for n in read if n in taken.parts):
            return True
        with self._loading(read) as (con, _):
            return self._registered(con, taken.meter_names, taken.least_mw) == taken.registered

    def _registered(
        self,
        con: DuckDBPyConnection,
        meter_names: Mapping[str, list[str]],
        least_mw: Mapping[str, float],
    ) -> str:
        window = self._inputs.window
        for_readings = [
            registered_for_readings(con, names, window.of(self._tables[table]))
            for table, names in meter_names.items()
        ]
        return _digest(for_readings, least_mw and registered_for_signs(con, least_mw))

    def _keep(self, sha256: str, taken: _Taken) -> None:
        others = [each for each in self._stored.taken.items() if each[0] != sha256]
        self._stored.taken = dict([*others, (sha256, taken)][-_FINGERPRINTS_KEPT:])
        self._stored.latest_parts = dict(taken.parts)
        self._save()

    def _save(self) -> None:
        with suppress(OSError):
            replace_bytes(self._path, _STORED.dump_json(self._stored))


def _outcomes(parts: Mapping[str, _Part]) -> dict[str, tuple[str, str]]:
    return {name: (part.content, part.errors) for name, part in parts.items()}


def _errors(faults: Collection[Fault]) -> str:
    return _digest(sorted({each.message for each in errors_in(f.finding for f in faults)}))


def _digest(*values: object) -> str:
    return digest([repr(values).encode()])
