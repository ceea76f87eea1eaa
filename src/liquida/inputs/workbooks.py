"""Looks into a workbook, to tell which tables its sheets hold."""

from functools import lru_cache
from pathlib import Path

from liquida.rulebook.tables import Table

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


def sheet_names(path: Path) -> dict[str, bool] | None:
    """Whether each sheet is visible, or None if the workbook cannot be opened."""
    try:
        status = path.stat()
        return _listed(path, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    except OSError:
        return None


def has_columns(path: Path, sheet: str, table: Table) -> bool:
    """A report may name a sheet after a table too, but does not give it that table's header."""
    from liquida.inputs.reader.headers import Vocabulary
    from liquida.inputs.reader.layouts.plain import Plain
    from liquida.inputs.reader.sheet import UnreadableError
    from liquida.inputs.reader.workbook import read_workbook

    layout = Plain(Vocabulary(table, None))
    try:
        return not layout.missing(read_workbook(path.read_bytes(), layout.header_score, sheet)[0])
    except (UnreadableError, OSError):
        return False


@lru_cache(maxsize=1 << 12)
def _listed(path: Path, *stamp: int) -> dict[str, bool] | None:
    # The reader is slow to import, and most markets have no such workbook.
    from liquida.inputs.reader.archive import check_size
    from liquida.inputs.reader.sheet import UnreadableError
    from liquida.inputs.reader.workbook import list_sheets

    try:
        check_size(path.stat().st_size)
        return list_sheets(path.read_bytes())
    except UnreadableError:
        return None
