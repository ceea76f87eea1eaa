"""A revision's settings, with some of them changed."""

import tomllib
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError

from liquida.errors import UsageError
from liquida.inputs.market_file import suggestion
from liquida.language import english
from liquida.rulebook.definition import load_rulebook
from liquida.rulebook.settings import DATED, Settings
from liquida.warehouse.records import Revision


def assigned(assignments: Iterable[str]) -> dict[str, Any]:
    """Values are written as in market.toml, but text needs no quotes.

    >>> assigned(["peak_hours=20", "sufficiency_metric = eens", "events_from=none"])
    {'peak_hours': 20, 'sufficiency_metric': 'eens', 'events_from': None}
    """
    values: dict[str, Any] = {}
    for assignment in assignments:
        key, _, text = (part.strip() for part in assignment.partition("="))
        if not key or not text:
            raise UsageError(
                english('"{text}" sets nothing. Write --set NAME=VALUE.', text=assignment)
            )
        if key.partition(".")[0] == DATED:
            raise UsageError(
                english("To try dated settings, put a market.toml in a folder for --overlay.")
            )
        if key in values:
            raise UsageError(english("{key} is set twice. Try one value at a time.", key=key))
        try:
            values[key] = tomllib.loads(f"value = {text}")["value"]
        except tomllib.TOMLDecodeError:
            values[key] = None if text.lower() == "none" else text
    return values


def overridden(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A changed value holds on every day, unless `changes` brings dated values of its own.

    >>> overridden({"a": 1, "from": {"2025-05-01": {"a": 2, "b": 3}}}, {"a": 9})
    {'a': 9, 'from': {'2025-05-01': {'b': 3}}}
    """
    dated = {
        day: {key: value for key, value in values.items() if key not in changes}
        for day, values in settings.get(DATED, {}).items()
    }
    return {**settings, **({DATED: dated} if DATED in settings else {}), **changes}


def changed_settings(revision: Revision, changes: Mapping[str, Any]) -> Settings:
    rulebook = load_rulebook(revision.rules)
    model = rulebook.settings
    try:
        settings = model.from_document(overridden(revision.settings, changes))
    except ValidationError as failure:
        causes = dict.fromkeys(_cause(model, error) for error in failure.errors())
        raise UsageError(" ".join(causes)) from None
    if settings.timezone != revision.settings["timezone"]:
        raise UsageError(
            english("Stored inputs are already on their clock, so timezone cannot change.")
        )
    if changes.get("shadow", revision.is_shadow) != revision.is_shadow:
        raise UsageError(english("A shadow market has other inputs, so shadow cannot change."))
    return rulebook.calculation(revision.period.kind).settings_for(revision.period, settings)


def _cause(model: type[Settings], error: Mapping[str, Any]) -> str:
    key = str(error["loc"][0])
    if key not in model.model_fields:
        unknown = english('There is no setting "{key}".', key=key)
        return unknown + suggestion(key, model.model_fields)
    cause = error["msg"].removeprefix("Value error, ")
    message = english(
        "{key} cannot be {value}: {cause:t}.",
        key=key,
        value=repr(error["input"]),
        cause=cause[0].lower() + cause[1:],
    )
    if (default := model.model_validate({}).model_dump(mode="json")[key]) is not None:
        message += " " + english(
            "Its default is written {key}={default}.", key=key, default=default
        )
    return message
