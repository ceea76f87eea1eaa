"""The thermal technologies, and what their units declare."""

from dataclasses import dataclass

from liquida.assets.power.arrays import Floats
from liquida.demo.writing import Row

# Price and heating value in MMBtu: gas by the thousand cubic feet, diesel by the litre.
FUELS = {"gas": (1.32, 0.95), "diesel": (0.17, 0.035)}
STATION_MEAN_C = {"NORTE": 10.0, "CENTRO": 18.0, "ORIENTE": 25.0, "SUR": 21.0}

_RATED_AT_C = 15
_DECLARED_AT_C = (5, 20, 35)
_HEAT_BY_LOAD_PCT = {50: 1.19, 75: 1.06, 100: 1.0}


@dataclass(frozen=True)
class Technology:
    """`diesel_shares` pairs the hours of a run with diesel's share of the heat beyond them."""

    om_usd_mwh: float
    own_use_pct: float
    capacity_lost_per_c: float
    diesel_shares: tuple[tuple[int, float], ...] = ((0, 0.0),)

    @property
    def burns_liquid(self) -> bool:
        return any(share for _, share in self.diesel_shares)

    def capacity_share(self, temperature_c: Floats | float) -> Floats | float:
        return 1 - self.capacity_lost_per_c * (temperature_c - _RATED_AT_C)

    def full_load_cost_usd_mwh(self, heat_rate_btu_kwh: float, temperature_c: float) -> float:
        """The cost of a long run, by which the dispatcher ranks a unit."""
        mix = _fuel_mix(self.diesel_shares[-1][1])
        usd_mmbtu = sum(share * FUELS[fuel][0] / FUELS[fuel][1] for fuel, share in mix.items())
        fuel_usd_mwh = usd_mmbtu * heat_rate_btu_kwh * self._heat_at(temperature_c) / 1000
        return fuel_usd_mwh * (1 + self.own_use_pct / 100) + self.om_usd_mwh

    def curve_rows(self, capacity_mw: float, heat_rate_btu_kwh: float) -> list[Row]:
        temperatures = _DECLARED_AT_C if self.capacity_lost_per_c else (_RATED_AT_C,)
        kept = {at_c: float(self.capacity_share(at_c)) for at_c in temperatures}
        return [
            {
                "run_hours_over": hours,
                "temperature_c": at_c,
                "capacity_mw": round(capacity_mw * kept[at_c], 2),
                "load_pct": load_pct,
                "fuel": fuel,
                "heat_rate_btu_kwh": round(heat_rate_btu_kwh * heat * share * self._heat_at(at_c)),
            }
            for hours, diesel_share in self.diesel_shares
            for at_c in temperatures
            for load_pct, heat in _HEAT_BY_LOAD_PCT.items()
            for fuel, share in _fuel_mix(diesel_share).items()
        ]

    def _heat_at(self, temperature_c: float) -> float:
        """Heat costs a unit capacity, and a third as much efficiency."""
        return float(self.capacity_share(temperature_c) ** -0.33)


COMBINED_CYCLE = Technology(2.6, 2.8, 0.004)
GAS_TURBINE = Technology(1.9, 1.4, 0.006)
GAS_ENGINE = Technology(5.2, 2.5, 0)
DUAL_FUEL = Technology(6.0, 3.0, 0, diesel_shares=((0, 0.45), (3, 0.2), (8, 0.1)))
DIESEL_ENGINE = Technology(7.5, 3.0, 0, diesel_shares=((0, 1.0),))


def fuel_rows() -> list[Row]:
    return [
        {"fuel": fuel, "price": price, "lhv_mmbtu": lhv} for fuel, (price, lhv) in FUELS.items()
    ]


def station_rows() -> list[Row]:
    return [
        {"station": station, "mean_temperature_c": mean_c, "max_temperature_c": mean_c + 8}
        for station, mean_c in STATION_MEAN_C.items()
    ]


def _fuel_mix(diesel_share: float) -> dict[str, float]:
    mix = {"gas": 1 - diesel_share, "diesel": diesel_share}
    return {fuel: share for fuel, share in mix.items() if share}
