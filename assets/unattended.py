"""Ingest for scheduled and sensor runs, which must not read a file that is being copied."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import dagster as dg

from liquida.assets.resources import MarketResource
from liquida.errors import BlockedError
from liquida.findings import Finding, Severity
from liquida.inputs.file_stability import contents_at_rest, contents_digest
from liquida.inputs.inventory import take_inventory
from liquida.inputs.period_inputs import Inputs
from liquida.language import N_
from liquida.periods import Period
from liquida.run.steps import Run
from liquida.run.verdicts import Ingested

# The contents that the sensor saw at rest, or NOT_YET_SEEN if the run must watch for itself.
SEEN_TAG = "liquida/files_seen"
NOT_YET_SEEN = "not-yet"

_MOVING = Finding(
    "unreadable",
    Severity.ERROR,
    N_(
        "The files changed as the run read them, so one may be half copied. "
        "Settle again once they are complete, or let the sensor do so."
    ),
)


def files_seen(run: dg.DagsterRun) -> str | None:
    """What an unattended run must find. A run that is executed again only inherits the tag.

    A person who re-executes has vouched for the files, and an automatic retry watches them anew.
    """
    seen = run.tags.get(SEEN_TAG)
    if seen and run.parent_run_id:
        return NOT_YET_SEEN if "dagster/retry_number" in run.tags else None
    return seen


def ingest_at_rest(
    resource: MarketResource,
    period: Period,
    seen: str | None,
    settle: Callable[[Period, Mapping[str, str]], None],
) -> Ingested:
    """Ingest, and block unless the files are the same as when they were seen unchanging.

    `settle` runs a prerequisite with the given tags, which hold it to the same files.
    """
    if seen == NOT_YET_SEEN:
        # Before the period's lock is taken, so that the wait holds up nobody.
        seen = contents_at_rest(resource.open, period)
    run = resource.run(period.kind, period.name)
    with _recording_refusal(run):
        inputs = Inputs(run.market, take_inventory(run.market, period), period)
        if contents_digest(inputs) != seen:
            raise BlockedError([_MOVING])
    tags = {each.period: {SEEN_TAG: contents_digest(each)} for each in inputs.prerequisites}
    run.prepare(lambda needed: settle(needed, tags.get(needed, {SEEN_TAG: NOT_YET_SEEN})))
    ingested = run.ingest()
    with _recording_refusal(run):
        if ingested.files != inputs.file_hashes:
            raise BlockedError([_MOVING])
    return ingested


@contextmanager
def _recording_refusal(run: Run) -> Iterator[None]:
    """The record names no inputs, so the sensor tries again when the files have come to rest."""
    try:
        yield
    except BlockedError as blocked:
        run.end_attempt("blocked", errors=len(blocked.findings), cause=str(blocked.findings[0]))
        warehouse = run.market.warehouse
        warehouse.record_run(
            run.period,
            outcome="blocked",
            inputs_sha256=None,
            findings=blocked.findings,
            revision=None,
        )
        warehouse.refresh()
        raise
