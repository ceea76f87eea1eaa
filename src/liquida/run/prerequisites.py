"""The studies that a period needs: running them first, and saying why one is lacking."""

from collections.abc import Callable, Iterator

from liquida.findings import Finding, Severity, errors_in
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market
from liquida.inputs.period_inputs import Inputs
from liquida.language import english
from liquida.periods import Period

# The lock under which a caller decides whether a period is due, runs it, and reads the outcome.
# The run itself takes the period's own.
WANTED = "wanted"


def run_prerequisites(market: Market, period: Period, settle: Callable[[Period], None]) -> None:
    """Run the studies that a period needs, unless they are up to date.

    If several months need one study at once, the first runs it and the others wait.
    """
    inventory = take_inventory(market, period)
    for needed in (each.period for each in Inputs(market, inventory, period).lacking):
        with market.warehouse.period_lock(needed, WANTED):
            inputs = Inputs(market, inventory, needed)
            if inputs.current is None and not _blocking_errors(inputs):
                settle(needed)


def why_lacking(inputs: Inputs) -> Iterator[Finding]:
    for needed in inputs.lacking:
        names = {
            "period": inputs.period.name,
            "kind": needed.period.kind,
            "year": needed.period.name,
        }
        if errors := _blocking_errors(needed):
            message = english(
                "{period} needs the {kind} study of {year}, which is blocked: {cause:t}",
                cause=errors[0],
                **names,
            )
            if len(errors) > 1:
                message += " " + english("It has {count} more errors.", count=len(errors) - 1)
        else:
            message = english(
                "{period} needs the {kind} study of {year}, which is not published on today's "
                "inputs. Settle again from the first step.",
                **names,
            )
        yield Finding("missing_declaration", Severity.ERROR, message)


def _blocking_errors(inputs: Inputs) -> list[Finding]:
    run = inputs.market.warehouse.last_run(inputs.period)
    return errors_in(run.findings) if run and run.inputs_sha256 == inputs.sha256() else []
