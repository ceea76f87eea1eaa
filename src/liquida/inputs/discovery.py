"""Finds which of a market's files belong to which table."""

import os
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path, PurePosixPath

from liquida.findings import Finding, Severity
from liquida.inputs.names import fold
from liquida.inputs.patterns import matching_files
from liquida.inputs.sources import PSR_GRAF, Fault, InputFile, Source
from liquida.inputs.workbooks import WORKBOOK_SUFFIXES, has_columns, sheet_names
from liquida.language import N_, english
from liquida.rulebook.tables import PROGRAMME_FOLDER, Table

SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES, ".parquet", ".zip")
_OTHER_DATA = (".json", ".xml", ".xlsb", ".dat", ".dbf", ".gz", ".rar", ".7z")
# What configures or documents a market.
_NO_DATA = (".toml", ".md", ".sql", ".yml", ".yaml", ".py")
_EXTENSION_FOLDERS = ("checks", "models")
_EXTENSION_SUFFIXES = (".sql", ".yml", ".yaml")
_STRAY_EXTENSION = N_(
    "The file is not used: checks and models are files that end in .sql and .yml. Rename it, or "
    "remove it."
)
_MAX_NAMED = 5
_CLUTTER = {"thumbs", "desktop", "readme", "leeme", "macosx"}


def find_files(
    folder: Path,
    tables: Sequence[Table],
    sources: Sequence[Source],
    warehouse: Path,
    toml: str = "market.toml",
) -> tuple[list[InputFile], list[Fault]]:
    """Every input file, in order of name, and what looks like one but is not read.

    `toml` is the folder's file that lists the sources.
    """
    table_named = _by_name(tables)
    faults: list[Fault] = []
    files = list(_described(folder, sources, warehouse, toml, faults))
    described = {file.path for file in files}
    others: dict[Path, str] = {}
    for path in _walk(folder, warehouse, faults):
        if path in described:
            continue
        name = _name(path, folder)
        if _is_among_extensions(name):
            faults += [] if is_extension(name) else [_warning(name, _STRAY_EXTENSION)]
            continue
        table = next((table_named[n] for n in _names_in(name) if n in table_named), None)
        if table and path.suffix.lower() in SUFFIXES:
            files.append(InputFile(path, name, table))
        elif table:
            message = english(
                "This kind of file is not read. If it holds {table}, save it as CSV, Excel or "
                "Parquet.",
                table=table,
            )
            faults.append(_warning(name, message))
        elif path.suffix.lower() not in _NO_DATA:
            others[path] = name
    # A file in a table's folder, or one that a source reads whole, holds that table alone.
    books = others | {
        file.path: file.name
        for file in files
        if (file.source.sheet if file.source else fold(stem_of(file.name)) in table_named)
    }
    own_files = tuple(files)
    for path, name in books.items():
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            sheets, unread = _sheets(path, name, tables, own_files)
            files += sheets
            faults += unread
            if sheets or unread:
                others.pop(path, None)
    results = {
        PurePosixPath(f.name).parent for f in files if f.source and f.source.layout == PSR_GRAF
    }
    faults += _unread(list(others.values()), table_named, results)
    return sorted(files, key=lambda file: file.name), faults


def _by_name(tables: Sequence[Table]) -> dict[str, str]:
    return {fold(name): table.name for table in tables for name in (table.name, *table.synonyms)}


def _sheets(
    path: Path, name: str, tables: Sequence[Table], files: Sequence[InputFile]
) -> tuple[list[InputFile], list[Fault]]:
    """A workbook's sheets that are named like tables, and findings on its others.

    One that holds no table but those with files of their own is taken for a copy or a report.
    """
    table_named, readers = _by_name(tables), [file for file in files if file.path == path]
    taken = {fold(file.source.sheet or "") for file in readers if file.source}
    whole = {file.table for file in readers if not (file.source and file.source.sheet)}
    is_visible = sheet_names(path) or {}
    table_of = {
        sheet: table
        for sheet in is_visible
        if fold(sheet) not in taken
        and not is_clutter(sheet)
        and (table := table_named.get(fold(sheet), "")) not in whole
    }
    absent = {table.name: table for table in tables if all(f.table != table.name for f in files)}
    new = {s: absent[table] for s, table in table_of.items() if table in absent and is_visible[s]}
    is_input = any(table.required for table in new.values()) or any(
        has_columns(path, sheet, table) for sheet, table in new.items()
    )
    found, faults = [], []
    for sheet, table in table_of.items():
        place = f"{name} [{sheet}]"
        if table and is_visible[sheet] and is_input:
            source = Source.model_validate({"table": table, "files": "*", "sheet": sheet})
            found.append(InputFile(path, name, table, source))
        elif table:
            if not is_visible[sheet]:
                why = english("The sheet is not read, as it is hidden.")
            elif sheet in new:
                why = english("The sheet is not read, as it lacks columns of {table}.", table=table)
            else:
                why = english("The sheet is not read, as other files hold {table}.", table=table)
            advice = english("To read it, describe it under [[sources]].")
            faults.append(_warning(place, f"{why} {advice}"))
        elif not whole and (readers or is_input):
            # Sources that name their sheets have left the others out on purpose.
            near = _nearest(sheet, table_named)
            severity = Severity.WARNING if is_input or near else Severity.INFO
            faults.append(
                Fault(Finding("unused_file", severity, _no_table_for_sheet(near), file=place))
            )
    return found, faults


def _unread(
    names: Sequence[str], table_named: Mapping[str, str], results: set[PurePosixPath]
) -> Iterator[Fault]:
    """One finding for the files of a folder that have the same thing to be said of them.

    SDDP and NCP write many more files than are needed, in the folders that `results` has.
    """
    groups: dict[tuple[PurePosixPath, str | None, bool], list[str]] = {}
    for name in names:
        path = PurePosixPath(name)
        is_data = path.suffix.lower() in (*SUFFIXES, *_OTHER_DATA)
        near = _nearest(name, table_named) if is_data else None
        is_usual = path.suffix.lower() == ".txt" or path.parent in results
        may_matter = bool(near) or (is_data and not is_usual)
        groups.setdefault((path.parent, near, may_matter), []).append(name)
    for (_, near, may_matter), group in groups.items():
        severity = Severity.WARNING if may_matter else Severity.INFO
        for name in group[:_MAX_NAMED]:
            more = len(group) - _MAX_NAMED if name == group[:_MAX_NAMED][-1] else 0
            message = _no_table_for_file(near)
            if more > 0:
                message += " " + english("So too {more:,} more beside it.", more=more)
            yield Fault(Finding("unused_file", severity, message, file=name))


def _no_table_for_file(near: str | None) -> str:
    if near:
        return english(
            "The file is not read: no table has its name. If it holds {table}, give it or its "
            "folder that name.",
            table=near,
        )
    return english(
        "The file is not read: these rules have no table of its name. Rename it, describe it "
        "under [[sources]], or remove it."
    )


def _no_table_for_sheet(near: str | None) -> str:
    if near:
        return english(
            "The sheet is not read: no table has its name. If it holds {table}, give it that name.",
            table=near,
        )
    return english(
        "The sheet is not read: these rules have no table of its name. Rename it, describe it "
        "under [[sources]], or remove it."
    )


def _described(
    folder: Path, sources: Sequence[Source], warehouse: Path, toml: str, faults: list[Fault]
) -> Iterator[InputFile]:
    """The files of the sources that are in the folder."""
    claims = Claims(toml, faults)
    for source in (each for each in sources if not each.is_remote):
        paths = [p for p in _matches(folder, source.files, warehouse) if p != folder / toml]
        if not paths:
            message = english('No file matches the source "{files}".', files=source.files)
            faults.append(_warning(toml, message))
        for path in paths:
            if claims.allows(source, name := _name(path, folder), path):
                yield InputFile(path, name, source.table, source)


class Claims:
    """One file may serve several tables, or one table from several sheets, but no row twice."""

    def __init__(self, toml: str, faults: list[Fault]) -> None:
        self._toml, self._faults = toml, faults
        self._readers: dict[Path | str, list[Source]] = {}

    def allows(self, source: Source, name: str, path: Path | None = None) -> bool:
        earlier = self._readers.setdefault(path or name, [])
        rival = next((other for other in earlier if source.overlaps(other)), None)
        if rival is None:
            earlier.append(source)
        elif not source.reads_like(rival):
            message = english(
                'The sources "{one}" and "{other}" both read this file as {table}, in different '
                "ways. Narrow one of them in {toml}.",
                one=rival.label,
                other=source.label,
                table=source.table,
                toml=self._toml,
            )
            finding = Finding("unreadable", Severity.ERROR, message, file=name)
            self._faults.append(Fault(finding, rows_lost=True))
        return rival is None


def _matches(folder: Path, pattern: str, warehouse: Path) -> list[Path]:
    """A pattern reaches the programmes only if it names their folder."""
    apart = [warehouse, folder / "warehouse"]
    if not pattern.lower().startswith(f"{PROGRAMME_FOLDER}/"):
        apart.append(folder / PROGRAMME_FOLDER)
    return [
        path
        for path in matching_files(folder, pattern)
        if not any(map(is_clutter, path.relative_to(folder).parts))
        and not any(map(path.is_relative_to, apart))
    ]


def _walk(folder: Path, warehouse: Path, faults: list[Fault]) -> Iterator[Path]:
    def report(error: OSError) -> None:
        message = english("The folder cannot be opened: {cause}.", cause=error.strerror)
        name = _name(Path(error.filename), folder)
        faults.append(Fault(Finding("unreadable", Severity.ERROR, message, file=name)))

    # Links are followed, each folder once. Any warehouse holds Parquet named like the tables.
    seen = {warehouse, (folder / "warehouse").resolve(), (folder / PROGRAMME_FOLDER).resolve()}
    for root, folders, names in os.walk(folder, onerror=report, followlinks=True):
        here = Path(root)
        if here.resolve() in seen or (here != folder and "warehouse.duckdb" in names):
            folders.clear()
            continue
        seen.add(here.resolve())
        folders[:] = sorted(name for name in folders if not is_clutter(name))
        yield from (here / name for name in sorted(names) if not is_clutter(name))


def extension_paths(folder: Path, warehouse: Path) -> dict[str, Path]:
    """The files of the market's own checks and models, by name."""
    if not any(each.name.lower() in _EXTENSION_FOLDERS for each in folder.iterdir()):
        return {}
    # A folder that cannot be opened is reported by `find_files`.
    paths = {_name(path, folder): path for path in _walk(folder, warehouse, [])}
    return {name: paths[name] for name in sorted(paths) if is_extension(name)}


def is_extension(name: str) -> bool:
    return _is_among_extensions(name) and name.lower().endswith(_EXTENSION_SUFFIXES)


def _is_among_extensions(name: str) -> bool:
    """A table's file is read there as anywhere, but not a `limits.sql.txt` from Notepad."""
    path = PurePosixPath(name.lower())
    is_data = path.suffix in SUFFIXES and not path.stem.endswith(_EXTENSION_SUFFIXES)
    return len(path.parts) > 1 and path.parts[0] in _EXTENSION_FOLDERS and not is_data


def is_clutter(name: str) -> bool:
    return name.startswith((".", "~$")) or fold(name.partition(".")[0]) in _CLUTTER


def _name(path: Path, folder: Path) -> str:
    name = os.fsencode(path.relative_to(folder).as_posix()).decode("utf-8", "backslashreplace")
    return unicodedata.normalize("NFC", name)


def _names_in(name: str) -> list[str]:
    """The file's own name without suffixes, then its folders' names, innermost first."""
    return [fold(part) for part in (stem_of(name), *reversed(PurePosixPath(name).parent.parts))]


def stem_of(name: str) -> str:
    stem = PurePosixPath(name).stem
    while PurePosixPath(stem).suffix.lower() in SUFFIXES:
        stem = PurePosixPath(stem).stem
    return stem


def _nearest(name: str, table_named: Mapping[str, str]) -> str | None:
    for part in _names_in(name):
        near = get_close_matches(part, table_named, n=1, cutoff=0.8)
        near += [known for known in table_named if f"_{known}_" in f"_{part}_"]
        if near:
            return table_named[near[0]]
    return None


def _warning(file: str, message: str) -> Fault:
    return Fault(Finding("unused_file", Severity.WARNING, message, file=file))
