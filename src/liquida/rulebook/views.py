"""The classes with which the warehouse's views and their columns are declared."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Field:
    """A column of one or more views. The description becomes its comment."""

    name: str
    sql_type: str
    description: str


@dataclass(frozen=True)
class View:
    """A published result: the like-named table of a run, cut to `fields`.

    Every view also has `kind`, `period` and `revision`. Its first `key_length` fields are its
    grain and its order. A `large` view stays in Parquet; the others are copied into the
    analysts' database. With `of_kind`, the rows say that they are of that study, which is
    part of the run that publishes them.

    Of a large view that `is_cut`, only the period's months are published. A study's rows of one
    that `is_billed` stay out of the schema `main`, where a sum must count each month once.
    """

    name: str
    description: str
    fields: tuple[Field, ...]
    key_length: int
    large: bool = False
    of_kind: str | None = field(default=None, compare=False)
    is_cut: bool = field(default=False, compare=False)
    is_billed: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class DerivedView(View):
    """A view over other views, which is never stored and so follows later revisions.

    `query` names them as `{schema}.view`, and gives `kind`, `period` and `revision` too.
    """

    large: bool = True
    query: str = field(kw_only=True)
