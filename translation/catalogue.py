"""Reads and writes the Spanish catalogue, in an order and a form that merge well."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from string import Formatter

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from liquida.folders import SPANISH_CATALOGUE

Id = str | tuple[str, ...]
Entries = Mapping[Id, Sequence[str]]

# A fixed date keeps the file the same while its messages are.
_CREATED = datetime(2026, 12, 25, tzinfo=UTC)


def forms(text: str | Sequence[str] | None) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text or ())


def read(path: Path = SPANISH_CATALOGUE) -> dict[Id, Sequence[str]]:
    with path.open("rb") as file:
        entries = [each for each in read_po(file) if each.id]
    return {e.id if isinstance(e.id, str) else tuple(e.id): forms(e.string) for e in entries}


def write(entries: Entries, path: Path = SPANISH_CATALOGUE) -> None:
    catalogue = Catalog(
        locale="es",
        header_comment="# Liquida in Spanish. `python -m translation` adds the new messages.",
        project="liquida",
        version="",
        msgid_bugs_address=" ",
        last_translator="Liquida",
        language_team="Liquida",
        creation_date=_CREATED,
        revision_date=_CREATED,
        fuzzy=False,
    )
    catalogue.mime_headers = [("Plural-Forms", "nplurals=2; plural=(n != 1);")]
    for source in sorted(entries, key=forms):
        texts = entries[source] or [""] * len(forms(source))
        catalogue.add(source, texts[0] if isinstance(source, str) else tuple(texts)).flags.clear()
    with path.open("wb") as file:
        write_po(file, catalogue, width=0)


def misfits(entries: Entries, wanted: Iterable[Id]) -> list[Id]:
    """The messages whose Spanish is missing, or does not have their fields."""
    return [
        source
        for source in dict.fromkeys(wanted)
        if not all(texts := entries.get(source) or [""])
        or list(map(_fields, texts)) != list(map(_fields, forms(source)))
    ]


def _fields(template: str) -> set[tuple[str | None, ...]]:
    try:
        return {part[1:] for part in Formatter().parse(template) if part[1] is not None}
    except ValueError:
        return set()
