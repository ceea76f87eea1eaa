"""Findings: the errors, warnings and notes that checks report about a market's data."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum

from liquida.language import N_, _, english, retold


class Severity(StrEnum):
    """Only an error blocks publication."""

    ERROR = N_("error")
    WARNING = N_("warning")
    INFO = N_("info")


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong or worth knowing: what, where, and what to do.

    `file` is relative to the market's folder. `subject` is the meter, unit or other
    identifier that a waiver would name; it is empty for the whole market. `at_stake_usd` is
    a rough estimate of the money that a doubtful number moves.
    """

    check_name: str
    severity: Severity
    message: str
    subject: str = ""
    file: str | None = None
    row_number: int | None = None
    month: str | None = None
    at_stake_usd: float | None = None

    def __str__(self) -> str:
        return self._told(english, self.message)

    def shown(self) -> str:
        """In the reader's language."""
        return self._told(_, retold(self.message))

    def _told(self, word: Callable[..., str], message: str) -> str:
        row = None if self.row_number is None else word(N_("row {row:d}"), row=self.row_number)
        place = ", ".join(part for part in (self.file, row) if part)
        text = f"{place}: {message}" if place else message
        if not self.at_stake_usd:
            return text
        return f"{text} {word(N_('At stake: about {usd:,.0f} US$.'), usd=self.at_stake_usd)}"


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity is Severity.ERROR]


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    """Order findings for reading, the same way on every run."""
    rank = list(Severity).index
    return sorted(
        findings,
        key=lambda f: (
            rank(f.severity),
            f.check_name != "unreadable",
            -(f.at_stake_usd or 0),
            f.check_name,
            f.file or "",
            f.row_number or 0,
            f.subject,
            f.message,
        ),
    )
