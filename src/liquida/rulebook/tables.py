"""The classes with which input tables and their columns are declared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, Self

from liquida.periods import Period

# A table with this `folder` is each programme's own.
PROGRAMME_FOLDER = "programmes"


class Type(Enum):
    TEXT = "text"
    NUMBER = "number"
    INTEGER = "integer"
    BOOLEAN = "yes or no"
    DAY = "day"
    MONTH = "month"
    TIME = "time"


SQL_TYPES = {
    Type.TEXT: "VARCHAR",
    Type.NUMBER: "DOUBLE",
    Type.INTEGER: "BIGINT",
    Type.BOOLEAN: "BOOLEAN",
    Type.DAY: "DATE",
    Type.MONTH: "VARCHAR",
    Type.TIME: "TIMESTAMP",
}


class Shape(Enum):
    """How a table's rows relate to time, which decides the rows that a period uses."""

    REGISTRY = "one row for an identifier on any day"
    DECLARATION = "a subject's rows with the latest valid_from that has begun apply"
    SERIES = "values at instants; the highest version wins"
    EVENTS = "spans from start up to end"
    MONTHLY = "rows that name their month"
    LIST = "rows with no dates; the highest version wins"


@dataclass(frozen=True)
class Bounds:
    """The values that make sense for a number. `above` excludes its own value."""

    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None


@dataclass(frozen=True)
class Column:
    """One input column.

    A `required` column must be present and filled. An empty cell of another column takes
    `default`. `synonyms` are other headers for it, `choices` maps each allowed value to its
    synonyms, and `references` names the registry that must hold its values. A column with
    `per_unit` may come under other headers that are so many times smaller: `{"kwh": 1000}`.
    A change in one that `moves_no_money` outdates no period.
    `titles` head a column of numbers only with a unit after them: `Potencia efectiva (MW)`.
    Where the default depends on the settings, `empty_means` gives it for the inputs' hash, and the
    cell is stored empty.
    """

    name: str
    type: Type
    description: str
    required: bool = False
    default: float | bool | str | None = None
    synonyms: tuple[str, ...] = ()
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    references: str | None = None
    bounds: Bounds | None = None
    per_unit: Mapping[str, float] = field(default_factory=dict)
    moves_no_money: bool = field(default=False, repr=False)
    titles: tuple[str, ...] = ()
    empty_means: Callable[[Any], float | None] | None = field(
        default=None, repr=False, compare=False
    )

    @property
    def stored_name(self) -> str:
        """Times are stored in UTC, so that a repeated clock hour stays two hours."""
        return f"{self.name}_utc" if self.type is Type.TIME else self.name

    def titled(self, *titles: str) -> Self:
        return replace(self, titles=titles)

    def optional(self) -> Self:
        return replace(self, required=False)


@dataclass(frozen=True)
class Table:
    """One input table.

    Two rows with the same `key` (and `version` or `valid_from`) speak of the same thing, and
    its first column is the row's subject. A series has `measures`: a file must have one of
    those columns, and an empty cell there is a missing value. In a series that `is_held`, a
    value on the hour serves until the next one. Its intervals are the market's, or `minutes` long.

    A calculation uses the rows of its own period, unless `span` gives it other days. `where`
    leaves out rows that cannot matter to it, so that a change in them does not outdate it. That
    is SQL on a relation named like the table, and may mention `{period.first_day}` and the like.
    It may read an earlier table as `raw.NAME`, and one of events, uncut, as `temp.NAME`.

    One that `is_of_billed_months` is read for the period itself, even by a calculation that reads
    more days than it bills.

    One that `is_unread` stays empty, for models that other calculations share. Read or not, a
    series with an `end_table` says there how far its values reach.
    """

    name: str
    description: str
    shape: Shape
    folder: str
    key: tuple[str, ...]
    own_columns: tuple[Column, ...]
    required: bool = False
    measures: tuple[str, ...] = ()
    is_held: bool = False
    minutes: int | None = None
    synonyms: tuple[str, ...] = ()
    span: Callable[[Period], Period] | None = field(default=None, repr=False, compare=False)
    where: str = field(default="true", repr=False, compare=False)
    is_of_billed_months: bool = field(default=False, repr=False, compare=False)
    is_unread: bool = field(default=False, repr=False, compare=False)
    end_table: str | None = field(default=None, repr=False, compare=False)

    @property
    def columns(self) -> tuple[Column, ...]:
        """A table may redefine a column of its shape, such as a `valid_from` that is a time."""
        own = {column.name for column in self.own_columns}
        usual = _COLUMNS_OF_SHAPE.get(self.shape, ())
        return self.own_columns + tuple(column for column in usual if column.name not in own)

    @property
    def subject(self) -> str:
        return self.key[0]

    @property
    def time_column(self) -> Column:
        """The instant of a series' row, or the start of an event."""
        return next(column for column in self.own_columns if column.type is Type.TIME)

    @property
    def units(self) -> list[str]:
        """The headers under which a series' values may come."""
        return [unit for name in self.measures for unit in (name, *self.column(name).per_unit)]

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    def extended(self, *columns: Column) -> Self:
        """The same table with a market's further columns."""
        return replace(self, own_columns=self.own_columns + columns)


VALID_FROM = Column(
    "valid_from",
    Type.DAY,
    "The first day on which the row holds. Empty: since always.",
    synonyms=("desde", "vigente_desde", "valido_desde"),
)
_VALIDITY = (
    VALID_FROM,
    Column(
        "valid_to",
        Type.DAY,
        "The last day on which the row holds. Empty: it goes on.",
        synonyms=("hasta", "vigente_hasta", "valido_hasta"),
    ),
)
_VERSION = Column(
    "version", Type.INTEGER, "The highest wins, so a correction is one more file.", default=0
)
_COLUMNS_OF_SHAPE: dict[Shape, tuple[Column, ...]] = {
    Shape.REGISTRY: _VALIDITY,
    Shape.DECLARATION: _VALIDITY,
    Shape.SERIES: (_VERSION,),
    Shape.LIST: (_VERSION,),
}
