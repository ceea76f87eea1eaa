"""Which months a series' rows are of, and which rows are dated far from all the others."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from liquida.findings import Finding, Severity
from liquida.inputs.sources import START_MARK, Fault
from liquida.language import N_, english
from liquida.rulebook.tables import Shape, Table

# A slip in the year moves a row at least this many months from a file of one or two months.
_FAR_MONTHS = 11
_STRAY_SHARE = 0.05


def months_held(rows: pa.Table, table: Table, timezone: str) -> tuple[str, ...]:
    """The months that the rows span, without those of strays."""
    _, stretches = _stretches(rows, table, timezone)
    return tuple(str(month) for first, last in stretches for month in np.arange(first, last + 1))


def strays(rows: pa.Table, table: Table, timezone: str) -> Iterator[Fault]:
    """Such a row is missed in its true month, so the finding shows in all of the file's."""
    months, stretches = _stretches(rows, table, timezone)
    is_stray = ~np.isnat(months)
    for first, last in stretches:
        is_stray &= (months < first) | (months > last)
    if is_stray.any():
        at, count = int(is_stray.argmax()), int(is_stray.sum())
        [row] = rows.slice(at, 1).to_pylist()
        subject = row.get(table.subject) or ""
        fact = (
            N_(
                "A row of {subject} is dated in {month}, far from the file's other rows, which "
                "begin in {first}."
            )
            if subject
            else N_(
                "A row is dated in {month}, far from the file's other rows, which begin in {first}."
            )
        )
        sentences = [english(fact, subject=subject, month=months[at], first=stretches[0][0])]
        if count > 1:
            sentences.append(english("So are {count:,} more.", count=count - 1))
        message = " ".join([*sentences, english("Check the year.")])
        place = row["file"], row["row_number"]
        yield Fault(Finding("stray_record", Severity.WARNING, message, subject, *place))


def _stretches(
    rows: pa.Table, table: Table, timezone: str
) -> tuple[NDArray[np.datetime64], list[tuple[np.datetime64, np.datetime64]]]:
    """Each row's month, and the first and last month of each stretch that is no stray."""
    if table.shape is not Shape.SERIES or not len(rows):
        return np.array([], "datetime64[M]"), []
    stamps = rows[table.time_column.stored_name].to_numpy()
    places, distinct = pd.factorize(stamps, use_na_sentinel=False)
    # A stamp at midnight closes the month before.
    local = (pd.DatetimeIndex(distinct) - START_MARK).tz_localize("UTC").tz_convert(timezone)
    of_stamp = local.tz_localize(None).to_numpy().astype("datetime64[M]")
    held, counts = np.unique(of_stamp[~np.isnat(of_stamp)]), np.bincount(places)
    cuts = np.flatnonzero(np.diff(held).astype(np.int64) >= _FAR_MONTHS) + 1
    parts = np.split(held, cuts) if len(held) else []
    sizes = [int(counts[np.isin(of_stamp, part)].sum()) for part in parts]
    return of_stamp[places], [
        (part[0], part[-1])
        for part, size in zip(parts, sizes, strict=True)
        if size == max(sizes) or size > max(1, _STRAY_SHARE * max(sizes))
    ]
