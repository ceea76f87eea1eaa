"""The sections of market.toml that say when to run and whom to tell. No result depends on them."""

import calendar
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any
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

from liquida.rulebook.definition import Schedule

_CRON_FIELDS = {
    "minute": (0, 59),
    "hour": (0, 23),
    "day": (1, 31),
    "month": (1, 12),
    "weekday": (0, 7),
}
_CRON_ITEM = re.compile(r"([0-9]{1,2})|(?:\*|([0-9]{1,2})-([0-9]{1,2}))(?:/[1-9][0-9]?)?")
_CRON_ADVICE = 'write minute, hour, day, month and weekday, like "0 6 5 * *", or false for never'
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
    url: SecretStr | None = Field(None, description="Where to post when a run fails or is blocked.")
    timeout_seconds: float = Field(
        10, gt=0, le=30, strict=True, description="How long to wait for its answer."
    )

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
                "write an address that starts with https:// or http://, "
                "without spaces, accents or a user name"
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

    >>> checked_cron("30 6  1-5 */3 *"), checked_cron(False)
    ('30 6 1-5 */3 *', None)
    """
    if value is False:
        return None
    if not isinstance(value, str) or len(fields := value.split()) != len(_CRON_FIELDS):
        raise ValueError(_CRON_ADVICE)
    for text, (name, (low, high)) in zip(fields, _CRON_FIELDS.items(), strict=True):
        for item in text.split(","):
            match = _CRON_ITEM.fullmatch(item)
            numbers = [low, *map(int, filter(None, match.groups() if match else ())), high]
            if not match or numbers != sorted(numbers):
                raise ValueError(f'"{item}" is no {name}; write {low} to {high}, a range or *')
    day, month = fields[2:4]
    if day.isdigit() and month.isdigit():
        last_day = calendar.monthrange(_LEAP_YEAR, int(month))[1]
        if int(day) > last_day:
            raise ValueError(f"month {month} has no day {day}")
    return " ".join(fields)
