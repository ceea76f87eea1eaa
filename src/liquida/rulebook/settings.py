"""The [settings] of market.toml that every market has, and how they change over time."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated, Any, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, PrivateAttr, field_validator

from liquida.language import english

DATED = "from"
"""The table of [settings] that holds, under each day, the values that change on it."""

BILLING_TERMS = {"currency", "tax_rate", "tax_included", "days_to_pay"}
"""Only an issue reads these. They are no part of a revision, so a change outdates no period."""

Share = Annotated[float, Field(ge=0, le=1, strict=True)]
Quantity = Annotated[float, Field(ge=0, strict=True)]


def _ordered(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] > ends[1]:
        raise ValueError(english("write the lower end first"))
    return ends


Range = Annotated[tuple[float, float], AfterValidator(_ordered)]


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
    loss_range: Range = Field(
        (-0.005, 0.10), description="The month's losses that are believable, over withdrawals."
    )
    currency: str | None = Field(
        None, description="The currency of the documents, such as BOB. It needs exchange_rates."
    )
    tax_rate: float = Field(
        0, ge=0, lt=1, strict=True, description="The tax on a document, as a fraction of its net."
    )
    tax_included: bool = Field(
        False,
        strict=True,
        description="The tax is that fraction of the total, as Bolivia's IVA is.",
    )
    days_to_pay: int = Field(
        30, ge=0, le=3650, strict=True, description="A document is due this long after its issue."
    )
    material_share: Quantity = Field(
        0.01, description="A doubt can block once this share of the period's turnover is at stake."
    )
    jump_factor: Quantity = Field(
        3.0, gt=1, description="A value jumps when it is so many times its usual, or that fraction."
    )
    variable_cost_range: Range = Field(
        (0.5, 2000.0),
        description="The variable costs that are believable, in US$/MWh, but for zero.",
    )
    tariff_range: Range = Field(
        (0.5, 40.0), description="The same for capacity tariffs, in US$ per kW and month."
    )
    meter_step_factor: Quantity = Field(
        1.7, gt=1, description="A meter steps when a day's energy is off its usual by this factor."
    )
    daily_loss_tolerance: Share = Field(
        0.005,
        gt=0,
        description="Losses within this share of a day's energy from the usual are normal.",
    )
    bill_tolerance: Quantity = Field(
        0.3, description="How far an agent's price per MWh may move from the month before."
    )
    open_record_hours: Quantity = Field(
        12.0, description="How long a line outage, a test or an order may last with no end."
    )
    open_outage_days: Quantity = Field(
        90.0, description="How long a unit's outage or derating may last with no end."
    )
    stale_after_years: Quantity = Field(
        5.0, description="The age at which a declared price, cost, toll or tariff is doubted."
    )

    _dated: dict[date, dict[str, Any]] = PrivateAttr(default_factory=dict)

    @classmethod
    def from_document(cls, document: Mapping[str, Any]) -> Self:
        """The reverse of `document`. A setting that it lacks stands at its default."""
        settings = cls.model_validate({key: document[key] for key in document if key != DATED})
        dated = sorted(document.get(DATED, {}).items())
        settings._dated = {date.fromisoformat(day): dict(values) for day, values in dated}
        return settings

    def document(self, *, without_defaults: bool = False) -> dict[str, Any]:
        """What a calculation may depend on, as JSON in the layout of market.toml."""
        dated = {
            day.isoformat(): {key: values[key] for key in values if key not in BILLING_TERMS}
            for day, values in self._dated.items()
        }
        own = self.model_dump(mode="json", exclude=BILLING_TERMS, exclude_defaults=without_defaults)
        return own | ({DATED: dated} if dated else {})

    def on(self, day: date) -> Self:
        """The values that hold on a day."""
        values = self.model_dump()
        for start, changes in self._dated.items():
            if start <= day:
                values |= changes
        return self.model_validate(values)

    def of_month(self, month: str) -> Self:
        return self.on(date.fromisoformat(f"{month}-01"))

    def over(self, first_day: date, later_months: Sequence[str] = ()) -> Self:
        """Those of `first_day`, and what changes by the start of each later month.

        So a value that is dated after a period is no part of that period's inputs.
        """
        first = before = self.on(first_day).document()
        dated = {}
        for month in later_months:
            now = self.of_month(month).document()
            if changes := {key: value for key, value in now.items() if value != before[key]}:
                dated[f"{month}-01"], before = changes, now
        return self.from_document(first | {DATED: dated})

    def __repr__(self) -> str:
        """Digests are taken of this text, so it shows the dated values too."""
        return f"{type(self).__name__}({self.document()})"

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError(english("it is no time zone; write one like America/La_Paz")) from None
        return name

    @field_validator("currency")
    @classmethod
    def _is_a_currency(cls, code: str | None) -> str | None:
        if code is None:
            return None
        from babel.numbers import is_currency  # Slow to import, and most commands need none of it.

        if not is_currency(code.upper()):
            raise ValueError(english("it is no currency's code; write one like BOB, PAB or CLP"))
        return code.upper()
