"""One system of Bolivia's size. A larger market is several of them, each tied to another."""

from dataclasses import dataclass

from liquida.assets.markets.bolivia.demo.demand import Load, build_loads
from liquida.assets.markets.bolivia.demo.fleet import Unit, build_units
from liquida.assets.markets.bolivia.demo.grid import Line, build_lines
from liquida.demo.clock import chance
from liquida.inputs.psr.names import NAME_LENGTH


@dataclass(frozen=True)
class Region:
    number: int
    lines: list[Line]
    units: list[Unit]
    loads: list[Load]

    def label(self, name: str) -> str:
        """The identifier, in the whole market, of something in this region."""
        return name if self.number == 1 else f"{name} R{self.number}"

    def psr_name(self, name: str) -> str:
        """What SDDP calls a unit or a point."""
        return self.alias(name) or self.label(name)

    def alias(self, name: str) -> str | None:
        """A code for a unit or a point whose identifier is too long for SDDP."""
        names = [*(unit.name for unit in self.units), *(load.point for load in self.loads)]
        if len(self.label(name)) <= NAME_LENGTH or name not in names:
            return None
        return f"{name[:3].upper()}{self.number}-{names.index(name):03}"


def build_region(number: int, seed: int) -> Region:
    return Region(
        number,
        build_lines(chance(seed, "grid", number)),
        build_units(chance(seed, "fleet", number)),
        build_loads(chance(seed, "demand", number)),
    )
