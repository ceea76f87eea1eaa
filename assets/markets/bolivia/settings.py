"""Bolivia's [settings]."""

from typing import Literal

from pydantic import Field

from liquida.rulebook.settings import Quantity, Range, Settings, Share
from liquida.rulebook.shadow import ShadowSettings


class BoliviaSettings(ShadowSettings):
    timezone: str = Field(
        "America/La_Paz", description=Settings.model_fields["timezone"].description
    )
    base_mva: Quantity = Field(100.0, gt=0, description="The base of the lines' per-unit values.")
    system_reserve: Share = Field(
        0.10, lt=1, description="The share of a thermal unit's capacity that is held in reserve."
    )
    min_power_floor: Share = Field(
        0.60, description="The lowest technical minimum, as a share of capacity."
    )
    small_liquid_mw: Quantity = Field(
        8.954, description="A liquid-fuel unit up to this size never sets the price."
    )
    forced_units_set_price: bool = Field(
        True, strict=True, description="Whether a unit under a forced event can be marginal."
    )
    programme_power_tolerance: Share = Field(
        0.0,
        lt=1,
        description="A programmed power within this share of the optimal one has reached it.",
    )
    cold_reserve_price_share: Share = Field(
        0.5, description="The share of the capacity price that cold reserve earns."
    )
    held_units: Literal["minimum", "assigned"] = Field(
        "minimum",
        description="What a unit with firm capacity keeps in the final study: its technical "
        "minimum, or what it was assigned.",
    )
    fuel_price_range: Range = Field(
        (0.05, 100.0),
        description="The fuel prices that are believable, in US$/MMBtu, but for zero.",
    )
    heat_rate_range: Range = Field(
        (3000.0, 50000.0), description="The same for heat rates, all fuels together, in Btu/kWh."
    )
    toll_range: Range = Field(
        (0.01, 25.0), description="The same for tolls, in US$ per MWh, or per kW and month."
    )
    impedance_range: Range = Field(
        (0.0, 5.0), description="The same for a trunk line's impedance, per unit of 100 MVA."
    )
