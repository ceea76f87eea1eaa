"""The reader's types: a `[[sources]]` entry, an input file, its parsed rows and its faults."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    field_validator,
)

from liquida.findings import Finding
from liquida.inputs.dates import parse_zone
from liquida.inputs.names import fold
from liquida.rulebook.tables import Shape, Table

if TYPE_CHECKING:
    import pyarrow as pa

# A stamp that starts its interval is stored this much later, which puts it inside the interval.
# Loading moves it to the end, once the registry says how long the meter's intervals are.
START_MARK = timedelta(microseconds=1)

CEN_PSUF = "cen-psuf"
CEN_TABLES = ("agents", "nodes", "units", "subsystems", "unit_factors", "unit_absences")
PSR_GRAF = "psr-graf"
_PSR_TABLES = ("programme_periods", "programme_generation", "programme_demand", "hydro_scenarios")
# Marks the rows of a PSR file whose `mw` is still a block's MWh. Loading divides by its hours.
IS_ENERGY = "is_energy"


def _local_time(given: object) -> datetime:
    with suppress(ValueError):
        given = datetime.fromisoformat(given) if isinstance(given, str) else given
    if isinstance(given, date) and not isinstance(given, datetime):
        given = datetime.combine(given, time())
    if not isinstance(given, datetime) or given.tzinfo or not 1900 <= given.year <= 2199:
        raise ValueError("write a day or a local time, like 2025-02-03 or 2025-02-03 06:00:00")
    return given


def _words(given: object) -> tuple[str, ...]:
    """A code such as -999 may be written as a number, and a single word without a list."""
    words = given if isinstance(given, list | tuple) else [given]
    if not all(type(word) in (str, int, float) for word in words):
        raise ValueError('write a list of words or numbers, like ["ND", -999]')
    return tuple(str(word).strip() for word in words)


Start = Annotated[datetime, BeforeValidator(_local_time)]


class Source(BaseModel):
    """One [[sources]] entry of market.toml: files, and how to read them."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    table: str
    files: str
    layout: Literal["plain", "wide", "day-rows", "ion", "cndc-daily", "psr-graf", "cen-psuf"] = (
        "plain"
    )
    columns: dict[str, str] = {}
    unit: Annotated[str, StringConstraints(to_lower=True)] | None = None
    sheet: str | None = None
    date_format: str | None = None
    timezone: str | None = None
    missing: Annotated[tuple[str, ...], BeforeValidator(_words)] = ()
    decimal: Literal[".", ","] | None = None
    stamps: Literal["start", "end"] = "end"
    is_register: bool = Field(False, alias="register")
    rollover: float | None = Field(None, gt=0)
    start: Start | None = None
    chronological: bool | None = None
    study: str | None = None

    @field_validator("files")
    @classmethod
    def _stays_inside(cls, pattern: str) -> str:
        path = PureWindowsPath(pattern)
        if path.anchor or ".." in path.parts or not path.parts:
            raise ValueError("write a pattern inside the market's folder, like cndc/*.zip")
        if any("**" in part and part != "**" for part in path.parts):
            raise ValueError("** must stand alone between slashes")
        return path.as_posix()

    @field_validator("date_format")
    @classmethod
    def _is_a_format(cls, form: str) -> str:
        day = datetime(2025, 1, 31, tzinfo=UTC)
        with suppress(ValueError, re.error):
            if datetime.strptime(day.strftime(form), form).date() == day.date():
                return form
        raise ValueError("write a format with a day, a month and a year, like %d/%m/%Y %H:%M")

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, zone: str | None) -> str | None:
        if zone is not None and parse_zone(zone) is None:
            raise ValueError("write a time zone like UTC, UTC-4 or America/La_Paz")
        return zone

    def in_programme(self, start: datetime | None, is_hourly: bool) -> Source:
        """With what its programme says of PSR's stages, where it does not say so itself."""
        if self.layout != PSR_GRAF:
            return self
        chronological = is_hourly if self.chronological is None else self.chronological
        return self.model_copy(
            update={"start": self.start or start, "chronological": chronological}
        )

    def overlaps(self, other: Source) -> bool:
        """Whether the two would take the same rows from a file that both match."""
        sheets = {fold(each.sheet) for each in (self, other) if each.sheet}
        return self.table == other.table and len(sheets) < 2

    def reads_like(self, other: Source) -> bool:
        return self.model_dump(exclude={"files"}) == other.model_dump(exclude={"files"})

    def misfit(self, table: Table) -> tuple[str, str] | None:
        """The first option that makes no sense for the table, and why."""
        if self.layout == PSR_GRAF:
            return self._psr_misfit(table)
        for option in ("start", "chronological", "study"):
            if getattr(self, option) is not None:
                return option, f"{option} is an option of the layout {PSR_GRAF}"
        is_series, is_metered = table.shape is Shape.SERIES, "mwh" in table.measures
        is_metered = is_metered and table.subject == "meter"
        is_spread = self.layout in ("wide", "day-rows")
        if self.layout != "plain" and not (is_series if is_spread else is_metered):
            return "layout", f"the layout {self.layout} cannot hold {table.name}"
        if self.unit and not is_spread and self.layout != "plain":
            return "unit", f"the layout {self.layout} has its own unit"
        if self.unit and self.unit not in table.units:
            units = f"Choose from {', '.join(table.units)}" if table.units else "Remove it"
            return "unit", f'{table.name} has no unit "{self.unit}". {units}'
        if is_spread and not self.unit and len(table.measures) > 1:
            return "layout", f"this layout needs a unit, one of {', '.join(table.units)}"
        if self.stamps == "start" and not is_series:
            return "stamps", f"{table.name} has no intervals"
        if self.is_register and (not is_metered or self.stamps == "start"):
            return "register", "a register is a meter's total at the instant of its stamp"
        if self.rollover and not self.is_register:
            return "rollover", "rollover needs register = true"
        if self.is_register and self.unit in ("kw", "mw"):
            return "unit", "a register counts energy, in kwh or mwh"
        if self.columns and self.layout in ("plain", "day-rows"):
            return self._misnamed(table)
        return None

    def _psr_misfit(self, table: Table) -> tuple[str, str] | None:
        if table.name not in _PSR_TABLES:
            return "layout", f"the layout {PSR_GRAF} holds only {', '.join(_PSR_TABLES)}"
        studies = next((each.choices for each in table.columns if each.name == "study"), {})
        if self.study is not None and self.study not in studies:
            advice = f"Choose from {', '.join(studies)}" if studies else "Remove it"
            return "study", f'{table.name} has no study "{self.study}". {advice}'
        unfit = {
            "start": studies and self.start,
            "chronological": studies and self.chronological,
            "date_format": self.date_format,
            "timezone": self.timezone,
            "missing": self.missing,
            "stamps": self.stamps == "start",
            "register": self.is_register,
            "rollover": self.rollover,
        }
        option = next((option for option, is_given in unfit.items() if is_given), None)
        return (option, f"{table.name} in {PSR_GRAF} has no use for {option}") if option else None

    def _misnamed(self, table: Table) -> tuple[str, str] | None:
        from liquida.inputs.reader.headers import Vocabulary  # Slow, and seldom needed.
        from liquida.inputs.reader.qualifiers import is_qualifier

        words = Vocabulary(table, self.model_copy(update={"columns": {}}))
        for header, column in self.columns.items():
            if column and not (words.meaning(column) or is_qualifier(column) or column == "uom"):
                advice = f"Choose from {', '.join(each.name for each in table.columns)}"
                if words.meaning(header):
                    advice = f'The file\'s header goes first: "{column}" = "{header}"'
                return "columns", f'{table.name} has no column "{column}". {advice}'
        return None


@dataclass(frozen=True)
class InputFile:
    """A file of a table. `name` is its path inside the market, with forward slashes."""

    path: Path
    name: str
    table: str
    source: Source | None = None


@dataclass(frozen=True)
class Fault:
    """A finding of the reader, with the stamps of the rows that it is about, when known.

    `rows_lost` says that whole rows are absent because of it, so that what they would
    have held may be missed further on.
    """

    finding: Finding
    first_utc: datetime | None = None
    last_utc: datetime | None = None
    rows_lost: bool = False


@dataclass(frozen=True)
class ParsedFile:
    """A file's typed rows: each column under its stored name, then `file` and `row_number`.

    The rows of registers, and only they, also have `rollover_mwh`. Those of a PSR file of
    generation or demand have `is_energy`.
    """

    rows: pa.Table
    faults: tuple[Fault, ...] = ()
