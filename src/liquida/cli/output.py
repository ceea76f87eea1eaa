"""Printing. Users' text is never taken for markup, and no line is wrapped or cut."""

import os
import re
import shlex
import subprocess
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from liquida.findings import Finding, Severity, worst_first
from liquida.language import _, retold
from liquida.periods import Period

MAX_SHOWN_PER_CHECK = 10

_STYLES = {Severity.ERROR: "bold red", Severity.WARNING: "yellow", Severity.INFO: "dim"}
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def say(text: str = "", *, lead: str = "", style: str = "bold", stderr: bool = False) -> None:
    console = Console(stderr=stderr, soft_wrap=True)
    lead, text = (
        _CONTROLS.sub(" ", part).encode(console.encoding, "replace").decode(console.encoding)
        for part in (lead, text)
    )
    console.print(Text.assemble((lead, style), text))


def title_of(period: Period) -> str:
    return f"{period.name} {retold(period.kind)}"


def show_error(message: str) -> None:
    say(retold(message), lead=f"{_(Severity.ERROR)}: ", style=_STYLES[Severity.ERROR], stderr=True)


def show_findings(findings: Iterable[Finding], *, is_stored: bool = True) -> None:
    """Those that no warehouse stores are no result, and go to standard error."""
    seen: Counter[tuple[Severity, str]] = Counter()
    for finding in worst_first(findings):
        kind = (finding.severity, finding.check_name)
        seen[kind] += 1
        if seen[kind] <= MAX_SHOWN_PER_CHECK:
            text = f" {finding.check_name}: {finding.shown()}"
            say(text, lead=_(kind[0].value), style=_STYLES[kind[0]], stderr=not is_stored)
    for (severity, check), count in seen.items():
        if count > MAX_SHOWN_PER_CHECK:
            more = {"more": count - MAX_SHOWN_PER_CHECK, "check": check}
            if is_stored:
                say(
                    _(
                        "The view `findings` has {more:,} more of {check} ({level:t}).",
                        **more,
                        level=severity,
                    )
                )
            else:
                say(
                    _("And {more:,} more of {check} ({level:t}).", **more, level=severity),
                    stderr=True,
                )


def show_table(header: Sequence[str], rows: Sequence[Sequence[str]], alignments: str) -> None:
    """Columns under their headers. `alignments` has a < or a > for each."""
    title, *lines = aligned([header, *rows], alignments)
    say(lead=title)
    for line in lines:
        say(line)


def aligned(rows: Sequence[Sequence[str]], alignments: str) -> list[str]:
    """Each row as a line, with no value cut or wrapped.

    >>> aligned([["a", "1"], ["bb", "22"]], "<>")
    ['a    1', 'bb  22']
    """
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]

    def padded(text: str, side: str, width: int) -> str:
        return f"{text:{side}{width + len(text) - cell_len(text)}}"

    return ["  ".join(map(padded, row, alignments, widths)).rstrip() for row in rows]


def command(*words: str | Path) -> str:
    """A command line that can be pasted into this system's shell."""
    parts = ["liquida", *map(str, words)]
    return subprocess.list2cmdline(parts) if os.name == "nt" else shlex.join(parts)
