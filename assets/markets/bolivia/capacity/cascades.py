"""Places hydro on the load curve, each cascade alone and then all together (NO 2 §4 f, g)."""

from dataclasses import dataclass

from liquida.assets.markets.bolivia.capacity.rivers import (
    MWH_PER_GWH,
    NEGLIGIBLE_MW,
    River,
    Rivers,
    can_run_flat_out,
    capped,
)
from liquida.assets.markets.bolivia.capacity.subperiods import Subperiod
from liquida.assets.power.placement import run_for

COMPETING_SHARE = 0.97


@dataclass(frozen=True)
class PlantPlacement:
    """How one plant's power in one subperiod was worked out. It is one row of a view."""

    subperiod: str
    weeks: int
    plant: str
    cascade: str
    capacity_mw: float
    firm_gwh_week: float
    individual_max_mw: float
    alone_mw: float
    competes: bool
    placed_mw: float


def place_cascades(
    rivers: Rivers, river: River, subperiod: Subperiod
) -> tuple[PlantPlacement, ...]:
    cascade_of = {plant.name: rivers.cascade_of(plant) for plant in river}

    # NO 2 §4 f: each cascade alone.
    individual_mw: dict[str, float] = {}
    alone_mw: dict[str, float] = {}
    for cascade in sorted(set(cascade_of.values())):
        members = tuple(plant for plant in river if cascade_of[plant.name] == cascade)
        for plant in members:
            individual_mw[plant.name] = rivers.peak_mw(
                tuple(run_for(plant.name, members)), subperiod
            )
        maxima_mw = sum(individual_mw[plant.name] for plant in members)
        ratio = rivers.peak_mw(members, subperiod) / maxima_mw if maxima_mw else 0.0
        for plant in members:
            alone_mw[plant.name] = min(individual_mw[plant.name] * ratio, plant.capacity_mw)

    # NO 2 §4 g: all together.
    together = capped(river, alone_mw)
    shortfall_mw = sum(alone_mw.values()) - rivers.peak_mw(together, subperiod)
    competing: set[str] = set()
    placed_mw = dict(alone_mw)
    if shortfall_mw > NEGLIGIBLE_MW:
        competing = {
            cascade
            for cascade in sorted(set(cascade_of.values()))
            if _competes(rivers, cascade, together, subperiod, shortfall_mw)
        }
        bearers = {name: mw for name, mw in alone_mw.items() if cascade_of[name] in competing}
        if sum(bearers.values()) < shortfall_mw:
            bearers = alone_mw
        kept = 1 - shortfall_mw / sum(bearers.values())
        placed_mw |= {name: mw * kept for name, mw in bearers.items()}

    return tuple(
        PlantPlacement(
            subperiod=str(subperiod),
            weeks=subperiod.weeks,
            plant=plant.name,
            cascade=cascade_of[plant.name],
            capacity_mw=plant.capacity_mw,
            firm_gwh_week=plant.energy_mwh / MWH_PER_GWH,
            individual_max_mw=individual_mw[plant.name],
            alone_mw=alone_mw[plant.name],
            competes=cascade_of[plant.name] in competing,
            placed_mw=placed_mw[plant.name],
        )
        for plant in river
    )


def _competes(
    rivers: Rivers, cascade: str, river: River, subperiod: Subperiod, shortfall_mw: float
) -> bool:
    """Whether leaving it out lowers the total by clearly less than its own power."""
    own = [plant for plant in river if rivers.cascade_of(plant) == cascade]
    own_mw = sum(plant.capacity_mw for plant in own)
    # The others can make up no more than the shortfall, which may settle it without a solver.
    if own_mw == 0 or own_mw - shortfall_mw >= COMPETING_SHARE * own_mw:
        return False
    # A cascade that runs flat out only lowers the load by a constant. Without it, the others
    # would change their schedules only to give more energy, so not if they give all they have.
    if all(map(can_run_flat_out, own)) and rivers.gives_all_energy(river, subperiod):
        return False
    lowered_to_mw = rivers.peak_mw(river, subperiod) - COMPETING_SHARE * own_mw
    return rivers.others_exceed(cascade, river, subperiod, lowered_to_mw)
