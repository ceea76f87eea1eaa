"""Panama's [settings]."""

from typing import Literal

from pydantic import Field

from liquida.rulebook.settings import Settings


class PanamaSettings(Settings):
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
