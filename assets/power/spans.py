"""Which events touch or cover which intervals. Both include their start but not their end."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, Times

FOREVER = np.datetime64("9999-12-31", "us")


@dataclass(frozen=True)
class Intervals:
    """Intervals in order of time. There may be holes between them."""

    start: Times
    end: Times

    def __len__(self) -> int:
        return len(self.end)

    @property
    def hours(self) -> Floats:
        return np.asarray((self.end - self.start) / np.timedelta64(1, "h"), dtype=np.float64)

    def shifted(self, steps: int) -> "Intervals":
        """Each interval's neighbour on the clock, whether or not that is one of these."""
        shift = (self.end - self.start) * steps
        return Intervals(self.start + shift, self.end + shift)


@dataclass(frozen=True)
class Spans:
    """Events of subjects, such as units or lines. Results are (intervals × subjects)."""

    subject: Indices
    start: Times
    end: Times
    subject_count: int

    def where(self, keep: Flags) -> "Spans":
        return Spans(self.subject[keep], self.start[keep], self.end[keep], self.subject_count)

    def touch(self, intervals: Intervals) -> Flags:
        """Whether an event overlaps the interval at all."""
        return self._mark(*self._touched_rows(intervals), len(intervals))

    def cover(self, intervals: Intervals) -> Flags:
        """Whether events span all of the interval. Back-to-back events count as one."""
        joined = self._joined()
        first = np.searchsorted(intervals.start, joined.start, side="left")
        stop = np.searchsorted(intervals.end, joined.end, side="right")
        return joined._mark(first, stop, len(intervals))

    def earliest(self, intervals: Intervals) -> Indices:
        """Of the events that touch the interval, the first to start (then to end), or NONE."""
        first, stop = self._touched_rows(intervals)
        winner = np.full((len(intervals), self.subject_count), NONE)
        for event in np.lexsort((self.end, self.start))[::-1]:
            winner[first[event] : stop[event], self.subject[event]] = event
        return winner

    def _touched_rows(self, intervals: Intervals) -> tuple[Indices, Indices]:
        first = np.searchsorted(intervals.end, self.start, side="right")
        stop = np.searchsorted(intervals.start, self.end, side="left")
        return first, np.where(self.start < self.end, stop, first)

    def _mark(self, first: Indices, stop: Indices, row_count: int) -> Flags:
        marks = np.zeros((row_count, self.subject_count), dtype=bool)
        for subject, first_row, stop_row in zip(self.subject, first, stop, strict=True):
            marks[first_row:stop_row, subject] = True
        return marks

    def _joined(self) -> "Spans":
        end = self.end.copy()
        heads: list[int] = []
        for event in np.lexsort((self.start, self.subject)):
            head = heads[-1] if heads else None
            if (
                head is not None
                and self.subject[head] == self.subject[event]
                and self.start[event] <= end[head]
            ):
                end[head] = max(end[head], end[event])
            else:
                heads.append(event)
        return Spans(self.subject[heads], self.start[heads], end[heads], self.subject_count)


def run_hours(is_on: Flags, intervals: Intervals) -> Floats:
    """The length of the whole unbroken run that each cell is part of; 0 where it is off.

    A hole between intervals breaks a run. One that touches the first or the last interval has
    no known length, and gets infinity.
    """
    goes_on = np.zeros_like(is_on)
    goes_on[1:] = is_on[:-1] & (intervals.start[1:] == intervals.end[:-1])[:, None]
    hours = intervals.hours
    hours[:1] = hours[-1:] = np.inf

    subject, row = np.nonzero(is_on.T)
    run = np.cumsum(~goes_on[row, subject]) - 1
    lengths = np.zeros(is_on.shape)
    lengths[row, subject] = np.bincount(run, weights=hours[row])[run]
    return lengths
