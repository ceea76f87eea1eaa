"""Matches a source's `files`. `Path.glob` differs between Pythons, and between systems."""

import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path


def matching_files(folder: Path, pattern: str) -> list[Path]:
    """Case never counts. `**` is any folders and, at the end, any file in them."""
    return sorted(set(_matches(folder, pattern_parts(pattern))))


def pattern_parts(pattern: str) -> list[str]:
    parts = _plain(pattern).split("/")
    return [*parts, "*"] if parts[-1] == "**" else parts


def is_match(name: str, part: str) -> bool:
    return _plain(name) == part or fnmatchcase(_plain(name), part)


def _matches(here: Path, parts: Sequence[str]) -> Iterator[Path]:
    if not parts:
        yield from [here] if here.is_file() else []
        return
    head, *rest = parts
    children: list[Path] = []
    with suppress(OSError):
        children = list(here.iterdir())
    if head == "**":
        yield from _matches(here, rest)
    for child in children:
        if head == "**":
            # A link could lead back to a folder above it.
            yield from _matches(child, parts) if child.is_dir() and not child.is_symlink() else ()
        elif is_match(child.name, head):
            yield from _matches(child, rest)


def _plain(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower()
