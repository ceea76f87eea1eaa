"""init and demo: the commands that write a market."""

import os
import shutil
import tempfile
from pathlib import Path
from pkgutil import resolve_name

from liquida.cli.output import command, say
from liquida.errors import UsageError
from liquida.inputs.programme import programme_names
from liquida.inputs.template_workbook import WORKBOOK, write_workbook
from liquida.inputs.templates import write_templates
from liquida.language import _, english
from liquida.periods import DEFINITIVE
from liquida.progress import report
from liquida.rulebook.definition import Rulebook, load_rulebook

_FIRST_QUERY = "select agent, sum(amount_usd) as usd from statement_lines group by 1 order by 2"


def start_market(folder: Path, rules: str, excel: bool = False, shadow: bool = False) -> None:
    rulebook = load_rulebook(rules).for_shadow() if shadow else load_rulebook(rules)
    require_empty(folder)
    folder.mkdir(parents=True, exist_ok=True)
    write_templates(
        folder,
        rules=rules,
        tables=() if excel else rulebook.tables,
        settings=rulebook.settings,
        schedules=rulebook.schedules,
        programmes=rulebook,
        chosen={"shadow": True} if shadow else {},
    )
    if excel:
        write_workbook(folder / WORKBOOK, rulebook.tables)
    say(_("Wrote an empty market in {folder}.", folder=folder))
    if shadow:
        say(
            _(
                "It needs your agents, nodes, meters and any units, your readings, and"
                " published_prices. The other tables add lines to the bill."
            )
        )
    if excel:
        say(_("Each sheet of {file} explains its columns. Fill them in, then:", file=WORKBOOK))
    else:
        say(_("Each file explains its columns. Fill them in, then:"))
    say(f"  {command('check', folder, _('YYYY-MM'))}")
    _mention_uv()


def require_empty(folder: Path) -> None:
    if _is_taken(folder):
        raise UsageError(english("{folder} is not empty. Name a new folder.", folder=folder))


def start_demo(
    folder: Path,
    rules: str,
    months: int,
    scale: int,
    seed: int,
    settle: bool,
    warehouse: Path | None,
) -> None:
    rulebook = load_rulebook(rules)
    written = _write_demo(rulebook, folder, months=months, scale=scale, seed=seed)
    years = _whole_years(rulebook, written)
    periods = [written[0] if len(written) == 1 else f"{written[0]}..{written[-1]}", *years]
    elsewhere = ("--warehouse", warehouse) if warehouse else ()
    if not settle:
        say(_("Wrote an invented market in {folder}. To settle it:", folder=folder))
        for period in periods:
            say(f"  {command('settle', folder, period, *elsewhere)}")
        _offer_programmes(folder, *elsewhere)
        _mention_uv()
        return
    from liquida.cli.issuing import Request, run_issue
    from liquida.cli.running import run_settle

    run_settle(folder, periods[0], warehouse)
    for month in written:
        say()
        run_issue(folder, month, warehouse, Request("Demo", accepts_warnings=True, is_brief=True))
    # A year is left as a draft, as issuing it would close its months to corrections.
    for year in years:
        run_settle(folder, year, warehouse)
    month = written[0]
    say()
    say(_("The invented market's files are in {folder}.", folder=folder))
    say(
        _(
            "To trace an amount to its clause and its input rows, and to write statements and"
            " invoices:"
        )
    )
    say(f"  {command('explain', folder, month, *elsewhere)}")
    say(f"  {command('report', folder, month, *elsewhere)}")
    say(_("After you edit one of its files, to settle again, see what moved and bill that:"))
    say(f"  {command('settle', folder, month, *elsewhere)}")
    say(f"  {command('diff', folder, month, *elsewhere)}")
    signed = ("--by", _("NAME"), "--reason", _("TEXT"), "--accept-warnings")
    say(f"  {command('issue', folder, month, *signed, *elsewhere)}")
    say(_("Other things to try:"))
    say(f"  {command('query', folder, _FIRST_QUERY, *elsewhere)}")
    say(f"  {command('status', folder, *elsewhere)}")
    _offer_studies(rulebook, folder, month, *elsewhere)
    _offer_programmes(folder, *elsewhere)
    _mention_uv()


def _mention_uv() -> None:
    """`uv run` puts liquida on the PATH of this command only, not on the user's."""
    if "UV_RUN_RECURSION_DEPTH" in os.environ:
        say(
            _(
                "If liquida is not found, run `source .venv/bin/activate`, or put `uv run`"
                " before it."
            )
        )


def _offer_studies(rulebook: Rulebook, folder: Path, month: str, *options: str | Path) -> None:
    """Only those that settling has not run by itself."""
    carried = (each for calculation in rulebook.calculations for each in calculation.carried)
    needed = {kind for each in carried for kind in each.kinds}
    for kind in rulebook.studies:
        year_of = rulebook.calculation(kind).year_of
        if year_of and kind not in needed:
            say(f"  {command('study', folder, str(year_of(month)), '--kind', kind, *options)}")


def _offer_programmes(folder: Path, *options: str | Path) -> None:
    if names := programme_names(folder):
        say(_("To price its programmes:"))
    for name in names:
        say(f"  {command('programme', folder, name, *options)}")


def _whole_years(rulebook: Rulebook, months: list[str]) -> list[str]:
    """The years that can be settled for good, as all of their months are there."""
    return [
        year
        for annual in rulebook.calculations
        if annual.kind == DEFINITIVE and annual.year_of
        for year in dict.fromkeys(str(annual.year_of(month)) for month in months)
        if set(annual.period(year).months) <= set(months)
    ]


def _write_demo(rulebook: Rulebook, folder: Path, **options: int) -> list[str]:
    """Running the same demo twice is harmless, but no file of the user's is ever replaced."""
    report(english("Inventing a market"))
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch)
        months: list[str] = resolve_name(rulebook.demo)(draft, **options)
        if not _is_taken(folder):
            folder.mkdir(parents=True, exist_ok=True)
            for entry in draft.iterdir():
                shutil.move(entry, folder / entry.name)
        elif not all(_has_copy(folder, draft, path) for path in draft.rglob("*") if path.is_file()):
            raise UsageError(
                english(
                    "{folder} holds other files than this demo's. Name a new folder, or settle"
                    " what is there with `{command}`.",
                    folder=folder,
                    command=command("settle", folder, months[0]),
                )
            )
    return months


def _is_taken(folder: Path) -> bool:
    return folder.is_file() or (folder.is_dir() and any(folder.iterdir()))


def _has_copy(folder: Path, draft: Path, path: Path) -> bool:
    copy = folder / path.relative_to(draft)
    return copy.is_file() and copy.read_bytes() == path.read_bytes()
