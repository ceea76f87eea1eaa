"""Markdown that the generated pages share."""

from collections.abc import Iterable, Sequence


def codes(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(
        "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |\n"
        for row in (header, ["---"] * len(header), *rows)
    )
