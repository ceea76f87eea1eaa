"""Proposes which units are alike enough to share an ELCC."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from liquida.assets.power.adequacy.system import InvalidSystemError, Unit
from liquida.assets.power.arrays import Floats


def propose_groups(
    units: Sequence[Unit],
    technology: Mapping[str, str],
    place: Mapping[str, str],
    size_ratio: float = 2.0,
    likeness: float = 0.9,
) -> dict[str, str]:
    """Each unit's group. From the largest down, a unit joins the first where it is like them all.

    Like units share a technology and a place. Their capacities, and their hours of storage, are
    within `size_ratio`, and their profiles correlate by `likeness` or more.

    >>> units = [Unit("A", 100), Unit("B", 60), Unit("C", 20)]
    >>> propose_groups(units, dict.fromkeys("ABC", "gas"), dict.fromkeys("ABC", "SUR"))
    {'A': 'gas-SUR-1', 'B': 'gas-SUR-1', 'C': 'gas-SUR-2'}
    """
    if not (size_ratio >= 1 and -1 <= likeness <= 1):
        raise InvalidSystemError("the size ratio must be 1 or more, and the likeness from -1 to 1")
    if unknown := sorted({unit.name for unit in units} - (technology.keys() & place.keys())):
        raise InvalidSystemError(f"{unknown[0]} has no technology or no place")
    shapes = {unit.name: _shape(unit.profile_mw) for unit in units if unit.profile_mw is not None}
    if len({len(shape) for shape in shapes.values()}) > 1:
        raise InvalidSystemError("the profiles differ in their number of hours")

    def are_near(one: float, other: float) -> bool:
        return max(one, other) <= size_ratio * min(one, other)

    def are_alike(one: Unit, other: Unit) -> bool:
        if not are_near(one.capacity_mw, other.capacity_mw):
            return False
        if not are_near(_hours(one), _hours(other)):
            return False
        if one.name in shapes and other.name in shapes:
            # Half the squared distance is 1 less the correlation, and 0 between flat profiles.
            apart = float(((shapes[one.name] - shapes[other.name]) ** 2).sum()) / 2
            return apart <= 1 - likeness + 1e-9
        return one.name not in shapes and other.name not in shapes

    found: dict[tuple[str, str], dict[str, list[Unit]]] = {}
    counts: Counter[str] = Counter()
    proposal = {}
    for unit in sorted(units, key=lambda unit: (-unit.capacity_mw, unit.name)):
        kind = technology[unit.name], place[unit.name]
        groups = found.setdefault(kind, {})
        fitting = (name for name, group in groups.items() if all(are_alike(unit, u) for u in group))
        if (name := next(fitting, None)) is None:
            stem = "-".join(kind)
            counts[stem] += 1
            name = f"{stem}-{counts[stem]}"
        groups.setdefault(name, []).append(unit)
        proposal[unit.name] = name
    return dict(sorted(proposal.items()))


def _hours(unit: Unit) -> float:
    return (unit.storage_mwh or 0) / unit.capacity_mw if unit.capacity_mw else 0


def _shape(profile_mw: Floats) -> Floats:
    """Centred, and of length 1 unless it is flat."""
    if not np.ptp(profile_mw):
        return np.zeros(len(profile_mw))
    centred = profile_mw - np.mean(profile_mw)
    return np.asarray(centred / np.sqrt((centred**2).sum()))
