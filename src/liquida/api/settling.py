"""Settles, checks and reports on a market's periods."""

from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import replace

from liquida.api import Folder, folders
from liquida.api.naming import is_programme, periods_named, programme_of, study_of
from liquida.errors import BlockedError, LiquidaError, UsageError
from liquida.inputs.market import open_market
from liquida.language import english
from liquida.orchestration.local import settling
from liquida.orchestration.local.launching import COMMAND, Result
from liquida.run.origins import stated_reason
from liquida.run.status import Standing, standings
from liquida.warehouse.records import Origin

__all__ = ["Result", "Standing", "check", "programme", "settle", "status", "study"]

Listener = Callable[[Result], object]


class BlockedRunError(BlockedError):
    """Every period has run, and `on_result` has had its findings."""


class FailedRunError(LiquidaError):
    """Every period has run, and `on_result` has had the cause of each failure."""


def settle(
    market: Folder,
    period: str | int,
    *,
    warehouse: Folder | None = None,
    jobs: int | None = 1,
    restate: bool = False,
    reason: str | None = None,
    on_result: Listener | None = None,
) -> list[Result]:
    """Settle a month, a range of months or a year, and publish what has changed.

    The results of any studies that were due come first. Each goes to `on_result` as it ends. Once
    all have run, a blocked period raises `BlockedError`, and a failed one `LiquidaError`. `jobs`
    months run at once; `None` is as many as the machine can take.
    """
    origin, text = _origin(restate, reason), str(period)
    if jobs is not None and jobs < 1:
        raise UsageError(english("jobs must be at least 1."))
    opened = open_market(*folders(market, warehouse))
    if is_programme(opened, text):
        raise UsageError(
            english('"{name}" is a programme. Price it with `liquida programme`.', name=text)
        )
    return _ended(settling.settle(opened, periods_named(opened, text), jobs, origin), on_result)


def study(
    market: Folder,
    year: str | int,
    kind: str,
    *,
    warehouse: Folder | None = None,
    restate: bool = False,
    reason: str | None = None,
    on_result: Listener | None = None,
) -> list[Result]:
    """As `settle`, for a capacity study."""
    origin, opened = _origin(restate, reason), open_market(*folders(market, warehouse))
    periods = [study_of(opened, str(year), kind)]
    return _ended(settling.settle(opened, periods, origin=origin), on_result)


def programme(
    market: Folder,
    name: str,
    *,
    warehouse: Folder | None = None,
    restate: bool = False,
    reason: str | None = None,
    on_result: Listener | None = None,
) -> list[Result]:
    """As `settle`, for a programme."""
    origin, opened = _origin(restate, reason), open_market(*folders(market, warehouse))
    return _ended(settling.settle(opened, [programme_of(opened, name)], origin=origin), on_result)


def check(
    market: Folder,
    period: str | int,
    *,
    warehouse: Folder | None = None,
    on_result: Listener | None = None,
) -> list[Result]:
    """As `settle`, but only the input gate runs, and nothing is published."""
    opened = open_market(*folders(market, warehouse))
    return _ended(settling.check(opened, periods_named(opened, str(period))), on_result)


def status(market: Folder, *, warehouse: Folder | None = None) -> list[Standing]:
    """Where each period stands that has readings or has had a run."""
    opened = open_market(*folders(market, warehouse))
    found = standings(opened)
    if opened.warehouse.last_runs():
        opened.warehouse.refresh()
    return found


def _origin(restate: bool, reason: str | None) -> Origin:
    reason = stated_reason(reason)
    if restate and not reason:
        raise UsageError(english('Say why the period is restated, with --reason "TEXT".'))
    return replace(COMMAND, reason=reason, restates=restate)


def _ended(coming: Generator[Result, None, None], on_result: Listener | None) -> list[Result]:
    results = []
    with closing(coming):
        for result in coming:
            results.append(result)
            if on_result:
                on_result(result)
    # A failure outranks a block, as correcting the data will not cure it.
    if failed := [each for each in results if each.outcome == "failed"]:
        raise FailedRunError("\n".join(f"{each.period}: {each.cause}" for each in failed))
    if blocked := [each for each in results if each.outcome == "blocked"]:
        raise BlockedRunError(finding for each in blocked for finding in each.findings)
    return results
