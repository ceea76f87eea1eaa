"""Sorts a system's units into firm ones, profiles and stores, and takes units out for an ELCC."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liquida.assets.power.adequacy.stores import Stores, gather_stores
from liquida.assets.power.adequacy.system import InvalidSystemError, System, Unit
from liquida.assets.power.arrays import NONE, Floats
from liquida.assets.power.convolution import (
    Availability,
    can_divide_out,
    convolve,
    divide_out,
    leave_each_out,
)


@dataclass(frozen=True)
class Remainder:
    """A fleet less the `leaving` units. `stores` is None where none of theirs leaves."""

    leaving: list[Unit]
    firm: Availability
    load_mw: Floats
    stores: Stores | None


class Fleet:
    """A system's units, by how they count.

    With `at_its_worst`, every firm unit that can fail is out, which is how a target of 0 is
    tested.
    """

    def __init__(self, system: System, at_its_worst: bool = False) -> None:
        system.check()
        # One order, whatever was given, so that sums round the same way.
        self.units = sorted(system.units, key=lambda unit: unit.name)
        self._plants = system.plants
        self._plant_names = {plant.name for plant in system.plants}
        self._at_its_worst = at_its_worst
        load_mw = np.asarray(system.load_mw, dtype=float) - system.import_mw
        self.load_mw = load_mw - _profiles_mw(self.units)
        self.stores = self._stores(self.units)
        try:
            self.firm = convolve(*self._firm_units(self.units))
        except ValueError as error:
            raise InvalidSystemError(str(error)) from error

    @cached_property
    def groups(self) -> list[list[Unit]]:
        """The units that leave together."""
        members: dict[tuple[bool, str], list[Unit]] = {}
        for unit in self.units:
            members.setdefault((not unit.group, unit.group or unit.name), []).append(unit)
        return list(members.values())

    def without_each(self, groups: list[list[Unit]], may_divide: bool) -> Iterator[Remainder]:
        """Yield the fleet without each group, in any order.

        They come one at a time, because a distribution can take many megabytes.
        """
        to_convolve: list[list[Unit]] = []
        for group in groups:
            capacity_mw, outage_rate = self._firm_units(group)
            if not len(capacity_mw):
                yield self._remainder(group, self.firm)
            elif may_divide and can_divide_out(outage_rate):
                yield self._remainder(group, divide_out(self.firm, capacity_mw, outage_rate))
            else:
                to_convolve.append(group)
        if to_convolve:
            label = {unit.name: i for i, group in enumerate(to_convolve) for unit in group}
            labels = np.array([label.get(u.name, NONE) for u in self.units if self._is_firm(u)])
            for i, firm in leave_each_out(*self._firm_units(self.units), labels):
                if i != NONE:
                    yield self._remainder(to_convolve[i], firm)

    def _remainder(self, leaving: list[Unit], firm: Availability) -> Remainder:
        stores = None
        if any(self._is_scheduled(u) and u.capacity_mw and u.outage_rate < 1 for u in leaving):
            names = {unit.name for unit in leaving}
            stores = self._stores([unit for unit in self.units if unit.name not in names])
        return Remainder(leaving, firm, self.load_mw + _profiles_mw(leaving), stores)

    def _stores(self, units: list[Unit]) -> Stores:
        scheduled = list(filter(self._is_scheduled, units))
        return gather_stores(scheduled, self._plants, len(self.load_mw))

    def _firm_units(self, units: list[Unit]) -> tuple[Floats, Floats]:
        firm = list(filter(self._is_firm, units))
        rate = np.array([unit.outage_rate for unit in firm], dtype=float)
        capacity_mw = np.array([unit.capacity_mw for unit in firm], dtype=float)
        return capacity_mw, np.ceil(rate) if self._at_its_worst else rate

    def _is_scheduled(self, unit: Unit) -> bool:
        return unit.profile_mw is None and (
            unit.storage_mwh is not None or unit.plant in self._plant_names
        )

    def _is_firm(self, unit: Unit) -> bool:
        return unit.profile_mw is None and not self._is_scheduled(unit)


def _profiles_mw(units: list[Unit]) -> Floats | float:
    return sum(
        np.asarray(unit.profile_mw, dtype=float) * (1 - unit.outage_rate)
        for unit in units
        if unit.profile_mw is not None
    )
