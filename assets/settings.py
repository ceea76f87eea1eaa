"""The [settings] of market.toml that every market has."""

from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, field_validator

Share = Annotated[float, Field(ge=0, le=1, strict=True)]
Quantity = Annotated[float, Field(ge=0, strict=True)]


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    timezone: str = Field("UTC", description="The clock of times that carry no offset.")
    running_above_mw: Quantity = Field(0.1, description="A unit runs when its power is above this.")
    max_estimated_share: Share = Field(
        0.05, description="The share of a meter's intervals that a preliminary month may estimate."
    )
    scada_tolerance: Share = Field(
        0.08, description="How far a unit's metered energy may be from its SCADA energy."
    )
    backup_tolerance: Share = Field(0.01, description="How far a meter may be from its backup.")
    loss_range: tuple[float, float] = Field(
        (-0.005, 0.10), description="The month's losses that are believable, over withdrawals."
    )

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError("it is no time zone; write one like America/La_Paz") from None
        return name

    @field_validator("loss_range")
    @classmethod
    def _is_ordered(cls, ends: tuple[float, float]) -> tuple[float, float]:
        if ends[0] > ends[1]:
            raise ValueError("write the lower end first")
        return ends
