"""Gives up on a source that stays silent, and tries again one that may come back."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from threading import Event, Thread
from typing import TypeVar

from liquida.errors import LiquidaError
from liquida.language import english

CONNECT_SECONDS = 10
FIRST_PAUSE_SECONDS = 1.0
# A driver's own timeout says more than ours does, so it goes first.
_GRACE_SECONDS = 1
_LOOK_SECONDS = 0.2

Result = TypeVar("Result")
# Called whenever the source has answered.
Heard = Callable[[], None]


class PassingError(LiquidaError):
    """A trouble that may be over by the next try."""


def unless_silent(work: Callable[[Heard], Result], seconds: float) -> Result:
    """Not every driver has a timeout, so the work has a thread that can be left behind."""
    outcome: Future[Result] = Future()
    abandoned, last = Event(), time.monotonic()

    def heard() -> None:
        nonlocal last
        if abandoned.is_set():
            raise TimeoutError
        last = time.monotonic()

    def run() -> None:
        try:
            outcome.set_result(work(heard))
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    try:
        while not wait([outcome], _LOOK_SECONDS).done:
            if time.monotonic() - last > seconds + _GRACE_SECONDS:
                raise PassingError(english("It timed out after {seconds:g} s.", seconds=seconds))
    finally:
        abandoned.set()
    return outcome.result()


def may_pass(error: Exception) -> bool:
    """Trying a wrong password again could lock the account, and wrong SQL stays wrong."""
    lasting = (LiquidaError, PermissionError, FileNotFoundError, TypeError, ValueError)
    names = {kind.__name__ for kind in type(error).__mro__}
    return isinstance(error, PassingError) or not (
        isinstance(error, lasting)
        or names & {"ProgrammingError", "DataError", "ArgumentError", "NoCredentialsError"}
        or "authentication failed" in str(error).lower()
    )


@contextmanager
def needing_extra(extra: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise LiquidaError(
            english(
                'This needs the extra {extra}. Install it with: pip install "liquida[{extra}]"',
                extra=extra,
            )
        ) from error
