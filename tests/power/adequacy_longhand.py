"""Random small systems, and their answers by enumeration and one linear programme."""

from itertools import product

import highspy
import numpy as np

from liquida.assets.power.adequacy import HydroPlant, System, Unit


def random_system(seed, hours=36, stores=True):
    rng = np.random.default_rng(seed)
    units = [
        Unit(f"T{i}", round(rng.uniform(5, 60), 2), rng.choice([0, 0.03, 0.1, 0.2, 0.5, 0.7]))
        for i in range(rng.integers(0, 6))
    ]
    units.append(Unit("WIND", 30, 0.1, profile_mw=rng.uniform(0, 30, hours)))
    plants = []
    if stores:
        for i in range(rng.integers(1, 4)):
            mw, mwh, efficiency = rng.uniform([2, 2, 0.6], [30, 90, 1])
            units.append(Unit(f"B{i}", mw, 0.05, storage_mwh=mwh, efficiency=efficiency))
        for i in range(rng.integers(0, 4)):
            inflow = rng.uniform(0, 15, hours) * rng.integers(0, 2)
            lake, below = rng.choice([0, 0.05, 2]), f"P{rng.integers(i + 1, 4)}"
            plants.append(HydroPlant(f"P{i}", rng.uniform(0.3, 2), inflow, lake, below))
            if rng.random() < 0.8:
                units.append(Unit(f"H{i}", rng.uniform(5, 40), 0.04, plant=f"P{i}"))
    shape = 0.55 + 0.25 * np.sin(np.arange(hours) * np.pi / 6) + rng.normal(0, 0.05, hours)
    return System(shape * sum(unit.capacity_mw for unit in units), units, plants, import_mw=3.3)


def outcomes(system):
    """Every state of the firm units: its MW and its probability."""
    firm = [unit for unit in system.units if unit.name.startswith("T")]
    states = [[(u.capacity_mw, 1 - u.outage_rate), (0, u.outage_rate)] for u in firm]
    found = [(sum(mw for mw, _ in s), np.prod([p for _, p in s])) for s in product(*states)]
    return [(mw, p) for mw, p in found if p]


def net_load(system):
    profiles = [u.profile_mw * (1 - u.outage_rate) for u in system.units if u.name == "WIND"]
    return system.load_mw - system.import_mw - sum(profiles)


def enumerated(system, metric, added_mw=0.0):
    short = [(net_load(system) + added_mw - mw, p) for mw, p in outcomes(system)]
    return sum(p * (s > 1e-9 if metric == "lole" else s.clip(0)).sum() for s, p in short)


def by_linear_programme(system, eens_limit=None):
    """The least EENS or, given a limit on it, the most flat load."""
    model = highspy.Highs()
    model.silent()
    hours = range(len(system.load_mw))

    def series(upper=np.inf):
        return [model.addVariable(0, upper) for _ in hours]

    def hold(size, gains):
        level = series(size)
        for t in hours:
            model.addConstr(level[t] - (level[t - 1] if t else size / 2) == gains[t])
        model.addConstr(level[-1] >= size / 2)

    added = model.addVariable(*((0, 0) if eens_limit is None else (-np.inf, np.inf)))
    left = [added + float(mw) for mw in net_load(system)]
    for unit in system.units:
        if unit.storage_mwh is not None:
            charge, give = (series(unit.capacity_mw * (1 - unit.outage_rate)) for _ in range(2))
            hold(unit.storage_mwh, [unit.efficiency * charge[t] - give[t] for t in hours])
            left = [left[t] + charge[t] - give[t] for t in hours]
    passed = {plant.name: series() for plant in system.plants}
    for plant in system.plants:
        above = [passed[p.name] for p in system.plants if p.downstream == plant.name]
        own = passed[plant.name]
        gains = [sum(a[t] for a in above) - own[t] + float(plant.inflow_m3s[t]) for t in hours]
        hold(float(plant.storage_hm3) * 1e6 / 3600, gains)
        mw = sum(u.capacity_mw * (1 - u.outage_rate) for u in system.units if u.plant == plant.name)
        for t, made in enumerate(series(mw)):
            model.addConstr(made <= plant.mw_per_m3s * own[t])
            left[t] = left[t] - made
    terms = []
    for mw, probability in outcomes(system):
        for t, short in enumerate(series()):
            model.addConstr(short >= left[t] - mw)
            terms.append(float(probability) * short)
    if eens_limit is None:
        model.minimize(model.qsum(terms))
    else:
        model.addConstr(model.qsum(terms) <= eens_limit)
        model.maximize(added)
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue()
