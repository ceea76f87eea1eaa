"""What a market must define: its tables, steps and views."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from importlib import import_module

from liquida.errors import UsageError
from liquida.folders import PACKAGE
from liquida.language import english
from liquida.periods import DEFINITIVE, PRELIMINARY, Period, Validity, month_before, months_outside
from liquida.rulebook.billing import BILLED_BEFORE, EXCHANGE_RATES
from liquida.rulebook.concepts import Concept
from liquida.rulebook.context import CONTEXT, Context
from liquida.rulebook.registry_views import registry_views
from liquida.rulebook.settings import Settings
from liquida.rulebook.shared_tables import READINGS
from liquida.rulebook.tables import PROGRAMME_FOLDER, Table
from liquida.rulebook.views import DerivedView, View


@dataclass(frozen=True)
class DbtLayer:
    """The dbt models that carry the tag `name`, built in one invocation."""

    name: str
    activity: str


@dataclass(frozen=True)
class Computation:
    """Python between two dbt layers.

    `function` is given as "module:name", so that declaring a market imports no numerical
    library. It takes the settings and, by keyword, a frame for each table of `reads`. It returns
    a frame for each name in `writes`, which maps those names to their descriptions.
    Under any of the settings in `unless` it has no work: its frames have no rows, and it is not
    announced.
    """

    name: str
    activity: str
    function: str
    reads: tuple[str, ...]
    writes: Mapping[str, str]
    unless: tuple[tuple[str, object], ...] = ()


@dataclass(frozen=True)
class Gate:
    """Folders of suites that must pass, as a blocking check on the asset named `guards`.

    One suite of a folder is named as `shared/balance/units`.
    """

    name: str
    activity: str
    suites: tuple[str, ...]
    guards: str


Step = DbtLayer | Computation | Gate


@dataclass(frozen=True)
class Carried:
    """A view that other periods published, as the table `computed.<name>` of this one.

    `rows` selects from `published`, the view in each period's latest revision, with its `kind`,
    `period` and `file`. It may mention `{period.first_day}` and the like. A prerequisite is run
    first when it is missing or out of date. With `only_with`, nothing is carried in a market
    that has no rows in that input table. Nor is it for a month in which a row of one of the
    `stand_ins` holds: those are declarations that give the same figures. One that `is_from_ledger`
    takes each period's latest issue in place of its latest revision.

    `added_columns` were not carried by the first release. They stay out of the inputs' hash while
    every row comes from that release's revisions, so that an upgrade outdates nothing.
    """

    name: str
    description: str
    view: View
    kinds: tuple[str, ...]
    periods: Callable[[Period], Sequence[Period]]
    rows: str = "from published"
    is_prerequisite: bool = False
    only_with: str | None = None
    added_columns: tuple[str, ...] = ()
    stand_ins: tuple[str, ...] = ()
    is_from_ledger: bool = False

    def periods_besides(self, period: Period, given: Sequence[Validity]) -> list[Period]:
        """The periods to carry from, when rows of the stand-ins hold on the `given` days."""
        parts = months_outside(period, given) if given else [period]
        return list(dict.fromkeys(other for part in parts for other in self.periods(part)))


@dataclass(frozen=True)
class Schedule:
    """When a calculation runs unless market.toml says otherwise, and for which period.

    `period_on` names the period that is due on a local day. With `only_with`, nothing is due in a
    market that has no rows in that input table. Nor is a period in each of whose months a row of
    one of the `stand_ins` holds.
    """

    cron: str
    period_on: Callable[[date], str]
    description: str
    only_with: str | None = None
    stand_ins: tuple[str, ...] = ()


MONTHLY_SCHEDULE = Schedule("0 6 5 * *", month_before, "Settles the month before.")


@dataclass(frozen=True)
class Stage:
    """A kind of programme. With `block_hours`, periods that start together share so many hours."""

    name: str
    block_hours: int = 0


@dataclass(frozen=True)
class Report:
    """A page for each month of a published revision, which a market's rules ask for.

    `function` is given as "module:name". It takes the market's name, the revision and the
    month, and returns the page. One that is not `monthly` has a single page, and takes no month.
    A revision with any of the settings in `unless` has none.
    """

    name: str
    function: str
    monthly: bool = True
    unless: tuple[tuple[str, object], ...] = ()


@dataclass(frozen=True)
class Calculation:
    """One asset graph: ingest `tables` and `carried`, take `steps` in order, publish `views`.

    Its periods are months, or else the years to which `year_of` assigns months, or programmes
    of one of its `stages`. `headline` is a small view to print when a run ends, and
    `second_headline` one to print if that has no rows.

    Its calendar and its inputs cover `days_read`, which may be more than the period. Its models
    and suites get `parameters` beside the settings. It takes the settings of the first day that it
    reads, unless it `has_monthly_settings`: then each month takes those of its own first day.
    """

    kind: str
    period: Callable[[str], Period]
    tables: tuple[Table, ...]
    steps: tuple[Step, ...]
    views: tuple[View, ...]
    year_of: Callable[[str], int] | None = None
    carried: tuple[Carried, ...] = ()
    headline: str | None = None
    schedule: Schedule | None = None
    stages: tuple[Stage, ...] = ()
    reports: tuple[Report, ...] = ()
    days_read: Callable[[Period], Period] = lambda period: period
    parameters: Callable[[Period], Mapping[str, object]] = lambda period: {}
    has_monthly_settings: bool = False
    second_headline: str | None = None

    @property
    def ingested(self) -> dict[str, str]:
        """The description of each table that ingest fills, by its schema and name."""
        tables = {f"raw.{table.name}": table.description for table in self.tables}
        tables["raw.calendar"] = "The period's intervals, or a programme's hours or weeks."
        for series in (table for table in self.tables if table.end_table):
            tables[f"raw.{series.end_table}"] = f"How far the values of {series.name} reach."
        tables |= {f"raw.{each.name}": each.description for each in self.context}
        if self.stages:
            tables["raw.programme"] = "The programme's name and stage."
        return tables | {f"computed.{each.name}": each.description for each in self.carried}

    @property
    def context(self) -> tuple[Context, ...]:
        """A study or a programme has no readings to judge."""
        return CONTEXT if any(table.name == READINGS.name for table in self.tables) else ()

    def settings_for(self, period: Period, settings: Settings) -> Settings:
        days = self.days_read(period)
        return settings.over(days.first_day, days.months[1:] if self.has_monthly_settings else ())

    @property
    def gates(self) -> list[Gate]:
        return [step for step in self.steps if isinstance(step, Gate)]


@dataclass(frozen=True)
class Rulebook:
    """A market's rules. `demo` names the function that writes its invented market.

    `statement` names the layout of its statements, which without one hold the shared parts alone.
    `spanish` is the locale whose numbers and dates its Spanish uses, such as es_BO.
    `explainer` names what `liquida explain` says of its lines, units and nodes.
    `official_layout` names how `liquida reconcile` reads its operator's own statements.
    `capacities` names how `what-if` and `diff` say who gains and who loses capacity.
    `older_views` names the views to derive for a revision that lacks them, or some of their
    columns. Each has dbt SQL of its own, or None for that of its model. Both read the revision's
    own figures through `ref` and `source`, and `stored` gives a view just as it was stored.

    `shadow_calculations` take the place of the others in a market that has `shadow = true`.

    Any change that can move a cent starts a new edition of the rules. `corrections` says what each
    edition after the first corrects.
    """

    name: str
    interval_minutes: int
    settings: type[Settings]
    calculations: tuple[Calculation, ...]
    demo: str
    derived_views: tuple[DerivedView, ...] = ()
    concepts: tuple[Concept, ...] = ()
    statement: str | None = None
    explainer: str | None = None
    spanish: str = field(default="es", repr=False, compare=False)
    official_layout: str | None = None
    capacities: str | None = None
    older_views: Mapping[str, str | None] = field(default_factory=dict, compare=False)
    corrections: Mapping[int, str] = field(default_factory=dict, compare=False)
    shadow_calculations: tuple[Calculation, ...] = ()

    @property
    def variants(self) -> list["Rulebook"]:
        """The rules as an operator applies them, and as any shadow market does."""
        return [self, self.for_shadow()] if self.shadow_calculations else [self]

    def for_shadow(self) -> "Rulebook":
        if not self.shadow_calculations:
            raise UsageError(
                english(
                    "The rules of {rules} have no shadow settlement: an agent's amounts cannot be"
                    " worked out from its own data and published prices.",
                    rules=self.name,
                )
            )
        return replace(self, calculations=self.shadow_calculations, derived_views=())

    @property
    def edition(self) -> int:
        return max(self.corrections, default=1)

    @property
    def tables(self) -> list[Table]:
        """The market's input tables, without those that each programme has of its own."""
        return [table for table in self._all_tables if table.folder != PROGRAMME_FOLDER]

    @property
    def programme_tables(self) -> list[Table]:
        return [table for table in self._all_tables if table.folder == PROGRAMME_FOLDER]

    @property
    def stages(self) -> list[Stage]:
        return [stage for each in self.calculations for stage in each.stages]

    @property
    def _all_tables(self) -> list[Table]:
        settled = (table for each in self.calculations for table in each.tables)
        settled = (table for table in settled if not table.is_unread)
        return list({t.name: t for t in (*settled, BILLED_BEFORE, EXCHANGE_RATES)}.values())

    @property
    def views(self) -> list[View]:
        stored = {v.name: v for each in self.calculations for v in each.views}
        return [*stored.values(), *self.derived_views, *registry_views(self.tables)]

    @property
    def schedules(self) -> dict[str, Schedule]:
        return {each.kind: each.schedule for each in self.calculations if each.schedule}

    @property
    def studies(self) -> list[str]:
        settlements = (PRELIMINARY, DEFINITIVE)
        return [c.kind for c in self.calculations if c.year_of and c.kind not in settlements]

    def calculation(self, kind: str) -> Calculation:
        for calculation in self.calculations:
            if calculation.kind == kind:
                return calculation
        raise UsageError(
            english("The rules of {rules} have no {kind} calculation.", rules=self.name, kind=kind)
        )


def rulebook_names() -> list[str]:
    """Every folder of assets/markets that has a rulebook.py is a market."""
    return sorted(path.parent.name for path in PACKAGE.glob("assets/markets/*/rulebook.py"))


def load_rulebook(name: str) -> Rulebook:
    if name not in rulebook_names():
        names = ", ".join(rulebook_names())
        raise UsageError(
            english('There are no rules "{rules}". Choose from {names}.', rules=name, names=names)
        )
    rulebook: Rulebook = import_module(f"liquida.assets.markets.{name}.rulebook").RULEBOOK
    return rulebook
