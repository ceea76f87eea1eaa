"""Reads a result file of PSR's SDDP or NCP: a value for each stage, scenario, block and agent."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from liquida.findings import Severity
from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Doubt, Field
from liquida.inputs.reader.non_data_rows import without_clutter
from liquida.inputs.reader.numbers import NumberReader
from liquida.inputs.reader.sheet import Cells, Mask, Sheet, UnreadableError, is_empty, shown
from liquida.inputs.reader.text_values import name_in
from liquida.language import N_, english
from liquida.rulebook.tables import Column, Type

Integers = NDArray[np.int64]

# How the headers of the stage, the scenario and the block begin, in PSR's three languages.
_INDEXES = (
    ("stag", "etap", "est", "mes", "month", "semana", "week", "dia", "day"),
    ("se", "sc", "esc", "cen"),
    ("bl", "pat", "hora", "hour"),
)
_INDEX = Column("index", Type.INTEGER, "", required=True)
_VALUE = Column("value", Type.NUMBER, "", required=True)
# Fortran drops the E before an exponent of three digits.
_BARE_EXPONENT = r"^([+-]?[0-9]*\.[0-9]+)([+-][0-9]{3})$"
_LAST_STAGE = 100_000


class StageType(IntEnum):
    WEEK = 1
    MONTH = 2
    HOUR = 4
    DAY = 5


_STAGES_A_YEAR = {StageType.WEEK: 52, StageType.MONTH: 12}


@dataclass(frozen=True)
class Graf:
    """`values` are agents × rows. Stage 1 is week or month `first_stage` of `year`."""

    unit: str
    stage_type: StageType
    first_stage: int
    year: int
    has_scenarios: bool
    agents: tuple[str, ...]
    stages: Integers
    scenarios: Integers
    blocks: Integers
    values: NDArray[np.float64]
    row_numbers: Integers

    def where(self, keep: Mask) -> "Graf":
        if keep.all():
            return self
        return replace(
            self,
            stages=self.stages[keep],
            scenarios=self.scenarios[keep],
            blocks=self.blocks[keep],
            values=self.values[:, keep],
            row_numbers=self.row_numbers[keep],
        )

    def in_year(self, stage: int) -> tuple[int, int]:
        """The year of a weekly or monthly stage, and its week or month."""
        years, before = divmod(self.first_stage + stage - 2, _STAGES_A_YEAR[self.stage_type])
        return self.year + years, before + 1


def is_graf_header(cells: Sequence[str]) -> bool:
    pairs = zip(cells, _INDEXES, strict=False)
    return len(cells) >= 3 and all(fold(cell).startswith(starts) for cell, starts in pairs)


def read_graf(sheet: Sheet, decimal: str | None = None) -> Graf:
    """The rows come in order of stage, scenario and block, and none is absent or repeated."""
    # Where only the table was split into columns, the lines above it keep their commas.
    lines = [
        row if any(row[1:]) else tuple(map(shown, row[0].split(",")))
        for row in sheet.above
        if any(row)
    ][-3:]
    try:
        (_, _, _, unit, kind, first, year, *_), (_, varies, *_), (_, count, *_) = lines
        numbers = [int(name_in(cell)) for cell in (kind, first, year, varies, count)]
    except ValueError:
        raise UnreadableError(
            english(
                "The three lines above this one must be PSR's, which give the unit, the stages "
                "and the number of agents. Use the file as SDDP or NCP wrote it."
            ),
            sheet.header_row,
        ) from None
    stage_type = _stage_type(*numbers[:3])
    places = _agent_places(sheet, numbers[4])
    sheet = without_clutter(sheet, range(3), places)
    if not len(sheet):
        raise UnreadableError(english("The file has no results under its header. Export it again."))
    cells = [Field(_VALUE, sheet.header[place], sheet.columns[place]) for place in places]
    reader = NumberReader(cells, (), decimal, sheet.decimal)
    stages, scenarios, blocks = (
        _numbers(sheet, reader, Field(_INDEX, header, column)).astype(np.int64)
        for header, column in zip(sheet.header[:3], sheet.columns, strict=False)
    )
    order = np.lexsort((blocks, scenarios, stages))
    graf = Graf(
        unit,
        stage_type,
        first_stage=numbers[1],
        year=numbers[2],
        has_scenarios=bool(numbers[3]) or len(np.unique(scenarios)) > 1,
        agents=tuple(name_in(each.header) for each in cells),
        stages=stages[order],
        scenarios=scenarios[order],
        blocks=blocks[order],
        values=np.array([_numbers(sheet, reader, each)[order] for each in cells]),
        row_numbers=sheet.row_numbers[order],
    )
    _check_complete(graf.where(graf.stages > 0))
    return graf


def _stage_type(kind: int, first: int, year: int) -> StageType:
    if kind not in list(StageType):
        raise UnreadableError(
            english(
                "The stage type is {kind}. Only 1 (week), 2 (month), 4 (hour) and 5 (day) are "
                "read.",
                kind=kind,
            ),
            1,
        )
    most = _STAGES_A_YEAR.get(StageType(kind))
    if most and not (1 <= first <= most and 1900 <= year <= 2199):
        message = (
            N_("The first stage is week {number} of {year}. Correct it.")
            if kind == StageType.WEEK
            else N_("The first stage is month {number} of {year}. Correct it.")
        )
        raise UnreadableError(english(message, number=first, year=year), 1)
    return StageType(kind)


def _agent_places(sheet: Sheet, count: int) -> list[int]:
    """A trailing comma makes a column with no name and no values."""
    places = [
        place
        for place in range(3, len(sheet.header))
        if sheet.header[place] or not is_empty(sheet.columns[place]).all()
    ]
    names = Counter(sheet.header[place] for place in places)
    if "" in names:
        raise UnreadableError(english("A column of values has no name. Name it."), sheet.header_row)
    if len(places) != count or not places:
        raise UnreadableError(
            english(
                "The file says that it has {count} agents, but names {named}. Export it again. To "
                'leave a column out, rename it to "" under columns.',
                count=count,
                named=len(places),
            ),
            sheet.header_row,
        )
    name, times = names.most_common(1)[0]
    if times > 1:
        raise UnreadableError(
            english(
                '{count} columns are headed "{name}", so nothing tells which is which. Give them '
                "names that differ in their first 12 characters.",
                count=times,
                name=name,
            ),
            sheet.header_row,
        )
    return places


def _numbers(sheet: Sheet, reader: NumberReader, field: Field) -> NDArray[np.float64]:
    """PSR fills every cell, so one that is empty or doubtful is damage."""
    read = reader.read(field, is_measure=False)
    if read.values.null_count and field.cells.type == pa.string():
        mended: Cells = pc.replace_substring_regex(field.cells, _BARE_EXPONENT, r"\1E\2")
        read = reader.read(replace(field, cells=mended), is_measure=False)
    doubts = [doubt for doubt in read.doubts if doubt.severity is Severity.ERROR]
    numbers = np.asarray(read.values.to_numpy(zero_copy_only=False), np.float64)
    doubts.append(Doubt(np.isnan(numbers), N_("{cell:t} is no number. Export the file again.")))
    if field.column is _INDEX:
        cause = N_("{cell:t} is over the limit of {limit:,}.")
        doubts.append(Doubt(np.abs(numbers) > _LAST_STAGE, cause, values={"limit": _LAST_STAGE}))
    for doubt in doubts:
        if doubt.rows.any():
            first = int(doubt.rows.argmax())
            text = shown(field.cells[first].as_py())[:40]
            message = doubt.said_of(english('"{text}" in {header}', text=text, header=field.header))
            raise UnreadableError(message, int(sheet.row_numbers[first]))
    return numbers


def _check_complete(graf: Graf) -> None:
    keys = np.column_stack((graf.stages, graf.scenarios, graf.blocks))
    if (repeats := (keys[1:] == keys[:-1]).all(axis=1)).any():
        at = int(repeats.argmax())
        stage, scenario, block = keys[at]
        raise UnreadableError(
            english(
                "Stage {stage}, scenario {scenario}, block {block} is also in row {row}. Keep one "
                "of them.",
                stage=stage,
                scenario=scenario,
                block=block,
                row=graf.row_numbers[at],
            ),
            int(graf.row_numbers[at + 1]),
        )
    if (low := graf.blocks < 1).any():
        raise UnreadableError(english("Blocks count from 1."), int(graf.row_numbers[low.argmax()]))
    scenarios = len(np.unique(graf.scenarios))
    stages, firsts, counts = np.unique(graf.stages, return_index=True, return_counts=True)
    for place, (stage, first, count) in enumerate(zip(stages, firsts, counts, strict=True)):
        blocks = graf.blocks[first : first + count].max()
        if place and stage != stages[place - 1] + 1:
            cause = english("Stage {stage} is absent.", stage=stages[place - 1] + 1)
        elif count != scenarios * blocks:
            cause = english(
                "Stage {stage} has {count} rows, not the {wanted} of {scenarios} scenario(s) of "
                "{blocks} block(s).",
                stage=stage,
                count=count,
                wanted=scenarios * blocks,
                scenarios=scenarios,
                blocks=blocks,
            )
        else:
            continue
        advice = english("The file is cut off or has lost rows. Copy it again.")
        raise UnreadableError(f"{cause} {advice}", int(graf.row_numbers[first]))
