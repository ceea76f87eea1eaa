"""`liquida pack`: an agent's own market, from a stored revision alone."""

from pathlib import Path

from liquida.cli.output import command, say
from liquida.cli.starting import require_empty
from liquida.errors import LiquidaError, UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import _, current, english, speaking
from liquida.packs.packing import OPERATOR_LINES_FILE, caveats, write_pack
from liquida.periods import settlements_named
from liquida.warehouse.lookup import one_revision


def run_pack(
    folder: Path, text: str, agent: str, out: Path, number: int | None, warehouse: Path | None
) -> None:
    store, (period, *others) = open_warehouse(folder, warehouse), settlements_named(text)
    if others:
        raise UsageError(english("A pack is of one month or one year. Name only one."))
    elsewhere = ("--warehouse", warehouse) if warehouse else ()
    revision = one_revision(store, period, number, command("settle", folder, text, *elsewhere))
    require_empty(out)
    if any(map(out.resolve().is_relative_to, (folder.resolve(), store.folder))):
        raise UsageError(
            english(
                "{folder} is inside the market or its warehouse, where its files would be taken"
                " for the market's. Name another folder.",
                folder=out,
            )
        )
    try:
        with speaking(current(), revision.rulebook.spanish):
            agent = write_pack(store.market_name, revision, agent, out)
    except OSError as error:
        raise LiquidaError(
            english("{folder} cannot be written: {cause}.", folder=out, cause=error.strerror)
        ) from error
    say(
        _(
            "Wrote the pack of {agent} for {period}, revision {number}, in {folder}. The agent"
            " runs:",
            agent=agent,
            period=period.name,
            number=revision.number,
            folder=out,
        )
    )
    say(f"  {command('settle', out, period.name)}")
    say(f"  {command('reconcile', out, period.name, out / OPERATOR_LINES_FILE)}")
    for caveat in caveats(revision):
        say(caveat, style="yellow")
