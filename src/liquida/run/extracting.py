"""When extracts are read from their sources.

Every run, preview and issue reads them anew. `status` goes by those that have landed, and the
sensor polls.
"""

import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from liquida.errors import LiquidaError, SourceError
from liquida.findings import Finding, Severity
from liquida.inputs.extracts.landing import Landing
from liquida.inputs.extracts.needs import NEVER, extracts_of
from liquida.inputs.extracts.store import Extract
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.market_file import MARKET_FILE
from liquida.inputs.period_inputs import Inputs
from liquida.language import english
from liquida.periods import DEFINITIVE, Period
from liquida.progress import report, warn
from liquida.run.origins import system_user
from liquida.run.webhook import WebhookError, notify_failure
from liquida.warehouse.attempts import Attempt
from liquida.warehouse.records import Origin


def land_extracts(
    market: Market, periods: Sequence[Period], also: Collection[str] = (), quiet_seconds: float = 0
) -> list[Extract]:
    """Land what the periods and their studies read, and `also` some more tables, each once."""
    landed: list[Extract] = []
    while market.remote_sources and periods:
        for inputs in _inputs(market, periods):
            for extract in (each for each in extracts_of(inputs, also) if each not in landed):
                table, period = extract.source.table, inputs.period.name
                report(english("{period}: Extracting {table}", period=period, table=table))
                Landing(market, extract, quiet_seconds=quiet_seconds).land()
                landed.append(extract)
        # Which studies a period needs may depend on the rows that have just landed.
        studies = (each for inputs in _inputs(market, periods) for each in inputs.prerequisites)
        periods = list(dict.fromkeys(each.period for each in studies))
    return landed


def land_for_runs(
    market: Market, periods: Sequence[Period], origin: Origin, *, alerts: bool = False
) -> None:
    """For a command, which must know the inputs before it starts any run. A failure is recorded."""
    warehouse, started = market.warehouse, datetime.now(UTC)
    try:
        land_extracts(market, periods)
    except SourceError as error:
        for period in periods:
            attempt = Attempt(
                period.kind, period.name, system_user(), origin.trigger, origin.reason
            )
            attempt = replace(attempt, started_at=started.replace(tzinfo=None))
            warehouse.record_attempt(period, attempt.ended("failed", cause=str(error)))
            with warehouse.turn(period):
                record_failure(market, period, error)
        warehouse.refresh()
        try:
            if alerts:
                notify_failure(market, periods[0], datetime.now(UTC))
        except WebhookError as undelivered:
            warn(str(undelivered))
        raise


def record_failure(market: Market, period: Period, error: SourceError) -> None:
    """Make a period that has no revision known to `status`, and to the sensor, which retries it.

    The caller holds its lock.
    """
    if not market.warehouse.latest_number(period):
        finding = Finding("unreadable", Severity.ERROR, str(error), file=MARKET_FILE)
        market.warehouse.record_run(
            period, outcome="blocked", inputs_sha256=None, findings=[finding], revision=None
        )


def poll(market: Market, deadline: float) -> list[str]:
    """Land the extracts that are due, longest waiting first. Return why any of them is failing.

    Only periods that the sensor may settle count. No poll starts after `deadline`, on the
    monotonic clock.
    """
    if not market.remote_sources:
        return []
    whole = (source for source in market.remote_sources if not source.is_bounded)
    extracts = {Extract.of(source, market.warehouse_folder) for source in whole}
    for period in _open_periods(market):
        # One broken programme must hold up nothing else.
        with suppress(LiquidaError):
            extracts.update(*map(extracts_of, _inputs(market, [period])))
    tried = {extract: extract.landed().tried_at or NEVER for extract in extracts}
    for extract in sorted(extracts, key=tried.__getitem__):
        waited = abs(datetime.now(UTC) - tried[extract])
        if waited >= timedelta(seconds=extract.source.poll_seconds) and time.monotonic() < deadline:
            with suppress(SourceError):
                Landing(market, extract, is_poll=True).land()
    return sorted({failure for each in extracts if (failure := each.landed().failure)})


def _inputs(market: Market, periods: Sequence[Period]) -> Iterator[Inputs]:
    inventory = take_inventory(market, periods[0])
    return (Inputs(market, inventory, period) for period in periods)


def _open_periods(market: Market) -> list[Period]:
    published = {revision.period for revision in market.warehouse.revisions()}
    closed = {month for period in published if period.kind == DEFINITIVE for month in period.months}
    return [
        run.period
        for run in market.warehouse.last_runs()
        if run.period.kind != DEFINITIVE and not closed.issuperset(run.period.months)
    ]
