"""The control-period study's page: where the risk lies, the windows that hold it, and groups."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Any

from liquida.reports.charts import hour_runs, short_month
from liquida.reports.pages import render
from liquida.reports.stored import read_views
from liquida.warehouse.records import Revision

# A cell is one shade darker for each of these shares of the year's risk that it passes.
SHADE_LIMITS = (0.0001, 0.001, 0.005, 0.02, 0.05)
RISKIEST_HOURS = 10

_VIEWS = ("adequacy", "sufficiency", "risk_hours", "proposed_control_periods", "proposed_groups")
_QUERIES = {
    "subsystems": "from adequacy order by peak_demand_mw desc, area",
    "cells": """
        select area, month_number, hour, count(*) as hours, fsum(share) as share,
            count(*) filter (is_control) as control_hours,
            coalesce(fsum(share) filter (is_control), 0) as control_share
        from risk_hours group by all order by area, month_number, hour
    """,
    "windows": "from proposed_control_periods",
    "riskiest": f"from risk_hours where rank <= {RISKIEST_HOURS} and share > 0 order by rank",
    "groups": """
        select proposed.area, proposed_group as name, list(unit order by unit) as units,
            fsum(capacity_mw) as capacity_mw, fsum(elcc_mw) as elcc_mw,
            count(unit_group) as grouped, count(distinct unit_group) as groups
        from proposed_groups as proposed join sufficiency using (unit)
        group by all order by name
    """,
}

Row = dict[str, Any]


@dataclass(frozen=True)
class _Month:
    name: str
    cells: dict[int, Row]
    window: Row | None

    def total(self, column: str) -> float:
        return float(sum(cell[column] for cell in self.cells.values()))

    def shade(self, hour: int) -> int:
        return bisect_left(SHADE_LIMITS, self.cells[hour]["share"]) if hour in self.cells else 0

    @property
    def proposed(self) -> list[tuple[int, int]]:
        if not self.window:
            return []
        first, end = self.window["from_hour"], self.window["to_hour"]
        return hour_runs(hour % 24 for hour in range(first, end if end > first else end + 24))

    @property
    def in_force(self) -> list[tuple[int, int]]:
        return hour_runs(hour for hour, cell in self.cells.items() if cell["control_hours"])

    @property
    def skips_days(self) -> bool:
        return any(0 < cell["control_hours"] < cell["hours"] for cell in self.cells.values())


@dataclass(frozen=True)
class _Subsystem:
    figures: Row
    months: list[_Month]
    riskiest: list[Row]
    groups: list[Row]

    def total(self, column: str) -> float:
        return sum(month.total(column) for month in self.months)

    def proposed(self, column: str) -> float:
        return float(sum(month.window[column] for month in self.months if month.window))


def control_periods_page(market_name: str, revision: Revision) -> bytes:
    rows = read_views(revision, _VIEWS, _QUERIES)
    return render(
        "control_periods.html",
        market=market_name,
        revision=revision,
        subsystems=[_subsystem(figures, rows) for figures in rows["subsystems"]],
        shade_limits=SHADE_LIMITS,
    )


def _subsystem(figures: Row, rows: dict[str, list[Row]]) -> _Subsystem:
    own = {key: [row for row in rows[key] if row["area"] == figures["area"]] for key in rows}
    windows = {row["month_number"]: row for row in own["windows"]}
    months = [
        _Month(
            short_month(number),
            {cell["hour"]: cell for cell in own["cells"] if cell["month_number"] == number},
            windows.get(number),
        )
        for number in range(1, 13)
    ]
    return _Subsystem(figures, months, own["riskiest"], own["groups"])
