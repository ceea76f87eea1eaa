"""The reader's types: a `[[sources]]` entry, an input file, its parsed rows and its faults."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    SecretStr,
    StringConstraints,
    field_validator,
    model_validator,
)

from liquida.findings import Finding
from liquida.inputs.dates import parse_zone
from liquida.inputs.extracts.credentials import without_login
from liquida.inputs.extracts.parameters import BOUNDS, parameters_in
from liquida.inputs.names import fold
from liquida.language import english
from liquida.rulebook.billing import BILLED_BEFORE, EXCHANGE_RATES
from liquida.rulebook.tables import PROGRAMME_FOLDER, Shape, Table

if TYPE_CHECKING:
    import pyarrow as pa

# A stamp that starts its interval is stored this much later, which puts it inside the interval.
# Loading moves it to the end, once the registry says how long the meter's intervals are.
START_MARK = timedelta(microseconds=1)

CEN_PSUF = "cen-psuf"
CEN_TABLES = ("agents", "nodes", "units", "subsystem_peaks", "unit_factors", "unit_absences")
PSR_GRAF = "psr-graf"
_PSR_TABLES = ("programme_periods", "programme_generation", "programme_demand", "hydro_scenarios")
# Marks the rows of a PSR file whose `mw` is still a block's MWh. Loading divides by its hours.
IS_ENERGY = "is_energy"
# A variable can only stand for a server, since local files must be inside the market's folder.
_REMOTE = ("s3://", "sftp://", "${")
OF_REMOTE = ("options", "timeout_seconds", "retries", "poll_seconds")


def _local_time(given: object) -> datetime:
    with suppress(ValueError):
        given = datetime.fromisoformat(given) if isinstance(given, str) else given
    if isinstance(given, date) and not isinstance(given, datetime):
        given = datetime.combine(given, time())
    if not isinstance(given, datetime) or given.tzinfo or not 1900 <= given.year <= 2199:
        raise ValueError(
            english("write a day or a local time, like 2025-02-03 or 2025-02-03 06:00:00")
        )
    return given


def _words(given: object) -> tuple[str, ...]:
    """A code such as -999 may be written as a number, and a single word without a list."""
    words = given if isinstance(given, list | tuple) else [given]
    if not all(type(word) in (str, int, float) for word in words):
        raise ValueError(english('write a list of words or numbers, like ["ND", -999]'))
    return tuple(str(word).strip() for word in words)


Start = Annotated[datetime, BeforeValidator(_local_time)]


class Source(BaseModel):
    """One [[sources]] entry of market.toml: files or a query, and how to read them."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    table: str
    files: str = ""
    url: SecretStr | None = None
    query: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)] | None = None
    options: dict[str, Any] = Field({}, repr=False)
    timeout_seconds: float = Field(60, gt=0, le=86_400, strict=True)
    retries: int = Field(2, ge=0, le=8, strict=True)
    poll_seconds: float = Field(900, ge=0, le=31 * 86_400, strict=True)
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
        if pattern.startswith(_REMOTE):
            return pattern
        if "://" in pattern:
            raise ValueError(english("remote files start with s3:// or sftp://"))
        path = PureWindowsPath(pattern)
        if path.anchor or ".." in path.parts or not path.parts:
            raise ValueError(english("write a pattern inside the market's folder, like cndc/*.zip"))
        if any("**" in part and part != "**" for part in path.parts):
            raise ValueError(english("** must stand alone between slashes"))
        return path.as_posix()

    @field_validator("query")
    @classmethod
    def _has_known_parameters(cls, query: str | None) -> str | None:
        for unknown in sorted(parameters_in(query or "") - set(BOUNDS)):
            raise ValueError(
                english("it has :{name}, but only :start and :end are bound", name=unknown)
            )
        return query

    @field_validator("date_format")
    @classmethod
    def _is_a_format(cls, form: str) -> str:
        day = datetime(2025, 1, 31, tzinfo=UTC)
        with suppress(ValueError, re.error):
            if datetime.strptime(day.strftime(form), form).date() == day.date():
                return form
        raise ValueError(
            english("write a format with a day, a month and a year, like %d/%m/%Y %H:%M")
        )

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, zone: str | None) -> str | None:
        if zone is not None and parse_zone(zone) is None:
            raise ValueError(english("write a time zone like UTC, UTC-4 or America/La_Paz"))
        return zone

    @model_validator(mode="after")
    def _has_one_origin(self) -> Source:
        if not bool(self.url) == bool(self.query) != bool(self.files):
            raise ValueError(english("needs either files, or both url and query."))
        return self

    @property
    def is_remote(self) -> bool:
        return bool(self.query) or self.files.startswith(_REMOTE)

    @property
    def is_bounded(self) -> bool:
        """Whether its query asks for a period's rows alone."""
        return bool(self.query and parameters_in(self.query))

    @property
    def label(self) -> str:
        """Where it points, with nothing that could be a secret."""
        if self.url:
            url = without_login(self.url.get_secret_value()).partition("?")[0]
            return url if re.fullmatch(r"\$\{\w+\}|[\w+]+://[^\s=;]*", url) else "url"
        return without_login(self.files)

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
        where = {"files", *OF_REMOTE}
        return self.model_dump(exclude=where) == other.model_dump(exclude=where)

    def misfit(self, table: Table) -> tuple[str, str] | None:
        """The first option that makes no sense for the table, and why."""
        if misfit := self._remote_misfit(table):
            return misfit
        if self.layout == PSR_GRAF:
            return self._psr_misfit(table)
        for option in ("start", "chronological", "study"):
            if getattr(self, option) is not None:
                return option, english(
                    "{option} is an option of the layout psr-graf", option=option
                )
        is_series, is_metered = table.shape is Shape.SERIES, "mwh" in table.measures
        is_metered = is_metered and table.subject == "meter"
        is_spread = self.layout in ("wide", "day-rows")
        said = {"layout": self.layout, "table": table.name, "unit": self.unit}
        if self.layout != "plain" and not (is_series if is_spread else is_metered):
            return "layout", english("the layout {layout} cannot hold {table}", **said)
        if self.unit and not is_spread and self.layout != "plain":
            return "unit", english("the layout {layout} has its own unit", **said)
        if self.unit and self.unit not in table.units:
            advice = _choose_from(table.units)
            return "unit", english(
                '{table} has no unit "{unit}". {advice:t}', advice=advice, **said
            )
        if is_spread and not self.unit and len(table.measures) > 1:
            units = ", ".join(table.units)
            return "layout", english("this layout needs a unit, one of {units}", units=units)
        if self.stamps == "start" and not is_series:
            return "stamps", english("{table} has no intervals", **said)
        if self.is_register and (not is_metered or self.stamps == "start"):
            return "register", english("a register is a meter's total at the instant of its stamp")
        if self.rollover and not self.is_register:
            return "rollover", english("rollover needs register = true")
        if self.is_register and self.unit in ("kw", "mw"):
            return "unit", english("a register counts energy, in kwh or mwh")
        if self.columns and self.layout in ("plain", "day-rows"):
            return self._misnamed(table)
        return None

    def _remote_misfit(self, table: Table) -> tuple[str, str] | None:
        for option in () if self.is_remote else OF_REMOTE:
            if getattr(self, option) != Source.model_fields[option].default:
                return option, english("{option} is for a database or remote files", option=option)
        if self.is_remote and table.folder == PROGRAMME_FOLDER:
            return "table", english("a programme's own files must be in its folder")
        if self.query and self.sheet:
            return "sheet", english("a query has no sheets")
        if self.query and self.layout not in ("plain", "wide", "day-rows"):
            return "layout", english("a query's layout is plain, wide or day-rows")
        if self.is_bounded and table.name in (BILLED_BEFORE.name, EXCHANGE_RATES.name):
            cause = english("{table} is read whole, without :start or :end", table=table.name)
            return "query", cause
        return None

    def _psr_misfit(self, table: Table) -> tuple[str, str] | None:
        if table.name not in _PSR_TABLES:
            tables = ", ".join(_PSR_TABLES)
            return "layout", english("the layout psr-graf holds only {tables}", tables=tables)
        studies = next((each.choices for each in table.columns if each.name == "study"), {})
        if self.study is not None and self.study not in studies:
            return "study", english(
                '{table} has no study "{study}". {advice:t}',
                table=table.name,
                study=self.study,
                advice=_choose_from(list(studies)),
            )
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
        for option in filter(unfit.get, unfit):
            return option, english(
                "{table} in psr-graf has no use for {option}", table=table.name, option=option
            )
        return None

    def _misnamed(self, table: Table) -> tuple[str, str] | None:
        from liquida.inputs.reader.headers import Vocabulary  # Slow, and seldom needed.
        from liquida.inputs.reader.qualifiers import is_qualifier

        words = Vocabulary(table, self.model_copy(update={"columns": {}}))
        for header, column in self.columns.items():
            if column and not (words.meaning(column) or is_qualifier(column) or column == "uom"):
                advice = _choose_from([each.name for each in table.columns])
                if words.meaning(header):
                    advice = english(
                        'The file\'s header goes first: "{header}" = "{column}"',
                        header=column,
                        column=header,
                    )
                return "columns", english(
                    '{table} has no column "{column}". {advice:t}',
                    table=table.name,
                    column=column,
                    advice=advice,
                )
        return None


def _choose_from(names: Sequence[str]) -> str:
    return english("Choose from {names}", names=", ".join(names)) if names else english("Remove it")


@dataclass(frozen=True)
class InputFile:
    """A file of a table. `name` is its path inside the market, with forward slashes."""

    path: Path
    name: str
    table: str
    source: Source | None = None

    @property
    def is_extract(self) -> bool:
        """Then it is a copy in the warehouse, and `name` says where it came from."""
        return bool(self.source and self.source.is_remote)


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
