"""The failures that a user can act on. None of them shows a traceback."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from liquida.findings import Finding
from liquida.language import english


class LiquidaError(Exception):
    """Something outside the data went wrong, such as a full disk."""

    exit_status = 1


class UsageError(LiquidaError):
    """The request itself is wrong, such as a period that is no period."""

    exit_status = 2


class SourceError(LiquidaError):
    """A database or a file server of the market's sources cannot be read."""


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


def causes(error: BaseException) -> Iterator[BaseException]:
    """An error, and each one behind it. Dagster raises an error again from its own wrapper.

    >>> first, second = ValueError(), KeyError()
    >>> first.__cause__, second.__cause__ = second, first
    >>> list(causes(first))
    [ValueError(), KeyError()]
    """
    seen = set()
    link: BaseException | None = error
    while link and id(link) not in seen:
        seen.add(id(link))
        yield link
        link = link.__cause__ or link.__context__


@contextmanager
def short_of_memory() -> Iterator[None]:
    """Python, Arrow, DuckDB and dbt each report it in their own way, and Dagster wraps them all."""
    try:
        yield
    except Exception as error:
        for link in causes(error):
            if isinstance(link, BlockedError | UsageError):
                break
            if isinstance(link, MemoryError) or "Out of Memory Error" in str(link.args):
                raise LiquidaError(
                    english(
                        "The machine ran out of memory. Close other programs, or settle fewer"
                        " months at once with --jobs 1. What was published is intact."
                    )
                ) from None
        raise
