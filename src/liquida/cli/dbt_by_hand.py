"""`liquida dbt`: any dbt command, on the work database that a run left, with its variables."""

from collections.abc import Sequence
from contextlib import closing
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


def run_dbt(
    folder: Path, text: str, kind: str | None, words: Sequence[str], warehouse: Path | None
) -> None:
    market = open_market(folder, warehouse)
    period, *others = (
        [market.rulebook.calculation(kind).period(text)] if kind else periods_named(market, text)
    )
    if others or not words:
        raise UsageError(
            english(
                "Name one period and a command: `{example}`.",
                example=command("dbt", folder, text, "build"),
            )
        )
    calculation = market.rulebook.calculation(period.kind)
    with market.warehouse.turn(period), closing(Run(market, calculation, period)) as run:
        if not run.database.is_file():
            raise UsageError(
                english("{period} has no work database. Settle or check it first.", period=period)
            )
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
