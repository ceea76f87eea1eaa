"""The workbook of sufficiency capacity that Chile's Coordinador publishes: the layout cen-psuf.

Its three input sheets are read as plain tables, and then rewritten as the market's own. Every row
holds for the workbook's year alone, so that the workbooks of several years can lie together.
"""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import Any
from zoneinfo import ZoneInfo

import pyarrow as pa

from liquida.findings import Finding, Severity
from liquida.inputs.names import fold
from liquida.inputs.reader.row_schema import arrow_schema
from liquida.inputs.sources import Fault, InputFile, ParsedFile, Source
from liquida.language import english
from liquida.rulebook.shared_tables import FRACTION, NOT_NEGATIVE
from liquida.rulebook.tables import Column, Shape, Table, Type

Row = dict[str, Any]
ReadFile = Callable[[InputFile, Table, str], ParsedFile]

# Below the default, so that a factor or a peak in the user's own files goes before the workbook's.
_VERSION = -1
_PEAK = re.compile(r"demanda_(?:de_)?punta_s_?(\d+)(?:_mw)?")
_YEAR = re.compile(r"(?<!\d)(?:19|20|21)\d\d(?!\d)")
_YEAR_ROWS = ("periodo", "fecha_inicial")
_BRINGS_IN = {
    "entrada": True,
    "termino_presencia_falla": True,
    "retiro": False,
    "inicio_presencia_falla": False,
}
_ALREADY_AVERAGED = (
    *("prueba_potencia_maxima", "ampliacion", "otros"),
    *("inicio_presencia_limitacion", "termino_presencia_limitacion"),
)
_KINDS = {
    "storage": "bess|almacenamiento|bateria",
    "solar": "fotovoltaic|solar",
    "wind": "eolic",
    "hydro": "hidr",
    "thermal": "motor|turbina|ciclo|term|diesel|gas|carbon|biomasa|cogenera",
}


def _sheet(name: str, *columns: Column) -> Table:
    return Table(name, "", Shape.MONTHLY, "", (columns[0].name,), columns)


def _column(header: str, kind: Type = Type.TEXT) -> Column:
    bounds = FRACTION if header.endswith("_pu") else NOT_NEGATIVE
    return Column(header, kind, "", required=True, bounds=bounds if kind is Type.NUMBER else None)


_PARAMETERS = _sheet("Parametros", _column("parametro").optional(), _column("valores").optional())
_LABELS = _sheet("Parametros", _column("parametro"))
_FIGURES = _sheet("Parametros", _column("parametro"), _column("valores", Type.NUMBER))
_DAYS = _sheet("Parametros", _column("parametro"), _column("valores", Type.DAY))
_FACTORS = _sheet(
    "Factores",
    *map(_column, ("potencia_id", "nombre_empresa", "tipo_tecnologia", "subsistema")),
    _column("nombre_unidad_generadora").optional(),
    *(
        _column(header, Type.NUMBER)
        for header in ("pmax_mw", "pini_mw", "peq_mw", "fmm_pu", "ifor_pu", "ccpp_pu")
    ),
)
_CHANGES = _sheet(
    "Cambios Oferta", _column("potencia_id"), _column("causa"), _column("fecha_cambio", Type.TIME)
)


def read_psuf(file: InputFile, table: Table, timezone: str, read_plain: ReadFile) -> ParsedFile:
    """One of the tables that the workbook gives. All its faults are reported with `units`."""
    book = _Workbook(file, ZoneInfo(timezone), read_plain)
    tables = {
        "agents": book.agents,
        "nodes": book.nodes,
        "units": book.units,
        "subsystem_peaks": book.subsystem_peaks,
        "unit_factors": book.unit_factors,
        "unit_absences": book.unit_absences,
    }
    defaults = {column.stored_name: column.default for column in table.columns}
    rows = [defaults | book.validity | row for row in tables[table.name]()] if book.year else []
    parsed = pa.Table.from_pylist(rows, schema=arrow_schema(table))
    return ParsedFile(parsed, book.all_faults() if table.name == "units" else ())


@dataclass
class _Workbook:
    file: InputFile
    zone: ZoneInfo
    read_plain: ReadFile
    faults: list[Fault] = field(default_factory=list)

    def agents(self) -> Iterator[Row]:
        for name, row in _first_of_each(self.factors, "nombre_empresa").items():
            yield {"agent": name, "name": name, "role": "generator", **_place(row)}

    def nodes(self) -> Iterator[Row]:
        """The workbook names no nodes, so each subsystem is one."""
        for area, row in (_first_of_each(self.factors, "subsistema") | self.peaks).items():
            yield {"node": area, "area": area, **_place(row)}

    def units(self) -> Iterator[Row]:
        technologies = _first_of_each(self.factors, "tipo_tecnologia")
        kinds = {name: self._kind(row) for name, row in technologies.items()}
        for row in self.factors:
            yield _place(row) | {
                "unit": row["potencia_id"],
                "name": row["nombre_unidad_generadora"],
                "agent": row["nombre_empresa"],
                "node": row["subsistema"],
                "kind": kinds[row["tipo_tecnologia"]],
                "capacity_mw": row["pmax_mw"],
                "own_use_pct": 100 * row["ccpp_pu"],
            }

    def subsystem_peaks(self) -> Iterator[Row]:
        """The table `subsystems` is left to the user, who may know the links' limits."""
        for area, row in self.peaks.items():
            yield {"area": area, "peak_demand_mw": row["mw"], **_place(row)}

    def unit_factors(self) -> Iterator[Row]:
        for row in self.factors:
            yield _place(row) | {
                "unit": row["potencia_id"],
                "initial_mw": row["pini_mw"],
                "equivalent_mw": row["peq_mw"],
                "ifor": row["ifor_pu"],
                "maintenance_share": 1 - row["fmm_pu"],
            }

    def unit_absences(self) -> Iterator[Row]:
        assert self.year
        opening, closing = datetime(self.year, 1, 1), datetime(self.year + 1, 1, 1)
        changes = sorted(self.changes, key=itemgetter("potencia_id", "fecha_cambio_utc"))
        for unit, rows in groupby(changes, itemgetter("potencia_id")):
            for row, since, until in _spans_out(list(rows), opening, closing):
                if (start := self._utc(max(since, opening))) < (
                    end := self._utc(min(until, closing))
                ):
                    span = {"start_utc": start, "end_utc": end, "cause": row["causa"]}
                    yield {"unit": unit, **span, **_place(row)}

    def all_faults(self) -> tuple[Fault, ...]:
        peaks, factors, _ = self.peaks, self.factors, self.changes
        if not any(fault.rows_lost for fault in self.faults):
            for area in sorted({row["subsistema"] for row in factors} - peaks.keys()):
                message = english(
                    'There is no row "Demanda punta s{area} [MW]", though Factores has units in '
                    "that subsystem. Add it, or correct their Subsistema.",
                    area=area,
                )
                self._report(message, self._whole(_PARAMETERS))
        return tuple(dict.fromkeys(self.faults))

    @cached_property
    def year(self) -> int | None:
        days = {row["row_number"]: row["valores"] for row in self._read(_DAYS).rows.to_pylist()}
        years: dict[int, Row] = {}
        for row in self.parameters:
            if fold(row["parametro"] or "") not in _YEAR_ROWS:
                continue
            # A bare year goes first, or it would be taken for a day's serial number.
            if found := _YEAR.search(row["valores"] or ""):
                years[int(found[0])] = row
            elif day := days.get(row["row_number"]):
                years[day.year] = row
        if len(years) == 1:
            return next(iter(years))
        if not any(fault.rows_lost for fault in self.faults):
            message = english(
                "The rows Periodo and Fecha Inicial must give one year, in the column Valores. "
                "Write its first day in both, like 2025-01-01."
            )
            self._report(message, next(iter(years.values()), self._whole(_PARAMETERS)))
        return None

    @cached_property
    def validity(self) -> Row:
        """What says when a row holds, whichever of these columns its table has."""
        assert self.year
        days = {"valid_from": date(self.year, 1, 1), "valid_to": date(self.year, 12, 31)}
        return {**days, "year": self.year, "version": _VERSION}

    @cached_property
    def peaks(self) -> dict[str, Row]:
        """By subsystem. The sheet's other rows are no numbers, so its faults as such are moot."""
        figures = self._read(_FIGURES).rows.to_pylist()
        mw_in_row = {row["row_number"]: row["valores"] for row in figures}
        peaks: dict[str, Row] = {}
        for row in self.parameters:
            if not (named := _PEAK.fullmatch(fold(row["parametro"] or ""))):
                continue
            mw = mw_in_row.get(row["row_number"])
            if mw is None or peaks.setdefault(named[1], row | {"mw": mw})["mw"] != mw:
                message = english(
                    '"{label}" needs one number of MW, in one row, but has "{value}". Correct it.',
                    label=row["parametro"],
                    value=row["valores"] or "",
                )
                self._report(message, row)
        return peaks

    @cached_property
    def parameters(self) -> list[Row]:
        """A result is not read, so it may be the #REF! that a deleted sheet leaves."""
        results = {
            row["row_number"]
            for row in self._read(_LABELS).rows.to_pylist()
            if (label := fold(row["parametro"])) not in _YEAR_ROWS and not _PEAK.fullmatch(label)
        }
        return self._rows(_PARAMETERS, unread=results)

    @cached_property
    def factors(self) -> list[Row]:
        return self._rows(_FACTORS)

    @cached_property
    def changes(self) -> list[Row]:
        """The rows that bring a unit in or take it out."""
        rows = self._rows(_CHANGES)
        for cause, row in _first_of_each(rows, "causa").items():
            if fold(cause) not in (*_BRINGS_IN, *_ALREADY_AVERAGED):
                message = english(
                    'The cause "{cause}" is unknown, so its rows neither bring a unit in nor take '
                    "it out. If they should, write Entrada, Retiro, Inicio Presencia Falla or "
                    "Término Presencia Falla.",
                    cause=cause,
                )
                self._report(message, row, Severity.WARNING)
        return [row for row in rows if fold(row["causa"]) in _BRINGS_IN]

    def _kind(self, row: Row) -> str:
        technology = row["tipo_tecnologia"]
        for kind, words in _KINDS.items():
            if re.search(words, fold(technology)):
                return kind
        message = english(
            'The technology "{technology}" is unknown, so its units are listed as thermal. That '
            "changes no capacity.",
            technology=technology,
        )
        self._report(message, row, Severity.INFO)
        return "thermal"

    def _rows(self, sheet: Table, unread: Container[int | None] = ()) -> list[Row]:
        parsed = self._read(sheet)
        faults = [f for f in parsed.faults if f.finding.row_number not in unread]
        self.faults += [f for f in faults if f.finding.check_name != "unused_column"]
        return parsed.rows.to_pylist()

    def _read(self, sheet: Table) -> ParsedFile:
        """Times are read as UTC, which leaves them as they stand on the workbook's clock."""
        assert self.file.source
        options = self.file.source.model_dump(include={"files", "decimal", "date_format"})
        given = {option: value for option, value in options.items() if value}
        source = Source.model_validate(given | {"table": sheet.name, "sheet": sheet.name})
        return self.read_plain(replace(self.file, source=source), sheet, "UTC")

    def _utc(self, clock: datetime) -> datetime:
        """The Coordinador ignores changes of the clock, so a skipped or repeated time is valid."""
        return clock.replace(tzinfo=self.zone).astimezone(UTC).replace(tzinfo=None)

    def _whole(self, sheet: Table) -> Row:
        return {"file": f"{self.file.name} [{sheet.name}]", "row_number": None}

    def _report(self, message: str, row: Row, severity: Severity = Severity.ERROR) -> None:
        finding = Finding("unreadable", severity, message, "", row["file"], row["row_number"])
        self.faults.append(Fault(finding, rows_lost=severity is Severity.ERROR))


def _spans_out(
    changes: Sequence[Row], opening: datetime, closing: datetime
) -> Iterator[tuple[Row, datetime, datetime]]:
    """When one unit is out, and the row that says so. Before its first row it is the reverse."""
    turns = list(_turns(changes))
    out: tuple[Row, datetime] | None = None
    if turns and _brings_in(turns[0]):
        out = turns[0], opening
    for row in turns:
        if not _brings_in(row):
            out = out or (row, row["fecha_cambio_utc"])
        elif out:
            yield *out, row["fecha_cambio_utc"]
            out = None
    if out:
        yield *out, closing


def _turns(changes: Sequence[Row]) -> Iterator[Row]:
    """The rows of one instant in an order that does not depend on the sheet's.

    A unit enters before it fails, and retires last. A failure's end and another's start cancel out.
    """
    for _, rows in groupby(changes, itemgetter("fecha_cambio_utc")):
        causes = {fold(row["causa"]): row for row in rows}
        failures = [row for cause, row in causes.items() if cause.endswith("falla")]
        failure = failures[0] if len(failures) == 1 else None
        yield from filter(None, (causes.get("entrada"), failure, causes.get("retiro")))


def _brings_in(row: Row) -> bool:
    return _BRINGS_IN[fold(row["causa"])]


def _first_of_each(rows: Sequence[Row], column: str) -> dict[str, Row]:
    return {row[column]: row for row in reversed(rows)}


def _place(row: Row) -> Row:
    return {"file": row["file"], "row_number": row["row_number"]}
