"""The files of one month."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from liquida.assets.markets.panama.demo.contracts import contract_rows
from liquida.assets.markets.panama.demo.dispatch import (
    balanced,
    demand_mw,
    dispatch_mw,
    with_losses,
)
from liquida.assets.markets.panama.demo.forcing import QUARTERS, Dispatcher
from liquida.assets.markets.panama.demo.registry import IMPORTER, Load, Unit
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.clock import Clock, chance
from liquida.demo.writing import Row, Series, write_rows, write_series

# Later days have no official price yet, so theirs is computed.
OFFICIAL_DAYS = 20
_HOURS_A_WEEK = 168


def write_month(
    folder: Path, units: Sequence[Unit], loads: Sequence[Load], month: str, *, seed: int
) -> None:
    hours, quarters = Clock(month, minutes=60), Clock(month, minutes=60 // QUARTERS)
    rng = chance(seed, month)
    load_mw = demand_mw(loads, hours, rng)
    needed_mw = with_losses(load_mw)
    economic_mw = dispatch_mw(units, needed_mw, hours, rng)
    cost_usd_mwh = _weekly_costs(units, hours, rng)

    dispatcher = Dispatcher(units, economic_mw.repeat(QUARTERS, axis=0), quarters, rng)
    dispatcher.force_month(OFFICIAL_DAYS)
    sampled_mw = balanced(units, dispatcher.unit_mw, needed_mw.repeat(QUARTERS))
    unit_mw = sampled_mw.reshape(len(hours), QUARTERS, -1).mean(axis=1)
    sampled_mw *= rng.uniform(0.997, 1.003, sampled_mw.shape)

    tables = {
        "declarations/variable_costs": _cost_rows(units, cost_usd_mwh, hours),
        "declarations/contracts": contract_rows(units, unit_mw, loads, load_mw, hours),
        "dispatch/spot_prices": _price_rows(economic_mw, cost_usd_mwh, hours),
        "dispatch/import_overcosts": _overcost_rows(hours, rng),
        "scada/unit_events": dispatcher.tables.pop("unit_events"),
        **{f"dispatch/{table}": rows for table, rows in dispatcher.tables.items()},
    }
    name = f"{month}.csv"
    for table, rows in tables.items():
        write_rows(folder / table / name, rows)
    scada = Series([unit.name for unit in units], quarters.stamps, sampled_mw.round(2))
    write_series(folder / "scada/unit_power" / name, ("unit", "timestamp", "mw"), [scada])
    meters = [unit.meter for unit in units] + [load.meter for load in loads]
    readings = Series(meters, hours.stamps, np.hstack([unit_mw, load_mw]).round(3))
    write_series(folder / "metering/readings" / name, ("meter", "interval_end", "mwh"), [readings])


def _weekly_costs(units: Sequence[Unit], clock: Clock, rng: np.random.Generator) -> Floats:
    """Hours × units. One index moves all costs, so the merit order holds."""
    index = 1 + 0.06 * shapes.season(clock, highest_on=30) + rng.uniform(-0.03, 0.03, len(clock))
    declared = index[::_HOURS_A_WEEK].repeat(_HOURS_A_WEEK)[: len(clock)]
    return np.outer(declared, [unit.cost_usd_mwh for unit in units]).round(2)


def _cost_rows(units: Sequence[Unit], cost_usd_mwh: Floats, clock: Clock) -> Iterator[Row]:
    for hour in range(0, len(clock), _HOURS_A_WEEK):
        for unit, usd_mwh in zip(units, cost_usd_mwh[hour].tolist(), strict=True):
            if usd_mwh:
                yield {
                    "unit": unit.name,
                    "valid_from": clock.stamp(hour),
                    "usd_mwh": usd_mwh,
                    "start_cost_usd": unit.start_cost_usd or None,
                }


def _price_rows(economic_mw: Floats, cost_usd_mwh: Floats, clock: Clock) -> Iterator[Row]:
    price_usd_mwh = np.where(economic_mw > 0, cost_usd_mwh, 0).max(axis=1).tolist()
    for hour in range(OFFICIAL_DAYS * clock.per_day):
        yield {"interval_end": clock.stamps[hour], "usd_mwh": price_usd_mwh[hour]}


def _overcost_rows(clock: Clock, rng: np.random.Generator) -> Iterator[Row]:
    """On every other evening, when the link imports most."""
    for n, hour in enumerate(range(19, len(clock), 2 * clock.per_day)):
        usd = round(rng.uniform(200, 1500), 2)
        yield {
            "interval_end": clock.stamps[hour],
            "code": "MN"[n % 2],
            "usd": usd,
            "agent": IMPORTER,
        }
