"""The base of every layout: finding its header, and turning a sheet into records."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Field, Records
from liquida.inputs.reader.headers import INTERPRETED, Meaning, Vocabulary, own_unit
from liquida.inputs.reader.numbers import possible_numbers
from liquida.inputs.reader.phrases import cell_named, for_each
from liquida.inputs.reader.sheet import Cells, Sheet, UnreadableError, as_text, is_empty, shown
from liquida.language import N_, english
from liquida.rulebook.tables import Column

_MAX_HEADERS_SHOWN = 12


@dataclass(frozen=True)
class Layout(ABC):
    words: Vocabulary

    @abstractmethod
    def header_score(self, cells: Sequence[str]) -> int:
        """How many of the layout's headers a row has."""

    @abstractmethod
    def missing(self, sheet: Sheet) -> list[str]:
        """The columns that the sheet needs and lacks."""

    @abstractmethod
    def records(self, sheet: Sheet) -> Records: ...

    def complaint(self, sheet: Sheet) -> str:
        headers = [header[:40] for header in sheet.header if header]
        shown = ", ".join(headers[:_MAX_HEADERS_SHOWN]) + ", ..." * (
            len(headers) > _MAX_HEADERS_SHOWN
        )
        lacking = for_each(self.missing(sheet))
        sentences = [english("There is no column {for_each:t}.", for_each=lacking)]
        if headers:
            sentences.append(english("The headers are: {headers}.", headers=shown))
        for header, column in self.words.near_misses(headers):
            sentences.append(
                english('Is "{header}" meant for {column}?', header=header, column=column)
            )
        advice = english(
            "Correct the header, or describe the file under [[sources]] in market.toml."
        )
        return " ".join([*sentences, advice])

    def places(self, header: Sequence[str]) -> dict[int, Meaning]:
        """The columns that are read: for each meaning, those of the best rank."""
        found = {n: m for n, text in enumerate(header) if (m := self.words.meaning(text))}
        measures = self.words.table.measures
        if any(m.column.name in measures and m.rank < INTERPRETED for m in found.values()):
            found = {
                n: m
                for n, m in found.items()
                if m.column.name not in measures or m.rank < INTERPRETED
            }
        elif any(m.column.name in measures and not m.misfit for m in found.values()):
            found = {n: m for n, m in found.items() if not m.misfit}
        best: dict[tuple[str, bool], int] = {}
        for meaning in sorted(found.values(), key=lambda meaning: meaning.rank):
            best.setdefault((meaning.column.name, meaning.is_clock), meaning.rank)
        places = {n: m for n, m in found.items() if m.rank == best[m.column.name, m.is_clock]}
        # A clock's header with no day beside it, such as Time, heads the whole stamp.
        return {
            n: m if (m.column.name, False) in best else replace(m, is_clock=False)
            for n, m in places.items()
        }

    def fields(self, sheet: Sheet, places: dict[int, Meaning]) -> list[Field]:
        for place, meaning in places.items():
            if meaning.misfit:
                name, unit = meaning.column.name, own_unit(meaning.column)
                message = (
                    N_(
                        'The column "{header}" is in a unit that cannot be converted to that of '
                        "{column} ({unit}). Convert its values, and head it {column}."
                    )
                    if unit
                    else N_(
                        'The column "{header}" is in a unit that cannot be converted to that of '
                        "{column} (no unit). Convert its values, and head it {column}."
                    )
                )
                message = english(message, header=sheet.header[place], column=name, unit=unit)
                raise UnreadableError(message, sheet.header_row)
        clocks = {m.column.name: n for n, m in places.items() if m.is_clock}
        fields = []
        for place, meaning in places.items():
            header, cells = sheet.header[place], sheet.columns[place]
            field = Field(meaning.column, header, cells, divisor=meaning.divisor)
            if (clock := clocks.get(meaning.column.name)) is not None:
                field = replace(field, clock=sheet.columns[clock], clock_header=sheet.header[clock])
            fields += [] if meaning.is_clock else [field]
        return fields

    def extras(self, sheet: Sheet, read: Collection[int]) -> list[Field]:
        """The other columns, but for those that the source drops on purpose."""
        return [
            Field.extra(header or f"column {place + 1}", sheet.columns[place], fold(name))
            for place, header in enumerate(sheet.header)
            if place not in read and ((name := self.words.renamed(header)) or not header)
        ]

    def check_merged(self, sheet: Sheet, places: Collection[int], column: Column) -> None:
        """An amount that covers several intervals may be their total, or that of each."""
        is_register = self.words.source and self.words.source.is_register
        if column.name not in ("mwh", "usd") or is_register:
            return
        for number, place in sheet.merged:
            for index in np.flatnonzero(sheet.row_numbers == number) if place in places else ():
                text = shown(sheet.columns[place][int(index)].as_py())
                if any(possible_numbers(text).values()):
                    message = english(
                        "{cell:t} is merged over several cells, so it could be their total or the "
                        "value of each. Give each cell its own.",
                        cell=cell_named(text, sheet.header[place]),
                    )
                    raise UnreadableError(message, number)

    @property
    def subject(self) -> Column:
        return self.words.table.column(self.words.table.subject)


@dataclass(frozen=True)
class Stack:
    """Several columns of values set end to end, without their empty cells."""

    values: Cells
    rows: np.typing.NDArray[np.intp]
    places: np.typing.NDArray[np.intp]

    @classmethod
    def of(cls, sheet: Sheet, places: Collection[int]) -> "Stack":
        columns = [sheet.columns[place] for place in places]
        if len({cells.type for cells in columns}) > 1:
            columns = [as_text(cells) for cells in columns]
        values = pa.concat_arrays(columns)
        filled = np.flatnonzero(~is_empty(values))
        which, rows = np.divmod(filled, max(len(sheet), 1))
        return cls(values.take(filled), rows, which)

    def by_row(self, field: Field) -> Field:
        clock = None if field.clock is None else field.clock.take(self.rows)
        return replace(field, cells=field.cells.take(self.rows), clock=clock)

    def by_column(self, labels: Sequence[str]) -> Cells:
        return pa.array(labels, pa.string()).take(self.places)

    def field(self, meaning: Meaning) -> Field:
        return Field(meaning.column, "a value", self.values, divisor=meaning.divisor)
