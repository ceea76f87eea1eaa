"""Reads the days, months and times of one sheet."""

import re
from dataclasses import dataclass, replace
from datetime import date, tzinfo
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from liquida.findings import Severity
from liquida.inputs.dates import (
    DAY_SECONDS,
    Clock,
    from_epoch,
    from_format,
    from_serial,
    is_packed,
    parse_clock,
    parse_day,
    parse_month,
    parse_zone,
)
from liquida.inputs.reader.clocks import clock_spans, clocks_apart
from liquida.inputs.reader.fields import Doubt, Field, Records, Values
from liquida.inputs.reader.sheet import (
    STORED_NUMBER,
    Cells,
    Mask,
    as_text,
    distinct,
    is_empty,
    matches,
    shown,
)
from liquida.inputs.reader.time_headers import names_end, names_start, split_zone
from liquida.inputs.reader.zones import LocalTimes, to_utc
from liquida.inputs.sources import Source
from liquida.language import N_
from liquida.rulebook.tables import Type

_DAY_AND_CLOCK = r"(?s)^(?P<day>.*?)[ T,_]*(?P<clock>\b[0-9]{1,2}:[0-9]{2}.*|T[0-9]{2}:.*)?$"
_NOT_APPLICABLE = r"(?i)^(-|n/a|null)?$"
_PACKED = f"^{STORED_NUMBER}?(20[0-9]{{6}})[T _]?([0-9]{{2}})([0-9]{{2}})(?:00)?$"
_EPOCH = f"^{STORED_NUMBER}?1([0-9]{{9}}|\\.[0-9]+e\\+)"
_LAST_YEAR = 2199
_MAX_ZONES = 8
_UNREAD = {
    Type.MONTH: (N_("{cell:t} is not a month."), "2025-01"),
    Type.DAY: (N_("{cell:t} is not a day."), "2025-01-31"),
    Type.TIME: (N_("{cell:t} is not a time."), "2025-01-31 18:15"),
}


@dataclass(frozen=True)
class _Stamps:
    """A column's distinct days and clocks, and every cell's place among them."""

    days: list[str]
    day_places: NDArray[np.int32]
    clocks: list[str]
    clock_places: NDArray[np.int32]


class TimeReader:
    """A sheet's dates are all day first or all month first, never some of each."""

    def __init__(
        self, records: Records, timezone: str, source: Source | None, counts_from_1904: bool
    ) -> None:
        self._records, self._timezone, self._source = records, timezone, source
        self._format = source.date_format if source else None
        self._counts_from_1904 = counts_from_1904
        self._stamps = {
            id(field): self._split(field.cells)
            for field in records.fields
            if field.column.type in (Type.DAY, Type.MONTH, Type.TIME) and not _is_typed(field)
        }

    def are_starts(self, field: Field) -> bool:
        """Whether a series names its intervals by their starts, as its source or header may say."""
        if field.column.type is not Type.TIME:
            return False
        is_said = field.column.name == "interval_end" and names_start(self._header(field))
        return is_said or bool(self._source and self._source.stamps == "start")

    def _header(self, field: Field) -> str:
        return f"{field.header} {field.clock_header}" if self._is_apart(field) else field.header

    def _zone(self, field: Field) -> str:
        return (self._source and self._source.timezone) or split_zone(self._header(field))[1]

    def _is_apart(self, field: Field) -> bool:
        """Whether the clock comes from a column of its own."""
        if field.clock is None or _is_typed(field):
            return False
        clocks = self._stamps[id(field)].clocks
        return not any(_is_within_day(text, parse_clock(text)) for text in clocks)

    def read(self, field: Field, are_starts: bool = False) -> Values:
        if _is_typed(field):
            return self._typed(field)
        stamps = self._stamps[id(field)]
        is_month = field.column.type is Type.MONTH
        found = [(is_month and parse_month(text)) or self._day(text) for text in stamps.days]
        days = np.array(found, "datetime64[D]")[stamps.day_places]
        given = ~matches(as_text(field.cells), _NOT_APPLICABLE)
        doubts = self._about_days(stamps, given & np.isnat(days), field.column.type)
        if field.column.type is Type.TIME:
            return self._instants(field, stamps, days, doubts, are_starts)
        clocks = [parse_clock(text) for text in stamps.clocks]
        has_hour = np.array(
            [_is_within_day(*pair) for pair in zip(stamps.clocks, clocks, strict=True)], np.bool_
        )
        doubts.append(
            Doubt(has_hour[stamps.clock_places], N_("{cell:t} has an hour. Write the day alone."))
        )
        values = pa.array(days, pa.date32(), from_pandas=True)
        if not is_month:
            return Values(values, doubts)
        is_later = ~np.isnat(days) & (days != days.astype("datetime64[M]"))
        doubts.append(Doubt(is_later, N_("{cell:t} is a day, not a month. Write it like 2025-01.")))
        return Values(pc.utf8_slice_codeunits(values.cast(pa.string()), 0, 7), doubts)

    @cached_property
    def _month_first(self) -> bool:
        texts = {text for stamps in self._stamps.values() for text in stamps.days}
        orders = {(bool(parse_day(text)), bool(parse_day(text, True))) for text in texts}
        return (False, True) in orders and (True, False) not in orders

    def _day(self, text: str) -> date | None:
        return parse_day(text, self._month_first)

    def _about_days(self, stamps: _Stamps, unread: Mask, kind: Type) -> list[Doubt]:
        is_turned = [not parse_day(text) and bool(parse_day(text, True)) for text in stamps.days]
        turned = np.array(is_turned, np.bool_)[stamps.day_places]
        if self._month_first:
            cause = N_(
                "{cell:t} can only be month first, so all of the file's dates are read that way."
            )
            about_order = Doubt(turned, cause, Severity.WARNING)
        else:
            about_order = Doubt(
                turned, N_("{cell:t} is month first, but other dates are day first. Use one.")
            )
        fact, example = _UNREAD[kind]
        advice = (
            N_("Write it as {form}, the source's date_format.")
            if self._format
            else N_("Write it like {form}, or set date_format in market.toml.")
        )
        form = {"form": self._format or example}
        return [about_order, Doubt(unread & ~turned, f"{fact} {advice}", values=form)]

    def _split(self, cells: Cells) -> _Stamps:
        coded = as_text(cells).dictionary_encode()
        texts = coded.dictionary
        if not self._format:
            texts = pc.replace_substring_regex(texts, _PACKED, r"\1 \2:\3")
        if self._format or matches(texts, f"^{STORED_NUMBER}|^[0-9]{{5}}([.,]|$)|{_EPOCH}").any():
            texts = pa.array([self._as_iso(str(text)) for text in texts.to_pylist()], pa.string())
        parts = pc.extract_regex(texts, _DAY_AND_CLOCK)
        (days, day_of), (clocks, clock_of) = (distinct(parts.field(n)) for n in ("day", "clock"))
        places = coded.indices.to_numpy()
        return _Stamps(days, day_of[places], [c.lstrip("T") for c in clocks], clock_of[places])

    def _as_iso(self, cell: str) -> str:
        text = shown(cell)
        if self._format and (iso := from_format(text, self._format)):
            return iso
        may_be_serial = not (self._format and is_packed(self._format))
        if may_be_serial and (iso := from_serial(text, self._counts_from_1904)):
            return iso.removesuffix(" 00:00:00")
        if not self._format and (iso := from_epoch(text)):
            return iso
        # A workbook's own dates arrive as ISO, whatever the format of its typed ones.
        return text if not self._format or re.match(r"\d{4}-\d\d-\d\d\b", text) else ""

    def _instants(
        self,
        field: Field,
        stamps: _Stamps,
        days: NDArray[np.datetime64],
        doubts: list[Doubt],
        are_starts: bool,
    ) -> Values:
        texts, places = stamps.clocks, stamps.clock_places
        if field.clock is not None and self._is_apart(field):
            texts, places = distinct(field.clock)
            clocks, counted = clocks_apart([shown(text) for text in texts])
            if not field.column.required:
                clocks = [c if t else Clock(0) for t, c in zip(texts, clocks, strict=True)]
        else:
            clocks = [parse_clock(text) if text else Clock(0) for text in texts]
            counted = [False] * len(texts)
            is_zoned = self._zone(field) or any(c and c.offset is not None for c in clocks)
            doubts += [] if are_starts or is_zoned else _about_other_clock(field)
        if spans := clock_spans(texts):
            is_interval = field.column.name in ("interval_end", "timestamp")
            clocks = [span[not are_starts] if span and is_interval else None for span in spans]
        seconds = np.array([c.seconds if c else np.nan for c in clocks], np.float64)[places]
        offsets = np.array([c and c.offset for c in clocks], np.float64)[places]
        is_counted = np.array(counted, np.bool_)[places]
        is_far = days.astype("datetime64[Y]") > np.datetime64(str(_LAST_YEAR))
        if field.column.required:
            cause = N_("{cell:t} is after the year {year}.")
            doubts.append(Doubt(is_far, cause, values={"year": _LAST_YEAR}))
        doubts.append(
            Doubt(np.isnan(seconds) & ~np.isnat(days), N_("{cell:t} has no hour that can be read."))
        )
        if field.column.name == "interval_end" and not are_starts:
            cause = N_(
                "{cell:t} is hour 0, but hours end from 1. If these are starts, set stamps = "
                '"start".'
            )
            doubts.append(Doubt(is_counted & (seconds == 0), cause))
            cause = N_(
                "{cell:t} is read as that day's start, though it follows its evening. The end is "
                "24:00."
            )
            doubts.append(Doubt(_is_late_midnight(days, seconds), cause, Severity.WARNING))
        if field.column.name == "end":
            has_no_clock = np.array([not text for text in texts], np.bool_)[places]
            is_whole_day, more = self._whole_days(days, seconds, has_no_clock)
            days, doubts = days + is_whole_day.astype("timedelta64[D]"), doubts + more
        days = np.where(is_far | np.isnan(seconds), np.datetime64("NaT", "D"), days)
        local = LocalTimes(days, np.nan_to_num(seconds).astype(np.int64), is_counted, offsets)
        instants, more = self._to_utc(local, field, are_starts)
        return Values(pa.array(instants, from_pandas=True), doubts + more)

    def _whole_days(
        self, days: NDArray[np.datetime64], seconds: NDArray[np.float64], has_no_clock: Mask
    ) -> tuple[Mask, list[Doubt]]:
        """The ends that name an event's last day. One from a day to itself shows that they do."""
        start = next(field for field in self._records.fields if field.column.name == "start")
        if _is_typed(start):
            return np.zeros(len(days), np.bool_), []
        stamps = self._stamps[id(start)]
        start_days = np.array([self._day(text) for text in stamps.days], "datetime64[D]")
        is_one_day = (days == start_days[stamps.day_places]) & (seconds == 0)
        is_day = has_no_clock & ~np.isnat(days)
        if not is_one_day.any():
            cause = N_(
                "{cell:t} has no hour, so the event ends as that day begins. To include it, add "
                "24:00."
            )
            return is_one_day, [Doubt(is_day, cause, Severity.INFO)]
        is_whole = is_one_day | (is_day & (is_one_day & is_day).any())
        cause = N_(
            "{cell:t} is read as the end of that day, since an event here ends on the day that it "
            "starts."
        )
        return is_whole, [Doubt(is_whole, cause, Severity.WARNING)]

    def _to_utc(
        self, local: LocalTimes, field: Field, are_starts: bool
    ) -> tuple[NDArray[np.datetime64], list[Doubt]]:
        """A time is on its own offset, or else on the zone of its row, source, header or market."""
        usual = self._zone(field)
        names, places = [""], np.zeros(len(local.days), np.int32)
        if self._records.zones:
            names, places = distinct(self._records.zones.cells)
        instants, doubts = np.full(len(places), np.datetime64("NaT", "us")), []
        for place, text in enumerate(map(shown, names[:_MAX_ZONES])):
            name, own = usual if text.lower() in ("", "local") else text, places == place
            zone: tzinfo | str | None = parse_zone(name) if name else self._timezone
            if zone is None:
                cause = N_(
                    '{cell:t} is in the time zone "{zone}", which is not known. Name it like UTC-4.'
                )
                doubts.append(Doubt(own, cause, values={"zone": name}))
            found, more = to_utc(local, zone or self._timezone, are_starts)
            instants = np.where(own, found, instants)
            doubts += [replace(doubt, rows=doubt.rows & own) for doubt in more]
        cause = N_("{cell:t} is in a file with over {limit} time zones. Check that column.")
        return instants, [*doubts, Doubt(places >= _MAX_ZONES, cause, values={"limit": _MAX_ZONES})]

    def _typed(self, field: Field) -> Values:
        """Parquet's timestamps, which are UTC already if they have a zone."""
        cells = field.cells
        stored = cells.cast(pa.timestamp(cells.type.unit)).to_numpy(zero_copy_only=False)
        moments = (stored + np.timedelta64(500, "ms")).astype("datetime64[s]")
        days = moments.astype("datetime64[D]")
        is_far = (days < np.datetime64("1900")) | (days >= np.datetime64(str(_LAST_YEAR + 1)))
        days[is_far] = np.datetime64("NaT", "D")
        seconds = np.where(np.isnat(days), 0, (moments - days).astype(np.int64))
        offsets = np.full(len(days), 0.0 if cells.type.tz else np.nan)
        local = LocalTimes(days, seconds, np.zeros(len(days), np.bool_), offsets)
        instants, doubts = self._to_utc(local, field, False)
        cause = N_("{cell:t} is not between the years 1900 and {year}.")
        doubts.append(Doubt(is_far, cause, values={"year": _LAST_YEAR}))
        return Values(pa.array(instants, from_pandas=True), doubts)


def _about_other_clock(field: Field) -> list[Doubt]:
    """Stamps are taken for local ends, which another column of times may contradict."""
    header = field.clock_header
    is_start, is_end, is_local = names_start(header), names_end(header), "local" in header.lower()
    if field.clock is None or not (is_start or is_end or is_local):
        return []
    own, other = (_minutes_of_day(cells) for cells in (field.cells, field.clock))
    differ = np.abs((own - other + 720) % 1440 - 720)
    if not (is_start or is_end):
        cause = N_("{cell:t} is not local, going by {header}. Set the source's timezone.")
        return [Doubt(differ > 1, cause, values={"header": header})]
    cause = N_('{cell:t} is not the interval\'s end, going by {header}. Set stamps = "start".')
    rows = (differ == 0 if is_start else differ > 1) & (field.column.name == "interval_end")
    return [Doubt(rows, cause, values={"header": header})]


def _minutes_of_day(cells: Cells) -> NDArray[np.float64]:
    texts, places = distinct(cells)
    clocks = (parse_clock(re.sub(r"^.*?[ T](?=\d\d?:)", "", text)) for text in texts)
    return np.array([clock.seconds // 60 if clock else np.nan for clock in clocks])[places]


def _is_late_midnight(days: NDArray[np.datetime64], seconds: NDArray[np.float64]) -> Mask:
    """Where a day's first 00:00 comes after its 23:00, as from a program with no 24:00."""
    midnights = np.flatnonzero(seconds == 0)
    firsts = midnights[np.unique(days[midnights], return_index=True)[1]]
    firsts = firsts[firsts > 0]
    is_late = np.zeros(len(days), np.bool_)
    is_late[firsts] = (days[firsts - 1] == days[firsts]) & (seconds[firsts - 1] >= 23 * 3600)
    return is_late


def _is_typed(field: Field) -> bool:
    has_clock = field.clock is not None and not is_empty(field.clock).all()
    is_time = field.column.type is Type.TIME
    return is_time and pa.types.is_timestamp(field.cells.type) and not has_clock


def _is_within_day(text: str, clock: Clock | None) -> bool:
    """Whether a clock says more than the day does. Exports add 00:00 or 23:59 to a day."""
    return bool(text) and (clock is None or 0 < clock.seconds < DAY_SECONDS - 60)
