"""Who or what started a Dagster run, and why, as its tags say."""

import getpass
from collections.abc import Mapping

from liquida.errors import UsageError
from liquida.language import english
from liquida.warehouse.records import Origin

TRIGGER_TAG = "liquida/trigger"
REASON_TAG = "liquida/reason"
RESTATE_TAG = "liquida/restate"

MAX_REASON_LENGTH = 1000

_DAGSTER_TRIGGERS = {
    # First, because a run that is executed again in the UI inherits its parent's other tags.
    "dagster/parent_run_id": "ui",
    "dagster/schedule_name": "schedule",
    "dagster/sensor_name": "sensor",
    "dagster/backfill": "backfill",
}


def tags_of(origin: Origin) -> dict[str, str]:
    tags = {TRIGGER_TAG: origin.trigger, REASON_TAG: origin.reason}
    tags[RESTATE_TAG] = "true" if origin.restates else None
    return {key: value for key, value in tags.items() if value}


def origin_of(tags: Mapping[str, str]) -> Origin:
    """
    >>> origin_of({"dagster/sensor_name": "changed_inputs"}).trigger
    'sensor'
    """
    triggers = (trigger for tag, trigger in _DAGSTER_TRIGGERS.items() if tag in tags)
    trigger = next(triggers, tags.get(TRIGGER_TAG, "ui"))
    return Origin(trigger, system_user(), tags.get(REASON_TAG), tags.get(RESTATE_TAG) == "true")


def stated_reason(text: str | None) -> str | None:
    """A reason as it was typed, on one line."""
    reason = " ".join((text or "").split())
    if len(reason) > MAX_REASON_LENGTH:
        raise UsageError(
            english("A reason may have up to {limit:,} characters.", limit=MAX_REASON_LENGTH)
        )
    return reason or None


def system_user() -> str | None:
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        # A container may run under a number that has no name.
        return None
