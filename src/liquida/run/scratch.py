"""A run into a warehouse that is then thrown away."""

from collections.abc import Callable

from liquida.periods import Period
from liquida.run.steps import PUBLISHING, Run
from liquida.warehouse.records import RunRecord


class ScratchRun(Run):
    @property
    def has_news(self) -> bool:
        return False

    def prepare(self, settle: Callable[[Period], None]) -> None:
        """Whoever starts it has run any study first."""

    def _announce(self, activity: str) -> None:
        if activity != PUBLISHING:
            super()._announce(activity)

    def _present(self, recorded: RunRecord) -> None:
        """Nobody reads a scratch warehouse's database or reports."""
