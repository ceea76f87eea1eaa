"""The sections of market.toml that say when to run and whom to tell. No result depends on them."""

import calendar
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    PlainValidator,
    SecretStr,
    create_model,
    field_validator,
)

from liquida.language import N_, english
from liquida.rulebook.definition import Schedule

SECRET_VARIABLE = "LIQUIDA_WEBHOOK_SECRET"

Event = Literal["blocked", "failed", "published", "issued"]

_CRON_FIELDS = {
    N_("minute"): (0, 59),
    N_("hour"): (0, 23),
    N_("day"): (1, 31),
    N_("month"): (1, 12),
    N_("weekday"): (0, 7),
}
_CRON_ITEM = re.compile(r"([0-9]{1,2})|(?:\*|([0-9]{1,2})-([0-9]{1,2}))(?:/([1-9][0-9]?))?")
_CRON_ADVICE = N_(
    'write minute, hour, day, month and weekday, like "0 6 5 * *", or false for never'
)
_LEAP_YEAR = 2000


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Sensor(_Section):
    enabled: bool = Field(True, description="Settle a period again when its inputs change.")
    quiet_seconds: float = Field(
        60,
        ge=0,
        le=3600,
        strict=True,
        description="How long the files must stay the same before an unattended run reads them.",
    )


class Webhook(_Section):
    url: SecretStr | None = Field(None, description="Where to post the events.")
    events: tuple[Event, ...] = Field(
        ("blocked", "failed"), description="What to post: blocked, failed, published or issued."
    )
    secret: str | None = Field(
        None, description='The variable that holds the key for signing, as "${NAME}".'
    )
    timeout_seconds: float = Field(
        10, gt=0, le=30, strict=True, description="How long to wait for its answer."
    )

    @field_validator("secret")
    @classmethod
    def _names_a_variable(cls, secret: str) -> str:
        if not re.fullmatch(r"\$\{\w+\}", secret):
            raise ValueError(
                english('keep the secret in the environment, and name it here as "${NAME}"')
            )
        return secret

    @field_validator("url")
    @classmethod
    def _is_a_web_address(cls, url: SecretStr) -> SecretStr:
        text = url.get_secret_value().strip()
        try:
            parts = urlsplit(text)
            is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            is_sound = False
        if not is_sound or not re.fullmatch("[!-~]+", text) or "@" in parts.netloc:
            raise ValueError(
                english(
                    "write an address that starts with https:// or http://, "
                    "without spaces, accents or a user name"
                )
            )
        return SecretStr(text)


@dataclass(frozen=True)
class Automation:
    """`crons` holds each scheduled calculation's times, or None if it is switched off."""

    crons: Mapping[str, str | None] = field(default_factory=dict)
    sensor: Sensor = field(default_factory=Sensor.model_construct)
    webhook: Webhook = field(default_factory=Webhook.model_construct)


def schedules_section(schedules: Mapping[str, Schedule]) -> type[BaseModel]:
    """[schedules], whose keys and defaults are a rulebook's."""
    cron = Annotated[Any, PlainValidator(checked_cron)]
    fields: dict[str, Any] = {
        kind: (cron, Field(each.cron, description=f"{each.description} A cron line, or false."))
        for kind, each in schedules.items()
    }
    return create_model("Schedules", __base__=_Section, **fields)


def checked_cron(value: object) -> str | None:
    """Cron's numeric form. Dagster's own check would cost every command its import.

    Dagster takes a range such as 3-3 for every value, so it is given the number alone.

    >>> checked_cron("30 6  1-5 */3 *"), checked_cron("0 6 3-3 * *"), checked_cron(False)
    ('30 6 1-5 */3 *', '0 6 3 * *', None)
    """
    if value is False:
        return None
    if not isinstance(value, str) or len(fields := value.split()) != len(_CRON_FIELDS):
        raise ValueError(_CRON_ADVICE)
    given = dict(zip(_CRON_FIELDS, fields, strict=True))
    chosen = {name: [_cron_values(name, item) for item in given[name].split(",")] for name in given}
    day, months = min(each[0] for each in chosen["day"]), set(chain(*chosen["month"]))
    if all(calendar.monthrange(_LEAP_YEAR, month)[1] < day for month in months):
        raise ValueError(english("month {month} has no day {day}", **given))
    return " ".join(
        ",".join(
            str(values[0]) if len(values) == 1 else item
            for item, values in zip(given[name].split(","), chosen[name], strict=True)
        )
        for name in given
    )


def _cron_values(name: str, item: str) -> range:
    low, high = _CRON_FIELDS[name]
    if match := _CRON_ITEM.fullmatch(item):
        only, start, end, step = match.groups()
        first, last = int(only or start or low), int(only or end or high)
        if low <= first <= last <= high:
            return range(first, last + 1, int(step or 1))
    template = N_('"{item}" is no {field:t}; write {low} to {high}, a range or *')
    raise ValueError(english(template, item=item, field=name, low=low, high=high))
