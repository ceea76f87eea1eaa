"""The reports that a market's rules ask for. They are made from a stored revision alone."""

from pathlib import Path
from pkgutil import resolve_name

from liquida.inputs.market import Market, reader_of
from liquida.language import current, speaking
from liquida.periods import Period
from liquida.warehouse import disk


def write_reports(market: Market, period: Period) -> list[Path]:
    """Write the pages that the period's latest revision lacks in the reader's language.

    Return each report's place: its page, or its folder if it has several.
    """
    reports = market.rulebook.calculation(period.kind).reports
    revision = market.warehouse.latest(period) if reports else None
    if revision is None:
        return []
    root, reader = market.warehouse.folder, reader_of(market.folder)
    places = []
    for report in reports:
        if any(revision.settings.get(setting) == value for setting, value in report.unless):
            continue
        folder = root / "reports" / period.kind / period.name / revision.folder.name / report.name
        pages: dict[Path, tuple[str, ...]] = {folder.with_suffix(".html"): ()}
        if report.monthly:
            pages = {folder / f"{month}.html": (month,) for month in period.months}
        for page, month in pages.items():
            with speaking(*reader):
                if _is_written(page):
                    continue
                content = resolve_name(report.function)(market.name, revision, *month)
            with disk.writing_to(root):
                disk.replace_bytes(page, content)
        places.append(folder if len(pages) > 1 else next(iter(pages)))
    return places


def _is_written(page: Path) -> bool:
    return page.exists() and f'<html lang="{current()}">'.encode() in page.read_bytes()
