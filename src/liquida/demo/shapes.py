"""How load and weather move through the day, the week and the year."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.power.arrays import Floats
from liquida.demo.clock import Clock

_DAYS_A_YEAR = 365.2425


@dataclass(frozen=True)
class LoadShape:
    """A share of the peak at each even hour from midnight, and the weekend's share of that."""

    even_hours: tuple[float, ...]
    saturday: float
    sunday: float

    def over(self, clock: Clock) -> Floats:
        daily = np.interp(clock.hour_of_day, np.arange(0, 24, 2), self.even_hours, period=24)
        weekly = (1, 1, 1, 1, 1, self.saturday, self.sunday)
        week_day = clock.weekday + clock.hour_of_day / 24
        return daily * np.interp(week_day, np.arange(7) + 0.5, weekly, period=7)


HOMES = LoadShape((0.66, 0.56, 0.54, 0.60, 0.70, 0.76, 0.77, 0.76, 0.76, 0.85, 1, 0.86), 0.96, 0.89)
TRADE = LoadShape((0.64, 0.57, 0.54, 0.56, 0.74, 0.90, 0.94, 1, 0.98, 0.92, 0.93, 0.78), 0.90, 0.78)
WORKS = LoadShape((0.95, 0.95, 0.95, 0.96, 1, 1, 0.99, 1, 1, 0.92, 0.88, 0.94), 0.98, 0.95)


def season(clock: Clock, highest_on: int) -> Floats:
    return yearly_wave(clock.epoch_day, highest_on)


def yearly_wave(day: Floats, highest_on: int) -> Floats:
    """A wave between -1 and 1, with its crest on that day of the year."""
    return np.cos(2 * np.pi * (day - highest_on) / _DAYS_A_YEAR)


def growth(clock: Clock, rate: float, since: str) -> Floats:
    """Compound yearly growth, which is 1 on the day `since`."""
    years = (clock.epoch_day - np.datetime64(since, "D").astype(np.int64)) / _DAYS_A_YEAR
    return np.asarray((1 + rate) ** years)


def drift(clock: Clock, rng: np.random.Generator, hours: float) -> Floats:
    """A wander between -1 and 1 that turns every so many hours.

    It starts and ends at zero, so that months drawn apart join without a step.
    """
    turns = rng.uniform(-1, 1, round(len(clock) * clock.hours / hours) + 1)
    turns[[0, -1]] = 0
    return np.interp(np.linspace(0, len(turns) - 1, len(clock)), np.arange(len(turns)), turns)


def sunshine(clock: Clock, rng: np.random.Generator) -> Floats:
    """A solar plant's share of its capacity, in the southern tropics."""
    half_day = 6 + 0.6 * season(clock, highest_on=355)
    from_noon = np.minimum(np.abs(clock.hour_of_day - 12.4) / half_day, 1)
    clear_sky = 0.84 + 0.1 * drift(clock, rng, 20) + 0.05 * drift(clock, rng, 0.75)
    return np.asarray((1 - from_noon**2) ** 1.5 * clear_sky)


def wind(clock: Clock, rng: np.random.Generator) -> Floats:
    """A wind farm's share of its capacity."""
    weather = 0.42 * drift(clock, rng, 30) + 0.12 * drift(clock, rng, 2)
    return np.clip(0.36 + 0.08 * season(clock, highest_on=225) + weather, 0, 0.97)


def temperature(clock: Clock, rng: np.random.Generator, mean_c: float) -> Floats:
    """The air's temperature, in the southern tropics."""
    daily = np.cos(2 * np.pi * (clock.hour_of_day - 15) / 24)
    return mean_c + 5 * daily + 3 * season(clock, highest_on=345) + 3 * drift(clock, rng, 36)
