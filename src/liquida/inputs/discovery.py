"""Finds which of a market's files belong to which table."""

import os
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path, PurePosixPath

from liquida.findings import Finding, Severity
from liquida.inputs.names import fold
from liquida.inputs.sources import Fault, InputFile, Source
from liquida.rulebook.tables import PROGRAMME_FOLDER, Table

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet", ".zip")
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
    table_named = {fold(name): t.name for t in tables for name in (t.name, *t.synonyms)}
    faults: list[Fault] = []
    files = list(_described(folder, sources, warehouse, toml, faults))
    described = {file.path for file in files}
    for path in _walk(folder, warehouse, faults):
        if path in described:
            continue
        name = _name(path, folder)
        table = next((table_named[n] for n in _names_in(name) if n in table_named), None)
        if table and path.suffix.lower() in SUFFIXES:
            files.append(InputFile(path, name, table))
        elif table:
            advice = f"If it holds {table}, save it as CSV, Excel or Parquet."
            faults.append(_warning(name, f"This kind of file is not read. {advice}"))
        elif path.suffix.lower() in SUFFIXES and (near := _nearest(name, table_named)):
            advice = f"If it holds {near}, give it or its folder that name."
            faults.append(_warning(name, f"The file is not read: no table has its name. {advice}"))
    return sorted(files, key=lambda file: file.name), faults


def _described(
    folder: Path, sources: Sequence[Source], warehouse: Path, toml: str, faults: list[Fault]
) -> Iterator[InputFile]:
    """The sources' files. One may serve several tables, or one table from several sheets."""
    readers: dict[Path, list[Source]] = {}
    for source in sources:
        paths = [p for p in _matches(folder, source.files, warehouse) if p != folder / toml]
        if not paths:
            faults.append(_warning(toml, f'No file matches the source "{source.files}".'))
        for path in paths:
            name, earlier = _name(path, folder), readers.setdefault(path, [])
            rival = next((other for other in earlier if source.overlaps(other)), None)
            if rival is None:
                earlier.append(source)
                yield InputFile(path, name, source.table, source)
            elif not source.reads_like(rival):
                message = (
                    f'The sources "{rival.files}" and "{source.files}" both read this file as '
                    f"{source.table}, in different ways. Narrow one of them in {toml}."
                )
                finding = Finding("unreadable", Severity.ERROR, message, file=name)
                faults.append(Fault(finding, rows_lost=True))


def _matches(folder: Path, pattern: str, warehouse: Path) -> list[Path]:
    """A pattern reaches the programmes only if it names their folder."""
    apart = [warehouse, folder / "warehouse"]
    if not pattern.startswith(f"{PROGRAMME_FOLDER}/"):
        apart.append(folder / PROGRAMME_FOLDER)
    return sorted(
        path
        for path in folder.glob(pattern)
        if path.is_file()
        and not any(map(is_clutter, path.relative_to(folder).parts))
        and not any(map(path.is_relative_to, apart))
    )


def _walk(folder: Path, warehouse: Path, faults: list[Fault]) -> Iterator[Path]:
    def report(error: OSError) -> None:
        message = f"The folder cannot be opened: {error.strerror}."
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
