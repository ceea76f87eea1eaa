"""A revision as one agent may see it.

The revision's own tables are never put on the connection. Each name stands for a query that lists
the columns, and keeps the rows, that the agent may read. So an explanation cannot show anything
else, whatever its SQL, and a table or a column that is added later stays hidden until it is listed.
"""

import re
import sys
from collections.abc import Mapping
from typing import Self

from liquida.errors import LiquidaError
from liquida.explain.evidence import TABLE, Evidence
from liquida.inputs import validity
from liquida.language import _
from liquida.sql import literal, name

_DAYS = """(
    select day, min(interval_start_utc) as day_start, max(interval_end_utc) as day_end
    from raw.calendar group by day
)"""
_ON_EACH_DAY = "day, day_start, day_end, declared.*"
_UNIT_DAYS = f"({validity.in_force('units', 'unit', _DAYS, _ON_EACH_DAY)})"

OWN_UNIT_DAYS = f"(from {_UNIT_DAYS} where agent = $agent)"
# A declaration has no owner, so that of a unit that changed hands is shown to neither.
ALWAYS_OWN_UNITS = f"(select unit from {_UNIT_DAYS} group by unit having bool_and(agent = $agent))"

# A supplier is billed on its client's meter, and a backup goes with the meter that it backs up.
_OWN_METER_DAYS = f"""(
    with meter_days as (
        from ({validity.in_force("meters", "meter", _DAYS, _ON_EACH_DAY)})
        union all by name select null::varchar as supplier where false
    ),
    held as (
        select meter_days.day, meter from meter_days
        left join {_UNIT_DAYS} as owners
            on (meter_days.day, meter_days.unit) = (owners.day, owners.unit)
            and meter_days.kind = 'injection'
        where backup_of is null and $agent in (
            coalesce(owners.agent, meter_days.agent),
            if(meter_days.kind = 'withdrawal', supplier, null)
        )
    )
    from meter_days semi join held
        on meter_days.day = held.day and coalesce(backup_of, meter_days.meter) = held.meter
)"""


def own(table: str, columns: str) -> str:
    """The rows of a table that are the agent's by their column `agent`."""
    return f"select {columns} from {table} where agent = $agent"


def own_energy(more_columns: str = "") -> str:
    return f"""
        select month, day, interval_end_utc, point, agent, node, unit, direction, referred_mwh,
            quality, {more_columns}
        from referred_energy
        where agent = $agent or (day, point) in (select (day, meter) from {_OWN_METER_DAYS})
    """


def own_items(has_quantity: str = "true") -> str:
    """A transmitter's payers are added up: one payer's toll over the rate would be its reading."""
    return f"""
        select month, agent, concept, item_kind, item, detail, quantity_unit,
            if(item_kind in ('plant', 'point', 'record', 'charge'), counterparty, null)
                as counterparty,
            fsum(quantity) filter ({has_quantity}) as quantity,
            if(count(*) = 1, any_value(rate), fsum(quantity * rate) / nullif(fsum(quantity), 0))
                * if(bool_and({has_quantity}), 1, null) as rate,
            fsum(amount_usd) as amount_usd
        from line_items where agent = $agent group by all
    """


def _while_own(table: str, columns: str, days: str, subject: str, instant: str) -> str:
    return f"""
        select {columns}, file, row_number from {table} as series semi join {days} as held
            on series.{subject} = held.{subject} and {instant} > day_start and {instant} <= day_end
    """


def _registry(days: str, columns: str) -> str:
    return f"""
        select {columns}, file, row_number, min(day) as valid_from, max(day) as valid_to
        from {days} group by all
    """


IN_EVERY_MARKET = {
    "raw.agents": "select agent from raw.agents",
    "raw.nodes": "select node from raw.nodes",
    "raw.calendar": "select month, day, interval_start_utc, interval_end_utc from raw.calendar",
    "raw.units": _registry(OWN_UNIT_DAYS, "unit, agent, node, kind, plant, station"),
    "raw.meters": _registry(_OWN_METER_DAYS, "meter, kind, unit, backup_of, supplier"),
    "raw.readings": _while_own(
        "raw.readings",
        "meter, interval_end_utc, minutes, mwh, version",
        _OWN_METER_DAYS,
        "meter",
        "interval_end_utc",
    ),
    "raw.unit_power": _while_own(
        "raw.unit_power", "unit, timestamp_utc, mw, version", OWN_UNIT_DAYS, "unit", "timestamp_utc"
    ),
    "raw.unit_events": f"""
        select unit, state, start_utc, end_utc, mw, cause, area, called, file, row_number
        from raw.unit_events as events semi join {OWN_UNIT_DAYS} as held
            on events.unit = held.unit
            and start_utc < day_end and coalesce(end_utc, day_end) > day_start
    """,
    "raw.other_charges": """
        select month, from_agent, to_agent, label, reason, file, row_number
        from raw.other_charges where $agent in (from_agent, to_agent)
    """,
    "raw.given_items": own("raw.given_items", "month, concept, item_kind"),
    "raw.preliminary_lines": own("raw.preliminary_lines", "month, agent, concept, amount_usd"),
    "statement_lines": own("statement_lines", "month, agent, concept, amount_usd"),
    "true_ups": own(
        "true_ups", "agent, definitive_usd, preliminary_usd, amount_usd, billed_usd, due_usd"
    ),
    "line_items": own_items(),
    "referred_energy": own_energy(),
    "meter_energy": f"""
        select month, day, interval_end_utc, meter, unit, reading_mwh, energy_mwh, quality,
            estimate_source, file, row_number
        from meter_energy semi join {_OWN_METER_DAYS} using (day, meter)
    """,
    # A price is its marginal unit's cost, so an agent is told only of its own units.
    "node_prices": f"""
        select interval_end_utc, prices.node, island, price_usd_mwh, held.unit as marginal_unit
        from node_prices as prices
        join (select interval_end_utc, day as own_day from raw.calendar) using (interval_end_utc)
        left join {OWN_UNIT_DAYS} as held on own_day = held.day and marginal_unit = held.unit
    """,
}


class AgentEvidence(Evidence):
    """Its queries find only the `disclosed` tables, cut to the agent that was `given`."""

    disclosed: Mapping[str, str] = IN_EVERY_MARKET
    # Its reader cannot ask again for the rows that were left out.
    usual_top = sys.maxsize

    def also_disclosing(self, tables: Mapping[str, str]) -> Self:
        self.disclosed = {**self.disclosed, **tables}
        return self

    def absence(self, subject: str, period: str | None = None) -> str:
        agent = self.values["agent"]
        return _("{name} was not in service then, or not {agent}'s.", name=subject, agent=agent)

    def _open(self, schema: str, table: str) -> None:
        if query := self.disclosed.get(schema + table):
            self._con.execute(f"create view {schema}{name(table)} as {self._whole(query)}")
        elif schema or self.has(table):
            raise LiquidaError(
                _(
                    "An answer for an agent may not read {table}."
                    " This is a fault in Liquida: please report it.",
                    table=schema + table,
                )
            )

    def _whole(self, query: str) -> str:
        """The query with the revision's tables inside it, where nothing else can name them."""
        sources = {
            f"raw_{table}" if schema else table: (
                self._tables.input(table) if schema else self._tables.view(table)
            )
            for schema, table in set(TABLE.findall(query))
            if schema or self.has(table)
        }
        query = re.sub(r"\braw\.", "raw_", query)
        query = query.replace("$agent", literal(self.values.get("agent", "")))
        tables = ", ".join(f"{key} as not materialized ({sql})" for key, sql in sources.items())
        return f"with {tables} from ({query})"
