"""One page on several months: prices, bills and uplifts, in pictures.

An agent's page is made from its own rows and the nodes' prices, which its statement also has.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from liquida.language import _, current
from liquida.reports.charts import MonthChart, Series
from liquida.reports.pages import render
from liquida.reports.statements.columns import ACCOUNT_NAMES, USD, USD_KW_MONTH, USD_MWH
from liquida.reports.statements.drawing import COLOURS
from liquida.reports.statements.files import file_stems, write_file
from liquida.reports.statements.wording import Wording
from liquida.rulebook.concepts import Words
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect, literal
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

_NODE_PRICES = "node_prices"
# More columns of millions with their cents would not fit on a page.
_MOST_MONTHS_WITH_CENTS = 6
_MARKETS_FILE = Words("overview_market", "resumen_mercado")
_AGENTS_FILE = Words("overview_agent-{}", "resumen_agente-{}")

# Energy and capacity that the pool settles. A toll has a counterparty, and repeats their quantity.
_TRADED = """
    from line_items
    where item_kind in ('plant', 'point') and counterparty is null
        and concept not in (from uplifts) and quantity_unit = {unit}
"""
_BILLS = """
    select if(concept in (from uplifts), '', concept), month, {sum}
    from statement_lines group by 1, 2
"""
_UPLIFTS = """
    select concept, month, {sum} from {rows} where concept in (from uplifts) group by 1, 2
"""


@dataclass(frozen=True)
class Part:
    title: str
    note: str
    charts: Sequence[MonthChart]


def write_overview(
    market: str, revisions: Sequence[Revision], folder: Path, agent: str | None = None
) -> Path:
    """The market's, which is for the operator alone, or one agent's. In the reader's language."""
    months = [revision.period.name for revision in revisions]
    say = Wording(current(), load_rulebook(revisions[0].rules).spanish)
    agent = agent and unicodedata.normalize("NFC", agent.strip())
    with connect() as con:
        overview = _Overview(con, revisions, agent)
        page = render(
            "overview.html",
            market=market,
            agent=agent,
            revisions=revisions,
            months=[say.day(revision.period.first_day, "MMM y") for revision in revisions],
            parts=[part for part in overview.parts() if part.charts],
            nets=[] if agent else overview.nets(),
            colours=COLOURS,
            say=say,
        )
    name = _AGENTS_FILE if agent else _MARKETS_FILE
    stem = name[current()].format(agent and file_stems([agent])[agent])
    path = folder / f"{months[0]}_{months[-1]}_{stem}.html"
    write_file(path, page)
    return path


class _Overview:
    def __init__(
        self, con: DuckDBPyConnection, revisions: Sequence[Revision], agent: str | None
    ) -> None:
        self._con, self._agent = con, agent
        self._months = [revision.period.name for revision in revisions]
        self._decimals = 2 if len(revisions) <= _MOST_MONTHS_WITH_CENTS else 0
        concepts = load_rulebook(revisions[0].rules).concepts
        self._labels = {concept.name: concept.label[current()] for concept in concepts}
        self._labels[""] = _("Uplifts")
        uplifts = [concept.name for concept in concepts if concept.is_uplift]
        con.execute("create table uplifts as select unnest(?::varchar[])", [uplifts])
        tables = [RevisionTables(revision) for revision in revisions]

        def rows(view: str) -> str:
            return " union all by name ".join(f"({each.view(view)})" for each in tables)

        own = "true" if agent is None else f"agent = {literal(agent)}"
        for view in ("line_items", "statement_lines"):
            con.execute(f"create table {view} as from ({rows(view)}) where {own}")
        self._node_prices = rows(_NODE_PRICES) if _NODE_PRICES in tables[0].views else None

    def parts(self) -> Iterator[Part]:
        yield Part(
            _("Prices"),
            _("The price of a concept is its amount over its quantity."),
            _drawn(
                MonthChart(_("Energy"), USD_MWH, [*self._prices("MWh"), *self._of_nodes()], 2),
                MonthChart(_("Capacity"), USD_KW_MONTH[current()], self._prices("kW-month"), 3),
            ),
        )
        yield self._agents_bill() if self._agent else self._markets_bill()
        if self._agent:
            note = _("Positive is received, and negative is paid.")
            query = _UPLIFTS.format(sum="sum(amount_usd)", rows="statement_lines")
        else:
            note = _("What was earned beyond the price, by cause.")
            query = _UPLIFTS.format(sum="fsum(greatest(amount_usd, 0))", rows="line_items")
        yield Part(_("Uplifts"), note, _drawn(self._stacked(_("By cause"), query)))

    def nets(self) -> list[MonthChart]:
        """Each agent's net, on a scale of its own."""
        query = "select agent, month, sum(amount_usd) from statement_lines group by 1, 2"
        names = {agent: words[current()] for agent, words in ACCOUNT_NAMES.items()}
        series = sorted(self._series(query, names), key=_size, reverse=True)
        return [
            MonthChart(each.label, USD, [each], self._decimals, is_stacked=True) for each in series
        ]

    def _agents_bill(self) -> Part:
        chart = self._stacked(_("By concept"), _BILLS.format(sum="sum(amount_usd)"))
        return Part(_("Bills"), _("Positive is received, and negative is paid."), _drawn(chart))

    def _markets_bill(self) -> Part:
        chart = self._stacked(_("By concept"), _BILLS.format(sum="-sum(least(amount_usd, 0))"))
        note = _("The lines that agents pay, added up. Others receive as much.")
        return Part(_("Bills"), note, _drawn(chart))

    def _prices(self, unit: str) -> list[Series]:
        traded = _TRADED.format(unit=literal(unit))
        price = "fsum(quantity * rate) / nullif(round(fsum(quantity), 6), 0)"
        return self._series(f"select concept, month, {price} {traded} group by 1, 2", self._labels)

    def _of_nodes(self) -> list[Series]:
        if not self._node_prices:
            return []
        query = f"select '', month, avg(price_usd_mwh) from ({self._node_prices}) group by 1, 2"
        return self._series(query, {"": _("Plain mean of the nodes")})

    def _stacked(self, title: str, query: str) -> MonthChart:
        """The smallest series go together where there are more than colours."""
        series = sorted(self._series(query, self._labels), key=_size, reverse=True)
        if len(series) > len(COLOURS):
            series, rest = series[: len(COLOURS) - 1], series[len(COLOURS) - 1 :]
            months = zip(*(each.values for each in rest), strict=True)
            series.append(Series(_("All others"), [sum(filter(None, each)) for each in months]))
        return MonthChart(title, USD, series, self._decimals, is_stacked=True)

    def _series(self, query: str, labels: Mapping[str, str]) -> list[Series]:
        """From rows of a name, a month and a value. A series of nothing but zeros is left out."""
        values: dict[str, dict[str, float]] = defaultdict(dict)
        for name, month, value in self._con.execute(f"{query} order by 1").fetchall():
            if value is not None:
                values[name][month] = float(value)
        return [
            Series(labels.get(name, name), [own.get(month) for month in self._months])
            for name, own in values.items()
            if any(own.values())
        ]


def _size(series: Series) -> float:
    return sum(abs(value or 0) for value in series.values)


def _drawn(*charts: MonthChart) -> list[MonthChart]:
    return [chart for chart in charts if chart.series]
