"""Panama's [settings]."""

from typing import Literal

from pydantic import Field

from liquida.rulebook.settings import Range, Settings
from liquida.rulebook.shadow import ShadowSettings


class PanamaSettings(ShadowSettings):
    timezone: str = Field(
        "America/Panama", description=Settings.model_fields["timezone"].description
    )
    code_f_payers: Literal["consumers", "spot_buyers"] = Field(
        "consumers", description="Who pays code F: consumers (MGO 8.5.1) or spot_buyers (MGO 6.4)."
    )
    forced_energy: Literal["all", "spot_sales"] = Field(
        "all",
        description="The forced energy that is compensated: all, or spot_sales (no more than its "
        "owner sells spot in that hour).",
    )
    start_cost_range: Range = Field(
        (0.0, 2000.0), description="The start costs that are believable, in US$ per MW of capacity."
    )
