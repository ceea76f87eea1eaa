"""Chile's [settings]."""

from datetime import date
from typing import Literal

from pydantic import Field, field_validator

from liquida.language import english
from liquida.rulebook.settings import Quantity, Settings, Share


class ChileSettings(Settings):
    timezone: str = Field(
        "America/Santiago", description=Settings.model_fields["timezone"].description
    )
    regulation: Literal["draft", "ds62"] = Field(
        "draft", description="The rules: ds62 (the decree in force) or draft (ELCC, of 2021)."
    )
    storage_recognition: tuple[Share, ...] = Field(
        (0.36, 0.65, 0.85, 0.98, 1.0),
        min_length=1,
        description="Under DS 62, the share of its power that storage of 1 hour, 2 hours and so on "
        "has as initial capacity from July 2024 to June 2034.",
    )
    sufficiency_metric: Literal["lole", "eens"] = Field(
        "lole", description="The measure of risk: lole (hours a year) or eens (MWh a year)."
    )
    sufficiency_target: Quantity = Field(
        2.4, description="The most of that metric that a subsystem may have."
    )
    elcc_effort: Quantity = Field(
        1, description="Multiplies the work spent on scheduling the stores anew for each ELCC."
    )
    elcc_mean: Literal["years_held", "five_years"] = Field(
        "years_held",
        description="What divides the sum of a unit's last five ELCCs: years_held (as many as it "
        "has) or five_years (always five).",
    )
    failure_weight_called: Quantity = Field(
        1, description="In the IFOR, the weight of an hour failed when called."
    )
    failure_weight_idle: Quantity = Field(
        0.5, description="In the IFOR, the weight of any other hour failed."
    )
    events_from: date | None = Field(
        None, description="The day from which unit_events is complete. No history starts earlier."
    )
    rationing_cost_usd_mwh: Quantity = Field(
        500, description="The variable cost at which the efficiency factor falls to 0."
    )
    peak_hours: int = Field(
        52, ge=1, le=8784, strict=True, description="How many hours make the peak demand."
    )
    control_coverage: Share = Field(
        0.95, gt=0, description="The share of the risk that the proposed control periods hold."
    )
    peak_unit_usd_kw_month: Quantity | None = Field(
        None, description="The price, before the MRT, at a node that has no tariff."
    )

    @field_validator("events_from", mode="before")
    @classmethod
    def _is_no_number(cls, day: object) -> object:
        # Pydantic would take a bare number for seconds since 1970.
        if isinstance(day, int | float) or (isinstance(day, str) and day.isdecimal()):
            raise ValueError(english("write a whole day, like 2021-01-01"))
        return day
