"""What must hold of any agent's pack."""

import re

from liquida.inputs.market import open_warehouse
from liquida.language import speaking
from liquida.packs.packing import write_pack
from liquida.periods import settlements_named
from liquida.sql import connect
from liquida.warehouse.revision_tables import RevisionTables
from tests.packs.quick_settling import Settled

# Who may know of each name. A boundary meter is its network's owner's, and a backup nobody's.
_HOLDERS = """
    with holders(name, agent) as (
        select unnest([unit, plant]), agent from {{ source('raw', 'units') }}
        union select point, agent from {{ ref('referred_energy') }}
        union select meter, null from {{ source('raw', 'meters') }}
        union select unnest(string_split(aliases, '|')), coalesce(energy.agent, '')
        from {{ source('raw', 'meters') }} as meters
        left join (select distinct point, agent from {{ ref('referred_energy') }}) as energy
            on meter = point
        {% if has_networks %}
        union select unnest([meter, network]), owner
        from {{ source('raw', 'networks') }}
        left join (from {{ source('raw', 'meters') }} where kind = 'boundary') using (network)
        {% endif %}
    )
    select name, list(agent) from holders
    where name not in (
        select node from {{ source('raw', 'nodes') }}
        union select agent from {{ source('raw', 'agents') }}
    )
    group by name
"""


class Operator:
    def __init__(self, market, period):
        self.period = period
        self.revision = open_warehouse(market).latest(*settlements_named(period))
        tables = RevisionTables(self.revision)
        holders = _HOLDERS.replace("has_networks", str(self.revision.rules == "bolivia"))
        with connect() as con:
            self._holders = dict(con.sql(tables.compiled(holders)).fetchall())
            lines = (
                f"select month, agent, concept, amount_usd from ({tables.view('statement_lines')})"
            )
            self._lines = con.sql(lines).fetchall()
            agents = con.sql(f"select distinct agent from ({tables.input('agents')}) order by 1")
            self.agents = [agent for (agent,) in agents.fetchall()]

    def lines_of(self, agent):
        return {tuple(key): usd for *key, usd in self._lines if key[1] == agent}

    def pack(self, agent, folder, language="en"):
        with speaking(language, self.revision.rulebook.spanish):
            write_pack("Market", self.revision, agent, folder)
        return folder

    def foreign_names_in(self, folder, agent):
        files = [path for path in folder.rglob("*") if path.is_file()]
        text = "\n".join(f"{p.relative_to(folder)}\n{p.read_text(encoding='utf-8')}" for p in files)
        # Digits after a decimal mark are no name.
        text = re.sub(r"(?<=\d)[.,]\d+(?![\w-])", "", text)
        foreign = [name for name, agents in self._holders.items() if agent not in agents]
        # The agent's own meter may be named after another's network, or its network after a plant.
        for own in self._holders.keys() - foreign:
            if any(name in own for name in foreign):
                text = text.replace(own, "")
        return [
            name
            for name in foreign
            if name in text and re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", text)
        ]

    def assert_pack_is_right(self, agent, folder, language="en", gates=True):
        """It names nothing of the others', and gives the agent's lines and no others."""
        self.pack(agent, folder, language)
        assert self.foreign_names_in(folder, agent) == [], agent
        with Settled(folder, self.period, gates=gates) as settled:
            assert settled.lines == self.lines_of(agent)
            return settled.findings
