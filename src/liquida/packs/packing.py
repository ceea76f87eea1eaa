"""Writes an agent's pack, from a published revision alone."""

import json
import shutil
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from liquida.errors import UsageError
from liquida.language import _, _n, current, english, with_marks
from liquida.packs.selecting import Sheet, select_sheets
from liquida.packs.sheets import SheetWriter
from liquida.periods import DEFINITIVE
from liquida.reports.statements.files import find_agent
from liquida.rulebook.settings import DATED
from liquida.rulebook.shadow import OPERATOR_LINES
from liquida.sql import connect
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

OPERATOR_LINES_FILE = f"{OPERATOR_LINES.name}.csv"

# No doubt has this many times a bill at stake.
_NEVER_MATERIAL = 1000.0

_ESTIMATES = """
    select count(*) from ({meter_energy}) semi join pack.meters using (day, meter)
    where quality not in ('metered', 'spread')
"""


def write_pack(market: str, revision: Revision, typed_agent: str, folder: Path) -> str:
    """Fill an empty folder, in the reader's language. Return the agent's name as registered."""
    if revision.is_shadow:
        raise UsageError(english("This is a shadow market already. Only the operator can pack."))
    revision.rulebook.for_shadow()
    revision.require_intact()
    tables = RevisionTables(revision)
    with connect() as con, TemporaryDirectory() as scratch:
        names = dict(con.sql(f"select agent, name from ({tables.input('agents')})").fetchall())
        agent = find_agent(names, typed_agent, revision.period)
        sheets = list(select_sheets(con, revision, agent))
        query = _ESTIMATES.format(meter_energy=tables.view("meter_energy"))
        [(estimates,)] = con.sql(query).fetchall()

        # The folder is filled only once every file is whole.
        draft = Path(scratch, "pack")
        writer = SheetWriter(draft, revision.settings["timezone"], with_marks("."))
        for sheet in sheets:
            writer.write(sheet)
        texts = {
            "market.toml": _market_toml(f"{market} · {agent}", revision),
            "README.txt": _readme(market, revision, agent, sheets, estimates),
        }
        for name, lines in texts.items():
            text = "".join(f"{line}\n" for line in lines)
            (draft / name).write_text(text, encoding="utf-8", newline="\r\n")
        shutil.copytree(draft, folder, copy_function=shutil.copyfile, dirs_exist_ok=True)
    return agent


def caveats(revision: Revision) -> Iterator[str]:
    if revision.rules_edition < revision.rulebook.edition:
        yield _(
            "This revision was computed by an earlier edition of the rules. The pack is settled by"
            " today's, so the lines that were corrected since will differ."
        )


def _market_toml(name: str, revision: Revision) -> Iterator[str]:
    def assigned(values: Mapping[str, Any]) -> Iterator[str]:
        """JSON and TOML agree on text, numbers, booleans and lists of them."""
        for key in (key for key in values if key != "material_share"):
            yield f"{key} = {json.dumps(values[key], ensure_ascii=False)}"

    stored = revision.rulebook.settings.from_document(revision.settings)
    settings = stored.document(without_defaults=True)
    dated = settings.pop(DATED, {})
    yield from assigned({"name": name, "rules": revision.rules, "language": current()})
    yield from ("", "[settings]")
    yield from assigned(settings | {"shadow": True, "shadow_is_complete": True})
    yield "# " + _("The operator has judged these data, so a doubt about them only warns.")
    yield f"material_share = {_NEVER_MATERIAL}"
    for day, values in dated.items():
        yield from ("", f"[settings.{DATED}.{day}]", *assigned(values))


def _readme(
    market: str, revision: Revision, agent: str, sheets: Sequence[Sheet], estimates: int
) -> Iterator[str]:
    period = revision.period.name
    yield from _paragraph(
        _(
            "The data of {agent} in {market}, for {period}, revision {number}. With them you can"
            " work out your own statement again. Install Liquida, and run in this folder:",
            agent=agent,
            market=market,
            period=period,
            number=revision.number,
        )
    )
    yield f"    liquida settle . {period}"
    yield f"    liquida reconcile . {period} {OPERATOR_LINES_FILE}"
    yield ""
    yield from _paragraph(
        _(
            "Each line should equal the operator's, to the cent. Then change a reading in"
            " metering/readings, or put your own meter's file in its place, and run both commands"
            " again to see what moves. If your readings are not of the market's interval, write"
            " their length under minutes in registry/meters.csv."
        )
    )
    yield from _paragraph(
        _(
            "Prices, rates and given figures rest on all the agents' data, so they stay as they"
            " are when you change yours. The account MARKET stands for everyone else, and nothing"
            " here can be issued."
        )
    )
    if estimates:
        yield from _paragraph(
            _n(
                "{count:,} reading is an estimate of the operator's. Your statement says which.",
                "{count:,} readings are estimates of the operator's. Your statement says which.",
                estimates,
            )
        )
    if revision.period.kind == DEFINITIVE:
        yield from _paragraph(
            _(
                "These are the definitive lines of each month. The true-up is their sum less what"
                " you were billed, which this folder does not hold."
            )
        )
    for caveat in caveats(revision):
        yield from _paragraph(caveat)
    for table in sorted((sheet.table for sheet in sheets), key=lambda t: (t.folder, t.name)):
        yield "/".join(filter(None, (table.folder, table.name)))
        yield from textwrap.wrap(
            _(table.description), 96, initial_indent="    ", subsequent_indent="    "
        )


def _paragraph(text: str) -> list[str]:
    return [*textwrap.wrap(text, 96), ""]
