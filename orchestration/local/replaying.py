"""Settles a period through its usual job, but into a warehouse that is then thrown away."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from liquida.assets.resources import MarketResource, PreviewResource, ReplayResource
from liquida.compare.scenario import Overlay
from liquida.errors import BlockedError
from liquida.findings import errors_in
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.orchestration.jobs import build_definitions, execute_job, scratch_instance
from liquida.periods import Period
from liquida.run.replay import OVERLAY, stored_market
from liquida.warehouse.records import Revision


@contextmanager
def replayed(
    revision: Revision,
    changes: Mapping[str, Any] | None = None,
    overlay: Overlay | None = None,
    studies: Sequence[Revision] = (),
) -> Iterator[Revision]:
    """What a revision's stored inputs give, with any `changes` to its settings and any overlay.

    Results of other periods are inputs, and stay as they were. But `studies` are replayed first, in
    the same way, and the revision then takes their new results.
    """
    with TemporaryDirectory(prefix="liquida-", ignore_cleanup_errors=True) as scratch:

        def again(stored: Revision) -> Revision:
            market = stored_market(stored, changes or {}, Path(scratch))
            resource = ReplayResource(
                folder=str(stored.folder),
                warehouse=scratch,
                changes=json.dumps(changes or {}, default=str),
                overlay=OVERLAY.dump_json(overlay, by_alias=True).decode(),
            )
            return _settle_apart(market, stored.period, resource)

        for study in studies:
            again(study)
        yield again(revision)


@contextmanager
def previewed(market: Market, period: Period) -> Iterator[Revision]:
    """What today's files give for the days of `period`. A study that is due is run apart too."""
    with TemporaryDirectory(prefix="liquida-", ignore_cleanup_errors=True) as scratch:

        def apart(days: Period) -> Revision:
            resource = PreviewResource(
                folder=str(market.folder),
                warehouse=str(market.warehouse_folder),
                scratch=scratch,
                until=str(days.last_day),
            )
            return _settle_apart(replace(market, warehouse_folder=Path(scratch)), days, resource)

        for study in Inputs(market, take_inventory(market), period).lacking:
            apart(study.period)
        yield apart(period)


def _settle_apart(market: Market, period: Period, resource: MarketResource) -> Revision:
    """The revision that a run leaves in the market's scratch warehouse. A block raises."""
    calculation = market.rulebook.calculation(period.kind)
    definitions = build_definitions(market.rulebook, [calculation], resource, period.parts)
    with scratch_instance() as instance, suppress(BlockedError):
        execute_job(definitions, "settle", period, instance, {})
    run, revision = market.warehouse.last_run(period), market.warehouse.latest(period)
    assert run, "every run that ends is recorded"
    if run.outcome != "published" or revision is None:
        raise BlockedError(errors_in(run.findings))
    return revision
