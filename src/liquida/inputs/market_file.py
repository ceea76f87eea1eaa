"""Reads market.toml or a programme.toml, and says on which line it is wrong."""

import codecs
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from liquida.errors import BlockedError
from liquida.findings import Finding, Severity
from liquida.inputs.automation import Automation, Sensor, Webhook, schedules_section
from liquida.inputs.sources import CEN_PSUF, CEN_TABLES, OF_REMOTE, Source, Start
from liquida.language import N_, Language, english
from liquida.rulebook.definition import Schedule, Stage
from liquida.rulebook.settings import DATED, Settings
from liquida.rulebook.tables import PROGRAMME_FOLDER, Table
from liquida.wording import either

MARKET_FILE = "market.toml"
PROGRAMME_FILE = "programme.toml"
MAX_BYTES = 1 << 20
_SECRET_KEYS = ("webhook", "secret", "url", "options", "sources", "query")

# What `_in` and pydantic say, so that it has its Spanish.
_ALSO_SAID = (
    N_("[settings] {text:t}"),
    N_("[settings.from.{day}] {text:t}"),
    N_("[[sources]] {text:t}"),
    N_("[schedules] {text:t}"),
    N_("[sensor] {text:t}"),
    N_("[webhook] {text:t}"),
    N_("input should be greater than {limit}"),
    N_("input should be greater than or equal to {limit}"),
    N_("input should be less than {limit}"),
    N_("input should be less than or equal to {limit}"),
    N_("input should be '{some}' or '{last}'"),
    N_("input should be a finite number"),
    N_("input should be a valid number"),
    N_("input should be a valid number, unable to parse string as a number"),
    N_("input should be a valid integer"),
    N_("input should be a valid integer, unable to parse string as an integer"),
    N_("input should be a valid integer, got a number with a fractional part"),
    N_("input should be a valid boolean"),
    N_("input should be a valid boolean, unable to interpret input"),
    N_("input should be a valid string"),
    N_("input should be a valid list"),
    N_("input should be a valid dictionary"),
    N_("input should be a valid date"),
)

Model = TypeVar("Model", bound=BaseModel)


class _Outline(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: str = ""
    rules: str
    language: Language = "en"
    shadow: Any = None
    settings: dict[str, Any] = {}
    sources: list[dict[str, Any]] = []
    schedules: dict[str, Any] = {}
    sensor: dict[str, Any] = {}
    webhook: dict[str, Any] = {}


class _ProgrammeOutline(BaseModel):
    model_config = ConfigDict(extra="forbid")

    stage: str
    start: Start | None = None
    sources: list[dict[str, Any]] = []


class MarketFile:
    def __init__(self, path: Path, name: str | None = None) -> None:
        self._name = name or path.name
        self._text = ""
        self._section_line: int | None = None
        self._findings: list[Finding] = []
        try:
            self._text = read_text(path)
            self._document = tomllib.loads(self._text)
        except tomllib.TOMLDecodeError as error:
            line = re.search(r"at line (\d+)", str(error))
            message = english(
                "This is not TOML: {cause}. Put text in straight quotes, and write 0.5.",
                cause=error,
            )
            raise BlockedError([self._finding(message, int(line[1]) if line else None)]) from None
        except (OSError, ValueError) as error:
            message = english("The file cannot be read: {cause:t}.", cause=error)
            raise BlockedError([self._finding(message)]) from None

    def rules(self, known: Sequence[str]) -> str:
        return self._choice("rules", known, N_('There are no rules "{name}".'))

    @property
    def is_shadow(self) -> bool:
        """`shadow = true` is a setting, but it is also taken from above the first section."""
        section = self._document.get("settings")
        places = (self._document, section if isinstance(section, dict) else {})
        return any(place.get("shadow") is True for place in places)

    def contents(
        self, settings_type: type[Settings], tables: Mapping[str, Table]
    ) -> tuple[str, Settings, tuple[Source, ...]]:
        """The market's name, settings and sources."""
        outline = self._validated(_Outline, self._document, "")
        if outline is None:
            raise BlockedError(self._findings)
        above = {} if outline.shadow is None else {"shadow": outline.shadow}
        if above and outline.settings.get("shadow", outline.shadow) != outline.shadow:
            self._complain(english("shadow has two values. Keep the one in [settings]."), "shadow")
        settings = self._settings(settings_type, above | outline.settings)
        sources = self._sources(outline.sources, tables, of_programme=False)
        if settings is None or self._findings:
            raise BlockedError(self._findings)
        return outline.name, settings, sources

    def programme(
        self, stages: Sequence[Stage], tables: Mapping[str, Table]
    ) -> tuple[Stage, tuple[Source, ...]]:
        """A programme's stage and sources."""
        named = {stage.name: stage for stage in stages}
        stage = named[self._choice("stage", list(named), N_('There is no stage "{name}".'))]
        outline = self._validated(_ProgrammeOutline, self._document, "")
        sources = self._sources(outline.sources if outline else [], tables, of_programme=True)
        if outline is None or self._findings:
            raise BlockedError(self._findings)
        is_hourly = not stage.block_hours
        return stage, tuple(source.in_programme(outline.start, is_hourly) for source in sources)

    def automation(self, declared: Mapping[str, Schedule]) -> Automation:
        """When to run and whom to tell. `declared` are the rulebook's schedules."""
        schedules = self._section("schedules", schedules_section(declared))
        sensor, webhook = self._section("sensor", Sensor), self._section("webhook", Webhook)
        if schedules is None or sensor is None or webhook is None:
            raise BlockedError(self._findings)
        return Automation(dict(schedules), sensor, webhook)

    def _settings(self, model: type[Settings], section: Mapping[str, Any]) -> Settings | None:
        values = {key: value for key, value in section.items() if key != DATED}
        if self._validated(model, values, "settings") is None:
            return None
        dated = section.get(DATED, {})
        for day, changes in sorted(dated.items()) if isinstance(dated, dict) else [("", dated)]:
            heading = rf"\s*\[\s*settings\s*\.\s*{DATED}\W*{re.escape(day)}"
            self._section_line = next(self._lines_like(heading), None)
            label = f"settings.{DATED}.{day}"
            if not (_is_day(day) and isinstance(changes, dict)):
                message = english(
                    "Write dated settings under a day, as in [settings.from.2025-05-01]."
                )
                self._complain(message, DATED)
            elif "shadow" in changes:
                self._complain(english("shadow cannot change over time."), "shadow")
            elif "timezone" in changes:
                self._complain(_in(label, english("timezone cannot change over time.")), "timezone")
            elif self._validated(model, values | changes, label):
                values |= changes
        return None if self._findings else model.from_document(section)

    def _choice(self, key: str, known: Sequence[str], denial: str) -> str:
        given = self._document.get(key)
        name = given.strip().lower() if isinstance(given, str) else None
        if name is None or name not in known:
            missing = english("{key} is missing.", key=key)
            cause = missing if given is None else english(denial, name=given)
            choices = either([f'{key} = "{each}"' for each in known])
            advice = english("Write {choices:t} above the first [section].", choices=choices)
            message = f"{cause} {advice}"
            raise BlockedError([self._finding(message, self._line_of(key))])
        return name

    def _sources(
        self, entries: Sequence[object], tables: Mapping[str, Table], *, of_programme: bool
    ) -> tuple[Source, ...]:
        sources: tuple[Source, ...] = ()
        starts = self._lines_like(r"\s*\[\[\s*sources\s*\]\]")
        for entry in entries:
            self._section_line = next(starts, None)
            if isinstance(entry, dict) and entry.get("layout") == CEN_PSUF:
                sources += self._cen_sources(entry, tables)
                continue
            if not (source := self._validated(Source, entry, "[sources]")):
                continue
            sources += (source,)
            if source.table not in tables:
                message = N_('[[sources]] names no table: "{table}".')
                if of_programme:
                    message = N_('[[sources]] names no table of a programme: "{table}".')
                message = english(message, table=source.table) + suggestion(source.table, tables)
                self._complain(message, "table", source.table)
            elif tables[source.table].folder == PROGRAMME_FOLDER and not of_programme:
                message = english(
                    "The [[sources]] of {table} belong in a programme.toml.", table=source.table
                )
                self._complain(message, "table", source.table)
            elif misfit := source.misfit(tables[source.table]):
                key, cause = misfit
                message = english(
                    '[[sources]] for "{source}": {cause:t}.', source=source.label, cause=cause
                )
                self._complain(message, key)
        return sources

    def _cen_sources(
        self, entry: dict[str, object], tables: Mapping[str, Table]
    ) -> tuple[Source, ...]:
        """The Coordinador's workbook gives several tables, and so is a source of each."""
        if not tables.keys() >= set(CEN_TABLES):
            self._complain(english('The layout cen-psuf needs rules = "chile".'), "layout")
        for option in sorted(
            entry.keys() - {"files", "layout", "decimal", "date_format", *OF_REMOTE}
        ):
            message = english("The layout cen-psuf takes no {option}. Remove it.", option=option)
            self._complain(message, option)
        source = self._validated(Source, entry | {"table": CEN_TABLES[0]}, "[sources]")
        return tuple(source.model_copy(update={"table": each}) for each in CEN_TABLES if source)

    def _section(self, name: str, model: type[Model]) -> Model | None:
        self._section_line = next(self._lines_like(rf"\s*\[\s*{name}\s*\]"), None)
        return self._validated(model, self._document.get(name, {}), name)

    def _validated(self, model: type[Model], values: object, section: str) -> Model | None:
        try:
            return model.model_validate(values)
        except ValidationError as failure:
            known = [field.alias or name for name, field in model.model_fields.items()]
            for error in failure.errors():
                key = str(error["loc"][0]) if error["loc"] else ""
                cause = error["msg"].removeprefix("Value error, ")
                if error["type"] == "extra_forbidden":
                    cause = english('"{key}" is unknown.', key=key) + suggestion(key, known)
                elif error["type"] == "missing" and len(error["loc"]) == 1:
                    cause, key = english("{key} is missing.", key=key), ""
                elif key:
                    given = repr(error["input"])
                    is_secret = key in _SECRET_KEYS or "://" in given
                    shown = key if is_secret else f"{key} = {given}"
                    cause = f"{cause[0].lower()}{cause[1:]}"
                    cause = english("{subject}: {cause:t}.", subject=shown, cause=cause)
                self._complain(_in(section, cause), key)
            return None

    def _complain(self, message: str, key: str, value: str = "") -> None:
        self._findings.append(self._finding(message, self._line_of(key, value)))

    def _finding(self, message: str, line: int | None = None) -> Finding:
        return Finding("unreadable", Severity.ERROR, message, file=self._name, row_number=line)

    def _line_of(self, key: str, value: str = "") -> int | None:
        """The key's first line in the section that is being read, or else the section's own."""
        start = rf"[\s\[\"']*(sources\.)?{re.escape(key)}[\"']?\s*[=\]].*{re.escape(value)}"
        lines = (n for n in self._lines_like(start) if key and n >= (self._section_line or 0))
        return next(lines, self._section_line)

    def _lines_like(self, start: str) -> Iterator[int]:
        lines = enumerate(self._text.split("\n"), start=1)
        return (number for number, line in lines if re.match(start, line))


def _in(section: str, message: str) -> str:
    """A message after the heading of its section, if it has one."""
    return f"[{section}] {message}" if section else message


def glance(path: Path, key: str) -> str:
    """A word that stands above the first section, even in a file that is otherwise faulty."""
    try:
        top = re.split(r"(?m)^\s*\[", read_text(path))[0]
    except (OSError, ValueError):
        return ""
    found = re.search(rf"(?m)^\s*{key}\s*=\W*(\w+)", top)
    return found[1].lower() if found else ""


def _is_day(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def suggestion(word: str, known: Iterable[str]) -> str:
    names = list(known)
    nearest = get_close_matches(word.lower(), names, n=1, cutoff=0.5)
    if nearest:
        return " " + english("Did you mean {name}?", name=nearest[0])
    return " " + english("Choose from {names}.", names=", ".join(names))


def read_text(path: Path) -> str:
    """TOML is UTF-8, but Notepad also saves it with a mark, as UTF-16, or in a code page."""
    if path.stat().st_size > MAX_BYTES:
        raise ValueError(english("it is over the limit of 1 MiB"))
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = _from_code_page(data)
    return re.sub(r"\r+\n?", "\n", text).replace("\xa0", " ")


def _from_code_page(data: bytes) -> str:
    # Imported here, so that the usual file is read without loading Arrow and pandas.
    from liquida.inputs.reader.encoding import as_utf8
    from liquida.inputs.reader.sheet import UnreadableError

    try:
        return as_utf8(data).decode()
    except UnreadableError:
        raise ValueError(english("its encoding is unknown, so save it as UTF-8")) from None
