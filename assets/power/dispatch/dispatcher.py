"""The dispatch of one grid, for any offers and demand."""

from collections.abc import Sequence

from liquida.assets.power.arrays import Floats
from liquida.assets.power.dispatch.problem import AreaRule, Dispatch, Grid, Offers


class Dispatcher:
    """Build one for a state's grid. `demand_mw` is by node."""

    def __init__(self, grid: Grid, rules: Sequence[AreaRule] = ()) -> None:
        self._grid, self._rules = grid, rules

    def serves(self, offers: Offers, demand_mw: Floats) -> bool:
        """Whether all demand can be served: quicker than the dispatch itself."""
        return self.dispatch(offers, demand_mw).is_served

    def dispatch(self, offers: Offers, demand_mw: Floats) -> Dispatch:
        raise NotImplementedError
