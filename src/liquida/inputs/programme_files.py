"""A programme's own files, and the days and the calendar that its periods give it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import pyarrow as pa

from liquida.findings import Finding, Severity
from liquida.inputs.clock import Span, Window
from liquida.inputs.discovery import find_files
from liquida.inputs.market import Market
from liquida.inputs.market_file import PROGRAMME_FILE
from liquida.inputs.programme import Programme
from liquida.inputs.psr.loading import with_implied_periods
from liquida.inputs.sources import Fault, InputFile
from liquida.language import english
from liquida.periods import Period
from liquida.rulebook.definition import Stage
from liquida.rulebook.shared_tables import MAX_PERIOD_HOURS
from liquida.rulebook.tables import PROGRAMME_FOLDER

_SHORTEST = timedelta(seconds=1)
_DESCRIPTION: dict[str, pa.DataType] = {
    "programme": pa.string(),
    "stage": pa.string(),
    "block_hours": pa.int64(),
}


def find_programme_files(
    market: Market, programme: Programme
) -> tuple[list[InputFile], list[Fault]]:
    """As `find_files`, in the programme's folder. Files are named by their path in the market."""
    own = market.rulebook.programme_tables
    files, faults = find_files(
        programme.folder,
        [*own, *market.rulebook.tables],
        programme.sources,
        market.warehouse_folder,
        PROGRAMME_FILE,
    )
    names = {table.name for table in own}
    faults += [_misplaced(file) for file in files if file.table not in names]
    prefix = f"{PROGRAMME_FOLDER}/{programme.name}/"
    read = with_implied_periods([file for file in files if file.table in names])
    implied = {file.name for file in read} - {file.name for file in files}
    faults = [fault for fault in faults if fault.finding.file not in implied]
    return (
        [replace(file, name=prefix + file.name) for file in read],
        [replace(f, finding=replace(f.finding, file=f"{prefix}{f.finding.file}")) for f in faults],
    )


def spans_of(periods: Iterable[pa.Table], stage: Stage) -> list[Span]:
    """A span for each distinct start: that of a lone period, or the week of some blocks.

    They are in order and never overlap, whatever the rows say. Judging those is for the gate.
    """
    rows = [row for part in periods for row in part.to_pylist() if row["start_utc"]]
    highest: dict[str, int] = {}
    for row in rows:
        version = row["version"] = row["version"] or 0
        highest[row["period"]] = max(highest.get(row["period"], version), version)
    lengths: dict[datetime, dict[str, float]] = defaultdict(dict)
    for row in rows:
        if row["version"] == highest[row["period"]]:
            hours = min(max(row["hours"] or 0, 0), MAX_PERIOD_HOURS)
            lengths[row["start_utc"]][row["period"]] = hours
    starts = sorted(lengths)
    spans = []
    for start, following in zip(starts, [*starts[1:], datetime.max], strict=False):
        seconds = round(3600 * max(sum(lengths[start].values()), stage.block_hours))
        spans.append((start, min(start + max(timedelta(seconds=seconds), _SHORTEST), following)))
    return spans


def dated(window: Window, spans: Sequence[Span]) -> Period:
    """The window's programme, over the local days that its spans touch."""
    if not spans:
        return window.period
    first, last = window.local(spans[0][0]), window.local(spans[-1][1] - _SHORTEST)
    return replace(window.period, first_day=first.date(), last_day=last.date())


def description(programme: Programme | None) -> pa.Table:
    """The one row of `raw.programme`."""
    rows = [
        {"programme": each.name, "stage": each.stage.name, "block_hours": each.stage.block_hours}
        for each in filter(None, [programme])
    ]
    return pa.Table.from_pylist(rows, pa.schema(_DESCRIPTION))


def _misplaced(file: InputFile) -> Fault:
    message = english(
        "The file is not read: a programme takes {table} from its market. Move it out of the "
        "programme's folder, or name it in [[sources]] as another table.",
        table=file.table,
    )
    return Fault(Finding("unused_file", Severity.WARNING, message, file=file.name))
