"""One system of Bolivia's size. A larger market is several of them, each tied to another."""

from dataclasses import dataclass

from liquida.assets.demo.bolivia.demand import Load, build_loads
from liquida.assets.demo.bolivia.fleet import Unit, build_units
from liquida.assets.demo.bolivia.grid import Line, build_lines
from liquida.assets.demo.clock import chance


@dataclass(frozen=True)
class Region:
    number: int
    lines: list[Line]
    units: list[Unit]
    loads: list[Load]

    def label(self, name: str) -> str:
        """The identifier, in the whole market, of something in this region."""
        return name if self.number == 1 else f"{name} R{self.number}"


def build_region(number: int, seed: int) -> Region:
    return Region(
        number,
        build_lines(chance(seed, "grid", number)),
        build_units(chance(seed, "fleet", number)),
        build_loads(chance(seed, "demand", number)),
    )
