"""The failures that a user can act on. None of them shows a traceback."""

from collections.abc import Iterable

from liquida.findings import Finding


class LiquidaError(Exception):
    """Something outside the data went wrong, such as a full disk."""

    exit_status = 1


class UsageError(LiquidaError):
    """The request itself is wrong, such as a period that is no period."""

    exit_status = 2


class DamagedError(LiquidaError):
    """A published file is no longer what was published."""

    exit_status = 3


class RefusedError(LiquidaError):
    """A period cannot be issued as things stand."""

    exit_status = 3


class BlockedError(LiquidaError):
    """The data cannot be settled."""

    exit_status = 3

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))
