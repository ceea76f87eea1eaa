"""`liquida dbt`: any dbt command, on the work database that a run left, with its variables."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

import typer

from liquida.api.naming import periods_named
from liquida.cli.output import command, say
from liquida.errors import UsageError
from liquida.inputs.market import open_market
from liquida.language import _, english
from liquida.rulebook.definition import DbtLayer
from liquida.run import dbt_runner
from liquida.run.steps import Run
from liquida.run.verdicts import Verdicts

_SELECTING = ("build", "run", "test", "compile")
_SELECTORS = {"-s", "--select", "-m", "--models", "--selector", "--inline"}


@contextmanager
def last_run(folder: Path, text: str, kind: str | None, warehouse: Path | None) -> Iterator[Run]:
    """What a period's last run left, under the period's lock."""
    market = open_market(folder, warehouse)
    period, *others = (
        [market.rulebook.calculation(kind).period(text)] if kind else periods_named(market, text)
    )
    if others:
        raise UsageError(english("Name one period, such as {period}.", period=period.name))
    calculation = market.rulebook.calculation(period.kind)
    with market.warehouse.turn(period), closing(Run(market, calculation, period)) as run:
        if not run.database.is_file():
            raise UsageError(
                english("{period} has no work database. Settle or check it first.", period=period)
            )
        yield run


def run_dbt(
    folder: Path, text: str, kind: str | None, words: Sequence[str], warehouse: Path | None
) -> None:
    if not words:
        raise UsageError(
            english(
                "Name one period and a command: `{example}`.",
                example=command("dbt", folder, text, "build"),
            )
        )
    with last_run(folder, text, kind, warehouse) as run:
        market, calculation = run.market, run.calculation
        variables = {**run.parameters(), "rules": market.rulebook.name}
        if words[0] in ("build", "run"):
            # No gate has judged what is built by hand, so it must never be published.
            with run.connection() as con:
                for gate in calculation.gates:
                    Verdicts(con).withdraw_verdict(gate)
        if words[0] in _SELECTING and _SELECTORS.isdisjoint(w.partition("=")[0] for w in words):
            steps = (step for step in calculation.steps if isinstance(step, DbtLayer))
            words = [*words, "--select", *(f"tag:{step.name}" for step in steps)]
        run.close()
        target = run.database.with_name("dbt-by-hand")
        outcome = dbt_runner.invoke(words, variables, run.database, target)
    if not outcome.success:
        say(str(outcome.exception or _("dbt failed.")), stderr=True)
        raise typer.Exit(1)
