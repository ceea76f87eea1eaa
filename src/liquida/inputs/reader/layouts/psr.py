"""The results of PSR's SDDP and NCP, as a programme's tables or as hydrological scenarios."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np
import pyarrow as pa

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Field, Records, Remark
from liquida.inputs.reader.graf import Graf, Integers, StageType, is_graf_header, read_graf
from liquida.inputs.reader.layouts.base import Layout
from liquida.inputs.reader.sheet import Cells, Sheet, UnreadableError
from liquida.inputs.reader.stages import period_name, stage_start, start_doubts
from liquida.inputs.sources import IS_ENERGY, Source
from liquida.language import N_, english

_MWH = {"gwh": 1000, "mwh": 1, "kwh": 0.001}
_MW = {"gw": 1000, "mw": 1, "kw": 0.001}
_HOURS = ("h", "hr", "hrs", "hour", "hours", "hora", "horas")
# Solvers write values this small, of either sign, where they mean zero.
_NOISE = 1e-9
_LENGTHS = {StageType.MONTH: N_("month"), StageType.DAY: N_("day"), StageType.HOUR: N_("hour")}


@dataclass(frozen=True)
class _Blocks:
    """Each stage's blocks once, in order, and the place of every row among them."""

    names: list[str]
    first_rows: Integers
    of_row: Integers

    @classmethod
    def of(cls, graf: Graf) -> "_Blocks":
        if graf.stage_type is StageType.HOUR and graf.blocks.max() > 1:
            raise UnreadableError(english("Hourly stages have blocks here. Export whole hours."), 1)
        keys = graf.stages * (graf.blocks.max() + 1) + graf.blocks
        _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
        pairs = zip(graf.stages[firsts].tolist(), graf.blocks[firsts].tolist(), strict=True)
        return cls([period_name(graf, *pair) for pair in pairs], firsts, places)


class PsrGraf(Layout):
    def header_score(self, cells: Sequence[str]) -> int:
        return 3 * is_graf_header(cells)

    def missing(self, sheet: Sheet) -> list[str]:
        return [] if is_graf_header(sheet.header) else ["Stag,Seq.,Blck"]

    def complaint(self, sheet: Sheet) -> str:
        return english(
            "No line begins Stag,Seq.,Blck, as the fourth of a result of SDDP or NCP does. Export "
            "the result as CSV, or correct the source's layout."
        )

    def records(self, sheet: Sheet) -> Records:
        whole = read_graf(sheet, self._source.decimal)
        graf = self._renamed(whole.where(whole.stages > 0))
        if self._source.unit and self._source.unit != fold(graf.unit):
            message = english(
                "The file is in {unit}, not {stated}. Remove its unit.",
                unit=graf.unit,
                stated=self._source.unit,
            )
            raise UnreadableError(message, 1)
        read = {"period": self._periods, "plant": self._weeks}.get(self.subject.name, self._power)
        records = read(graf)
        if early := len(whole.stages) - len(graf.stages):
            remark = english(
                "{count:,} row(s) of stages before the first are left out.", count=early
            )
            return replace(records, remarks=[*records.remarks, Remark(remark)])
        return records

    @property
    def _source(self) -> Source:
        assert self.words.source
        return self.words.source

    def _renamed(self, graf: Graf) -> Graf:
        names = [self.words.renamed(agent) for agent in graf.agents]
        kept = [name for name in names if name]
        if not kept or not len(graf.stages):
            raise UnreadableError(english("The file has no value to read from stage 1 on."))
        if twice := next((name for name in kept if kept.count(name) > 1), None):
            raise UnreadableError(
                english('Two columns are read as "{name}". Correct columns.', name=twice)
            )
        return replace(graf, agents=tuple(kept), values=graf.values[[bool(n) for n in names]])

    def _periods(self, graf: Graf) -> Records:
        blocks, first = _Blocks.of(graf), self._source.start
        hours = _hours(graf, blocks)
        starts, previous, passed = [], None, 0.0
        for stage, length in zip(graf.stages[blocks.first_rows].tolist(), hours, strict=True):
            passed = passed if stage == previous and self._source.chronological else 0.0
            starts.append(stage_start(graf, stage, first) + timedelta(hours=passed))
            previous, passed = stage, passed + length
        fields = self._fields(
            period=pa.array(blocks.names), start=pa.array(starts), hours=pa.array(hours)
        )
        doubts = [*start_doubts(graf, first), *_odd_weeks(graf, blocks, hours)]
        return Records(fields, graf.row_numbers[blocks.first_rows], remarks=[*map(Remark, doubts)])

    def _power(self, graf: Graf) -> Records:
        """Energy stays in MWh here, since the blocks' hours are in another file."""
        scale = _scale(graf, _MWH | _MW, self.words.table.name)
        if self.subject.name == "point":
            graf = _without_copies(graf)
        blocks, agents = _Blocks.of(graf), len(graf.agents)
        cells = {
            self.subject.name: _agents(graf, len(graf.stages)),
            "period": _coded(blocks.names, np.tile(blocks.of_row, agents)),
            "mw": pa.array(_denoised(graf.values * scale)),
        }
        if graf.has_scenarios:
            cells["scenario"] = _numbered(graf.scenarios, agents)
        return Records(
            self._fields(**cells),
            np.tile(graf.row_numbers, agents),
            marks={IS_ENERGY: fold(graf.unit) in _MWH},
        )

    def _weeks(self, graf: Graf) -> Records:
        if graf.stage_type is not StageType.WEEK:
            message = english(
                "Each stage is one {length:t}, but {table} needs weeks. Run SDDP with weekly "
                "stages.",
                length=_LENGTHS[graf.stage_type],
                table=self.words.table.name,
            )
            raise UnreadableError(message, 1)
        scale = _scale(graf, _MWH, self.words.table.name) / _MWH["gwh"]
        firsts, agents = np.flatnonzero(graf.blocks == 1), len(graf.agents)
        years, weeks = zip(*map(graf.in_year, graf.stages[firsts].tolist()), strict=True)
        cells = {
            "plant": _agents(graf, len(firsts)),
            "year": pa.array(np.tile(years, agents)),
            "week": pa.array(np.tile(weeks, agents)),
            "scenario": _numbered(graf.scenarios[firsts], agents),
            "gwh": pa.array(_denoised(np.add.reduceat(graf.values, firsts, axis=1) * scale)),
        }
        if self._source.study:
            cells["study"] = pa.repeat(self._source.study, agents * len(firsts))
        return Records(self._fields(**cells), np.tile(graf.row_numbers[firsts], agents))

    def _fields(self, **cells: Cells) -> list[Field]:
        return [Field(self.words.table.column(name), name, each) for name, each in cells.items()]


def _hours(graf: Graf, blocks: _Blocks) -> list[float]:
    """What a file of durations says. Any other result serves if its blocks are hours."""
    if fold(graf.unit) in _HOURS:
        hours = graf.values[0, blocks.first_rows]
        if (differs := ~np.isclose(graf.values, hours[blocks.of_row]).all(axis=0)).any():
            raise UnreadableError(
                english(
                    "The block's hours differ between systems or scenarios, but a period has one "
                    'length. Keep one scenario, and rename the other systems to "" under columns.'
                ),
                int(graf.row_numbers[differs.argmax()]),
            )
        return [float(each) for each in hours]
    counts = set(np.unique(graf.stages[blocks.first_rows], return_counts=True)[1].tolist())
    hourly = {
        StageType.HOUR: {1},
        StageType.DAY: {24},
        StageType.WEEK: {168},
        StageType.MONTH: {24 * days for days in (28, 29, 30, 31)},
    }
    if not counts <= hourly[graf.stage_type]:
        raise UnreadableError(
            english(
                "The file is in {unit}, and does not say how long its blocks are. Add SDDP's "
                "duraci.csv as the source of programme_periods.",
                unit=graf.unit,
            ),
            1,
        )
    return [1.0] * len(blocks.names)


def _odd_weeks(graf: Graf, blocks: _Blocks, hours: Sequence[float]) -> list[str]:
    totals = np.bincount(graf.stages[blocks.first_rows], hours)
    odd = np.flatnonzero((totals > 0) & (np.abs(totals - 168) > 0.5))
    if graf.stage_type is not StageType.WEEK or not len(odd):
        return []
    return [
        english(
            "The blocks of stage {stage} last {hours:g} hours, not a week's 168.",
            stage=odd[0],
            hours=totals[odd[0]],
        )
    ]


def _scale(graf: Graf, units: dict[str, float], table: str) -> float:
    if fold(graf.unit) not in units:
        raise UnreadableError(
            english(
                'The file is in "{unit}", but {table} needs one of {units}. Is it the right '
                "result?",
                unit=graf.unit,
                table=table,
                units=", ".join(units),
            ),
            1,
        )
    return units[fold(graf.unit)]


def _without_copies(graf: Graf) -> Graf:
    """SDDP repeats a demand that is certain in every scenario."""
    first = graf.where(graf.scenarios == graf.scenarios[0])
    are_copies = np.array_equal(graf.values, first.values[:, _Blocks.of(graf).of_row])
    return replace(first, has_scenarios=False) if are_copies else graf


def _denoised(values: np.typing.NDArray[np.float64]) -> np.typing.NDArray[np.float64]:
    return np.where(np.abs(values) < _NOISE, 0, values).ravel()


def _agents(graf: Graf, rows: int) -> Cells:
    return _coded(graf.agents, np.repeat(np.arange(len(graf.agents)), rows))


def _numbered(scenarios: Integers, times: int) -> Cells:
    numbers, places = np.unique(scenarios, return_inverse=True)
    return _coded([str(number) for number in numbers], np.tile(places, times))


def _coded(names: Sequence[str], places: Integers) -> Cells:
    return pa.DictionaryArray.from_arrays(places.astype(np.int32), pa.array(names))
